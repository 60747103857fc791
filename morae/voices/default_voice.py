"""Speaking in one call, with a voice that is chosen for the text and kept."""

from dataclasses import fields, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from morae.errors import MoraeError
from morae.voices.catalogue import language_named
from morae.voices.choice import choose_voice
from morae.voices.folder import built_in_voices
from morae.voices.keywords import check_keywords
from morae.voices.options import NATURAL, Options
from morae.voices.speech import Speech
from morae.voices.voice import Voice

_LOADING = ("duration", "acoustic", "vocoder", "device", "lexicon", "cast")


def speak(
    text: str,
    options: Options | str | None = NATURAL,
    voice: str | Path | None = None,
    *,
    lang: str | None = None,
    **keywords: Any,
) -> Speech:
    """Speak a text in one call. Built-in voices stay loaded for the next call.

    Args:
        text: What to say.
        options: How to say it. A string in this place is taken as `lang`, so that
            `speak("hi", "en")` works, or as `voice` if it names one, as `en-sarah` does.
        voice: A built-in voice's name or a voice's folder. By default the language's best voice
            speaks.
        lang: A code or tag, such as `zh` or `en-US`. By default it is told from the text.
        **keywords: Those of `Voice.load`, and the fields of `Options`.
    """
    known = ["lang", "voice", *_LOADING, *(field.name for field in fields(Options))]
    check_keywords(keywords, known)
    if not isinstance(options, Options | str | None):
        raise MoraeError(f"the second argument cannot be {options!r}; give a language or Options")
    if isinstance(options, str):
        if voice is None and "-" in options and options in built_in_voices():
            voice = options
        elif lang is None:
            lang = options
        else:
            raise MoraeError("the language is given twice; leave out the second argument or lang")
    loading = {name: keywords.pop(name) for name in _LOADING if name in keywords}
    options = replace(options if isinstance(options, Options) else NATURAL, **keywords)
    voice, _ = choose_voice(text if isinstance(text, str) else "", voice, lang, options.text_format)
    return load_voice(voice, lang, **loading).speak(text, options)


def load_voice(voice: str | Path | None, lang: str | None, **loading: Any) -> Voice:
    """`Voice.load`, except that built-in voices are kept for the next call."""
    # Only what cannot change on disk is kept.
    is_built_in = voice is None or voice in built_in_voices()
    is_fixed = is_built_in and loading.get("lexicon") is None and loading.get("cast") is None
    load = _kept if is_fixed else Voice.load
    return load(voice, lang=language_named(lang) if lang else None, **loading)


_kept = lru_cache(maxsize=8)(Voice.load)
