"""Finding what is wrong with recordings before any long work starts."""

import hashlib
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from morae.corpus.audio import read_channels, to_mono
from morae.corpus.problems import problem_with_file, repeated_ids
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError
from morae.support.progress import Progress, silent

_SHORTEST_SECONDS = 0.2
_LOWEST_RATE = 8000
_SILENT_DB = -60
_FLAT_SAMPLES = 3
_NOTABLY_CLIPPED, BADLY_CLIPPED = 0.001, 0.02
"""Shares of the samples."""
_READERS = 4


@dataclass(frozen=True)
class CheckedRecording:
    recording: Recording
    sample_rate: int
    seconds: float
    digest: str
    """Of the decoded sound, so it survives renaming and changed tags."""


def check_corpus(
    recordings: Sequence[Recording], progress: Progress = silent, longest: float = 40.0
) -> tuple[list[CheckedRecording], list[Problem]]:
    """The usable recordings, and every problem found. `longest` is in seconds."""
    usable: list[CheckedRecording] = []
    recordings, problems = repeated_ids(recordings)
    by_sound: dict[str, Recording] = {}
    # libsndfile decodes without holding Python's lock.
    readers = ThreadPoolExecutor(_READERS)
    try:
        results = readers.map(lambda recording: _inspect(recording, longest), recordings)
        for done, (each, (checked, found)) in enumerate(zip(recordings, results, strict=True), 1):
            if not each.text.strip() and not each.reading:
                message = f"'{each.id}' has no text; write what it says"
                found.append(Problem(each.id, each.origin, message))
            elif checked and (first := by_sound.setdefault(checked.digest, each)) is not each:
                message = f"it has the same sound as {first.audio}; replace or remove it"
                found = [Problem(each.id, str(each.audio), message)]
            problems += found
            if checked and not any(problem.skipped for problem in found):
                usable.append(checked)
            progress("checking recordings", done, len(recordings))
    finally:
        readers.shutdown(cancel_futures=True)
    return usable, problems


def _inspect(recording: Recording, longest: float) -> tuple[CheckedRecording | None, list[Problem]]:
    name, path = recording.id, recording.audio
    if path is None:
        message = f"found no audio for '{name}'; add {name}.wav or remove the line"
        return None, [Problem(name, recording.origin, message)]
    try:
        channels, rate = read_channels(path, longest)
    except MoraeError as error:
        return None, [problem_with_file(name, path, error)]
    samples = to_mono(channels)
    if fault := _fault(samples, rate):
        return None, [Problem(name, str(path), fault)]
    problems = []
    if (share := max(map(clipped_share, channels.T))) >= _NOTABLY_CLIPPED:
        message = f"{share:.1%} of it is clipped; record it again at a lower level"
        problems.append(Problem(name, str(path), message, skipped=share >= BADLY_CLIPPED))
    digest = hashlib.sha256(f"{rate} ".encode() + samples.tobytes()).hexdigest()
    return CheckedRecording(recording, rate, len(samples) / rate, digest), problems


def _fault(samples: np.ndarray, rate: int) -> str | None:
    if len(samples) < _SHORTEST_SECONDS * rate:
        length = f"only {len(samples) / rate:.2f} s long" if len(samples) else "empty"
        return f"it is {length}; record it again"
    if np.ptp(samples) / 2 < 10 ** (_SILENT_DB / 20):
        return "it is silent; check the microphone and record it again"
    if rate < _LOWEST_RATE:
        return f"its rate is only {rate} Hz; record at 16000 Hz or more"
    return None


def clipped_share(samples: np.ndarray) -> float:
    """The share of samples in flat runs at the top or bottom, even if it was turned down since."""
    clipped = 0
    for side in (samples, -samples):
        peak = side.max()
        # The crests of a faint recording are flat too, for want of bits.
        if peak > 0.1:
            edges = np.flatnonzero(np.diff(side >= peak - 1e-5, prepend=False, append=False))
            runs = edges[1::2] - edges[::2]
            clipped += runs[runs >= _FLAT_SAMPLES].sum()
    return clipped / len(samples)
