"""Train or score the Japanese break model on the pauses in JSUT's labels.

    python recipes/japanese_breaks.py DATA            # train on the first 4,000 sentences
    python recipes/japanese_breaks.py DATA --score    # only score the model that is there

DATA/ja_jsut_timings holds metadata.csv and labels/. The next 500 sentences are for choosing the
threshold, and the last 500 are the test. Half the training sentences are also given without their
commas, so that the model can phrase text that has too few.
"""

import argparse
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from morae.frontend.japanese import pauses
from morae.frontend.japanese.g2p.morpheme import Morpheme
from morae.frontend.japanese.g2p.pronunciation import read
from morae.frontend.japanese.phrasing import utterance_of, with_long_vowels_attached
from morae.frontend.normalization.cleaning import clean
from morae.utterance import Boundary

TRAINING, DEVELOPMENT = 4000, 500
LABEL = re.compile(r"^(\d+) (\d+) \S*?-(\w+)\+", re.MULTILINE)


@dataclass
class Sentence:
    morphemes: list[Morpheme]
    silences: list[float]
    """The seconds of silence after each morpheme but the last."""
    by_rule: list[bool]
    """Whether punctuation or the limit on a breath alone gives a pause there."""
    text: str

    def with_model(self) -> list[bool]:
        words = utterance_of(self.text, self.morphemes).words
        return [word.boundary is Boundary.PAUSE for word in words]


def sentence(text: str, labels: str) -> Sentence:
    """Each labelled pause goes to the nearest gap between our words, by their aligned phones."""
    words = utterance_of(text, morphemes := read(text), recorded=True).words
    morphemes = with_long_vowels_attached(morphemes)
    pauses.mark_written_pauses(text, morphemes)
    said: list[str] = []
    silent: dict[int, float] = {}
    for start, end, phone in LABEL.findall(labels):
        if phone == "pau":
            silent[len(said)] = (int(end) - int(start)) / 1e7
        elif phone != "sil":
            said.append(phone.lower())
    ours = [phone.symbol.lower() for word in words for phone in word.phones]
    places = {}
    for block in Levenshtein.opcodes(said, ours):
        for step in range(block.src_end - block.src_start):
            places[block.src_start + step] = min(block.dest_start + step, block.dest_end)
    ends = [sum(len(word.phones) for word in words[:count]) for count in range(1, len(words))]
    silences = [0.0] * len(ends)
    for place, seconds in silent.items() if ends else ():
        silences[min(range(len(ends)), key=lambda gap: abs(ends[gap] - places[place]))] = seconds
    return Sentence(morphemes, silences, [word.boundary is Boundary.PAUSE for word in words], text)


def report(name: str, part: Sequence[Sentence], guess: Callable[[Sentence], list[bool]]) -> None:
    gaps = [gap for one in part for gap in zip(guess(one), one.silences, strict=False)]
    right = sum(paused and seconds > 0 for paused, seconds in gaps)
    made, real = sum(paused for paused, _ in gaps), sum(seconds > 0 for _, seconds in gaps)
    scores = f"precision {right / max(made, 1):.3f}, recall {right / real:.3f}"
    print(f"{name}: F1 {2 * right / (made + real):.3f}, {scores}, of {real} pauses")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--score", action="store_true", help="do not train")
    arguments = parser.parse_args()
    corpus = arguments.data / "ja_jsut_timings"
    lines = sorted((corpus / "metadata.csv").read_text("utf-8").splitlines())

    def part(lines: Sequence[str], commas: bool = True) -> list[Sentence]:
        return [
            sentence(
                clean(text if commas else text.replace("、", "")),
                (corpus / "labels" / f"{name}.lab").read_text(),
            )
            for name, text, *_ in (line.split("|") for line in lines)
        ]

    if not arguments.score:
        from morae.frontend.break_training import train_break_model

        training = part(lines[:TRAINING]) + part(lines[:TRAINING:2], commas=False)
        examples = [
            (pauses.features_of(s.morphemes), [x > 0 for x in s.silences]) for s in training
        ]
        train_break_model(examples, pauses.MODEL)
    for commas in (True, False):
        print("as written" if commas else "with the commas taken out")
        development = part(lines[TRAINING : TRAINING + DEVELOPMENT], commas)
        report("development, rules", development, lambda s: s.by_rule)
        for least in (0.0, 0.5, 1.0, 1.5):
            name = f"development, from {least}"
            report(name, development, lambda s, at=least: pauses.likely_pauses(s.morphemes, at))
        test = part(lines[TRAINING + DEVELOPMENT :], commas)
        report("test, rules", test, lambda s: s.by_rule)
        report("test, model", test, Sentence.with_model)


if __name__ == "__main__":
    main()
