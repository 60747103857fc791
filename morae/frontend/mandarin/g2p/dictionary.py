"""Readings of words and characters, from the list that recipes/mandarin/words.py builds."""

import gzip
import re
from functools import cache, lru_cache
from pathlib import Path

from morae.errors import MoraeError
from morae.frontend.mandarin.phones import is_syllable
from morae.frontend.tables import read_mapping

WORD_LIST = Path(__file__).parents[1] / "data" / "words.tsv.gz"
FORMAT = "1"
UNSURE = "?"
LONGEST_WORD = 6
HAN = "〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"

# Simplified text has these too, in a few words and with another reading.
_SHARED_FORMS = {"著": "着", "乾": "干", "藉": "借", "瞭": "了"}
_AFTER_VERB = re.compile(
    "(?<=[看听坐站走拿笑哭等想跟穿抱躺住带活睡放写说唱读念开关提握抓捧端背挂贴摆盯望指吃喝忙陪"
    "靠沿顺随接对朝向围举推拉戴藏留守喊叫骑跑飞闪亮存记画印刻])著"
)


@cache
def _entries() -> dict[str, str]:
    fields = iter(gzip.decompress(WORD_LIST.read_bytes()).decode().replace("\n", "\t").split("\t"))
    entries = dict(zip(fields, fields, strict=True))
    if entries.pop("format") != FORMAT:
        raise MoraeError(f"{WORD_LIST} is from another version; install Morae again")
    return entries | read_mapping("mandarin/data/more_words.tsv")


def is_word(word: str) -> bool:
    return word in _entries()


def word_reading(word: str) -> tuple[list[str], bool]:
    """The syllables of a simplified word of two characters or more, and whether they are sure."""
    entry = _entries().get(word, UNSURE)
    return entry.removesuffix(UNSURE).split(), not entry.endswith(UNSURE)


@lru_cache(maxsize=16384)
def character_readings(character: str) -> tuple[str, ...]:
    """The usual reading comes first. There are none for a character that nobody has listed."""
    if entry := _entries().get(character):
        return tuple(entry.rpartition(" ")[2].split("|"))
    if not re.fullmatch(f"[{HAN}]", character):
        return ()
    # Slow to import, so kept for rare characters.
    from pypinyin import Style, lazy_pinyin

    found = lazy_pinyin(character, Style.TONE3, errors="ignore", neutral_tone_with_five=True)
    return tuple(filter(is_syllable, found))


def simplified(text: str) -> str:
    """The text in simplified characters, one for one."""
    entries = _entries()
    plain = "".join(
        entry[0] if " " in (entry := entries.get(c, "")) and c not in _SHARED_FORMS else c
        for c in text
    )

    is_traditional = plain != text
    variants = read_mapping("mandarin/data/variants.tsv")
    plain = re.sub("|".join(variants), lambda variant: variants[variant[0]], plain)

    def shared_form(match: re.Match[str]) -> str:
        place, form = match.start(), _SHARED_FORMS[match[0]]
        before, after = plain[max(place - 1, 0) : place], plain[place + 1 : place + 2]
        pairs = [before + "{}"] * bool(before) + ["{}" + after] * bool(after)
        # In 拿著名單 it belongs to the verb, though 著名 is a word.
        if is_traditional and _AFTER_VERB.match(plain, place):
            return form
        if any(is_word(pair.replace("{}", match[0], 1)) for pair in pairs):
            return match[0]
        known = any(is_word(pair.replace("{}", form, 1)) for pair in pairs)
        return form if known or is_traditional or _AFTER_VERB.match(plain, place) else match[0]

    return re.sub(f"[{''.join(_SHARED_FORMS)}]", shared_form, plain)
