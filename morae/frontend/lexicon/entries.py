"""Telling what a lexicon's entry means, and checking it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import (
    BUILT_IN,
    analyzer_for,
    closest_language,
    language_code,
    language_for,
)
from morae.frontend.scripts import ARABIC, HIRAGANA, KATAKANA, WIDE, script_name, scripts_of
from morae.frontend.ssml.phonemes import alphabet_named, reading_of

LONGEST_ACRONYM = 4
"""An entry of up to this many capitals matches only capitals."""
_LONGEST_WORD, _LONGEST_VALUE = 100, 400
_ARPABET_VOWEL = r"(?:A[AEHOWY]|E[HRY]|I[HY]|O[WY]|U[HW])"
_ARPABET = re.compile(rf"{_ARPABET_VOWEL}[012]?|[CDHJSTZ]H|NG|[BDFGKLMNPRSTVWYZ]")
_MARKED_IPA = re.compile("[ˈˌː]|^/[^/]+/$")
_IPA = re.compile("[\u0250-\u02b8ˈˌː]|^/[^/]+/$")
_SMALL_KANA = "ァィゥェォャュョヮ"
_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


class Entry(NamedTuple):
    """How one word or phrase is said. It has either a reading or a respelling."""

    word: str
    """The word or phrase as it is written."""
    langs: tuple[str, ...]
    """The codes of the languages in which it applies; all of them if empty."""
    reading: str | None = None
    """Its pronunciation in the language's notation."""
    respelling: str | None = None
    """Ordinary words to say in its place."""
    accent: int | None = None
    """With a Japanese reading, the mora after which the pitch falls, from 1, or 0 for none."""


def entry_from(word: str, fields: Mapping[str, str], default_lang: str | None) -> Entry:
    """`fields` are those of a `Row`, and `default_lang` is the language of the text."""
    word, lang = clean(word), fields.get("lang")
    kinds = [kind for kind in ("reading", "respelling", "value") if kind in fields]
    if lang is not None:
        lang = closest_language(lang, filter(None, [default_lang])) or language_code(lang)
    if not word:
        raise MoraeError("the word is empty, or only emoji; remove the entry")
    if len(kinds) != 1 or not (value := clean(fields[kinds[0]])):
        raise MoraeError("it needs either a reading or a respelling; give one")
    if len(word) > _LONGEST_WORD or len(value) > _LONGEST_VALUE:
        raise MoraeError("the entry is too long; split it into shorter ones")
    if "role" in fields:
        raise MoraeError("an entry cannot be kept to a role; remove the role, or use SSML there")
    if "accent" in fields:
        value = value.translate(_TO_KATAKANA)
    if lang is None and _is_in_own_script(value, default_lang):
        lang = default_lang
    alphabet = fields.get("alphabet")
    if alphabet is None and kinds != ["respelling"] and "accent" not in fields:
        alphabet = _alphabet(word, value, lang or default_lang, must_be_reading="reading" in fields)
    if alphabet:
        return _transcribed(word, value, alphabet, lang, default_lang)
    notation = _notation(word, value, lang or default_lang)
    if kinds == ["reading"] or (kinds == ["value"] and notation and lang in (None, notation)):
        lang = lang or notation or default_lang or _language_of(word)
        analyzer_for(lang).check_reading(value)
        return Entry(word, (lang,), reading=value, accent=_accent(fields, value, lang))
    if "accent" in fields:
        raise MoraeError("an accent needs a reading in kana; give one, or remove the accent")
    return Entry(word, _respelling_languages(value, lang), respelling=value)


def _is_in_own_script(value: str, lang: str | None) -> bool:
    """Whether an added language claims the value, as Persian does one in Arabic letters."""
    if lang is None or lang in BUILT_IN:
        return False
    own = language_for(lang).scripts[:1]
    if not own:
        return "?" in scripts_of(value) and not _IPA.search(value)
    return own != ("Latin",) and own[0] in map(script_name, value)


def _alphabet(word: str, value: str, lang: str | None, must_be_reading: bool) -> str | None:
    """`ipa` or `arpabet`, if the value is plainly in one of those and not in our own notation."""
    if lang is not None and lang not in BUILT_IN:
        # Its own letters may be among the IPA's, and a plug-in's own notation may be IPA.
        return "ipa" if _MARKED_IPA.search(value) and not must_be_reading else None
    if _IPA.search(value):
        return "ipa"
    tokens = value.upper().split()
    if not all(map(_ARPABET.fullmatch, tokens)) or any(s in WIDE for s in scripts_of(word)):
        return None
    if re.search(r"\d", value):
        return "arpabet" if value.islower() and len(tokens) > 1 else None
    vowels = [token for token in tokens if token[0] in "AEIOU"]
    spells_the_word = re.sub("AY|EH", "A", "".join(tokens)) == word.upper()  # `tab: t ay b`
    return "arpabet" if 0 < len(vowels) < len(tokens) and not spells_the_word else None


def _transcribed(
    word: str, value: str, alphabet: str, lang: str | None, default_lang: str | None
) -> Entry:
    """The entry for a value in one of the phone alphabets that SSML takes."""
    if (known := alphabet_named(alphabet)) is None:
        raise MoraeError(f"the alphabet {alphabet[:40]!r} is not known; use ipa or x-sampa")
    if "arpabet" in known or known == "cmu":
        if lang not in (None, "en"):
            raise MoraeError(f"ARPAbet cannot be read in '{lang}'; use its own notation or IPA")
        lang, value = "en", value.upper()
        # Microsoft's set is ARPAbet in which the stress may be left out.
        known = known if re.search(r"\d", value) else "sapi"
    elif lang is None:
        lang = _language_of(word)
        if default_lang and (default_lang not in BUILT_IN or {lang, default_lang} == {"zh", "ja"}):
            lang = default_lang
    reading, accent = reading_of(value.strip("/[] ") or value, known, analyzer_for(lang))
    return Entry(word, (lang,), reading=reading, accent=accent)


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
    if lang is not None and lang not in BUILT_IN:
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
