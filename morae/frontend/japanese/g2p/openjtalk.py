"""Open JTalk's front end, with each morpheme traced back to its place in the text.

Only its text analysis is called. Its label builder, which writes warnings to stderr, is not.
"""

import re
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from morae.frontend.japanese.phones import moras_of

PAUSES = frozenset("、。？！−")
_LONGEST_INPUT = 160
"""Open JTalk copies words into buffers of a fixed size, which longer input can overrun."""
_CHUNK = re.compile(
    f".{{1,{_LONGEST_INPUT}}}$"
    f"|.{{1,{_LONGEST_INPUT}}}(?:(?<=[、。？！])|$)"
    f"|.{{1,{_LONGEST_INPUT}}}(?<=[ぁ-ゖ])(?![ぁ-ゖー])"
    f"|.{{1,{_LONGEST_INPUT}}}"
)
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {ord("-"): ord("−")}
_PART_OF_NUMBER = re.compile("[〇一二三四五六七八九十百千万億兆京０-９．]")
_NOT_KANA = re.compile("[^ァ-ヴー’、？！]")
_lock = threading.Lock()


@dataclass(slots=True)
class Morpheme:
    start: int
    end: int
    spoken: str
    moras: list[str]
    accent: int = 0
    """Which of its own moras is the nucleus of its accent phrase, from 1; 0 if none is."""
    chained: bool = False
    """Whether it continues the accent phrase before it."""
    part: str = "名詞"
    subpart: str = "一般"
    spelling: str = ""
    """Its kana as they are written, where the moras are as they are said: ハ for ワ."""
    pause: bool = False
    """Whether punctuation follows."""


def morphemes_of(text: str) -> list[Morpheme]:
    """Analyse kana, kanji, digits, letters, spaces and `PAUSES`. Silent signs are left out."""
    text = text.translate(_FULL_WIDTH)
    morphemes: list[Morpheme] = []
    for chunk in _CHUNK.finditer(text):
        nodes = _nodes(chunk[0])
        in_phrase, to_nucleus = False, 0
        for node, (start, end) in zip(nodes, _spans(chunk[0], nodes), strict=True):
            moras = moras_of(node["pron"])
            if not moras:
                in_phrase = False
                if morphemes and not PAUSES.isdisjoint(node["string"]):
                    morphemes[-1].pause = True
                continue
            chained = in_phrase and node["chain_flag"] == 1
            # The first morpheme of a phrase holds the accent type of all of it.
            to_nucleus = to_nucleus if chained else node["acc"]
            morphemes.append(
                Morpheme(
                    start + chunk.start(),
                    end + chunk.start(),
                    node["string"],
                    moras,
                    to_nucleus if 0 < to_nucleus <= len(moras) else 0,
                    chained,
                    node["pos"],
                    node["pos_group1"],
                    node["read"],
                )
            )
            in_phrase, to_nucleus = True, to_nucleus - len(moras)
    return morphemes


@lru_cache(maxsize=4096)
def knows(word: str) -> bool:
    """Whether the dictionary has this spelling as one word."""
    if len(word) > _LONGEST_INPUT:
        return False
    with _lock:
        _, morphs = _engine().run_mecab_detailed(word)
    return len(morphs) == 1 and not morphs[0]["is_unknown"]


def _nodes(text: str) -> Sequence[Mapping[str, Any]]:
    import pyopenjtalk

    with _lock:
        return pyopenjtalk.run_frontend(text, jtalk=_engine())


@cache
def _engine() -> Any:
    import pyopenjtalk

    class QuietOpenJTalk(pyopenjtalk.OpenJTalk):
        def set_unvoiced_vowel(self, features: Iterable[Any]) -> list[Any]:
            # 〇 or a rare kanji may be left in a reading, which is complained of on stderr.
            return super().set_unvoiced_vowel(
                [
                    node | {"pron": _NOT_KANA.sub("", node["pron"].replace("〇", "ゼロ")) or "、"}
                    for node in features
                ]
            )

    return QuietOpenJTalk(dn_mecab=pyopenjtalk.OPEN_JTALK_DICT_DIR)


def _spans(text: str, nodes: Sequence[Mapping[str, Any]]) -> Iterator[tuple[int, int]]:
    """Nodes that Open JTalk rewrote, as 12 to 十 and 二, share what lies between the others."""
    cursor = rewritten = 0
    previous = (0, 1)

    def gap(end: int) -> list[tuple[int, int]]:
        length = len(text[cursor:end].rstrip())
        return [(cursor, cursor + length) if length else previous] * rewritten

    for node in nodes:
        written = node["string"]
        while text.startswith(" ", cursor):
            cursor += 1
        if not rewritten:
            start = cursor if text.startswith(written, cursor) else -1
        else:
            start = -1 if _PART_OF_NUMBER.match(written) else text.find(written, cursor)
        if start < 0:
            rewritten += 1
            continue
        yield from gap(start)
        previous = (start, start + len(written))
        yield previous
        cursor, rewritten = previous[1], 0
    yield from gap(len(text))
