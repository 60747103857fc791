"""Align a corpus's clips as one uncut recording, and measure the time, memory and errors.

    python benchmarks/long_alignment.py DATA/en_slt en-sarah

The corpus needs its HTS labels in labels/. Every 20th clip is left out of the recording, and every
25th out of the text. The aligner is given only the named voice, because one of the built-in voices
was trained on slt. Only the sentences of the test part are scored for their boundaries.
"""

import argparse
import resource
import tempfile
import time
import warnings
from dataclasses import replace
from pathlib import Path
from unittest import mock

import numpy as np
import soundfile
from alignment import differences, report
from imitation import PARTS

import morae
from morae.corpus.audio import read_audio
from morae.output.timeline import Timeline
from morae.output.timing_files import write_timings
from morae.voices import aligning

RATE = 16_000


def join(corpus: Path, path: Path, clips: int) -> tuple[str, list[tuple[int, str, range, range]]]:
    """The text, and for each clip that it shares with the sound: number, name, span and samples."""
    text, shared = "", []
    lines = (corpus / "metadata.csv").read_text(encoding="utf-8").splitlines()[:clips]
    with soundfile.SoundFile(path, "w", RATE, 1) as sound:
        for number, (name, said) in enumerate(line.split("|")[:2] for line in lines):
            character, sample = len(text), sound.frames
            if number % 25 != 3:
                text += said + "\n\n"
            if number % 20 != 7:
                sound.write(read_audio(next((corpus / "wavs").glob(f"{name}.*")), RATE)[0])
            if len(text) > character and sound.frames > sample:
                shared.append(
                    (number, name, range(character, len(text)), range(sample, sound.frames))
                )
    return text, shared


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("voice")
    parser.add_argument("--clips", type=int, default=10_000)
    given = parser.parse_args()
    warnings.simplefilter("ignore", morae.MoraeWarning)
    with tempfile.TemporaryDirectory() as name:
        audio, grid = Path(name) / "whole.wav", Path(name) / "clip.TextGrid"
        text, shared = join(given.corpus, audio, given.clips)
        started = time.process_time()
        with mock.patch.object(aligning, "installed_voices", dict):
            timeline = morae.align_recording(audio, text, grid, voice=given.voice)
        seconds, peak = time.process_time() - started, resource.getrusage(0).ru_maxrss / 1024
        print(f"{timeline.end / 60:.0f} minutes in {seconds:.0f} CPU seconds and {peak:.0f} MB")

        found, placed, errors = 0, 0, []
        for number, clip, span, samples in shared:
            start, end = samples.start / RATE, samples.stop / RATE
            words = [w for w in timeline.words if w.span[0] in span and start <= w.start < end]
            found, placed = found + bool(words), placed + len(words)
            if words and PARTS["test"].start <= number < PARTS["test"].stop:
                phones = [
                    replace(phone, start=phone.start - start, end=phone.end - start)
                    for word in words
                    for phone in word.phones
                ]
                write_timings(grid, Timeline(0, phones[-1].end, tuple(phones)))
                errors += differences(grid, given.corpus / "labels" / f"{clip}.lab")
    print(f"found {found} of {len(shared)} clips")
    print(f"{len(timeline.words) - placed} of {len(timeline.words)} words lie in another clip")
    if errors:
        report(np.array(errors))


if __name__ == "__main__":
    main()
