"""Features from HTS Japanese labels, as Open JTalk writes them and JSUT has them."""

from collections.abc import Iterator, Sequence

import numpy as np

from morae.context import Context
from morae.errors import MoraeError
from morae.frontend.features.context import context_of
from morae.frontend.features.hts.fields import (
    Column,
    Fields,
    extended,
    far_neighbours,
    one_hot,
    shifted,
)
from morae.frontend.japanese.phones import PHONES, phone_of
from morae.labels import Interval
from morae.utterance import Boundary, Phone, Unit, Utterance, Word

SECTIONS = {"a": 3, "b": 3, "c": 3, "d": 3, "e": 5, "f": 8, "g": 5, "h": 2, "i": 8, "j": 2, "k": 3}

_INVENTORY = PHONES
_PARTS_OF_SPEECH = range(1, 26)
# (field, the count at which the feature reaches 1). The shared features hold the other fields.
_COUNTS = {
    "stress:previous_accent_type": ("e2", 8),
    "stress:next_accent_type": ("g2", 8),
    "position:moras_in_previous_group": ("e1", 10),
    "position:moras_in_next_group": ("g1", 10),
    "sentence:groups": ("k2", 20),
    "sentence:moras": ("k3", 100),
    "sentence:question": ("f3", 1),
}
# These are counted from the pauses and not read, so that they follow when pauses are moved.
_BREATH_COUNTS = {
    "position:moras_before_in_breath": 30,
    "position:moras_after_in_breath": 30,
    "position:moras_in_breath": 40,
    "position:moras_in_previous_breath": 40,
    "position:moras_in_next_breath": 40,
    "position:moras_before_breath": 80,
    "position:moras_from_breath": 80,
    "sentence:breaths": 6,
}


def japanese_context(segments: Sequence[Interval]) -> Context:
    fields = Fields(segments, SECTIONS)
    utterance = Utterance("ja", tuple(_accent_phrases(segments, fields)))
    context = context_of(utterance, _INVENTORY)
    return extended(context, [*_own_columns(context, fields), *_breath_columns(utterance)])


def _accent_phrases(segments: Sequence[Interval], fields: Fields) -> Iterator[Word]:
    """The labels do not mark where words end, so each accent phrase stands as one word."""
    mora, nucleus, *places = (fields.number(name).tolist() for name in ("a2", "f2", "i3", "f5"))
    group = list(zip(*places, strict=True))
    units: list[Unit] = []
    phones: list[Phone] = []
    for index, segment in enumerate(segments):
        if segment.is_pause:
            continue
        phones.append(_phone(segment, segments[index - 1]))
        pauses = segments[index + 1].is_pause
        ends_group = pauses or group[index + 1] != group[index]
        if ends_group or mora[index + 1] != mora[index]:
            # Tokyo accent: low on the first mora unless it is the nucleus, and after the nucleus.
            place, accent = mora[index], nucleus[index]
            is_high = place == accent or (place > 1 and (place < accent or accent == 0))
            units.append(Unit(tuple(phones), stress=int(place == accent), tone=1 + is_high))
            phones = []
        if ends_group:
            name = " ".join(phone.symbol for unit in units for phone in unit.phones)
            boundary = Boundary.PAUSE if pauses else Boundary.WORD
            yield Word(name, 0, 0, name, name, tuple(units), boundary=boundary)
            units = []


def _phone(segment: Interval, previous: Interval) -> Phone:
    try:
        return phone_of(segment.text, long=segment.text.lower() == previous.text.lower())
    except KeyError:
        raise MoraeError(
            f"'{segment.text}' at {segment.start:g} s is not in Open JTalk's phone set; "
            "give TextGrids with text for other sets"
        ) from None


def _breath_columns(utterance: Utterance) -> Iterator[Column]:
    """The fields f7, f8, i2, h2, j2, i7, i8 and k1, which count moras between pauses."""
    breaths: list[list[Word]] = [[]]
    for word in utterance.words:
        breaths[-1].append(word)
        if word.boundary is Boundary.PAUSE and word is not utterance.words[-1]:
            breaths.append([])
    sizes = [0, *(sum(len(word.units) for word in breath) for breath in breaths), 0]

    def pause_after(number: int) -> tuple[int, ...]:
        return 0, 0, 0, sizes[number], sizes[number + 1], 0, 0, len(breaths)

    rows = [pause_after(0)]
    for number, breath in enumerate(breaths, 1):
        previous, own, following = sizes[number - 1 : number + 2]
        place, said = (sum(sizes[:number]) + 1, sum(sizes[number:])), 0
        for word in breath:
            row = said + 1, own - said, own, previous, following, *place, len(breaths)
            rows += [row] * len(word.phones)
            said += len(word.units)
        rows.append(pause_after(number))
    for (name, cap), counts in zip(_BREATH_COUNTS.items(), np.array(rows).T, strict=True):
        yield name, np.minimum(counts, cap) / cap


def _own_columns(context: Context, fields: Fields) -> Iterator[Column]:
    yield from far_neighbours(context, ("sil", "pau", *_INVENTORY))
    yield from fields.scaled(_COUNTS)
    yield from one_hot("stress:moras_past_nucleus", np.clip(fields.number("a1"), -3, 3), (-2, 2))
    yield from one_hot("position:mora_in_group", fields.number("a2"), (2, 3, 4))
    yield from one_hot("position:mora_from_group_end", fields.number("a3"), (2, 3, 4))
    for step, field in ((-1, "b1"), (0, "c1"), (1, "d1")):
        yield from one_hot(f"word:{step:+}.part_of_speech", fields.number(field), _PARTS_OF_SPEECH)
    # JSUT does not mark devoicing, but where it is likely follows from the phones.
    voiced, high = context.select(("phone:voiced", "phone:high")).T > 0
    devoiced = high & ~shifted(voiced, -1) & ~shifted(voiced, 1)
    for step in range(-2, 3):
        yield f"neighbours:{step:+}.may_devoice", shifted(devoiced, step)
