"""The vocoder's analysis of a corpus, kept in the work folder."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from morae.corpus.denoising import denoised, is_noisy
from morae.corpus.levels import read_levelled
from morae.corpus.speaker import find_pitch_range, find_sample_rate
from morae.corpus.transcripts import Transcript
from morae.frames import Frames
from morae.support.parallel import ordered_map
from morae.support.progress import Progress
from morae.support.store import Arrays, Store, fingerprint
from morae.vocoder.analysis import analyze

_SURVEYED_RECORDINGS = 24
_PITCH_TOLERANCE = 0.2


@dataclass(frozen=True)
class Speaker:
    sample_rate: int
    pitch_range: tuple[float, float]
    denoise: bool = False

    @property
    def usual_pitch(self) -> float:
        """Roughly the median, in hertz."""
        return float(np.sqrt(np.prod(self.pitch_range)))


def survey(
    items: Sequence[Transcript],
    store: Store,
    sample_rate: int | None,
    pitch_range: Sequence[float] | None,
    denoise: bool | None = False,
) -> Speaker:
    """Find whichever of the sample rate, the pitch range and the need to denoise is `None`."""
    chosen = sorted(items, key=lambda item: item.digest)[:_SURVEYED_RECORDINGS]
    paths = [item.audio for item in chosen]
    if pitch_range is None:
        found = find_pitch_range(paths)
        # A few changed recordings must not move the range, or all would be analysed again.
        earlier = store.load("speaker", "pitch")
        if earlier is None or not np.allclose(earlier["range"], found, rtol=_PITCH_TOLERANCE):
            earlier = {"range": np.array(found)}
            store.save("speaker", "pitch", earlier)
        pitch_range = float(earlier["range"][0]), float(earlier["range"][1])
    rates = [item.sample_rate for item in items]
    return Speaker(
        sample_rate or find_sample_rate(paths, rates),
        (pitch_range[0], pitch_range[1]),
        is_noisy(paths) if denoise is None else denoise,
    )


def analyze_all(
    items: Sequence[Transcript],
    speaker: Speaker,
    store: Store,
    executor: Executor | None,
    progress: Progress,
) -> list[Frames]:
    jobs = [(item.audio, item.digest) for item in items]
    frames = []
    for values in ordered_map(partial(_frames_of, speaker, store), jobs, executor):
        frames.append(Frames(values))
        progress("analysing the sound", len(frames), len(jobs))
    return frames


def samples_of(speaker: Speaker, store: Store, path: Path, digest: str) -> np.ndarray:
    """A recording as the voice should sound: level, and without noise if the corpus has any."""
    rate = speaker.sample_rate
    if not speaker.denoise:
        return read_levelled(path, rate)

    def compute() -> Arrays:
        return {"samples": denoised(read_levelled(path, rate), rate).astype(np.float16)}

    return store.remember("denoised", fingerprint(digest, rate), compute)["samples"].astype(float)


def _frames_of(speaker: Speaker, store: Store, job: tuple[Path, str]) -> np.ndarray:
    path, digest = job

    def compute() -> Arrays:
        samples = samples_of(speaker, store, path, digest)
        return {"frames": analyze(samples, speaker.sample_rate, speaker.pitch_range).values}

    return store.remember("frames", fingerprint(digest, speaker), compute)["frames"]
