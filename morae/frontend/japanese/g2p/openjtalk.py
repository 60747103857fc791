"""Open JTalk's text analysis, as haqumei ports it, with each morpheme's place in the text."""

import os
import re
import tempfile
import threading
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

from morae.errors import MoraeError
from morae.frontend.japanese.g2p.accents import correct_accents
from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.phones import moras_of
from morae.frontend.tables import read_rows

PAUSES = frozenset("、。？！−")
_LONGEST_INPUT = 160
"""Longer text is analysed in pieces, which keeps the time for each character even."""
_CHUNK = re.compile(
    f".{{1,{_LONGEST_INPUT}}}$"
    f"|.{{1,{_LONGEST_INPUT}}}(?:(?<=[、。？！])|$)"
    f"|.{{1,{_LONGEST_INPUT}}}(?<=[ぁ-ゖ])(?![ぁ-ゖー])"
    f"|.{{1,{_LONGEST_INPUT}}}"
)
_FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)} | {ord("-"): ord("−")}
_PART_OF_NUMBER = re.compile("[〇一二三四五六七八九十百千万億兆京０-９．]")
_NOT_KANA = re.compile("[^ァ-ヴー’]")
_CACHE_VARIABLE = "XDG_CACHE_HOME"
_lock = threading.Lock()


def morphemes_of(text: str) -> list[Morpheme]:
    """Analyse kana, kanji, digits, letters, spaces and `PAUSES`. Silent signs are left out."""
    written = text.translate(_FULL_WIDTH)
    text = _respelled(written)
    morphemes: list[Morpheme] = []
    for chunk in _CHUNK.finditer(text):
        nodes = _nodes(chunk[0])
        in_phrase, to_nucleus = False, 0
        for node, (start, end) in zip(nodes, _spans(chunk[0], nodes), strict=True):
            moras = moras_of(_NOT_KANA.sub("", node.pron.replace("〇", "ゼロ")))
            if not moras:
                in_phrase = False
                if morphemes and not PAUSES.isdisjoint(node.string):
                    morphemes[-1].pause = True
                continue
            start, end = start + chunk.start(), end + chunk.start()
            chained = in_phrase and node.chain_flag == 1
            # The first morpheme of a phrase holds the accent type of all of it.
            to_nucleus = to_nucleus if chained else node.acc
            morphemes.append(
                Morpheme(
                    start,
                    end,
                    written[start:end] if text[start:end] == node.string else node.string,
                    moras,
                    to_nucleus if 0 < to_nucleus <= len(moras) else 0,
                    chained,
                    node.pos,
                    node.pos_group1,
                    node.read,
                    guessed=_is_name(node),
                    lemma=node.orig,
                )
            )
            in_phrase, to_nucleus = True, to_nucleus - len(moras)
    correct_accents(morphemes)
    return morphemes


@lru_cache(maxsize=4096)
def knows(word: str) -> bool:
    """Whether the dictionary has this spelling as one word."""
    if len(word) > _LONGEST_INPUT:
        return False
    with _lock:
        _, morphs = _engine().run_frontend_detailed(word)
    return len(morphs) == 1 and not morphs[0].is_unknown


def _respelled(text: str) -> str:
    """A text of the same length, which the dictionary divides into words more surely."""
    for pattern, replacement in read_rows("japanese/data/respellings.tsv"):
        text = re.sub(pattern, replacement, text)
    return text


def _is_name(node: Any) -> bool:
    is_name = node.pos_group2 in ("人名", "地域") and node.pos_group3 != "国"
    return is_name and node.pos_group1 == "固有名詞" and max(node.string, default="") >= "\u3400"


def _nodes(text: str) -> Sequence[Any]:
    with _lock:
        return _engine().run_frontend(text)


@cache
def _engine() -> Any:
    import haqumei

    try:
        haqumei.Dictionary.from_embedded()
    except RuntimeError:
        return _engine_with_temporary_cache()
    return _new_engine()


def _new_engine() -> Any:
    import haqumei

    # English words are put into katakana by `loanwords`, which knows how they sound.
    return haqumei.Haqumei(predict_kana_english=False)


def _engine_with_temporary_cache() -> Any:
    """haqumei unpacks its dictionary into the user's cache folder, which may be read-only."""
    import haqumei

    before = os.environ.get(_CACHE_VARIABLE)
    try:
        # The engine maps the files, so they can go at once. A killed worker could not tidy up.
        with tempfile.TemporaryDirectory(prefix="morae-", ignore_cleanup_errors=True) as folder:
            os.environ[_CACHE_VARIABLE] = folder
            haqumei.Dictionary.from_embedded()
            return _new_engine()
    except (OSError, RuntimeError) as error:
        raise MoraeError(
            "the Japanese dictionary cannot be unpacked; "
            "make sure that your cache folder can be written and has 110 MB free"
        ) from error
    finally:
        os.environ.pop(_CACHE_VARIABLE, None)
        if before is not None:
            os.environ[_CACHE_VARIABLE] = before


def _spans(text: str, nodes: Sequence[Any]) -> Iterator[tuple[int, int]]:
    """Nodes that Open JTalk rewrote, as 12 to 十 and 二, share what lies between the others."""
    cursor = rewritten = 0
    previous = (0, 1)

    def gap(end: int) -> list[tuple[int, int]]:
        length = len(text[cursor:end].rstrip())
        return [(cursor, cursor + length) if length else previous] * rewritten

    for node in nodes:
        written = node.string
        if not written and not rewritten:
            yield previous  # a later digit of a room number, which the first digit's node spells
            continue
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
