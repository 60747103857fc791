"""The phone alphabets of `<phoneme>`, as readings in a language's own notation."""

import re
from collections.abc import Callable

from morae.frontend.analyzer import Analyzer

_OWN_NOTATIONS = ("arpabet", "cmu-arpabet", "cmu", "pinyin", "arabic")
_KANA_NOTATIONS = ("kana", "katakana", "pron-kana", "yomigana")
_PHONE_SETS = ("sapi", "ups")
ALPHABETS = ("ipa", "sampa", "xsampa", *_OWN_NOTATIONS, *_KANA_NOTATIONS, *_PHONE_SETS)


def _table(pairs: str) -> dict[str, str]:
    words = pairs.split()
    return dict(zip(words[::2], words[1::2], strict=True))


_X_SAMPA = _table(
    r"""
    A ɑ  { æ  V ʌ  O ɔ  Q ɒ  @ ə  @` ɚ  3 ɜ  3` ɝ  E ɛ  I ɪ  U ʊ  6 ɐ  1 ɨ  } ʉ  M ɯ  7 ɤ  Y ʏ  2 ø
    9 œ  T θ  D ð  S ʃ  Z ʒ  N ŋ  J ɲ  N\ ɴ  r\ ɹ  r\` ɻ  4 ɾ  5 ɫ  ? ʔ  ?\ ʕ  X χ  X\ ħ  G ɣ  R ʁ
    W ʍ  C ç  B β  p\ ɸ  s\ ɕ  z\ ʑ  s` ʂ  z` ʐ  M\ ɰ  H ɥ  _h ʰ  _j ʲ  ' ʲ  _w ʷ  _?\ ˤ  : ː  " ˈ
    % ˌ  $ .
    """
) | {"=": "\u0329", "_=": "\u0329", "~": "\u0303", "_0": "\u0325", "_": "", "-": ""}
_X_SAMPA_SIGN = re.compile("|".join(map(re.escape, sorted(_X_SAMPA, key=len, reverse=True))))
# Where Microsoft's two phone sets for English differ from ARPAbet.
_MICROSOFT = {
    "sapi": _table("AX AH  H HH"),
    "ups": _table("AX AH  AXR ER  H HH  I IY  U UW  O OW  EI EY  AI AY  AU AW  OI OY  J Y  Q AA"),
}
_KANA = re.compile("[ぁ-ゖァ-ヺ]")
_MORA = re.compile("(?![ゃゅょぁぃぅぇぉャュョァィゥェォ])[ぁ-ゖァ-ヺー]")


def alphabet_named(name: str) -> str | None:
    """One of `ALPHABETS`, whichever vendor's prefix the name has. None if it is unknown."""
    name = re.sub("^x-(?:amazon-|microsoft-)?", "", name.strip().lower())
    return name if name in ALPHABETS else None


def reading_of(written: str, alphabet: str | None, analyzer: Analyzer) -> tuple[str, int | None]:
    """The reading and, in Japanese, its accent. Raises `MoraeError` if it cannot be read."""
    accent = None
    if alphabet in ("sampa", "xsampa"):
        written = _X_SAMPA_SIGN.sub(lambda sign: _X_SAMPA[sign[0]], written)
        written = analyzer.reading_from_ipa(written)
    elif alphabet == "ipa" or (not alphabet and analyzer.lang == "en" and not written.isascii()):
        written = analyzer.reading_from_ipa(written)
    elif _KANA.search(written):
        written, accent = _without_accent_marks(written)
    elif alphabet in _PHONE_SETS and analyzer.lang == "zh":
        written = re.sub(r"\s+(?=\d)", "", written)
    elif alphabet in _PHONE_SETS and analyzer.lang == "en":
        written = _arpabet(written, lambda phone: _MICROSOFT[alphabet].get(phone, phone))
    analyzer.check_reading(written)
    return written, accent


def _without_accent_marks(kana: str) -> tuple[str, int | None]:
    """Polly and Azure write `'` where the pitch falls. Google writes `!`, and `^` at the start."""
    before, *after = re.split("['’!]", kana)
    accent = len(_MORA.findall(before)) if after else 0 if re.search("[+^]", kana) else None
    return re.sub("['’!+^]", "", kana), accent


def _arpabet(written: str, renamed: Callable[[str], str]) -> str:
    """SAPI puts a stress digit after its vowel, and UPS puts `S1` or `S2` before the syllable."""
    phones: list[str] = []
    vowels: list[int] = []
    stress = "0"
    for sign in re.findall(r"S[12]|[A-Z]+|[12]", written.upper()):
        if sign.isdigit():
            if vowels:
                phones[vowels[-1]] = phones[vowels[-1]][:-1] + sign
        elif sign[-1].isdigit():
            stress = sign[-1]
        elif (phone := renamed(sign))[0] in "AEIOU":
            vowels.append(len(phones))
            phones.append(phone + stress)
            stress = "0"
        else:
            phones.append(phone)
    if vowels and not any(phone.endswith("1") for phone in phones):
        full = next((index for index in vowels if phones[index] != "AH0"), vowels[0])
        phones[full] = phones[full][:-1] + "1"
    return " ".join(phones)
