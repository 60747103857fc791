"""Giving emphasised function words the form that they have when they are stressed."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from morae.frontend.analyzer import Override
from morae.frontend.registry import analyzer_for
from morae.utterance import Word, WordKind


def in_full(words: Iterable[Word], lang: str, is_set: Callable[[Word], bool]) -> Iterator[Word]:
    """The words, with those of an emphasis made content words if it has none to take the accent.

    `is_set` tells whether markup gave a word its reading, which then stands.
    """
    for emphasis, group in groupby(words, lambda word: word.delivery.emphasis):
        run = list(group)
        if not emphasis or any(word.kind.has_content or word.units[0].tone for word in run):
            yield from run
            continue
        analyzer = analyzer_for(lang)
        for word in run:
            if not is_set(word) and (reading := analyzer.full_form(word.spoken)):
                said = analyzer.analyze(word.spoken, [Override(0, len(word.spoken), reading)])
                word = replace(word, reading=reading, units=said.words[0].units)
            yield replace(word, kind=WordKind.CONTENT)
