"""Mouth shapes for lip-sync, told from phones' traits so that every language has them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache

from morae.errors import MoraeError
from morae.support.settings import suggestion
from morae.utterance import Phone, PhoneClass

SHAPE_SETS = ("oculus", "rhubarb", "polly")


class Viseme(Enum):
    """A position of the mouth. Its value is its name in each of `SHAPE_SETS`."""

    REST = ("sil", "X", "sil")
    P = ("PP", "A", "p")
    F = ("FF", "G", "f")
    TH = ("TH", "B", "T")
    T = ("DD", "B", "t")
    N = ("nn", "B", "t")
    L = ("nn", "H", "t")
    S = ("SS", "B", "s")
    SH = ("CH", "B", "S")
    K = ("kk", "B", "k")
    R = ("RR", "E", "r")
    FATHER = ("aa", "D", "a")
    TRAP = ("aa", "C", "a")
    STRUT = ("aa", "C", "E")
    DRESS = ("E", "C", "E")
    FACE = ("E", "C", "e")
    SCHWA = ("E", "C", "@")
    NURSE = ("RR", "E", "@")
    FLEECE = ("ih", "B", "i")
    THOUGHT = ("oh", "E", "O")
    GOAT = ("oh", "E", "o")
    GOOSE = ("ou", "F", "u")


@dataclass(frozen=True, slots=True)
class TimedViseme:
    """A phone or a part of one, as it looks. `mouth_shapes` gives it a name in a chosen set."""

    viseme: Viseme
    """The position of the mouth."""
    start: float
    """When it begins, in seconds."""
    end: float
    """When it ends, in seconds."""
    polly: str | None = None
    """Its name in Polly's tables, if that is not the usual one for this position."""


@dataclass(frozen=True, slots=True)
class MouthShape:
    """One shape that the mouth holds."""

    shape: str
    """Its name in the set that was asked for, such as `PP` among the Oculus visemes."""
    start: float
    """When the mouth takes the shape, in seconds."""
    end: float
    """When the next shape begins, in seconds."""


# How the parts of a vowel share its time: a glide into it, its middle, and a glide or nasal after.
_ONGLIDE, _NUCLEUS, _OFFGLIDE = 1.0, 2.5, 1.5
# Where Polly's tables for Japanese and Mandarin differ from what a phone's traits suggest.
_POLLY_EXCEPTIONS = {
    **{(base, "fricative palatal sibilant"): "J" for base in ("sh", "x")},
    **{(base, "affricate palatal sibilant"): "J" for base in ("ch", "j", "q")},
    **{(base, "back high"): "i" for base in "uU"},
    **{(base, "front mid"): "@" for base in "eE"},
    ("ny", "alveolar nasal palatal"): "J",
    ("gy", "palatal plosive velar"): "J",
    ("e", "back mid"): "e",
    ("r", "retroflex rhotic"): "S",
}
_UNSEEN = {"voiced", "aspirated"}
# Drawn animation flickers if a shape is held for less than one frame at 25 a second.
_BRIEFEST_DRAWING = 0.04
_LIP_CONTACTS = ("A", "G")
_IN_BETWEENS = {
    **{frozenset((closed, "D")): "C" for closed in "ABGX"},
    **{frozenset((wide, "F")): "E" for wide in "CD"},
}


def visemes_of(phones: Sequence[Phone], times: Sequence[float]) -> tuple[TimedViseme, ...]:
    """The visemes of a sentence. `times` holds each phone's start, and then the last one's end."""
    visemes = []
    for index, phone in enumerate(phones):
        start, end = times[index], times[index + 1]
        parts = _parts(phone, phones[index + 1] if index + 1 < len(phones) else None)
        total, done, reached = sum(share for _, share in parts), 0.0, start
        for (viseme, share), polly in zip(parts, _polly_names(phone, parts), strict=True):
            done += share
            stop = round(start + (end - start) * done / total, 3)
            if stop > reached:
                visemes.append(TimedViseme(viseme, reached, stop, polly))
            reached = stop
    return tuple(visemes)


@lru_cache(maxsize=8192)
def _parts(phone: Phone, following: Phone | None) -> tuple[tuple[Viseme, float], ...]:
    """The visemes that a phone passes through, each with its share of the time."""
    traits = phone.traits
    if phone.kind is PhoneClass.PAUSE:
        return ((Viseme.REST, 1),)
    if phone.is_vowel:
        return tuple(_vowel_parts(traits))
    if following and following.kind is not PhoneClass.PAUSE:
        # These have no shape of their own: the first half of a geminate, a sound made in the
        # throat before a vowel, and a nasal that is made wherever the next consonant is.
        in_throat = "guttural" in traits and following.is_vowel
        assimilates = {"nasal", "uvular"} <= traits and not following.is_vowel
        if not traits or in_throat or assimilates:
            return ((_parts(following, None)[0][0], 1),)
    return ((_consonant(traits), 1),)


def _polly_names(phone: Phone, parts: Sequence[tuple[Viseme, float]]) -> list[str | None]:
    """Polly gives a diphthong one shape, and gives the sounds of the throat that of k."""
    traits = phone.traits
    names: list[str | None] = [None] * len(parts)
    if "diphthong" in traits:
        names[-1] = parts[-2][0].value[-1]
    elif {"guttural", "fricative"} <= traits or {"nasal", "uvular"} <= traits:
        names[0] = "k"
    elif phone.symbol in ("ER1", "ER2"):
        names[0] = "E"
    elif exception := _POLLY_EXCEPTIONS.get((phone.base, " ".join(sorted(traits - _UNSEEN)))):
        names[0] = exception
    return names


def _consonant(traits: frozenset[str]) -> Viseme:
    if "glide" in traits:
        return Viseme.GOOSE if traits & {"labial", "rounded"} else Viseme.FLEECE
    if "labial" in traits:
        return Viseme.F if traits & {"fricative", "dental"} else Viseme.P
    if "sibilant" in traits:
        return Viseme.SH if traits & {"palatal", "retroflex"} else Viseme.S
    if "lateral" in traits:
        return Viseme.L
    if "rhotic" in traits:
        return Viseme.R
    if {"dental", "fricative"} <= traits:
        return Viseme.TH
    if traits & {"dental", "alveolar", "retroflex"} or {"nasal", "palatal"} <= traits:
        return Viseme.N if "nasal" in traits else Viseme.T
    return Viseme.K


def _vowel_parts(traits: frozenset[str]) -> Iterator[tuple[Viseme, float]]:
    """On a vowel, `labial` and `palatal` name a glide into it, and a nasal's place its ending."""
    nucleus = _nucleus(traits)
    if traits & {"labial", "palatal"}:
        onglide = Viseme.GOOSE if "labial" in traits else Viseme.FLEECE
        if onglide is not nucleus:
            yield onglide, _ONGLIDE
    yield nucleus, _NUCLEUS
    if "diphthong" in traits:
        closes_round = "rounded" in traits and "front" not in traits
        yield Viseme.GOOSE if closes_round else Viseme.FLEECE, _OFFGLIDE
    elif "nasal" in traits and traits & {"alveolar", "velar"}:
        yield Viseme.N if "alveolar" in traits else Viseme.K, _OFFGLIDE


def _nucleus(traits: frozenset[str]) -> Viseme:
    glides = "diphthong" in traits
    if "rhotic" in traits:
        return Viseme.NURSE
    if "high" in traits and "mid" not in traits:
        return Viseme.GOOSE if traits & {"rounded", "back"} else Viseme.FLEECE
    if "low" in traits and "mid" not in traits:
        if glides:  # a diphthong's rounding is that of its end
            return Viseme.FATHER
        if "rounded" in traits:
            return Viseme.THOUGHT
        return Viseme.TRAP if "front" in traits else Viseme.FATHER
    if "rounded" in traits:
        return Viseme.THOUGHT if traits & {"low", "front"} else Viseme.GOAT
    if "front" in traits:
        return Viseme.FACE if glides else Viseme.DRESS
    return Viseme.STRUT if "low" in traits else Viseme.SCHWA


def mouth_shapes(visemes: Sequence[TimedViseme], shape_set: str) -> tuple[MouthShape, ...]:
    """The visemes by their names in one of `SHAPE_SETS`, with no shape twice in a row."""
    if shape_set not in SHAPE_SETS:
        remedy = suggestion(str(shape_set), SHAPE_SETS)
        raise MoraeError(f"unknown set of mouth shapes '{shape_set}'; {remedy}")
    column = SHAPE_SETS.index(shape_set)
    shapes = _merged(
        MouthShape((shape_set == "polly" and v.polly) or v.viseme.value[column], v.start, v.end)
        for v in visemes
    )
    if shape_set == "rhubarb":
        shapes = _merged(_with_in_betweens(_merged(_without_flicker(shapes))))
    return tuple(shapes)


def _merged(shapes: Iterable[MouthShape]) -> list[MouthShape]:
    merged: list[MouthShape] = []
    for shape in shapes:
        if merged and merged[-1].shape == shape.shape:
            merged[-1] = replace(merged[-1], end=shape.end)
        else:
            merged.append(shape)
    return merged


def _without_flicker(shapes: Iterable[MouthShape]) -> Iterator[MouthShape]:
    """A shape too brief to see goes on as the one before, unless the lips close in it.

    Nor does one follow on from closed lips, which would stay shut through fast speech.
    """
    shown = None
    for shape in shapes:
        brief = round(shape.end - shape.start, 3) < _BRIEFEST_DRAWING
        if not brief or shown in (None, "X", *_LIP_CONTACTS) or shape.shape in _LIP_CONTACTS:
            shown = shape.shape
        yield replace(shape, shape=shown)


def _with_in_betweens(shapes: Sequence[MouthShape]) -> Iterator[MouthShape]:
    """An open mouth that is held long enough gives its first or last frame to a half-way shape."""
    for index, shape in enumerate(shapes):
        if shape.shape not in "CD" or shape.end - shape.start < 3 * _BRIEFEST_DRAWING:
            yield shape
            continue
        before, after = shapes[max(index - 1, 0)], shapes[min(index + 1, len(shapes) - 1)]
        opening = _IN_BETWEENS.get(frozenset((before.shape, shape.shape)), shape.shape)
        closing = _IN_BETWEENS.get(frozenset((after.shape, shape.shape)), shape.shape)
        first = round(shape.start + _BRIEFEST_DRAWING, 3)
        last = round(shape.end - _BRIEFEST_DRAWING, 3)
        yield MouthShape(opening, shape.start, first)
        yield MouthShape(shape.shape, first, last)
        yield MouthShape(closing, last, shape.end)
