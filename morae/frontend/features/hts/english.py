"""Features from HTS English labels, as Festival and Merlin write them."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from morae.context import Context
from morae.errors import MoraeError
from morae.frontend.english.phones import PHONES
from morae.frontend.features.context import context_of
from morae.frontend.features.hts.fields import (
    Column,
    Fields,
    extended,
    far_neighbours,
    one_hot,
)
from morae.labels import Interval
from morae.utterance import Boundary, Phone, Unit, Utterance, Word, WordKind

SECTIONS = {"a": 3, "b": 16, "c": 3, "d": 2, "e": 8, "f": 2, "g": 2, "h": 5, "i": 2, "j": 3}

# Festival's phones that CMUdict lacks, each with the one that it is most like.
_LIKE = {
    **{"ax": "AH0", "axr": "ER0", "ix": "IH0", "dx": "D", "hv": "HH", "nx": "N"},
    **{"el": "L", "em": "M", "en": "N"},
}
_PHONES = {
    name: Phone(name, name, PHONES[like].kind, PHONES[like].traits)
    for name, like in (
        {key.rstrip("1").lower(): key for key in PHONES if key[-1] not in "02"} | _LIKE
    ).items()
}
_INVENTORY = tuple(sorted(_PHONES))
_VOWELS = tuple(name for name in _INVENTORY if _PHONES[name].is_vowel)
_WORD_KINDS = {
    "aux": WordKind.AUXILIARY,
    "md": WordKind.VERB,
    "cc": WordKind.CONJUNCTION,
    "det": WordKind.DETERMINER,
    "in": WordKind.ADPOSITION,
    "to": WordKind.PARTICLE,
    "pps": WordKind.PRONOUN,
    "wp": WordKind.QUESTION,
}
_END_TONES = ("L-L%", "L-H%", "H-H%", "NONE")
# (field, the count at which the feature reaches 1). The shared features hold the other fields.
_COUNTS = {
    "stress:accent-1": ("a2", 1),
    "stress:accent+0": ("b2", 1),
    "stress:accent+1": ("c2", 1),
    "stress:stresses_before": ("b8", 8),
    "stress:stresses_after": ("b9", 8),
    "stress:accents_before": ("b10", 6),
    "stress:accents_after": ("b11", 6),
    "stress:since_stress": ("b12", 5),
    "stress:until_stress": ("b13", 5),
    "stress:since_accent": ("b14", 8),
    "stress:until_accent": ("b15", 8),
    "word:content_before": ("e5", 8),
    "word:content_after": ("e6", 8),
    "word:since_content": ("e7", 4),
    "word:until_content": ("e8", 4),
    "position:syllables_before_in_label_phrase": ("b6", 16),
    "position:syllables_after_in_label_phrase": ("b7", 16),
    "position:syllables_in_previous_phrase": ("g1", 16),
    "position:syllables_in_next_phrase": ("i1", 16),
    "position:words_in_previous_phrase": ("g2", 12),
    "position:words_in_next_phrase": ("i2", 12),
    "sentence:syllables": ("j1", 30),
    "sentence:words": ("j2", 20),
    "sentence:phrases": ("j3", 5),
}


def english_context(segments: Sequence[Interval]) -> Context:
    fields = Fields(segments, SECTIONS)
    context = context_of(_utterance(segments, fields), _INVENTORY)
    return extended(context, _own_columns(context, fields))


def _utterance(segments: Sequence[Interval], fields: Fields) -> Utterance:
    phrase, word, syllable, stress = (fields.number(name) for name in ("h3", "e3", "b4", "b1"))
    tags = fields.text("e1")

    def word_of(index: int) -> tuple[int, int] | None:
        return None if segments[index].is_pause else (phrase[index], word[index])

    words = []
    for key, members in groupby(range(len(segments)), word_of):
        if key is None:
            continue
        indices = list(members)
        units = tuple(
            Unit(tuple(_phone(segments[index]) for index in run), int(stress[run[0]] > 0))
            for run in (list(run) for _, run in groupby(indices, syllable.__getitem__))
        )
        last = indices[-1]
        following = last + 1 + segments[last + 1].is_pause
        ends_phrase = following < len(segments) and bool(phrase[following] != phrase[last])
        boundary = Boundary.PHRASE if ends_phrase else Boundary.WORD
        boundary = Boundary.PAUSE if segments[last + 1].is_pause else boundary
        # The labels do not spell words, so a word is known by its phones.
        name = " ".join(segments[index].text for index in indices)
        kind = _WORD_KINDS.get(tags[last], WordKind.CONTENT)
        words.append(Word(name, 0, 0, name, name, units, kind, boundary, punctuated=ends_phrase))
    return Utterance("en", tuple(words))


def _phone(segment: Interval) -> Phone:
    if segment.text not in _PHONES:
        raise MoraeError(
            f"'{segment.text}' at {segment.start:g} s is not in Festival's US English phone set; "
            "give TextGrids with text for other sets"
        )
    return _PHONES[segment.text]


def _own_columns(context: Context, fields: Fields) -> Iterator[Column]:
    yield from far_neighbours(context, ("sil", "pau", *_INVENTORY))
    yield from one_hot("neighbours:nucleus", fields.text("b16"), _VOWELS)
    yield from one_hot("sentence:end_tone", fields.text("h5"), _END_TONES)
    yield from fields.scaled(_COUNTS)
    yield from one_hot("position:syllables_in_word", np.minimum(fields.number("e2"), 4), (1, 2, 3))
