"""Tones as they are said: 一, 不, and third tones in a row."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from morae.frontend.mandarin.g2p.dictionary import character_readings
from morae.frontend.mandarin.phones import ERHUA
from morae.frontend.mandarin.tokens import NUMBER, MandarinToken, feet
from morae.utterance import Boundary

_DIGITS = frozenset("零〇一二三四五六七八九十幺")
_POWERS = frozenset("百千万亿")
_ORDINAL_BEFORE = ("第", "初", "周", "星期", "礼拜", "之", "统", "唯", "专", "单")
_ORDINAL_AFTER = (
    *("月", "号", "楼", "年级", "等奖", "季度", "把手", "线城", "审", "级", "期", "是", "中"),
    *("比", "加", "减", "乘", "除", "等于", "到", "至", "或", "和", "分之"),
)
_ENDS_IN_YI = (["唯一"], ["惟一"], ["统一"], ["之一"], ["万一"], ["单一"], ["周一"], ["星期一"])
_LABELS = (
    *("图", "表", "式", "例", "注", "题", "附件", "附录", "步骤", "方案", "选项", "版本", "编号"),
    *("方法", "实验", "阶段", "类型", "条件", "规则", "定理", "练习", "场景", "通道", "按"),
)
# Their neutral second syllable was a third tone, but does not raise the first.
_NO_RAISING = frozenset({"姐姐", "奶奶", "姥姥", "嫂嫂", "婶婶", "宝宝", "痒痒", "耳朵", "马虎"})


def spoken_tones(
    tokens: Sequence[MandarinToken], boundaries: Sequence[Boundary], joins: Sequence[int]
) -> list[int]:
    """A tone for each syllable but erhua. `joins` are in the order that `phrasing.group` gives."""
    words, tones = [], []
    for token in tokens:
        pairs = [p for p in zip(token.characters, token.syllables, strict=True) if p[1] != ERHUA]
        words.append("".join(character for character, _ in pairs))
        tones += [int(syllable[-1]) for _, syllable in pairs]
    text = "".join(words)
    starts = list(accumulate(map(len, words), initial=0))

    written = list(tones)
    for index, word in enumerate(words):
        if "一" not in word and "不" not in word:
            continue
        first, end = starts[index], starts[index + 1]
        opening = first if index and tokens[index - 1].pause else max(first - 2, 0)
        closing = end if tokens[index].pause else end + 2
        for place in range(first, end):
            before, after = text[max(opening, place - 2) : place], text[place + 1 : closing][:2]
            if not after:
                continue
            if text[place] == "不" and written[place] == 4:
                tones[place] = _tone_of_bu(before, after, written[place + 1])
            elif text[place] == "一" and written[place] == 1:
                ends_word = place == end - 1 and len(word) > 1
                # In 3.1 and 1.5 it is a digit, though a word of its own.
                in_figure = len(word) == 1 and _shares_figure(tokens, index)
                if place == first and words[index - 1 : index] in _ENDS_IN_YI:
                    before = ""
                if in_figure or _is_label(tokens, index):
                    continue
                if not (ends_word and before[-1:] not in tuple("这那每哪另")):
                    tones[place] = _tone_of_yi(before, after, written[place + 1])

    for place in _junctions(words, starts, boundaries, joins):
        if tones[place] == 3 and (tones[place + 1] == 3 or _was_third(text, tones, place)):
            tones[place] = 2
    return tones


def _shares_figure(tokens: Sequence[MandarinToken], index: int) -> bool:
    token = tokens[index]
    neighbours = [*tokens[max(index - 1, 0) : index], *tokens[index + 1 : index + 2]]
    return any(one.start == token.start and one.tag == NUMBER for one in neighbours)


def _is_label(tokens: Sequence[MandarinToken], index: int) -> bool:
    """In 图1 and 方案一 it names one of a series, and counts nothing."""
    if not index or tokens[index].plain != "一" or tokens[index - 1].pause:
        return False
    counts = index + 1 < len(tokens) and tokens[index + 1].tag[0] in "qm"
    return tokens[index - 1].plain.endswith(_LABELS) and not counts


def _falls(character: str, tone: int) -> bool:
    """Whether it has the fourth tone, or had before it became neutral, as 个."""
    if tone == 5:
        return any(reading.endswith("4") for reading in character_readings(character)[:1])
    return tone == 4


def _tone_of_bu(before: str, after: str, next_tone: int) -> int:
    if before[-1:] == after[0] != "不" and before[:1] != "不":
        return 5
    return 2 if _falls(after[0], next_tone) else 4


def _tone_of_yi(before: str, after: str, next_tone: int) -> int:
    last = before[-1:]
    counts_power = after[0] in _POWERS and last not in ("十", "第")
    decimal = after[0] == "点" and after[1:] in _DIGITS
    if not counts_power and (
        last in _DIGITS
        or after[0] in _DIGITS
        or decimal
        or before.endswith(_ORDINAL_BEFORE)
        or after.startswith(_ORDINAL_AFTER)
        or (last, after[0]) == ("月", "日")
    ):
        return 1
    # 看一看, but not 一个一个.
    if last == after[0] and before[:1] != "一" and last not in _POWERS:
        return 5
    return 2 if _falls(after[0], next_tone) else 4


def _was_third(text: str, tones: Sequence[int], place: int) -> bool:
    """想想 and 小姐 rise before a neutral tone that was a third."""
    following = text[place + 1]
    if tones[place + 1] != 5 or following == "子" or text[place : place + 2] in _NO_RAISING:
        return False
    return any(reading.endswith("3") for reading in character_readings(following)[:1])


def _junctions(
    words: Sequence[str],
    starts: Sequence[int],
    boundaries: Sequence[Boundary],
    joins: Sequence[int],
) -> Iterator[int]:
    """Each syllable that has another after it in its phrase, the most closely bound first.

    The order is what tells 展览馆 (2 2 3) from 纸老虎 (3 2 3).
    """
    for word, start in zip(words, starts, strict=False):
        if len(word) > 1:
            edges = dict.fromkeys(start + end - 1 for end in accumulate(feet(word)[:-1]))
            yield from (p for p in range(start, start + len(word) - 1) if p not in edges)
            yield from edges
    between = [i for i, boundary in enumerate(boundaries[:-1]) if boundary is Boundary.WORD]
    for index in (*joins, *between):
        yield starts[index + 1] - 1
