"""Choosing the voice for a text."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from morae.errors import MoraeError
from morae.frontend.analyzer import analyzer_for
from morae.frontend.scripts import guess_language
from morae.voices.folder import built_in_voices
from morae.voices.options import NATURAL, Options
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_FALLBACK = "en"
_LOADING = ("duration", "acoustic", "vocoder", "device", "lexicon")


def speak(
    text: str,
    options: Options = NATURAL,
    *,
    lang: str | None = None,
    voice: str | Path | None = None,
    **keywords: Any,
) -> Speech:
    """Speak with `voice`, or else with the built-in voice of the text's language.

    The other keywords are those of `Voice.load` and the fields of `Options`.
    """
    loading = {name: keywords.pop(name) for name in _LOADING if name in keywords}
    options = replace(options, **keywords)
    if voice is None and lang is None and isinstance(text, str):
        lang = language_of(text, options.ssml)
    return load_voice(voice, lang, **loading).speak(text, options)


def load_voice(voice: str | Path | None, lang: str | None, **loading: Any) -> Voice:
    if voice is None:
        voice = lang = lang or _FALLBACK
        if lang not in built_in_voices():
            analyzer_for(lang)
            raise MoraeError(
                f"no built-in voice speaks '{lang}'; train one and give it as the voice"
            )
    # Only what cannot change on disk is kept.
    is_fixed = voice in built_in_voices() and not loading.get("lexicon")
    loaded = (_kept if is_fixed else Voice.load)(voice, **loading)
    if lang not in (None, loaded.lang):
        raise MoraeError(
            f"the voice '{voice}' speaks {loaded.lang}, not {lang}; give only a voice or a language"
        )
    return loaded


_kept = lru_cache(maxsize=8)(Voice.load)


def language_of(text: str, ssml: bool = False) -> str:
    return guess_language(text, ssml=ssml) or _FALLBACK


def language_of_arriving(pieces: Iterator[str], ssml: bool) -> tuple[str, Iterator[str]]:
    """The language of the first text to arrive, or of all SSML, and the text from its start."""
    seen = []
    for piece in pieces:
        seen.append(piece)
        if piece.strip() and not ssml:
            break
    return language_of("".join(seen), ssml), itertools.chain(seen, pieces)
