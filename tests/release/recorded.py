"""What each release offered and stored, as `make_fixtures.py` recorded it."""

import json
import os
from pathlib import Path

import numpy as np
import pytest

from morae import utterance as types

RELEASES = [Path(__file__).parent / version for version in ("0.1.0", "0.2.0")]
slow = pytest.mark.skipif(
    not os.environ.get("MORAE_SLOW_TESTS"), reason="trains a voice; set MORAE_SLOW_TESTS=1"
)


def read(path):
    return json.loads(path.read_bytes())


def band_levels(samples):
    """The power in each of 12 bands, in dB, which shows what a vocoder's filters did."""
    power = np.abs(np.fft.rfft(samples)) ** 2
    return 10 * np.log10([band.mean() for band in np.array_split(power, 12)])


def utterance_from(fields):
    """An `Utterance` built by hand, as an analyzer written for the release would build it."""

    def phone(symbol, base, kind, traits):
        return types.Phone(symbol, base, types.PhoneClass(kind), frozenset(traits))

    def unit(phones, stress, tone):
        return types.Unit(tuple(phone(**each) for each in phones), stress, tone)

    def word(units, kind, boundary, alternatives, delivery, **rest):
        return types.Word(
            units=tuple(unit(**each) for each in units),
            kind=types.WordKind(kind),
            boundary=types.Boundary(boundary),
            delivery=types.Delivery(**delivery),
            **rest,
        )

    words = tuple(word(**each) for each in fields["words"])
    return types.Utterance(fields["lang"], words, types.SentenceKind(fields["kind"]))
