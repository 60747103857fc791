"""Readings as people and corpora write them."""

import re
import unicodedata

from morae.errors import MoraeError
from morae.frontend.mandarin.phones import ERHUA, is_syllable

TONE_MARKS = {"\u0304": "1", "\u0301": "2", "\u030c": "3", "\u0300": "4"}
_WRITTEN_SYLLABLE = re.compile(r"[^\s\d,.!?;:'、。-]+\d*|\d+")


def syllables_of(reading: str) -> list[str]:
    """Read `lv4`, `lü4`, `lu:4` or `lǜ`; `nar3` gives `na3 r5`."""
    text = unicodedata.normalize("NFD", reading.lower()).replace("u\u0308", "v")
    text = re.sub("(?<=[ln])u:", "v", text)
    has_marks = any(mark in text for mark in TONE_MARKS)
    syllables: list[str] = []
    for written in _WRITTEN_SYLLABLE.findall(text):
        syllable = written
        if has_marks and not written[-1].isdigit():
            tones = [TONE_MARKS[mark] for mark in written if mark in TONE_MARKS]
            syllable = "".join(c for c in written if c not in TONE_MARKS) + ("".join(tones) or "5")
        # Some corpora write 0 for the neutral tone, and 6 for a third tone that became a second.
        syllable = syllable[:-1] + {"0": "5", "6": "2"}.get(syllable[-1], syllable[-1])
        bare = syllable[:-2] + syllable[-1]
        if syllable == ERHUA and not syllables:
            syllables.append("er5")
        elif is_syllable(syllable):
            syllables.append(syllable)
        elif syllable[-2:-1] == "r" and bare != ERHUA and is_syllable(bare):
            syllables += [bare, ERHUA]
        else:
            shown = unicodedata.normalize("NFC", written)
            raise MoraeError(
                f"'{shown}' is not a pinyin syllable with its tone; write it as in 'ni3 hao3 ma5'"
            )
    if not syllables:
        raise MoraeError("the reading is empty; write numbered pinyin, as in 'ni3 hao3 ma5'")
    return syllables
