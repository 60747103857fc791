"""Telling what the columns of a table hold: what was said, a reading of it, or something else."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from statistics import fmean

from morae.errors import MoraeError
from morae.frontend.analyzer import analyzer_for
from morae.frontend.normalization.cleaning import clean
from morae.frontend.scripts import guess_language

_ENDS_SENTENCE = re.compile(r"[.!?。！？؟…।][\"'”’»」』)]*$")
_MEASURE = re.compile(r"[-+]?\d+([.,:/-]\d+)* ?(s|ms|k?Hz|dB|%)?")
_PATH = re.compile(r"\S*[/\\]\S+\.\w+|\S+\.(wav|flac|mp3|ogg|txt|lab|npy|TextGrid)")
_LONGEST_LABEL = 30
_SAMPLED_ROWS = 15
# Two unrelated sentences share about a third of their phones.
_LEAST_AGREEMENT = 0.6


def ends_sentence(value: str) -> bool:
    return bool(_ENDS_SENTENCE.search(value.strip()))


def is_data(values: Sequence[str]) -> bool:
    """Whether the cells are all numbers, dates or paths."""
    return all(_MEASURE.fullmatch(value) or _PATH.fullmatch(value) for value in values)


def is_label(values: Sequence[str]) -> bool:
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


def likeliest_text(columns: dict[int, list[str]], lang: str | None) -> int:
    """Of columns that say different things, the first that is in `lang` and is sentences."""
    longest = max(fmean(map(len, values)) for values in columns.values())

    def merit(column: int) -> tuple[bool, bool]:
        values = columns[column]
        is_prose = fmean(map(ends_sentence, values)) > 0.5 or fmean(map(len, values)) > longest / 2
        return guess_language("\n".join(values)) == lang, is_prose

    return max(columns, key=merit)
