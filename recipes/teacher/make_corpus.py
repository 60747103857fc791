"""Have Kokoro read text from Morae's phones, into a corpus for `tts train` or `cast.py`.

Run it again to resume, or with more minutes to extend the corpus.
"""

import argparse
import importlib
import json
from pathlib import Path

import numpy as np
import soundfile
import torch
from kokoro import SAMPLE_RATE, TIMBRE_SIZE, Kokoro
from script import english_script, listed_script, varied

from morae.files import replacing, write_whole
from morae.frontend.pipeline import read_utterances
from morae.frontend.registry import language_for

_STYLE_NUMBERS = 256
_SENTENCES_PER_LISTING = 20
# By the first letter of a Kokoro voice: Morae's language, and the module that writes its prompts.
_LANGUAGES = {
    "a": ("en", "english"),
    "b": ("en", "english"),
    "z": ("zh", "mandarin"),
    "j": ("ja", "japanese"),
    "e": ("es", "espeak"),
    "f": ("fr", "espeak"),
    "i": ("it", "espeak"),
    "p": ("pt-br", "espeak"),
    "h": ("hi", "espeak"),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the corpus folder")
    parser.add_argument("--kokoro", type=Path, required=True, help="has model.onnx, tokenizer.json")
    parser.add_argument("--speaker", type=Path, required=True, help="a voice, such as af_sarah.bin")
    parser.add_argument("--timbre", type=Path, help="a voice whose sound replaces the speaker's")
    parser.add_argument("--common-voice", type=Path, help="for English: its server/data/en")
    parser.add_argument("--lj-speech", type=Path, help="for English: its metadata.csv")
    parser.add_argument("--sentences", type=Path, nargs="+", help="or files with one on each line")
    parser.add_argument("--minutes", type=float, required=True)
    parser.add_argument("--seed", type=int, default=0, help="chooses the sentences")
    options = parser.parse_args()
    lang, module = _LANGUAGES[options.speaker.name[0]]
    if options.sentences:
        script = listed_script(options.sentences, language_for(lang).scripts[0], options.seed)
        script = varied(script) if module == "espeak" else script
    elif options.common_voice and options.lj_speech:
        script = english_script(options.common_voice, options.lj_speech, options.seed)
    else:
        parser.error("give --sentences, or --common-voice and --lj-speech")

    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    prompt = importlib.import_module(module).prompt
    teacher = Kokoro(options.kokoro / "model.onnx")
    vocabulary = json.loads((options.kokoro / "tokenizer.json").read_bytes())["model"]["vocab"]
    # Kokoro has a style for each length of sentence.
    styles = np.fromfile(options.speaker, np.float32).reshape(-1, _STYLE_NUMBERS)
    if options.timbre:
        timbres = np.fromfile(options.timbre, np.float32).reshape(styles.shape)
        styles[:, :TIMBRE_SIZE] = timbres[:, :TIMBRE_SIZE]
    rows, seconds = [], 0.0
    for number, text in enumerate(script):
        path = options.output / "wavs" / f"{number:05}.flac"
        if not path.exists():
            utterances = list(read_utterances(text, lang=lang, input_format="text"))
            if len(utterances) != 1 or not (prompted := prompt(text, utterances[0])):
                continue
            symbols, tune = prompted
            if not vocabulary.keys() >= set(symbols):
                continue
            samples = teacher([vocabulary[s] for s in symbols], styles[len(symbols) - 1], tune)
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
