"""Have Kokoro read English text from Morae's phones, into a corpus for `tts train`.

Run it again to resume, or with more minutes to extend the corpus.
"""

import argparse
import json
from pathlib import Path

import numpy as np
import soundfile
import torch
from kokoro import SAMPLE_RATE, Kokoro
from phonemes import phonemes_of
from script import script

import morae
from morae.files import replacing, write_whole
from morae.utterance import SentenceKind

_STYLE_NUMBERS = 256
_SENTENCES_PER_LISTING = 20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the corpus folder")
    parser.add_argument("--kokoro", type=Path, required=True, help="has model.onnx, tokenizer.json")
    parser.add_argument("--speaker", type=Path, required=True, help="a voice, such as af_sarah.bin")
    parser.add_argument("--common-voice", type=Path, required=True, help="its server/data/en")
    parser.add_argument("--lj-speech", type=Path, required=True, help="its metadata.csv")
    parser.add_argument("--minutes", type=float, required=True)
    parser.add_argument("--seed", type=int, default=0, help="chooses the sentences")
    options = parser.parse_args()

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    teacher, reader = Kokoro(options.kokoro / "model.onnx"), morae.Voice.load("en")
    vocabulary = json.loads((options.kokoro / "tokenizer.json").read_bytes())["model"]["vocab"]
    # Kokoro has a style for each length of sentence.
    styles = np.fromfile(options.speaker, np.float32).reshape(-1, _STYLE_NUMBERS)
    rows, seconds = [], 0.0
    for number, text in enumerate(script(options.common_voice, options.lj_speech, options.seed)):
        path = options.output / "wavs" / f"{number:05}.flac"
        if not path.exists():
            utterances = reader.analyze(text)
            if len(utterances) != 1:
                continue
            symbols = phonemes_of(text, utterances[0])
            asks = utterances[0].kind is SentenceKind.YES_NO_QUESTION
            rise = max(symbols.rfind("ˈ"), 0) if asks else None
            samples = teacher([vocabulary[s] for s in symbols], styles[len(symbols) - 1], rise)
            with replacing(path) as draft:
                level = 0.7 / np.abs(samples).max()
                soundfile.write(draft, samples * level, SAMPLE_RATE, format="FLAC")
        rows.append(f"{path.stem}|{text}\n")
        seconds += soundfile.info(path).duration
        is_done = seconds >= 60 * options.minutes
        if is_done or len(rows) % _SENTENCES_PER_LISTING == 0:
            write_whole(options.output / "metadata.csv", "".join(rows))
            print(f"{len(rows)} sentences, {seconds / 60:.1f} minutes", flush=True)
        if is_done:
            break


if __name__ == "__main__":
    main()
