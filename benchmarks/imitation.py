"""Measure how closely `like` follows single sentences of slt, and whether it refuses other words.

    python benchmarks/imitation.py DATA/en_slt en-michael OUT
    python benchmarks/naturalness.py NISQA_WEIGHTS OUT/own OUT/like

The corpus needs its HTS labels in labels/. The aligner is given only the named voice, and those of
--also, because one of the built-in voices was trained on slt.
"""

import argparse
from pathlib import Path
from unittest import mock

import numpy as np
import parselmouth
from alignment import differences, report

import morae
from morae.corpus.audio import read_audio
from morae.voices import aligning

PARTS = {"development": slice(600, 900), "test": slice(900, 1100)}


def praat_pitch(samples: np.ndarray, rate: int, times: np.ndarray) -> np.ndarray:
    """[2, times]: log F0, or NaN, from a search of 60 to 500 Hz and then of the speaker's range.

    That range runs from 0.75 of the lower quartile to 1.5 of the upper one, as is usual in Praat.
    """
    sound, limits, tracks = parselmouth.Sound(samples.astype(np.float64), rate), (60, 500), []
    for _ in range(2):
        pitch = sound.to_pitch(0.005, *limits)
        hertz = pitch.selected_array["frequency"]
        tracks.append(np.interp(times, pitch.xs(), np.log(np.where(hertz > 0, hertz, np.nan))))
        limits = np.quantile(hertz[hertz > 0], [0.25, 0.75]) * [0.75, 1.5]
    return np.array(tracks)


def correlation(recording: Path, speech: morae.Speech) -> list[float]:
    """For each search, over the frames that are voiced in both."""
    times = np.arange(0, speech.duration, 0.005)
    theirs = praat_pitch(*read_audio(recording), times)
    ours = praat_pitch(speech.samples, speech.sample_rate, times)
    pairs = np.stack([theirs, ours], axis=1)
    return [np.corrcoef(pair[:, ~np.isnan(pair).any(axis=0)])[0, 1] for pair in pairs]


def imitated(voice: morae.Voice, text: str, recording: Path) -> morae.Speech | None:
    try:
        return voice.speak(text, like=recording)
    except morae.MoraeError:
        return None


def measure(corpus: Path, voice: morae.Voice, rows: list[list[str]], output: Path) -> None:
    errors, correlations, accepted = [], [], 0
    for (name, text), (_, other) in zip(rows, [*rows[1:], rows[0]], strict=True):
        recording = next((corpus / "wavs").glob(f"{name}.*"))
        accepted += imitated(voice, other, recording) is not None
        if speech := imitated(voice, text, recording):
            speech.save(output / "like" / f"{name}.wav")
            voice.speak(text).save(output / "own" / f"{name}.wav")
            speech.save_timings(grid := output / "like" / f"{name}.TextGrid")
            errors += differences(grid, corpus / "labels" / f"{name}.lab")
            correlations.append(correlation(recording, speech))
    print(f"of {len(rows)}: accepted {len(correlations)} right texts and {accepted} wrong ones")
    report(np.array(errors))
    for search, values in zip(
        ("60 to 500 Hz", "own range"), np.transpose(correlations), strict=True
    ):
        print(f"log F0, {search}: mean r {values.mean():.3f}, median {np.median(values):.3f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("voice")
    parser.add_argument("output", type=Path)
    parser.add_argument("--also", nargs="*", default=[], help="voices that the aligner may use")
    parser.add_argument("--part", choices=PARTS, default="test")
    parser.add_argument("--sentences", type=int, default=100)
    given = parser.parse_args()
    lines = (given.corpus / "metadata.csv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("|")[:2] for line in lines[PARTS[given.part]][: given.sentences]]
    allowed = {name: morae.Voice.load(name).manifest for name in given.also}
    with mock.patch.object(aligning, "installed_voices", return_value=allowed):
        measure(given.corpus, morae.Voice.load(given.voice), rows, given.output)


if __name__ == "__main__":
    main()
