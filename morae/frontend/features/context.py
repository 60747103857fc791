"""The context features, declared once for all languages and used in training and speaking alike.

A voice names the features that it was trained on, so features may be added here, but the meaning
of an existing name must never change. Counts are capped, so that a sentence longer than any in a
corpus still looks familiar.
"""

import itertools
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
    PhoneClass,
    SentenceKind,
    Utterance,
    WordKind,
)

_Block = tuple[tuple[str, ...], np.ndarray]
"""Names, and their values [segments, names]."""

_NEIGHBOURS = (-3, -2, -1, 1, 2, 3)
_PROPERTIES = (*(f"class={kind.name.lower()}" for kind in PhoneClass), *TRAITS)
_TONES = (1, 2, 3, 4, 5)
_WORD_KINDS = tuple(WordKind)
_MARKED = tuple(kind for kind in SentenceKind if kind is not SentenceKind.STATEMENT)
_NEAR_UNITS = (-2, -1, 0, 1, 2)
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
_PAIRS = tuple((part, whole) for part, whole, _ in _POSITIONS)
_CAPS = np.array([[cap] for *_, cap in _POSITIONS])
_PLACES_IN = tuple(f"{part}_in_{whole}" for part, whole in _PAIRS)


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
        names=_joined(tuple(names for names, _ in blocks)),
        values=np.concatenate([values for _, values in blocks], axis=1, dtype=np.float32),
        phones=tuple(phone.base for phone in tree.phones),
        classes=tree.classes,
        units=tree.index["unit"],
        words=tuple(word.spoken.lower() if word else "" for word in tree.words),
    )


@lru_cache(maxsize=16)
def _joined(names: tuple[tuple[str, ...], ...]) -> tuple[str, ...]:
    """One copy of the names for all sentences."""
    return tuple(name for block in names for name in block)


@lru_cache(maxsize=512)
def _named(pattern: str, *choices: tuple[object, ...]) -> tuple[str, ...]:
    """The pattern filled with every combination of the choices. The last varies fastest."""
    return tuple(pattern.format(*combination) for combination in itertools.product(*choices))


def _columns(prefix: str, **columns: np.ndarray) -> _Block:
    return _named(prefix + "{}", tuple(columns)), np.array(list(columns.values()), np.float32).T


def _tables(pattern: str, rows: tuple[object, ...], **tables: np.ndarray) -> _Block:
    """As `_columns`, for tables [rows, segments]. The pattern takes a row and a table's name."""
    values = np.array(list(tables.values()), np.float32).T
    return _named(pattern, rows, tuple(tables)), values.reshape(len(values), -1)


def _one_hot(values: Sequence[object], options: tuple[object, ...]) -> np.ndarray:
    numbers = _numbered(options)
    return np.equal.outer([numbers.get(value, -1) for value in values], np.arange(len(options)))


@lru_cache(maxsize=16)
def _numbered(options: tuple[object, ...]) -> dict[object, int]:
    return {option: number for number, option in enumerate(options)}


def _capped(count: np.ndarray, cap: int | np.ndarray) -> np.ndarray:
    return np.minimum(count, cap) / cap


@lru_cache(maxsize=4096)
def _properties(kind: PhoneClass, traits: frozenset[str]) -> bytes:
    return bytes([kind is each for each in PhoneClass] + [each in traits for each in TRAITS])


def _phone_features(tree: Hierarchy, inventory: tuple[str, ...]) -> Iterator[_Block]:
    identity = _one_hot([phone.base for phone in tree.phones], inventory)
    flags = b"".join([_properties(phone.kind, phone.traits) for phone in tree.phones])
    properties = np.frombuffer(flags, bool).reshape(len(identity), -1)
    yield _named("phone:is={}", inventory), identity
    yield _named("phone:{}", _PROPERTIES), properties
    yield (
        _named("neighbours:{:+}.is={}", (-1, 1), inventory),
        tree.around(identity, "phone", (-1, 1)),
    )
    yield (
        _named("neighbours:{:+}.{}", _NEIGHBOURS, _PROPERTIES),
        tree.around(properties, "phone", _NEIGHBOURS),
    )


def _stress_features(tree: Hierarchy) -> Iterator[_Block]:
    levels = tree.stress[:, None] == np.array([1, 2])
    yield (
        _named("stress:unit{:+}={}", _NEAR_UNITS, (1, 2)),
        tree.around(levels, "unit", _NEAR_UNITS),
    )
    stressed = levels[:, 0]
    yield _named("stress:phone{:+}", _NEIGHBOURS), tree.around(stressed, "phone", _NEIGHBOURS)
    since, until = tree.units_from_stress("phrase")
    yield _columns("stress:phrase.", since=_capped(since, 6), until=_capped(until, 6))
    since, until = tree.units_from_stress("group")
    place = tree.places(("unit", "group"))[0][0] + 1
    accent_type = np.where(np.isfinite(until), place + until, np.maximum(place - since, 0))
    previous_accented, next_accented = tree.around(accent_type > 0, "group", (-1, 1)).T
    yield _columns(
        "stress:group.",
        since=_capped(since, 6),
        until=_capped(until, 6),
        past_nucleus=np.isfinite(since) & ~stressed,
        before_nucleus=np.isfinite(until) & ~stressed,
        accent_type=_capped(accent_type, 8),
        previous_accented=previous_accented,
        next_accented=next_accented,
    )


def _tone_features(tree: Hierarchy) -> Iterator[_Block]:
    tones = tree.tone[:, None] == np.array(_TONES)
    yield _named("tone:unit{:+}={}", _NEAR_UNITS, _TONES), tree.around(tones, "unit", _NEAR_UNITS)


def _pause_features(tree: Hierarchy) -> Iterator[_Block]:
    levels: tuple[Level, ...] = ("phone", "unit", "word")
    before, after = tree.places(*((level, "breath") for level in levels))
    # Wei et al.: 1/n within five steps of the pause, and 0 beyond.
    yield _tables(
        "pause:{}.{}",
        levels,
        next=tree.spoken * (after < 5) / (after + 1),
        previous=tree.spoken * (before < 5) / (before + 1),
    )


def _onset_features(tree: Hierarchy) -> Iterator[_Block]:
    roles, steps = np.array([tree.onset, tree.coda]).T, tuple(range(-3, 4))
    yield _named("onset:{:+}={}", steps, ("onset", "coda")), tree.around(roles, "phone", steps)


def _position_features(tree: Hierarchy) -> Iterator[_Block]:
    before, after = tree.places(*_PAIRS)
    count = _capped(before + after + 1, _CAPS) * tree.spoken
    names, values = _tables(
        "position:{}.{}",
        _PLACES_IN,
        first=before == 0,
        last=after == 0,
        before=_capped(before, _CAPS),
        after=_capped(after, _CAPS),
        count=count,
        share=(before + 0.5) / (before + after + 1),
    )
    yield names, values * tree.spoken[:, None]
    sized: tuple[tuple[Level, Level], ...] = (("phone", "unit"), ("unit", "word"))
    for part, whole in sized:
        yield (
            _named("position:{}s_in_{}_{}", (part,), ("previous", "next"), (whole,)),
            tree.around(count[_PAIRS.index((part, whole))], whole, (-1, 1)),
        )


def _word_features(tree: Hierarchy) -> Iterator[_Block]:
    kinds = _one_hot([word and word.kind for word in tree.words], _WORD_KINDS)
    steps = (-1, 0, 1)
    yield _named("word:{:+}.kind={}", steps, _WORD_KINDS), tree.around(kinds, "word", steps)
    boundary = np.fromiter([word.boundary if word else -1 for word in tree.words], np.int64)
    inner = tree.places(("word", "sentence"))[1][0] > 0
    names, ends = _columns(
        "",
        joined=(boundary == Boundary.JOINED.value) & inner,
        ends_phrase=(boundary == Boundary.PHRASE.value) & inner,
        punctuated=np.array([bool(word and word.punctuated) for word in tree.words]) & inner,
    )
    yield _named("word:{:+}.{}", (-1, 0), names), tree.around(ends, "word", (-1, 0))


def _sentence_features(tree: Hierarchy, kind: SentenceKind) -> Iterator[_Block]:
    yield _named("sentence:kind={}", _MARKED), _one_hot([kind], _MARKED).repeat(len(tree.phones), 0)
    position = np.arange(len(tree.phones))
    yield _columns("sentence:", opening=position == 0, closing=position == position[-1])
