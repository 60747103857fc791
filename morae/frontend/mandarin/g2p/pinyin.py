"""Pinyin in running text, such as mǎ, Běijīng and Huawei."""

import re
import unicodedata
from functools import cache

from morae.frontend.mandarin.g2p.notation import TONE_MARKS
from morae.frontend.mandarin.phones import is_syllable
from morae.frontend.tables import read_mapping

_LONGEST_SYLLABLE = 6
_NOT_ENGLISH = re.compile("^x[iu]|zh[aeiou]|qi|[iu]ang|iong|xia|xu[ae]")
_ACUTE_E = re.compile("[^\u0300\u0301\u0304\u030c]*(?:e\u0301[^\u0300\u0301\u0304\u030c]*)+")


def pinyin_syllables(word: str) -> list[str]:
    """The syllables of a word in Latin letters, or none if it does not seem to be pinyin.

    Without tone marks, a word must be a listed name or have a spelling that English lacks. Its
    tones are then not known, and it is said level.
    """
    if name := _names().get(word.lower()):
        return name.split()
    text = unicodedata.normalize("NFD", word.lower()).replace("u\u0308", "v")
    letters = re.findall(f"([a-z])([{''.join(TONE_MARKS)}]?)", text)
    if sum(len(letter + mark) for letter, mark in letters) != len(text):
        return []
    marked = any(mark for _, mark in letters)
    if not marked and (word.isupper() or not _NOT_ENGLISH.search(text)):
        return []
    syllables = _divided(letters, "5" if marked else "1")
    # Café and résumé can be divided into syllables too.
    is_french = (len(syllables) > 2 or "5" in "".join(syllables[:1])) and _ACUTE_E.fullmatch(text)
    return [] if is_french else syllables


def _divided(letters: list[tuple[str, str]], unmarked_tone: str) -> list[str]:
    """The longest syllables that leave no letter over. Only the first may start with a vowel."""
    endings: dict[int, list[str]] = {len(letters): []}
    for start in reversed(range(len(letters))):
        if start and letters[start][0] in "aoe":
            continue
        for end in range(min(start + _LONGEST_SYLLABLE, len(letters)), start, -1):
            tones = [TONE_MARKS[mark] for _, mark in letters[start:end] if mark] or [unmarked_tone]
            syllable = "".join(letter for letter, _ in letters[start:end]) + tones[0]
            has_vowel = re.search("[aeiouv]", syllable) or syllable == "r5"
            if end in endings and len(tones) == 1 and has_vowel and is_syllable(syllable):
                endings[start] = [syllable, *endings[end]]
                break
    return endings.get(0, [])


@cache
def _names() -> dict[str, str]:
    names = read_mapping("mandarin/data/latin_names.tsv")
    return {name.lower(): reading for name, reading in names.items()}
