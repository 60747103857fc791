"""Keeping a geminate clearly longer than its simple consonant.

A fast reader hardly lengthens a fricative, and a model that averages such lengths loses the
contrast that tells two words apart.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from morae.duration.model import Prediction
from morae.utterance import Phone, PhoneClass, Unit, Utterance


def _has_simple_form(phone: Phone) -> bool:
    """A geminate that is a phone of its own, with no simple form, adds length in any case."""
    return phone.kind is PhoneClass.GEMINATE and phone.symbol != phone.base


def _simplified(unit: Unit) -> Unit:
    phones = tuple(
        replace(p, symbol=p.base, kind=PhoneClass.CONSONANT) if _has_simple_form(p) else p
        for p in unit.phones
    )
    return unit if phones == unit.phones else replace(unit, phones=phones)


def lengthened(
    utterance: Utterance, predict: Callable[[Utterance], Prediction], floor: float
) -> Prediction:
    """Predict, and make each geminate at least `floor` times as long as its simple consonant."""
    prediction = predict(utterance)
    segments = utterance.segments() if floor else []
    if not (rows := [row for row, (phone, _) in enumerate(segments) if _has_simple_form(phone)]):
        return prediction
    words = (replace(word, units=tuple(map(_simplified, word.units))) for word in utterance.words)
    simple = predict(replace(utterance, words=tuple(words))).means[rows].sum(axis=1)
    means = prediction.means.copy()
    means[rows] *= np.maximum(1, floor * simple / means[rows].sum(axis=1))[:, None]
    return replace(prediction, means=means)
