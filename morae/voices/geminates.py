"""Keeping a geminate clearly longer than its simple consonant.

A fast reader hardly lengthens a fricative, and a model that averages such lengths loses the
contrast that tells two words apart.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from morae.duration.model import Prediction
from morae.utterance import Phone, PhoneClass, Unit, Utterance

_LEAST_RATIO = 1.5


def _has_simple_form(phone: Phone) -> bool:
    """Japanese `cl` has none: it is a phone more, and so always adds length."""
    return phone.kind is PhoneClass.GEMINATE and phone.symbol != phone.base


def _simplified(unit: Unit) -> Unit:
    phones = tuple(
        replace(p, symbol=p.base, kind=PhoneClass.CONSONANT) if _has_simple_form(p) else p
        for p in unit.phones
    )
    return unit if phones == unit.phones else replace(unit, phones=phones)


def lengthened(utterance: Utterance, predict: Callable[[Utterance], Prediction]) -> Prediction:
    """Predict, and hold each geminate above what a simple consonant would take in its place."""
    prediction = predict(utterance)
    rows = [row for row, (phone, _) in enumerate(utterance.segments()) if _has_simple_form(phone)]
    if not rows:
        return prediction
    words = (replace(word, units=tuple(map(_simplified, word.units))) for word in utterance.words)
    simple = predict(replace(utterance, words=tuple(words))).means[rows].sum(axis=1)
    means = prediction.means.copy()
    means[rows] *= np.maximum(1, _LEAST_RATIO * simple / means[rows].sum(axis=1))[:, None]
    return replace(prediction, means=means)
