"""Scoring the sound of a backend that models it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from morae.acoustic.distortion import distortion
from morae.acoustic.mlpg import mlpg
from morae.duration.backend import Example
from morae.duration.model import DurationModel
from morae.duration.pacing import share
from morae.duration.state_outputs import StateOutputModel
from morae.frames import Frames
from morae.utterance import PhoneClass


@dataclass(frozen=True)
class SoundScores:
    """How far the predicted frames are from the recordings', leaving out the pauses."""

    distortion: dict[str, float]
    """The measures over all test frames."""
    utterances: np.ndarray
    """The indices of the test utterances that have audio."""
    mcd_db: np.ndarray
    """The mel-cepstral distortion of each of those."""
    frames: np.ndarray
    """How many frames each of those was scored on."""


def score_sound(
    model: StateOutputModel, durations: DurationModel, test: Sequence[Example]
) -> tuple[SoundScores | None, int]:
    """The scores, and how many runs of a network it took to give both lengths and sound.

    Phones have their natural lengths, which the backend shares among its own states.
    """
    runs, heard = 0, {}
    for index, example in enumerate(test):
        context, lengths = example.context, example.states.sum(axis=1)
        outputs = model.run(context) if model.gives_lengths else None
        prediction = (outputs and outputs.prediction) or durations.predict(context)
        states = share(lengths, prediction.means, prediction.variances)
        if outputs is None:
            outputs = model.run(context, states)
            runs += durations.network_runs(context)
        runs += outputs.runs
        if example.frames is not None:
            spoken = np.repeat(context.classes != PhoneClass.PAUSE, lengths)
            heard[index] = example.frames, mlpg(*outputs.gaussians(states)), spoken
    if not heard:
        return None, runs
    natural, made, masks = zip(*heard.values(), strict=True)
    first, second = (Frames(np.vstack([each.values for each in side])) for side in (natural, made))
    scores = SoundScores(
        distortion(first, second, np.concatenate(masks)),
        np.array(list(heard)),
        np.array([distortion(*each)["mcd_db"] for each in heard.values()]),
        np.array([mask.sum() for mask in masks]),
    )
    return scores, runs
