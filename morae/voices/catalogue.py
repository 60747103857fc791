"""Which voices are installed, and which one a name or a language means."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.registry import language_code
from morae.voices.folder import best_voice, built_in_voices, installed_voices

# Stricter than a language tag, so that a mistyped en-sarah is not taken for one.
_LANGUAGE_AND_REGION = re.compile(r"[a-z]{2,3}[-_](?:[a-z]{2}|\d{3})", re.IGNORECASE)


@dataclass(frozen=True)
class VoiceInfo:
    """What can be told of a voice without loading it."""

    name: str
    """What to give as `voice`."""
    lang: str
    """The code of the language that it speaks."""
    sample_rate: int
    """In hertz."""
    default: bool
    """Whether it speaks its language when no voice is named."""
    description: str
    """A few words about the speaker."""
    durations: tuple[str, ...] = field(repr=False)
    """The duration backends that it can be loaded with."""
    synthetic: bool = field(repr=False)
    """Whether it was learned from synthetic speech."""
    credit: str = field(repr=False)
    """Whose speech it was learned from."""
    licence: str = field(repr=False)
    """The terms on which it may be used."""


def list_voices(lang: str | None = None) -> list[VoiceInfo]:
    """The built-in voices, in order of name.

    Args:
        lang: A code or tag, such as `en` or `en-US`, to list only that language's voices.
    """
    manifests = installed_voices()
    # A voice is listed even where its language cannot be read without an extra.
    best = best_voice(lang) if isinstance(lang, str) and lang not in manifests else None
    wanted = manifests[best].language if best else lang and language_named(lang)
    return [
        VoiceInfo(
            name,
            each.language,
            each.sample_rate,
            name == best_voice(each.language),
            each.description,
            each.durations,
            each.synthetic,
            each.credit,
            each.licence,
        )
        for name, each in manifests.items()
        if not wanted or each.language == wanted
    ]


def language_named(tag: str) -> str:
    """The code of the language that a tag such as en-US names."""
    if "-" in tag and tag in built_in_voices():
        raise MoraeError(f"'{tag}' is a voice, not a language; give it as the voice")
    return language_code(tag)


def voice_named(voice: str | Path) -> str | Path:
    """A voice as it was given, except that a tag such as en-US means its language's best voice."""
    if isinstance(voice, str) and _LANGUAGE_AND_REGION.fullmatch(voice):
        if voice in built_in_voices() or Path(voice).is_dir():
            return voice
        return best_voice(voice) or voice
    return voice
