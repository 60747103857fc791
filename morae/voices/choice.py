"""Choosing the voice for a text."""

import math
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeVar

from morae.errors import MoraeError
from morae.frames import NARROW_RATE
from morae.frontend.documents.main_language import arriving_language, document_language
from morae.frontend.identification import unspoken_language
from morae.frontend.registry import DEFAULT_LANGUAGE, closest_language
from morae.voices.catalogue import language_named, voice_named
from morae.voices.folder import Manifest, best_voice

Name = TypeVar("Name")


def choose_voice(
    text: str | Iterable[str] = "",
    voice: str | Path | None = None,
    lang: str | None = None,
    input_format: str = "auto",
    among: Mapping[str, Manifest] | None = None,
) -> tuple[str | Path, str | Iterable[str]]:
    """`voice` if it is given, or else the best voice of `lang`, or else of the text's language.

    Text that is still arriving is read until it shows a language, so it is given back from its
    start. `among` holds the voices to choose from in place of the built-in ones, the preferred
    first. That one also takes a text which only a built-in stand-in can speak.
    """
    if voice is not None:
        return voice_named(voice), text
    if lang:
        code: str | None = language_named(lang)
    elif isinstance(text, str):
        code = document_language(text, input_format) if text else None
    else:
        code, text = arriving_language(iter(text), input_format)
    built_in = best_voice(code or DEFAULT_LANGUAGE)
    if among:
        spoken = code and closest_language(code, (each.language for each in among.values()))
        own = (name for name, manifest in among.items() if manifest.language == spoken)
        chosen = next(own, built_in and next(iter(among)))
    else:
        chosen = built_in
    if chosen is None:
        if lang:
            raise MoraeError(
                f"no built-in voice speaks '{code}'; train one and give it as the voice"
            )
        raise unspoken_language(code or DEFAULT_LANGUAGE)
    return chosen, text


def stand_in(speaker: Manifest, lang: str, among: Mapping[Name, Manifest]) -> Name:
    """The voice that says a sentence of `lang` for a speaker of another language.

    It is the nearest in pitch, but one of the speaker's sex comes first, and then one of full band.
    """

    def rank(each: Manifest) -> tuple[bool, bool]:
        return each.is_male != speaker.is_male, each.sample_rate <= NARROW_RATE

    able = {name: each for name, each in among.items() if each.language == lang}
    best = min(map(rank, able.values()), default=None)
    pitches = {name: each.pitch_hz for name, each in able.items() if rank(each) == best}
    return nearest_in_pitch(pitches, speaker.pitch_hz, lang)


def nearest_in_pitch(pitches: Mapping[Name, float], pitch_hz: float, lang: str) -> Name:
    """The voice nearest to `pitch_hz`, given the median pitch of each voice of `lang`."""
    if not pitches:
        raise unspoken_language(lang)
    return min(pitches, key=lambda name: abs(math.log(pitches[name] / pitch_hz)))
