"""How a single word sounds: from the dictionary, from a known stem, or by rule."""

from functools import lru_cache

from morae.frontend.english.dictionary import look_up

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")


def letter_name(letter: str) -> str:
    return look_up(letter.lower() + ".")[0]


def with_s(reading: str) -> str:
    """The plural or possessive."""
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 Z" if last in _SIBILANTS else " S" if last in _VOICELESS else " Z")


def _with_ed(reading: str) -> str:
    last = reading.rpartition(" ")[2]
    return reading + (" IH0 D" if last in ("T", "D") else " T" if last in _VOICELESS else " D")


@lru_cache(maxsize=32768)
def readings(word: str) -> tuple[str, ...]:
    """Ways to say a lower-case word, the usual one first. There is at least one."""
    if known := look_up(word):
        return known
    if word.endswith("'s"):
        return tuple(map(with_s, readings(word[:-2])))
    if word.endswith("s") and (stem := look_up(word[:-1])):
        return (with_s(stem[0]),)
    if word.endswith("ed") and (stem := look_up(word[:-1]) or look_up(word[:-2])):
        return (_with_ed(stem[0]),)
    from morae.frontend.english import espeak, ipa

    return (ipa.to_arpabet(espeak.transcribe(word[:40]).replace("_", "")),)
