"""Voices from a few minutes of speech, adapted and from scratch.

    python benchmarks/adaptation.py DATA/zh_aishell3 zh OUT [--sentences FILE]

Distortion is measured on recordings that none of the voices has heard, aligned once for all.
With `--sentences`, each voice speaks them into OUT/NAME.speech for other tools to score.
"""

import argparse
import time
import warnings
from pathlib import Path

import numpy as np
import soundfile

import morae
from morae.acoustic.distortion import distortion
from morae.acoustic.model import AcousticModel
from morae.corpus.layouts import read_corpus
from morae.corpus.recording import Recording
from morae.duration.backend import Example
from morae.frames import Frames
from morae.support.progress import silent
from morae.support.store import Store
from morae.training.aligning import Workspace, own_timings, usable_transcripts
from morae.training.analysis import survey
from morae.training.preparation import examples_of
from morae.utterance import PhoneClass

HELD_OUT = 25


def as_corpus(recordings: list[Recording], folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    for each in recordings:
        (folder / each.audio.name).write_bytes(each.audio.read_bytes())
    rows = [f"{each.id}|{each.text}|{each.reading or ''}\n" for each in recordings]
    (folder / "metadata.csv").write_text("".join(rows), "utf-8")
    return folder


def errors_of(voice: morae.Voice, examples: list[Example]) -> dict[str, float]:
    model = AcousticModel(voice.folder / "acoustic.onnx", voice.manifest.features)
    predicted = model.predict([e.context for e in examples], [e.states for e in examples])
    natural, ours = (
        Frames(np.concatenate([frames.values for frames in each]))
        for each in ([e.frames for e in examples], predicted)
    )
    spoken = [np.repeat(e.context.classes != PhoneClass.PAUSE, e.states.sum(1)) for e in examples]
    return distortion(natural, ours, np.concatenate(spoken))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("lang")
    parser.add_argument("output", type=Path)
    parser.add_argument("--minutes", type=float, nargs="+", default=[10], help="to learn from")
    parser.add_argument("--sentences", type=Path)
    options = parser.parse_args()
    warnings.simplefilter("ignore", morae.MoraeWarning)

    lang, out = options.lang, options.output.absolute()
    built_in, workspace = morae.Voice.load(lang).manifest, Workspace(Store(out / "work"))
    recordings, problems = read_corpus(options.corpus, None, lang)
    transcripts = usable_transcripts(recordings, problems, lang, silent)
    timed = own_timings(transcripts, problems, lang, workspace)
    speaker = survey(transcripts, workspace.store, built_in.sample_rate, None)
    test = examples_of(timed[-HELD_OUT:], built_in.phones, speaker, workspace)
    rest = [item.transcript.recording for item in timed[:-HELD_OUT]]
    minutes = np.cumsum([soundfile.info(each.audio).duration for each in rest]) / 60

    print("| voice | MCD (dB) | F0 error (Hz) | voicing error | CPU (s) |\n|---|---|---|---|---|")
    for count in np.searchsorted(minutes, options.minutes):
        size = f"{minutes[count - 1]:.0f}-minutes"
        corpus = as_corpus(rest[:count], out / size)
        for kind, start in (("adapted", lang), ("scratch", "scratch")):
            config = {"start_from": start, "sample_rate": speaker.sample_rate, "backends": ["pmt"]}
            folder, started = out / f"{size}-{kind}", time.process_time()
            morae.train(corpus, lang, folder, config, work=out / "work")
            seconds, voice = time.process_time() - started, morae.Voice.load(folder)
            row = "| {} | {mcd_db:.2f} | {f0_rmse_hz:.1f} | {voicing_error:.1%} | {:.0f} |"
            print(row.format(folder.name, seconds, **errors_of(voice, test)), flush=True)
            if options.sentences:
                lines = options.sentences.read_text("utf-8").splitlines()
                morae.speak_lines(voice, lines, f"{folder}.speech")


if __name__ == "__main__":
    main()
