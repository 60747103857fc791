"""Katakana as moras, and moras as Open JTalk's phones."""

import re
from functools import cache

from morae.frontend.normalization.rules import either
from morae.utterance import Phone, PhoneClass

LONG = "ー"
DEVOICED = "’"
"""Open JTalk writes this after a mora whose vowel is whispered."""
DEPENDENT = frozenset("ーンッ")
"""Moras that only end a syllable, and so cannot be an accent nucleus."""

# Each row is in the order a i u e o.
_ROWS = (
    ("", "ア イ ウ エ オ"),
    ("", "ァ ィ ゥ ェ ォ"),
    ("", "- ヰ - ヱ ヲ"),
    ("k", "カ キ ク ケ コ"),
    ("k", "ヵ - - ヶ -"),
    ("g", "ガ ギ グ ゲ ゴ"),
    ("s", "サ スィ ス セ ソ"),
    ("s", "- シィ - - -"),
    ("z", "ザ ズィ ズ ゼ ゾ"),
    ("z", "- - ヅ - -"),
    ("t", "タ ティ トゥ テ ト"),
    ("d", "ダ ディ ドゥ デ ド"),
    ("n", "ナ ニ ヌ ネ ノ"),
    ("h", "ハ ヒ - ヘ ホ"),
    ("b", "バ ビ ブ ベ ボ"),
    ("p", "パ ピ プ ペ ポ"),
    ("m", "マ ミ ム メ モ"),
    ("y", "ヤ - ユ イェ ヨ"),
    ("y", "ャ - ュ - ョ"),
    ("r", "ラ リ ル レ ロ"),
    ("w", "ワ ウィ - ウェ ウォ"),
    ("w", "ヮ - - - -"),
    ("f", "ファ フィ フ フェ フォ"),
    ("v", "ヴァ ヴィ ヴ ヴェ ヴォ"),
    ("v", "ヷ ヸ - ヹ ヺ"),
    ("sh", "シャ シ シュ シェ ショ"),
    ("j", "ジャ ジ ジュ ジェ ジョ"),
    ("j", "ヂャ ヂ ヂュ - ヂョ"),
    ("ch", "チャ チ チュ チェ チョ"),
    ("ts", "ツァ ツィ ツ ツェ ツォ"),
    ("ky", "キャ - キュ キェ キョ"),
    ("gy", "ギャ - ギュ ギェ ギョ"),
    ("ny", "ニャ - ニュ ニェ ニョ"),
    ("hy", "ヒャ - ヒュ ヒェ ヒョ"),
    ("by", "ビャ - ビュ ビェ ビョ"),
    ("by", "ヴャ - ヴュ - ヴョ"),
    ("py", "ピャ - ピュ ピェ ピョ"),
    ("my", "ミャ - ミュ ミェ ミョ"),
    ("ry", "リャ - リュ リェ リョ"),
    ("ty", "テャ - テュ - テョ"),
    ("dy", "デャ - デュ デェ デョ"),
    ("fy", "- - フュ - -"),
    ("kw", "クァ クィ クゥ クェ クォ"),
    ("kw", "クヮ - - - -"),
    ("gw", "グァ グィ グゥ グェ グォ"),
    ("gw", "グヮ - - - -"),
)
_SOUNDS: dict[str, tuple[str, ...]] = {"ン": ("N",), "ッ": ("cl",)} | {
    kana: (consonant, vowel) if consonant else (vowel,)
    for consonant, row in _ROWS
    for kana, vowel in zip(row.split(), "aiueo", strict=True)
    if kana != "-"
}

_TRAITS = {
    "a": "voiced low central",
    "i": "voiced high front",
    "u": "voiced high back",
    "e": "voiced mid front",
    "o": "voiced mid back rounded",
    "I": "high front",
    "U": "high back",
    "N": "voiced nasal uvular",
    "cl": "",
    "k": "plosive velar",
    "g": "voiced plosive velar",
    "t": "plosive alveolar",
    "d": "voiced plosive alveolar",
    "p": "plosive labial",
    "b": "voiced plosive labial",
    "s": "fricative sibilant alveolar",
    "z": "voiced fricative sibilant alveolar",
    "sh": "fricative sibilant palatal",
    "j": "voiced affricate sibilant palatal",
    "ch": "affricate sibilant palatal",
    "ts": "affricate sibilant alveolar",
    "h": "fricative guttural",
    "f": "fricative labial",
    "v": "voiced fricative labial",
    "n": "voiced nasal alveolar",
    "m": "voiced nasal labial",
    "r": "voiced rhotic alveolar",
    "y": "voiced glide palatal",
    "w": "voiced glide labial",
}
_TRAITS |= {f"{plain}y": f"{_TRAITS[plain]} palatal" for plain in "kgnhbpmrtd"}
PHONES = tuple(_TRAITS)
# An hour of speech seldom holds one of these, so a voice says the nearest common sound.
_STAND_INS = {"kw": "k", "gw": "g", "fy": "hy", "A": "a", "E": "e", "O": "o"}
_VOWELS = frozenset("aiueoAIUEO")

_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
_MORA = re.compile(f"(?:{either(_SOUNDS)}|{LONG}){DEVOICED}?")
_ROMAN = {"".join(sounds): kana for kana, sounds in reversed(_SOUNDS.items())}
_ROMAN |= {"-": LONG, "Q": "ッ", "si": "シ", "zi": "ジ", "hu": "フ", "yi": "イ", "wu": "ウ"}
_ROMAN_MORA = re.compile(either(_ROMAN))


def from_roman(roman: str, strict: bool = False) -> str:
    """Katakana for joined phones, with - for ー and Q for ッ.

    A consonant that fits no mora is dropped, or if `strict` makes the result empty.
    """
    moras = _ROMAN_MORA.findall(roman)
    return "" if strict and "".join(moras) != roman else "".join(_ROMAN[mora] for mora in moras)


def katakana(text: str) -> str:
    return text.translate(_KATAKANA)


def moras_of(reading: str) -> list[str]:
    """The moras of some kana, each with its devoicing mark. Anything else is passed over."""
    return _MORA.findall(katakana(reading))


def _sounds_of(mora: str) -> tuple[str, ...]:
    """The mora's phones when voiced; none for ー, which takes its sound from the one before."""
    return _SOUNDS.get(mora.rstrip(DEVOICED), ())


def devoice(moras: list[str], nucleus: int) -> list[str]:
    """Mark i and u between voiceless consonants, but not twice running, nor on the nucleus."""
    marked: list[str] = []
    for place, (mora, following) in enumerate(zip(moras, [*moras[1:], LONG], strict=True), 1):
        whispered = (
            _begins_voiceless(mora)
            and _begins_voiceless(following)
            and _sounds_of(mora)[-1] in ("i", "u")
            and place != nucleus
            and not (marked and marked[-1].endswith(DEVOICED))
        )
        marked.append(mora + DEVOICED * whispered)
    return marked


def _begins_voiceless(mora: str) -> bool:
    sounds = _sounds_of(mora)
    return len(sounds) == 2 and "voiced" not in phone_of(sounds[0]).traits


@cache
def phones_of(mora: str, previous: str | None) -> tuple[Phone, ...]:
    """`previous` is the phone that this mora may lengthen."""
    sounds = _sounds_of(mora)
    if previous and previous in _VOWELS and sounds in ((), (previous.lower(),)):
        return (phone_of(previous.lower(), long=True),)
    if not sounds:
        return (phone_of(previous),) if previous else ()
    if mora.endswith(DEVOICED) and sounds[-1] in _VOWELS:
        sounds = (*sounds[:-1], sounds[-1].upper())
    return tuple(map(phone_of, sounds))


@cache
def phone_of(symbol: str, long: bool = False) -> Phone:
    """One of Open JTalk's phones; `long` if it is the second mora of a long vowel."""
    if symbol in _VOWELS:
        kind = PhoneClass.LONG_VOWEL if long else PhoneClass.SHORT_VOWEL
    else:
        kind = PhoneClass.GEMINATE if symbol == "cl" else PhoneClass.CONSONANT
    base = _STAND_INS.get(symbol, symbol)
    return Phone(symbol, base, kind, frozenset(_TRAITS[base].split()))
