"""Results as CSV files, in which text stays text when a spreadsheet opens them."""

import csv
import dataclasses
import io
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

from morae.listening.results import Listener, Results

_Rows = Iterator[Sequence[object]]


def csv_files(results: Results) -> dict[str, bytes]:
    return {name: _encoded(rows(results)) for name, rows in CSV_FILES.items()}


def _encoded(rows: Iterable[Sequence[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(map(_inert, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")  # Excel reads UTF-8 only after this mark


def _inert(cell: object) -> object:
    """An apostrophe before whatever a spreadsheet could take for the start of a formula."""
    if not isinstance(cell, str):
        return cell
    # Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
    return ";".join(f"'{part}" if _is_formula(part) else part for part in cell.split(";"))


def _is_formula(text: str) -> bool:
    return unicodedata.normalize("NFKC", text).lstrip(' "').startswith(("=", "+", "-", "@"))


def _comparisons(results: Results) -> _Rows:
    tests = ("p_value", "p_listeners", "p_sentences", "p_sign")
    shares = [
        f"{choice}_{measure}"
        for choice in ("first", "second", "none")
        for measure in ("count", "share", "low", "high")
    ]
    yield ["first", "second", "selection", "listeners", *shares, *tests, "preferred", "too_few"]
    for one in results.comparisons:
        yield [
            *one.backends,
            results.key.design.selection,
            one.listeners,
            *(v for s in one.shares for v in (s.count, s.value if s.total else "", s.low, s.high)),
            *(getattr(one, test) for test in tests),
            one.preferred or "",
            int(one.too_few),
        ]


def _sentences(results: Results) -> _Rows:
    counts = ("first_count", "second_count", "none_count")
    yield ["first", "second", "sentence", "difference_ms", "phone", "word", *counts]
    for pair, votes in results.sentences.items():
        gap = dataclasses.astuple(pair.difference) if pair.difference else ("", "", "")
        yield [*pair.backends, pair.text, *gap, *votes]


def _listeners(results: Results) -> _Rows:
    yield ["listener", *(field.name for field in dataclasses.fields(Listener)[1:])]
    yield from map(dataclasses.astuple, results.listeners)


def _answers(results: Results) -> _Rows:
    yield [
        *("listener", "name", "position", "sentence", "check", "a", "b", "choice", "preferred"),
        *("played", "seconds", "excluded"),
    ]
    excluded = {listener.id: listener.excluded for listener in results.listeners}
    for one in results.answers:
        pair = results.key.pair_of[one.a]
        maker = dict(zip(pair.clips, pair.backends or ("intact", "scrambled"), strict=True))
        yield [
            *(one.listener, one.name, one.position, pair.text, int(pair.is_check)),
            *(maker[one.a], maker[one.b], one.choice, maker.get(one.chosen_clip or "", "")),
            *(one.played, one.seconds, excluded[one.listener]),
        ]


CSV_FILES = {
    "comparisons.csv": _comparisons,
    "sentences.csv": _sentences,
    "listeners.csv": _listeners,
    "answers.csv": _answers,
}
