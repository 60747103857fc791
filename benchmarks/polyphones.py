"""How often the Mandarin analyzer reads a polyphone as the CPP data set does.

    python benchmarks/polyphones.py DATA [--errors]

DATA/text/zh_polyphones.tsv has the columns pinyin, start and sentence. The analyzer's rules and
weights were chosen on its odd rows, so the even rows, which were set aside, are the measure.
It also scores the model-labelled everyday sentences in polyphones_everyday/test.txt.
"""

import argparse
import re
import time
from collections.abc import Iterator
from pathlib import Path

from morae.frontend.registry import analyzer_for

# The cleaner does this too, but may also change a text's length, and with it `start`.
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
READING = re.compile("[a-z]+[1-5]")
EVERYDAY = Path(__file__).with_name("polyphones_everyday")


def reading_at(sentence: str, place: int) -> str:
    for word in analyzer_for("zh").analyze(sentence.translate(HALF_WIDTH)).words:
        syllables = word.reading.split()
        if word.start <= place < word.end and len(syllables) == len(word.text):
            return syllables[place - word.start]
    return "none"


def everyday_rows(path: Path) -> Iterator[list[str]]:
    """Rows like the data set's, from sentences in which a reading follows its character."""
    for line in path.read_text("utf-8").splitlines()[1:]:
        for found in READING.finditer(line):
            place = len(READING.sub("", line[: found.start()])) - 1
            yield [found[0], str(place), READING.sub("", line)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--errors", action="store_true", help="list the errors in the odd rows")
    arguments = parser.parse_args()
    lines = (arguments.data / "text/zh_polyphones.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines[1:]]

    began = time.process_time()
    everyday = list(everyday_rows(EVERYDAY / "test.txt"))
    for name, part in (("tuned on", rows[0::2]), ("set aside", rows[1::2]), ("everyday", everyday)):
        right = neutral = 0
        for expected, start, sentence in part:
            place = int(start)
            found = reading_at(sentence, place)
            right += found == expected
            neutral += found != expected and found == expected[:-1] + "5"
            if arguments.errors and name == "tuned on" and found != expected:
                context = sentence[max(place - 4, 0) : place + 5]
                print(f"{sentence[place]} {found}, not {expected}: {context}")
        print(
            f"{name}: {right / len(part):.2%} of {len(part)}; "
            f"{(right + neutral) / len(part):.2%} if a neutral tone may stand for the full one"
        )
    characters = sum(len(sentence) for _, _, sentence in rows + everyday)
    print(f"{characters / (time.process_time() - began):,.0f} characters a CPU second")


if __name__ == "__main__":
    main()
