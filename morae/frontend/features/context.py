"""The context features, declared once for all languages and used in training and speaking alike.

A voice names the features that it was trained on, so features may be added here, but the meaning
of an existing name must never change. Counts are capped, so that a sentence longer than any in a
corpus still looks familiar.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache

import numpy as np

from morae.context import Context
from morae.frontend.features.hierarchy import Hierarchy, Level
from morae.utterance import (
    PAUSE,
    SILENCE,
    TRAITS,
    Boundary,
    Phone,
    PhoneClass,
    SentenceKind,
    Utterance,
    WordKind,
)

_Block = tuple[Sequence[str], np.ndarray]
"""Names, and their values [segments, names]."""

_NEIGHBOURS = (-3, -2, -1, 1, 2, 3)
_PROPERTIES = (*(f"class={kind.name.lower()}" for kind in PhoneClass), *TRAITS)
_TONES = (1, 2, 3, 4, 5)
_WORD_KINDS = tuple(WordKind)
# (what is counted, within what, the count at which the feature reaches 1)
_POSITIONS: tuple[tuple[Level, Level, int], ...] = (
    ("phone", "unit", 5),
    ("phone", "word", 10),
    ("unit", "word", 5),
    ("unit", "group", 8),
    ("unit", "phrase", 14),
    ("unit", "sentence", 20),
    ("word", "phrase", 8),
    ("word", "sentence", 12),
    ("group", "phrase", 6),
    ("phrase", "sentence", 3),
)


def context_of(utterance: Utterance, phones: Sequence[str]) -> Context:
    """Describe each of the utterance's segments. `phones` is the inventory of bases."""
    tree = Hierarchy(utterance)
    blocks = [
        *_phone_features(tree, (SILENCE.base, PAUSE.base, *phones)),
        *_stress_features(tree),
        *_tone_features(tree),
        *_pause_features(tree),
        *_onset_features(tree),
        *_position_features(tree),
        *_word_features(tree),
        *_sentence_features(tree, utterance.kind),
    ]
    return Context(
        names=_shared(tuple(name for names, _ in blocks for name in names)),
        values=np.concatenate([values for _, values in blocks], axis=1, dtype=np.float32),
        phones=tuple(phone.base for phone in tree.phones),
        classes=tree.classes,
        units=tree.index["unit"],
        words=tuple(word.spoken.lower() if word else "" for word in tree.words),
    )


@lru_cache(maxsize=16)
def _shared(names: tuple[str, ...]) -> tuple[str, ...]:
    """One copy of the names for all sentences."""
    return names


@lru_cache(maxsize=512)
def _named(prefix: str, details: tuple[object, ...]) -> tuple[str, ...]:
    return tuple(f"{prefix}{detail}" for detail in details)


def _one_hot(prefix: str, options: tuple[object, ...], matches: np.ndarray) -> _Block:
    return _named(f"{prefix}=", options), matches


def _columns(prefix: str, **columns: np.ndarray) -> _Block:
    return _named(prefix, tuple(columns)), np.array(list(columns.values()), np.float32).T


def _capped(count: np.ndarray, cap: int) -> np.ndarray:
    return np.minimum(count, cap) / cap


@lru_cache(maxsize=4096)
def _properties(phone: Phone) -> np.ndarray:
    flags = [phone.kind is kind for kind in PhoneClass] + [t in phone.traits for t in TRAITS]
    return np.array(flags, np.float32)


def _phone_features(tree: Hierarchy, inventory: tuple[str, ...]) -> Iterator[_Block]:
    identity = np.array([phone.base for phone in tree.phones])[:, None] == np.array(inventory)
    properties = np.array([_properties(phone) for phone in tree.phones])
    yield _one_hot("phone:is", inventory, identity)
    yield _named("phone:", _PROPERTIES), properties
    for step in (-1, 1):
        yield _one_hot(f"neighbours:{step:+}.is", inventory, tree.shifted(identity, "phone", step))
    for step in _NEIGHBOURS:
        yield _named(f"neighbours:{step:+}.", _PROPERTIES), tree.shifted(properties, "phone", step)


def _stress_features(tree: Hierarchy) -> Iterator[_Block]:
    levels = tree.stress[:, None] == np.array([1, 2])
    for step in range(-2, 3):
        yield _one_hot(f"stress:unit{step:+}", (1, 2), tree.shifted(levels, "unit", step))
    stressed = levels[:, 0]
    yield _columns(
        "stress:phone",
        **{f"{step:+}": tree.shifted(stressed, "phone", step) for step in _NEIGHBOURS},
    )
    since, until = tree.units_from_stress("phrase")
    yield _columns("stress:phrase.", since=_capped(since, 6), until=_capped(until, 6))
    since, until = tree.units_from_stress("group")
    place = tree.place("unit", "group")[0] + 1
    accent_type = np.where(np.isfinite(until), place + until, np.maximum(place - since, 0))
    yield _columns(
        "stress:group.",
        since=_capped(since, 6),
        until=_capped(until, 6),
        past_nucleus=np.isfinite(since) & ~stressed,
        before_nucleus=np.isfinite(until) & ~stressed,
        accent_type=_capped(accent_type, 8),
        previous_accented=tree.shifted(accent_type > 0, "group", -1),
        next_accented=tree.shifted(accent_type > 0, "group", 1),
    )


def _tone_features(tree: Hierarchy) -> Iterator[_Block]:
    tones = tree.tone[:, None] == np.array(_TONES)
    for step in range(-2, 3):
        yield _one_hot(f"tone:unit{step:+}", _TONES, tree.shifted(tones, "unit", step))


def _pause_features(tree: Hierarchy) -> Iterator[_Block]:
    levels: tuple[Level, ...] = ("phone", "unit", "word")
    for level in levels:
        before, after = tree.place(level, "breath")
        # Wei et al.: 1/n within five steps of the pause, and 0 beyond.
        yield _columns(
            f"pause:{level}.",
            next=tree.spoken * (after < 5) / (after + 1),
            previous=tree.spoken * (before < 5) / (before + 1),
        )


def _onset_features(tree: Hierarchy) -> Iterator[_Block]:
    roles = np.stack([tree.onset, tree.coda], axis=1)
    for step in range(-3, 4):
        yield _one_hot(f"onset:{step:+}", ("onset", "coda"), tree.shifted(roles, "phone", step))


def _position_features(tree: Hierarchy) -> Iterator[_Block]:
    for part, whole, cap in _POSITIONS:
        before, after = tree.place(part, whole)
        names, values = _columns(
            f"position:{part}_in_{whole}.",
            first=before == 0,
            last=after == 0,
            before=_capped(before, cap),
            after=_capped(after, cap),
            count=_capped(before + after + 1, cap),
            share=(before + 0.5) / (before + after + 1),
        )
        yield names, values * tree.spoken[:, None]
    phones = tree.spoken * _capped(np.add(*tree.place("phone", "unit")) + 1, 5)
    units = tree.spoken * _capped(np.add(*tree.place("unit", "word")) + 1, 5)
    yield _columns(
        "position:",
        phones_in_previous_unit=tree.shifted(phones, "unit", -1),
        phones_in_next_unit=tree.shifted(phones, "unit", 1),
        units_in_previous_word=tree.shifted(units, "word", -1),
        units_in_next_word=tree.shifted(units, "word", 1),
    )


def _word_features(tree: Hierarchy) -> Iterator[_Block]:
    kinds = np.array([word.kind if word else "" for word in tree.words])[:, None]
    for step in (-1, 0, 1):
        matches = tree.shifted(kinds == np.array(_WORD_KINDS), "word", step)
        yield _one_hot(f"word:{step:+}.kind", _WORD_KINDS, matches)
    boundary = np.array([word.boundary if word else -1 for word in tree.words])
    inner = tree.place("word", "sentence")[1] > 0
    names, ends = _columns(
        "",
        joined=(boundary == Boundary.JOINED) & inner,
        ends_phrase=(boundary == Boundary.PHRASE) & inner,
        punctuated=np.array([bool(word and word.punctuated) for word in tree.words]) & inner,
    )
    for step in (-1, 0):
        yield _named(f"word:{step:+}.", tuple(names)), tree.shifted(ends, "word", step)


def _sentence_features(tree: Hierarchy, kind: SentenceKind) -> Iterator[_Block]:
    marked = tuple(other for other in SentenceKind if other is not SentenceKind.STATEMENT)
    matches = np.tile([kind is other for other in marked], (len(tree.phones), 1))
    yield _one_hot("sentence:kind", marked, matches)
    position = np.arange(len(tree.phones))
    yield _columns("sentence:", opening=position == 0, closing=position == position[-1])
