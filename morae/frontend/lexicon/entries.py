"""Telling what a lexicon's entry means, and checking it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.analyzer import analyzer_for
from morae.frontend.normalization.cleaning import clean
from morae.frontend.scripts import ARABIC, HIRAGANA, KATAKANA, LANGUAGES, WIDE, scripts_of

_LONGEST_WORD, _LONGEST_VALUE = 100, 400
_ARPABET_VOWEL = r"(?:A[AEHOWY]|E[HRY]|I[HY]|O[WY]|U[HW])"
_SMALL_KANA = "ァィゥェォャュョヮ"
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


class Entry(NamedTuple):
    word: str
    langs: tuple[str, ...]
    """Where it applies; everywhere if empty."""
    reading: str | None = None
    respelling: str | None = None
    accent: int | None = None


def entry_from(word: str, fields: Mapping[str, str], default_lang: str | None) -> Entry:
    """`fields` has a `reading`, a `respelling` or a `value` that may be either."""
    word, lang = clean(word), fields.get("lang")
    kinds = [kind for kind in ("reading", "respelling", "value") if kind in fields]
    if lang is not None and lang not in LANGUAGES:
        analyzer_for(lang)
    if not word:
        raise MoraeError("the word is empty, or only emoji; remove the entry")
    if len(kinds) != 1 or not (value := clean(fields[kinds[0]])):
        raise MoraeError("it needs either a reading or a respelling; give one")
    if len(word) > _LONGEST_WORD or len(value) > _LONGEST_VALUE:
        raise MoraeError("the entry is too long; split it into shorter ones")
    if "accent" in fields:
        value = value.translate(_TO_KATAKANA)
    notation = _notation(word, value, lang or default_lang)
    if kinds == ["reading"] or (kinds == ["value"] and notation and lang in (None, notation)):
        lang = lang or notation or default_lang or _language_of(word)
        analyzer_for(lang).check_reading(value)
        return Entry(word, (lang,), reading=value, accent=_accent(fields, value, lang))
    if "accent" in fields:
        raise MoraeError("an accent needs a reading in kana; give one, or remove the accent")
    return Entry(word, _respelling_languages(value, lang), respelling=value)


def _notation(word: str, value: str, lang: str | None) -> str | None:
    """The language whose notation `value` seems meant to be in, mistakes and all."""
    scripts = scripts_of(value)
    if KATAKANA in scripts and not scripts.strip("T +."):
        return "ja"
    if re.search("[\u064b-\u0652]", value):
        return "ar"
    tokens = value.split()
    if all(re.fullmatch(r"[A-Z]{1,3}\d?", token) for token in tokens):
        stressed = len(tokens) > 1 and re.search(r"[A-Z]\d", value)
        if stressed or re.search(rf"{_ARPABET_VOWEL}(\d| )| {_ARPABET_VOWEL}$", value):
            return "en"
    han = any(script in WIDE for script in scripts_of(word))
    if re.fullmatch(r"[a-zA-Zü:\d ]+", value):
        if re.search(r"[a-zü:]\d", value) and (han or lang == "zh"):
            return "zh"
        if len(tokens) > 1 and re.search(rf"\b{_ARPABET_VOWEL}[0-2]\b", value.upper()):
            return "en"
        if len(tokens) > 1 and all(re.fullmatch(r"[a-zü]+[1-5]", token) for token in tokens):
            return "zh"
    return "zh" if han and re.search("[āēīōūǎěǐǒǔǖǘǚǜáéíóúàèìòù]", value) else None


def _language_of(word: str) -> str:
    scripts = scripts_of(word)
    if HIRAGANA in scripts or KATAKANA in scripts:
        return "ja"
    return "ar" if ARABIC in scripts else "zh" if set(WIDE) & set(scripts) else "en"


def _respelling_languages(value: str, lang: str | None) -> tuple[str, ...]:
    """Any voice can say English words; other scripts need their own."""
    if lang is not None and lang not in LANGUAGES:
        return (lang,)
    if (
        "?" in scripts_of(value)
        or re.search("[\u0250-\u02ff]", value)
        or not re.search(r"\w", value)
    ):
        raise MoraeError(
            f"{value!r} cannot be spoken; give a reading, or respell it in plain words"
        )
    own = {"en": (), "zh": ("zh", "ja")}.get(script := _language_of(value), (script,))
    if lang is not None and own and lang not in own:
        raise MoraeError(f"{value!r} cannot be spoken in '{lang}'; move it under '{own[0]}'")
    return own if lang is None else (lang,)


def _accent(fields: Mapping[str, str], reading: str, lang: str) -> int | None:
    if "accent" not in fields:
        return None
    if lang != "ja":
        raise MoraeError("only Japanese readings take an accent; remove it")
    moras = sum(char.isalpha() and char not in _SMALL_KANA for char in reading)
    accent = clean(fields["accent"])
    if accent not in map(str, range(moras + 1)):
        raise MoraeError(
            f"the accent cannot be {accent[:20]!r}; give a mora from 1 to {moras}, or 0"
        )
    return int(accent)
