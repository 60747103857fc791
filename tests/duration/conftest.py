"""A made-up language whose timing follows known rules, with frames that show each phone."""

from types import SimpleNamespace

import numpy as np
import pytest

from morae.duration.backend import Example, Job
from morae.duration.model import DurationModel
from morae.duration.registry import create_backend
from morae.frames import ENVELOPE_SIZE, Frames
from morae.frontend.features.context import context_of
from morae.utterance import Boundary, Phone, PhoneClass, Unit, Utterance, Word

FRAMES = {"t": 10, "s": 18, "n": 12, "a": 20, "i": 14, "pau": 50, "sil": 20}
SPREAD = {"t": 0.05, "s": 0.08, "n": 0.08, "a": 0.1, "i": 0.1, "pau": 0.3, "sil": 0.5}
LONG = (PhoneClass.GEMINATE, PhoneClass.LONG_VOWEL)
COLUMNS = 2 + ENVELOPE_SIZE + 1
SOUNDS = dict(zip(FRAMES, np.random.default_rng(0).normal(size=(7, COLUMNS)), strict=True))
QUICK = {"epochs": 8, "batch": 64, "learning_rate": 0.01, "dense": [32], "input_dropout": 0}
SMALL = {
    "tree": {},
    "pmt": {**QUICK, "lstm": [8], "dropout": 0},
    "elm-dt": {"hidden": 100},
    "class-dnn": {
        "epochs": 8,
        "batch": 64,
        "learning_rate": 0.01,
        "networks": {"lstm": {"dense": [24], "lstm": [4], "bidirectional": False}},
    },
    "merlin-dnn": QUICK,
    "binned": {**QUICK, "epochs": 20, "dropout": 0},
    "mdn-hsmm": {**QUICK, "epochs": 2, "initial_epochs": 6},
    "frame-dnn": {**QUICK, "epochs": 3, "batch": 256},
    "average": {"members": [{"backend": "tree"}, {"backend": "elm-dt", "hidden": 100}]},
}


def utterance(random, words, long_share, pause_share):
    def phone(bases, short, long):
        base = str(random.choice(list(bases)))
        return Phone(base, base, long if random.random() < long_share else short)

    def unit():
        onset = phone("tsn", PhoneClass.CONSONANT, PhoneClass.GEMINATE)
        vowel = phone("ai", PhoneClass.SHORT_VOWEL, PhoneClass.LONG_VOWEL)
        coda = Phone("n", "n", PhoneClass.CONSONANT)
        phones = [(onset, vowel), (onset, vowel), (vowel,), (onset, vowel, coda)]
        return Unit(phones[random.integers(4)], stress=int(random.integers(2)))

    def word():
        units = tuple(unit() for _ in range(random.integers(1, 3)))
        name = "".join(phone.base for unit in units for phone in unit.phones)
        boundary = Boundary.PAUSE if random.random() < pause_share else Boundary.WORD
        return Word(name, 0, 0, name, name, units, boundary=boundary)

    return Utterance("xx", tuple(word() for _ in range(words)))


def examples(count, seed=0, words=6, long_share=0.25, pause_share=0.2, rate_spread=0.0):
    """Long phones take twice as long, and stressed vowels 30% longer."""
    random, made = np.random.default_rng(seed), []
    for number in range(count):
        context = context_of(utterance(random, words, long_share, pause_share), tuple("tsnai"))
        stressed = context.select(["stress:unit+0=1"])[:, 0] * np.isin(context.phones, ["a", "i"])
        usual = np.array([FRAMES[phone] for phone in context.phones]) * (1 + 0.3 * stressed)
        usual *= (1 + np.isin(context.classes, LONG)) * np.exp(random.normal(0, rate_spread))
        noise = random.normal(0, [SPREAD[phone] for phone in context.phones])
        lengths = np.maximum(usual * np.exp(noise), 5)
        states = np.diff(np.round(lengths[:, None] * np.arange(6) / 5)).astype(np.int64)
        values = np.repeat([SOUNDS[phone] for phone in context.phones], states.sum(1), axis=0)
        frames = Frames((values + random.normal(0, 0.5, values.shape)).astype(np.float32))
        made.append(Example(str(number), context, states, frames))
    return made


def fit(name, made, settings=None, **job):
    """Fit a small model to all but the last fifth of the examples."""
    cut = len(made) - len(made) // 5
    backend = create_backend(name, SMALL[name] | (settings or {}))
    fitted = backend.fit(Job(made[:cut], made[cut:], **job))
    return fitted, DurationModel(fitted.graph, made[0].context.names)


@pytest.fixture(scope="session")
def toy():
    return SimpleNamespace(
        examples=examples, fit=fit, corpus=examples(40), small=SMALL, frames=FRAMES, sounds=SOUNDS
    )
