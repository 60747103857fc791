"""Measure the English homograph model, or train it first.

    python benchmarks/homographs.py DATA           # measure the model that ships
    python benchmarks/homographs.py DATA --train   # needs scikit-learn and textblob

Every tenth sentence of DATA/text/en_homographs.tsv is set aside: nothing is learned from it, and
settings are chosen by --folds, which cross-validates on the other nine tenths.
"""

import argparse
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from morae.frontend.english import EnglishAnalyzer
from morae.frontend.english.g2p.homographs.senses import homographs

EVERYDAY = Path(__file__).with_name("homographs_everyday")


class Example(NamedTuple):
    text: str
    start: int
    word: str
    sense: str


def wikipedia(data: Path) -> tuple[list[Example], list[Example]]:
    """The sentences to learn from, and the tenth that is set aside."""
    lines = (data / "text" / "en_homographs.tsv").read_text("utf-8").rstrip("\n").split("\n")[1:]
    rows = (line.split("\t") for line in lines)
    examples = [Example(text, int(start), word, sense) for word, sense, _, start, text in rows]
    aside = examples[9::10]
    texts = {example.text for example in aside}
    return [example for example in examples if example.text not in texts], aside


def everyday(name: str) -> Iterator[Example]:
    for line in (EVERYDAY / name).read_text("utf-8").splitlines()[1:]:
        sense, _, sentences = line.partition(": ")
        for sentence in sentences.split(" | "):
            start = sentence.index("*")
            word = sentence[start + 1 :].split()[0].rstrip(".,!?").lower()
            yield Example(sentence.replace("*", ""), start, word, sense)


def report(title: str, examples: Sequence[Example], learned: Sequence[Example]) -> None:
    """Score the analyzer's own output, beside always guessing the sense seen most in training."""
    analyzer, counts = EnglishAnalyzer(), Counter(example.sense for example in learned)
    right = guessed = 0
    for text, start, word, sense in examples:
        readings = {option.name: option.reading for option in homographs()[word]}
        said = [w.reading for w in analyzer.analyze(text).words if w.start <= start < w.end]
        right += readings[sense] in said
        guessed += max(readings, key=counts.__getitem__) == sense
    total = len(examples)
    print(
        f"{title}: {right} of {total}, {right / total:.1%} (commoner sense {guessed / total:.1%})"
    )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--train", action="store_true", help="replace the package's model")
    parser.add_argument("--folds", type=int, help="only cross-validate, in this many folds")
    arguments = parser.parse_args()
    learned, aside = wikipedia(arguments.data)
    if arguments.train or arguments.folds:
        from homographs_training import Trainer

        trainer = Trainer(arguments.data, learned, list(everyday("train.txt")))
        if arguments.folds:
            trainer.cross_validate(arguments.folds)
            return
        trainer.write_model()
    report("Wikipedia, the tenth set aside", aside, learned)
    report("Everyday sentences", list(everyday("test.txt")), learned)


if __name__ == "__main__":
    main()
