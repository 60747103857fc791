"""What a trained voice's `voice.yaml` says."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from morae.acoustic.postfilter import Postfilter, PostfilterSettings
from morae.duration.backend import Example
from morae.frames import ENVELOPE_SIZE, Frames
from morae.training.config import TrainingConfig
from morae.training.endings import teaches_endings
from morae.training.fitting import speech_of
from morae.training.starting import Start
from morae.voices.folder import Manifest


def blank(
    settings: TrainingConfig, name: str, lang: str, sample_rate: int, phones: tuple[str, ...]
) -> Manifest:
    """A new voice's manifest, for `measured` to complete."""
    return Manifest(
        name=settings.name or name,
        language=lang,
        sample_rate=sample_rate,
        default_duration=settings.default_backend,
        durations=settings.backends,
        pitch_hz=1.0,
        gain_db=0.0,
        postfilter=Postfilter(mean_envelope=(0.0,) * ENVELOPE_SIZE),
        phones=phones,
        features=(),
        description=settings.description,
        synthetic=settings.synthetic,
        licence=settings.licence,
    )


def measured(
    manifest: Manifest, settings: TrainingConfig, training: Sequence[Example], start: Start | None
) -> Manifest:
    """The manifest with all that goes with an acoustic model learned from these examples."""
    speech = [speech_of(each).values for each in training if settings.is_reference(each.id)]
    credit = settings.credit or manifest.credit
    origin = ""
    # A voice that goes on from itself has no one else to thank.
    if start and (start.manifest.name, start.manifest.credit) != (manifest.name, credit):
        origin = f"Adapted from the voice '{start.manifest.name}': {start.manifest.credit}"
    return replace(
        with_speaker(manifest, settings.postfilter, Frames(np.concatenate(speech))),
        features=training[0].context.names,
        learned_endings=teaches_endings(training),
        credit=credit if origin in credit else f"{credit} {origin}".strip(),
    )


def with_speaker(manifest: Manifest, postfilter: PostfilterSettings, speech: Frames) -> Manifest:
    """The manifest with the median pitch and the mean envelope of this speech."""
    mean_envelope = tuple(round(value, 4) for value in speech.envelope.mean(axis=0).tolist())
    return replace(
        manifest,
        pitch_hz=round(median_pitch(speech), 1),
        postfilter=Postfilter(**vars(postfilter), mean_envelope=mean_envelope),
    )


def median_pitch(speech: Frames) -> float:
    """In hertz, over the voiced frames."""
    return float(np.exp(np.median(speech.log_f0[speech.voicing > 0.5])))
