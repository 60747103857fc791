"""Measure the English homograph model on sentences that it was not trained or tuned on.

python -m benchmarks.homographs DATA
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.frontend.english.g2p.homographs.senses import homographs
from recipes.english.homograph_examples import Example, read_everyday, wikipedia

EVERYDAY = Path(__file__).with_name("homographs_everyday.txt")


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
    arguments = parser.parse_args()
    learned, aside = wikipedia(arguments.data)
    report("Wikipedia, the tenth set aside", aside, learned)
    report("Everyday sentences", list(read_everyday(EVERYDAY)), learned)


if __name__ == "__main__":
    main()
