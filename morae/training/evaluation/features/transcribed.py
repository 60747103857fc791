"""Features for labels that hold only phones: the text tells their syllables, words and phrases."""

import dataclasses
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby

from morae.context import Context
from morae.frontend.features import context_of
from morae.labels import Interval
from morae.labels.notations import ARPABET, notation_of
from morae.labels.pairing import match_phones
from morae.utterance import Boundary, Phone, PhoneClass, Unit, Utterance


def relabelled(utterance: Utterance, labels: Sequence[Interval]) -> Utterance:
    """The utterance with the labels' own phones and pauses, a segment for each label.

    Each phone has the class and traits of the analyzer's phone that it was paired with.
    """
    match = match_phones(utterance, labels)
    words = match.utterance.words
    places: list[tuple[int, int, Phone] | None] = [None]
    for index, word in enumerate(words):
        places += [(index, n, phone) for n, unit in enumerate(word.units) for phone in unit.phones]
        places += [None] * (word.boundary is Boundary.PAUSE or index == len(words) - 1)
    paired = {label: place for label, at in reversed(match.pairs) if (place := places[at])}
    has_stress = notation_of([label.text for label in labels[1:-1]]) is ARPABET

    def place_of(index: int) -> tuple[int, int, Phone]:
        """A label with no partner joins its neighbour, on its own side of a pause."""
        if index in paired:
            return paired[index]
        lean = 1 if labels[index - 1].is_pause else -1
        return paired[min(paired, key=lambda other: abs(other - index - 0.6 * lean))]

    def unit_of(word: int, unit: int, indices: Sequence[int]) -> Unit:
        phones = tuple(_phone(labels[n].text, paired.get(n)) for n in indices)
        digits = [int(phone.symbol[-1]) for phone in phones if phone.symbol[-1] in "012"]
        stress = digits[0] if has_stress and digits else words[word].units[unit].stress
        return Unit(phones, stress, words[word].units[unit].tone)

    rebuilt = []
    for word, run in groupby(
        range(len(labels)), lambda n: -1 if labels[n].is_pause else place_of(n)[0]
    ):
        if word >= 0:
            indices = list(run)
            by_unit = groupby(indices, lambda n: place_of(n)[1])
            units = tuple(unit_of(word, unit, list(members)) for unit, members in by_unit)
            pauses = labels[indices[-1] + 1].is_pause
            boundary = Boundary.PAUSE if pauses else min(words[word].boundary, Boundary.PHRASE)
            rebuilt.append(dataclasses.replace(words[word], units=units, boundary=boundary))
    return dataclasses.replace(utterance, words=tuple(rebuilt))


def _phone(symbol: str, partner: tuple[int, int, Phone] | None) -> Phone:
    # The schwa is a sound of its own, though ARPAbet writes it as an unstressed AH.
    base = symbol if symbol == "AH0" else symbol.rstrip("0123456˥˦˧˨˩") or symbol
    kind, traits = (
        (partner[2].kind, partner[2].traits) if partner else (PhoneClass.CONSONANT, frozenset())
    )
    return Phone(symbol, base, kind, traits)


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
