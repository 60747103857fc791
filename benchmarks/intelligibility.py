"""Score synthetic speech by how well a speech recogniser understands it.

    intelligibility.py LANG SENTENCES.txt WAV_FOLDER [--verbose]

The folder holds one audio file per line of SENTENCES.txt, in file-name order. The last line
printed is the error rate in percent, over words (en), toned pinyin syllables (zh), phones (ja) or
letters without diacritics (ar), so that a different spelling of the same sounds costs nothing. Any
other language that Whisper knows is scored over letters.

Needs: torch transformers soundfile soxr rapidfuzz unicode-rbnf pypinyin pyopenjtalk-plus
"""

import argparse
import re
import unicodedata
from pathlib import Path

import numpy as np
import soundfile
import soxr
import torch
from rapidfuzz.distance import Levenshtein
from transformers import WhisperForConditionalGeneration, WhisperProcessor, logging
from unicode_rbnf import RbnfEngine

MODEL = "openai/whisper-small"
RATE = 16_000
# Whisper costs the same for any clip up to 30 s, so several sentences share one window.
SENTENCES_PER_WINDOW = 5
WINDOW_SAMPLES = 29 * RATE
GAP = np.zeros(RATE // 2)
ARABIC_SPELLINGS = str.maketrans("أإآىة", "ااايه")


def units(text: str, lang: str) -> list[str]:
    """Split text into the units that errors are counted in."""
    text = unicodedata.normalize("NFKC", text).lower()
    if lang == "ja":
        import pyopenjtalk

        return [p.lower() for p in pyopenjtalk.g2p(text[:400]).split() if p != "pau"]
    speller = RbnfEngine.for_language(lang)
    text = re.sub(r"\d{1,9}", lambda m: speller.format_number(int(m[0])).text, text)
    if lang == "zh":
        from pypinyin import Style, lazy_pinyin

        return lazy_pinyin(text, style=Style.TONE3, errors="ignore")
    if lang == "ar":
        return re.findall("[\u0621-\u063a\u0641-\u064a]", text.translate(ARABIC_SPELLINGS))
    if lang == "en":
        return re.findall("[a-z]+", re.sub("['’]", "", text))
    return [letter for letter in text if letter.isalpha()]


def windows(sentences: list[str], paths: list[Path], most: int) -> list[tuple[str, np.ndarray]]:
    """Join consecutive sentences into (text, audio) pairs that fit the recogniser's window."""
    groups: list[list[tuple[str, np.ndarray]]] = [[]]
    for sentence, path in zip(sentences, paths, strict=True):
        samples, rate = soundfile.read(path, always_2d=True)
        clip = np.concatenate([soxr.resample(samples.mean(axis=1), rate, RATE), GAP])
        length = len(clip) + sum(len(audio) for _, audio in groups[-1])
        if groups[-1] and (len(groups[-1]) == most or length > WINDOW_SAMPLES):
            groups.append([])
        groups[-1].append((sentence, clip))
    return [(" ".join(t for t, _ in g), np.concatenate([a for _, a in g])) for g in groups]


def transcribe(clips: list[np.ndarray], lang: str) -> list[str]:
    logging.set_verbosity_error()
    logging.disable_progress_bar()
    processor = WhisperProcessor.from_pretrained(MODEL)
    fast = "avx512_bf16" in Path("/proc/cpuinfo").read_text()
    dtype = torch.bfloat16 if fast else torch.float32
    model = WhisperForConditionalGeneration.from_pretrained(MODEL, dtype=dtype).eval()
    features = processor(clips, sampling_rate=RATE, return_tensors="pt").input_features.to(dtype)
    with torch.inference_mode():
        tokens = model.generate(features, language=lang, task="transcribe", max_new_tokens=160)
    return processor.batch_decode(tokens, skip_special_tokens=True)


def error_rate(lang: str, sentences: list[str], paths: list[Path], verbose: bool = False) -> float:
    """The percentage of the sentences' units that is misheard."""
    # Hindi takes so many tokens that more sentences would be cut short.
    most = 2 if lang == "hi" else SENTENCES_PER_WINDOW
    texts, clips = zip(*windows(sentences, paths, most), strict=True)
    errors = total = 0
    for said, heard in zip(texts, transcribe(list(clips), lang), strict=True):
        reference = units(said, lang)
        # Capped, so that one runaway transcript cannot outweigh the other windows.
        wrong = min(len(reference), Levenshtein.distance(reference, units(heard, lang)))
        errors += wrong
        total += len(reference)
        if wrong and verbose:
            print(f"{wrong:3} said  {said}\n    heard {heard.strip()}")
    return 100 * errors / total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("lang")
    parser.add_argument("sentences", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--verbose", action="store_true", help="print what was misheard")
    args = parser.parse_args()

    sentences = [s for s in args.sentences.read_text("utf-8").splitlines() if s.strip()]
    paths = sorted(p for p in args.folder.iterdir() if p.suffix in {".wav", ".flac", ".opus"})
    if len(paths) != len(sentences):
        parser.error(f"{len(sentences)} sentences but {len(paths)} audio files")

    print(f"{error_rate(args.lang, sentences, paths, args.verbose):.1f}")


if __name__ == "__main__":
    main()
