"""Clone speakers from so many seconds each, and score the clones.

    python benchmarks/cloning.py CORPUS... --nisqa nisqa_tts.tar [--seconds 20 45 120] [--lang zh]

A corpus's first recordings are joined into one uncut file, and its last ten stand for the speaker.
Likeness is the mean cosine between a clone's sentences and those ten, by Resemblyzer's speaker
encoder. "Own" figures are the speaker's: five of the ten against the other five.

Needs: librosa webrtcvad-wheels, `pip install --no-deps resemblyzer`, and what `naturalness.py` and
`intelligibility.py` need.
"""

import argparse
import tempfile
import time
import warnings
from collections.abc import Sequence
from importlib import resources
from pathlib import Path

import intelligibility
import naturalness
import numpy as np
import soundfile
from resemblyzer import VoiceEncoder, preprocess_wav

import morae
from morae.corpus.audio import read_audio
from morae.corpus.layouts import read_corpus
from morae.corpus.recording import Recording

HELD_OUT = 10
SENTENCES = slice(30, 45)  # of the listening tests'; the clones' settings were chosen on others
COLUMNS = "likeness", "own", "Distill-MOS", "own", "NISQA-TTS", "misheard (%)", "CPU (s)"


def likeness(encoder: VoiceEncoder, speaker: Sequence[Path], clips: Sequence[Path]) -> float:
    theirs, ours = (
        np.array([encoder.embed_utterance(preprocess_wav(path)) for path in paths])
        for paths in (speaker, clips)
    )
    return float((ours @ theirs.mean(axis=0)).mean() / np.linalg.norm(theirs.mean(axis=0)))


def joined(recordings: Sequence[Recording], seconds: float, path: Path) -> str | None:
    """Write the first `seconds` of the recordings and give their text, if there are so many."""
    rate, pieces = soundfile.info(recordings[0].audio).samplerate, []
    for count, each in enumerate(recordings, 1):
        pieces.append(read_audio(each.audio, rate)[0])
        if sum(map(len, pieces)) >= (seconds - 2) * rate:
            soundfile.write(path, np.concatenate(pieces), rate)
            return "\n\n".join(each.text for each in recordings[:count])
    return None


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs="+")
    parser.add_argument("--nisqa", type=Path, required=True, help="NISQA-TTS's weights")
    parser.add_argument("--seconds", type=float, nargs="+", default=[45])
    parser.add_argument("--lang", default="en")
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    encoder, lang = VoiceEncoder("cpu", verbose=False), options.lang
    text = resources.files("morae.listening").joinpath(f"sentences/{lang}.txt").read_text("utf-8")
    lines = text.splitlines()[SENTENCES]

    def figures(corpus: Path, seconds: float, work: Path) -> list[float] | None:
        recordings, _ = read_corpus(corpus, lang=lang)
        if not (said := joined(recordings[:-HELD_OUT], seconds, work / "take.wav")):
            return None
        started = time.process_time()
        voice = morae.Voice.load(morae.clone(work / "take.wav", work / "v", said, lang=lang).voice)
        took, real = time.process_time() - started, [r.audio for r in recordings[-HELD_OUT:]]
        clips = [work / "clips" / f"{number:02}.wav" for number in range(len(lines))]
        for line, path in zip(lines, clips, strict=True):
            voice.speak(line).save(path)
        distill, nisqa = naturalness.scores(work / "clips", options.nisqa)
        return [
            likeness(encoder, real, clips),
            likeness(encoder, real[::2], real[1::2]),
            distill,
            naturalness.distill_mos(naturalness.clips_of(real[:5])),
            nisqa,
            intelligibility.error_rate(lang, lines, clips),
            took,
        ]

    print("| speaker | seconds |", " | ".join(COLUMNS), "|\n" + "|---" * (len(COLUMNS) + 2) + "|")
    row = "| {} | {:g} | {:.3f} | {:.3f} | {:.2f} | {:.2f} | {:.2f} | {:.1f} | {:.0f} |"
    for seconds in options.seconds:
        results = []
        for corpus in options.corpora:
            with tempfile.TemporaryDirectory() as work:
                if values := figures(corpus, seconds, Path(work)):
                    results.append(values)
                    print(row.format(corpus.name, seconds, *values), flush=True)
        if results:
            print(row.format("mean", seconds, *np.mean(results, axis=0)), flush=True)


if __name__ == "__main__":
    main()
