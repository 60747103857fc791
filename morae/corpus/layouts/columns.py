"""Telling what the columns of a table hold: what was said, a reading of it, or something else."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from statistics import fmean
from typing import NamedTuple

from morae.errors import MoraeError
from morae.frontend.normalization.cleaning import clean
from morae.frontend.registry import analyzer_for
from morae.frontend.scripts import guess_language

TEXT_TITLE = re.compile(r"(raw|original)?(text|transcript(ion)?|sentence|prompt|script)")
READING_TITLE = re.compile(r".*normali[sz]ed.*|reading|pinyin|kana|pronunciation")
SPEAKER_TITLE = re.compile(r"(speaker|spk|reader|voice)(id|name)?|clientid")
_ENDS_SENTENCE = re.compile(r"[.!?。！？؟…।][\"'”’»」』)]*$")
_MEASURE = re.compile(r"[-+]?\d+([.,:/-]\d+)* ?(s|ms|k?Hz|dB|%)?")
_PATH = re.compile(r"\S*[/\\]\S+\.\w+|\S+\.(wav|flac|mp3|ogg|txt|lab|npy|TextGrid)")
_LONGEST_LABEL = 30
_SAMPLED_ROWS = 15
# Two unrelated sentences share about a third of their phones.
_LEAST_AGREEMENT = 0.6


Row = tuple[int, list[str]]
"""Its line and its cells."""


class Roles(NamedTuple):
    """Which column holds what."""

    text: int | None
    reading: int | None = None
    speaker: int | None = None
    passed_over: int | None = None
    """The column that stands where a reading would, but is none."""


def roles_of(header: list[str], rows: list[Row], id_column: int, lang: str | None) -> Roles:
    """By the headings if one names the text, and otherwise by what the cells hold."""
    return _titled_roles(header, rows, lang) or _guessed_roles(rows, id_column, lang)


def titled(header: list[str], title: re.Pattern[str]) -> int | None:
    """The first column whose heading fits the pattern, without its case, spaces and signs."""
    names = (re.sub(r"[\W_]", "", cell).lower() for cell in header)
    return next((n for n, name in enumerate(names) if name and title.fullmatch(name)), None)


def cell_at(cells: list[str], column: int | None) -> str:
    return cells[column].strip() if column is not None and column < len(cells) else ""


def values_in(rows: list[Row], column: int) -> list[str]:
    return [value for _, cells in rows if (value := cell_at(cells, column))]


def ends_sentence(value: str) -> bool:
    return bool(_ENDS_SENTENCE.search(value.strip()))


def _is_data(values: Sequence[str]) -> bool:
    """Whether the cells are all numbers, dates or paths."""
    return all(_MEASURE.fullmatch(value) or _PATH.fullmatch(value) for value in values)


def _is_label(values: Sequence[str]) -> bool:
    """Whether the cells are a few short values over and over, as speakers and emotions are."""
    distinct = set(values)
    is_prose = fmean(map(ends_sentence, distinct)) > 0.5 and any(
        " " in v or not v.isascii() for v in distinct
    )
    return (
        len(distinct) <= len(values) / 2
        and fmean(map(len, distinct)) < _LONGEST_LABEL
        and not is_prose
    )


def is_reading(pairs: Sequence[tuple[str, str]], lang: str | None) -> bool:
    """Whether the second cell of most pairs says what the first says, judged by their phones."""
    pairs = [(text, other) for text, other in pairs if text and other]
    sample = pairs[:: len(pairs) // _SAMPLED_ROWS + 1]
    lang = lang or guess_language("\n".join(text for text, _ in sample))
    if lang is None:
        return True
    analyzer = analyzer_for(lang)

    def phones(text: str, reading: str | None) -> list[str]:
        try:
            utterance = analyzer.analyze_transcript(clean(text), reading and clean(reading))
        except MoraeError:
            return []
        return [phone.base for word in utterance.words for phone in word.phones]

    def agrees(text: str, other: str) -> bool:
        if text == other or not (guessed := phones(text, None)):
            return True  # text that cannot be read needs its reading
        matcher = SequenceMatcher(None, guessed, phones(text, other), autojunk=False)
        return matcher.ratio() >= _LEAST_AGREEMENT

    return 2 * sum(agrees(*pair) for pair in sample) >= len(sample)


def _likeliest_text(columns: dict[int, list[str]], lang: str | None) -> int:
    """Of columns that say different things, the first that is in `lang` and is sentences."""
    longest = max(fmean(map(len, values)) for values in columns.values())

    def merit(column: int) -> tuple[bool, bool]:
        values = columns[column]
        is_prose = fmean(map(ends_sentence, values)) > 0.5 or fmean(map(len, values)) > longest / 2
        return guess_language("\n".join(values)) == lang, is_prose

    return max(columns, key=merit)


def is_not_text(values: list[str]) -> bool:
    return not values or _is_data(values) or _is_label(values)


def _reads(rows: list[Row], text: int, other: int, lang: str | None) -> bool:
    return is_reading([(cell_at(c, text), cell_at(c, other)) for _, c in rows], lang)


def _titled_roles(header: list[str], rows: list[Row], lang: str | None) -> Roles | None:
    text, reading, speaker = (titled(header, t) for t in (TEXT_TITLE, READING_TITLE, SPEAKER_TITLE))
    if text is None:
        return None
    if reading is None or _reads(rows, text, reading, lang):
        return Roles(text, reading, speaker)
    return Roles(text, None, speaker, passed_over=reading)


def _guessed_roles(rows: list[Row], id_column: int, lang: str | None) -> Roles:
    width = max((len(cells) for _, cells in rows), default=0)
    filled = {n: values for n in range(width) if n != id_column and (values := values_in(rows, n))}
    wordy = {n: values for n, values in filled.items() if not is_not_text(values)}
    if not wordy:
        # Only whole numbers, or a phrase that was recorded many times, could have been said.
        said = (n for n, values in filled.items() if _could_be_said(values))
        return Roles(max(said, default=None))
    text, *others = wordy
    reading = next((other for other in others if _reads(rows, text, other, lang)), None)
    if others and reading is None:
        text = _likeliest_text(wordy, lang)
        reading = next((n for n in others if n > text and _reads(rows, text, n, lang)), None)
    # A number that repeats before the text is a speaker's, as in VITS and Piper.
    labels = (n for n, v in filled.items() if _is_label(v) and (n < text or not _is_data(v)))
    unused = (
        n for n in filled if n != text and (n in wordy or n > text) and not _is_data(filled[n])
    )
    return Roles(text, reading, next(labels, None), None if reading else next(unused, None))


def _could_be_said(values: list[str]) -> bool:
    if _is_label(values):
        return any(not v.isascii() or v.count(" ") > 1 or ends_sentence(v) for v in values)
    return all(map(str.isdecimal, values))
