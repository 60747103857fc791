"""Features for labels that hold only phones: the text tells their syllables, words and phrases."""

import dataclasses
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from morae.context import Context
from morae.frontend.features.context import context_of
from morae.labels import Interval
from morae.labels.notations import ARPABET, notation_of
from morae.labels.pairing import Match, match_phones
from morae.utterance import Boundary, Phone, PhoneClass, Unit, Utterance


class _Place(NamedTuple):
    word: int
    unit: int
    phone: Phone


def relabelled(utterance: Utterance, labels: Sequence[Interval]) -> Utterance:
    """The utterance with the labels' own phones and pauses, a segment for each label.

    Each phone has the class and traits of the analyzer's phone that it was paired with.
    """
    match = match_phones(utterance, labels)
    words, partners = match.utterance.words, _partners(match)
    has_stress = notation_of([label.text for label in labels[1:-1]]) is ARPABET

    def place_of(index: int) -> _Place:
        """A label with no partner joins its neighbour, on its own side of a pause."""
        if index in partners:
            return partners[index]
        target = index + (0.6 if labels[index - 1].is_pause else -0.6)
        return partners[min(partners, key=lambda other: abs(other - target))]

    def unit_of(model: Unit, indices: Iterable[int]) -> Unit:
        phones = tuple(_phone(labels[index].text, partners.get(index)) for index in indices)
        digits = [int(phone.symbol[-1]) for phone in phones if phone.symbol[-1] in "012"]
        return Unit(phones, digits[0] if has_stress and digits else model.stress, model.tone)

    rebuilt = []
    owners = [None if label.is_pause else place_of(n).word for n, label in enumerate(labels)]
    for owner, run in groupby(range(len(labels)), owners.__getitem__):
        if owner is not None:
            word, indices = words[owner], list(run)
            by_unit = groupby(indices, lambda index: place_of(index).unit)
            units = tuple(unit_of(word.units[unit], members) for unit, members in by_unit)
            pauses = labels[indices[-1] + 1].is_pause
            boundary = Boundary.PAUSE if pauses else min(word.boundary, Boundary.PHRASE)
            rebuilt.append(dataclasses.replace(word, units=units, boundary=boundary))
    return dataclasses.replace(utterance, words=tuple(rebuilt))


def _partners(match: Match) -> dict[int, _Place]:
    """For each label, the analyzer's phone. Of several, as for `o:`, that of the longest class."""
    places = iter(
        _Place(index, number, phone)
        for index, word in enumerate(match.utterance.words)
        for number, unit in enumerate(word.units)
        for phone in unit.phones
    )
    by_segment = [next(places) if word >= 0 else None for _, word in match.utterance.segments()]
    paired = [(label, place) for label, segment in match.pairs if (place := by_segment[segment])]
    return dict(sorted(paired, key=lambda pair: pair[1].phone.kind))


def _phone(symbol: str, partner: _Place | None) -> Phone:
    # The schwa is a sound of its own, though ARPAbet writes it as an unstressed AH.
    base = symbol if symbol == "AH0" else symbol.rstrip("0123456˥˦˧˨˩") or symbol
    if partner is None:
        return Phone(symbol, base, PhoneClass.CONSONANT)
    return Phone(symbol, base, partner.phone.kind, partner.phone.traits)


def contexts_of(utterances: Sequence[Utterance]) -> Iterator[Context]:
    """The shared features, over the phone set that the labels use.

    One name always gets the same class and traits: those of its commonest partner.
    """
    partners: dict[str, Counter[tuple[PhoneClass, frozenset[str]]]] = defaultdict(Counter)
    for utterance in utterances:
        for word in utterance.words:
            for phone in word.phones:
                partners[phone.base][phone.kind, phone.traits] += 1
    usual = {base: Phone(base, base, *seen.most_common(1)[0][0]) for base, seen in partners.items()}
    inventory = tuple(sorted(usual))

    def settled(unit: Unit) -> Unit:
        phones = []
        for phone in unit.phones:
            like = usual[phone.base]
            # Japanese writes a long vowel as a repeated short one, so its class is by context.
            repeats = phone.kind is PhoneClass.LONG_VOWEL and phone.traits == like.traits
            phones.append(phone if repeats else like)
        return Unit(tuple(phones), unit.stress, unit.tone)

    for utterance in utterances:
        words = (
            dataclasses.replace(w, units=tuple(map(settled, w.units))) for w in utterance.words
        )
        yield context_of(dataclasses.replace(utterance, words=tuple(words)), inventory)
