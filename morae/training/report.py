"""Measuring a finished voice on sentences that it never learned from, and the page about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.acoustic.distortion import distortion
from morae.acoustic.model import AcousticModel
from morae.acoustic.postfilter import sharpen
from morae.corpus.levels import read_levelled, speech_level
from morae.corpus.recording import Problem
from morae.duration.backend import Example
from morae.duration.model import DurationModel
from morae.files import write_whole
from morae.frames import Frames
from morae.support import pages
from morae.timing import FRAME_SECONDS
from morae.training.aligning import Timed
from morae.training.auditing import problem_section
from morae.utterance import PhoneClass
from morae.vocoder.synthesis import synthesize
from morae.voices import folder as folders
from morae.voices.voice import Voice

_VOICE_LEVEL_DB = -21.0
_SAMPLES = 5
_LEVELLED_SENTENCES = 20


@dataclass(frozen=True)
class TrainingReport:
    """What training made. The errors are on held-out sentences, not counting pauses."""

    voice: Path
    """The voice's folder."""
    page: Path
    """The report as an HTML file."""
    minutes: float
    """How much speech the voice learned from."""
    left_out: tuple[str, ...]
    """The ids of recordings that were not used."""
    duration_rmse_ms: dict[str, float]
    """Each backend's root mean squared error in phone lengths, in milliseconds."""
    mcd_db: float
    """The mel-cepstral distortion, in decibels."""
    f0_rmse_hz: float
    """The root mean squared error in pitch, in hertz."""
    voicing_error: float
    """The share of frames that are wrongly voiced or unvoiced."""


def loudness_gain(manifest: folders.Manifest, graph: bytes, examples: Sequence[Example]) -> float:
    """The decibels that bring this acoustic model's speech to the level that all voices share."""
    rate = manifest.sample_rate
    predicted = _predicted(AcousticModel(graph, manifest.features), examples[:_LEVELLED_SENTENCES])
    samples = [synthesize(sharpen(each, manifest.postfilter, rate), rate) for each in predicted]
    return round(
        float(np.clip(_VOICE_LEVEL_DB - speech_level(np.hstack(samples), rate), -20, 20)), 1
    )


def write_report(
    folder: Path,
    training: Sequence[Example],
    test: Sequence[tuple[Timed, Example]],
    curves: Mapping[str, Sequence[Sequence[float]] | None],
    problems: Sequence[Problem],
) -> TrainingReport:
    manifest = folders.read_manifest(folder)
    examples = [example for _, example in test]
    report = TrainingReport(
        voice=folder,
        page=Path(f"{folder}.html"),
        minutes=sum(int(example.states.sum()) for example in training) * FRAME_SECONDS / 60,
        left_out=tuple(dict.fromkeys(problem.id for problem in problems if problem.skipped)),
        duration_rmse_ms={
            n: _duration_error(folder, manifest, n, examples) for n in manifest.durations
        },
        **_acoustic_errors(folder, manifest, examples),
    )
    errors = [
        ["Mel-cepstral distortion", f"{report.mcd_db:.2f} dB"],
        ["F0, root mean square error", f"{report.f0_rmse_hz:.1f} Hz"],
        ["Frames with the wrong voicing", f"{report.voicing_error:.1%}"],
        *(
            [f"Phone length by {n}, RMSE", f"{ms:.1f} ms"]
            for n, ms in report.duration_rmse_ms.items()
        ),
    ]
    summary = (
        f"Learned from {len(training)} recordings ({report.minutes:.0f} minutes), with "
        f"{len(report.left_out)} left out. It speaks '{manifest.language}' at "
        f"{manifest.sample_rate} Hz, around a pitch of {manifest.pitch_hz:.0f} Hz."
    )
    document = pages.page(
        f"The voice {manifest.name}",
        pages.tag("p", summary),
        pages.tag("h2", "Samples"),
        _samples(Voice.load(folder), [item for item, _ in test[:_SAMPLES]]),
        pages.tag("h2", f"Errors on {len(test)} held-out sentences"),
        pages.table(["Measure, pauses aside", "Error"], errors),
        *_curve_section({name: curve for name, curve in curves.items() if curve}),
        *problem_section(problems),
    )
    write_whole(report.page, document)
    return report


def _predicted(model: AcousticModel, examples: Sequence[Example]) -> list[Frames]:
    return model.predict([e.context for e in examples], [e.states for e in examples])


def _spoken(examples: Sequence[Example]) -> np.ndarray:
    return np.concatenate([example.context.classes for example in examples]) != PhoneClass.PAUSE


def _lengths(examples: Sequence[Example]) -> np.ndarray:
    return np.concatenate([example.states.sum(axis=1) for example in examples])


def _duration_error(
    folder: Path, manifest: folders.Manifest, backend: str, examples: Sequence[Example]
) -> float:
    model = DurationModel(folder / folders.duration_graph(backend), manifest.features)
    predicted = np.concatenate([model.predict(e.context).means.sum(axis=1) for e in examples])
    errors = (predicted - _lengths(examples))[_spoken(examples)]
    return float(np.sqrt(np.mean(errors**2)) * FRAME_SECONDS * 1000)


def _acoustic_errors(
    folder: Path, manifest: folders.Manifest, examples: Sequence[Example]
) -> dict[str, float]:
    """At the natural durations, before the post-filter."""
    model = AcousticModel(folder / folders.ACOUSTIC_GRAPH, manifest.features)
    natural = Frames(np.concatenate([e.frames.values for e in examples if e.frames]))
    predicted = Frames(np.concatenate([frames.values for frames in _predicted(model, examples)]))
    return distortion(natural, predicted, np.repeat(_spoken(examples), _lengths(examples)))


def _samples(voice: Voice, items: Sequence[Timed]) -> pages.Html:
    rate = voice.sample_rate
    rows = [
        [
            item.transcript.recording.text,
            pages.audio(read_levelled(item.transcript.audio, rate), rate),
            pages.audio(voice.synthesize(voice.time(item.timing.utterance)).samples, rate),
        ]
        for item in items
    ]
    return pages.table(["Held-out sentence", "Recording", "Voice"], rows)


def _curve_section(curves: Mapping[str, Sequence[Sequence[float]]]) -> list[pages.Html]:
    if not curves:
        return []
    columns = min(3, len(curves))
    rows = -(-len(curves) // columns)
    drawing, grid = pages.new_figure(rows, columns, height=2.4 * rows)
    for axes, (name, curve) in zip(grid.flat, curves.items(), strict=False):
        axes.plot(np.arange(len(curve)) + 1, curve, label=["training", "development"])
        axes.set(title=name, xlabel="round", ylabel="loss")
    for axes in grid.flat[len(curves) :]:
        axes.set_visible(False)
    grid[0, 0].legend(frameon=False)
    return [pages.tag("h2", "Learning curves"), pages.figure(drawing, "Loss by round and model")]
