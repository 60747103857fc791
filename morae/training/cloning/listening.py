"""Checking uncut recordings, and finding in them the speech that can be learned from."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from morae.corpus.alignment.found import Found
from morae.corpus.audio import read_blocks, read_channels
from morae.corpus.checks import BADLY_CLIPPED, clipped_share
from morae.corpus.denoising import CLEAN_DB, denoised, signal_to_noise
from morae.corpus.levels import read_levelled
from morae.corpus.speaker import band_level, find_pitch_range, find_sample_rate
from morae.errors import MoraeError
from morae.frames import NARROW_RATE, Frames
from morae.support.progress import Progress
from morae.timing import FRAME_SECONDS, Timing
from morae.vocoder.analysis import analyze

LEAST_SECONDS, MOST_SECONDS = 15, 600
_NOISIEST_DB = 12
_ABOVE_TELEPHONE_HZ, _EMPTY_BAND_DB = (4500, 6500), -60
_LEAST_SHARE_OF_USUAL_MATCH = 0.6


@dataclass(frozen=True)
class Sentence:
    timing: Timing
    frames: Frames
    samples: np.ndarray
    trusted: np.ndarray
    """[segments]: false for the doubtful words of a sentence with a slip."""


@dataclass(frozen=True)
class Recordings:
    paths: Sequence[Path]
    seconds: float
    sample_rate: int
    """That which they are analysed at: the voice's, or 16 kHz if they do not fill its band."""
    noisy: bool

    @classmethod
    def checked(cls, paths: Sequence[Path], voice_rate: int) -> "Recordings":
        seconds, rates = _length(paths), []
        for path in paths:
            channels, rate = read_channels(path)
            rates.append(rate)
            if (share := max(map(clipped_share, channels.T))) >= BADLY_CLIPPED:
                raise MoraeError(f"{share:.0%} of {path} is clipped; record it at a lower level")
            if band_level([path], NARROW_RATE, *_ABOVE_TELEPHONE_HZ) < _EMPTY_BAND_DB:
                raise MoraeError(
                    f"{path} has only the band of a telephone call; record it at 16000 Hz or more"
                )
        if (clearance := signal_to_noise(paths)) < _NOISIEST_DB:
            raise MoraeError(
                f"the speech is only {clearance:.0f} dB above the noise; "
                "record it in a quieter place, or nearer to the microphone"
            )
        is_wide = find_sample_rate(paths, rates) >= voice_rate
        return cls(paths, seconds, voice_rate if is_wide else NARROW_RATE, clearance < CLEAN_DB)

    def sentences(self, found: Sequence[Found], progress: Progress) -> list[Sentence]:
        rate, pitch_range, sentences = self.sample_rate, find_pitch_range(self.paths), []
        usual = float(np.median(np.concatenate([each.word_matches for each in found])))
        hop = round(rate * FRAME_SECONDS)
        for number, path in enumerate(self.paths):
            whole = read_levelled(path, rate)
            whole = denoised(whole, rate) if self.noisy else whole
            # Resampling may leave it a frame short of the alignment.
            whole = np.pad(whole, (0, 2 * hop))
            for each in (each for each in found if each.recording == number):
                samples = whole[each.start * hop : each.stop * hop]
                frames = analyze(samples, rate, pitch_range)
                sentences.append(Sentence(each.timing, frames, samples, _trusted(each, usual)))
                progress("analysing the sound", len(sentences), len(found))
        return sentences


def _length(paths: Sequence[Path]) -> float:
    seconds, peaks = 0.0, dict.fromkeys(paths, 0.0)
    for path in paths:
        for block in read_blocks(path, NARROW_RATE):
            peaks[path] = max(peaks[path], float(np.ptp(block)) if len(block) else 0.0)
            if (seconds := seconds + len(block) / NARROW_RATE) > MOST_SECONDS:
                raise MoraeError(
                    f"there are over {MOST_SECONDS // 60} minutes of sound; "
                    "give a few minutes of it, or use 'tts train' for all"
                )
    if seconds < LEAST_SECONDS:
        raise MoraeError(f"there are only {seconds:.0f} s of sound; record 20 s of speech or more")
    for path, peak in peaks.items():
        if peak < 1e-3:
            raise MoraeError(f"{path} is silent; check the microphone and record it again")
    return seconds


def _trusted(found: Found, usual: float) -> np.ndarray:
    words = np.array([word for _, word in found.timing.utterance.segments()])
    doubtful = (found.word_matches < _LEAST_SHARE_OF_USUAL_MATCH * usual) & (not found.faithful)
    return (words < 0) | ~doubtful[words]
