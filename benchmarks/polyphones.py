"""How often the Mandarin analyzer misreads a polyphone, on text that it did not learn from.

    python benchmarks/polyphones.py DATA [--texts TEXTS]

DATA/text/zh_polyphones.tsv is CPP's development part, with the columns pinyin, start and sentence.
Its odd rows were learned from, so its even rows are the measure. TEXTS is the folder that
recipes/mandarin/polyphones.py describes, and adds two sets of everyday sentences.
"""

import argparse
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from morae.frontend.mandarin.g2p.dictionary import character_readings
from morae.frontend.registry import analyzer_for

# The cleaner does this too, but may also change a text's length, and with it the places.
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
READING = re.compile("[a-z]+[1-5]")
EVERYDAY = Path(__file__).with_name("polyphones_everyday")

Labelled = tuple[str, dict[int, str]]
"""A sentence, and the readings at some of its places."""


def rows_of(path: Path) -> list[list[str]]:
    lines = path.read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("# ")]


def cpp(data: Path) -> Iterator[Labelled]:
    for reading, start, sentence in rows_of(data / "text/zh_polyphones.tsv")[2::2]:
        yield sentence, {int(start): reading}


def model_written() -> Iterator[Labelled]:
    for (line,) in rows_of(EVERYDAY / "test.txt"):
        found = READING.finditer(line)
        labels = {len(READING.sub("", line[: one.start()])) - 1: one[0] for one in found}
        yield READING.sub("", line), labels


def tatoeba(texts: Path) -> Iterator[Labelled]:
    sentences = {row[0]: row[2] for row in rows_of(texts / "cmn_sentences.tsv")}
    for name, labels in rows_of(EVERYDAY / "tatoeba.tsv"):
        pairs = (label.split(":") for label in labels.split())
        yield sentences[name], {int(place): reading for place, reading in pairs}


def aishell3(texts: Path) -> Iterator[Labelled]:
    """Its pinyin is as spoken, so a syllable that an accent or sandhi may explain is left out."""
    for sentence, pinyin in dict(row[1:] for row in rows_of(texts / "aishell3.tsv")).items():
        said = pinyin.split()
        if len(said) != len(sentence):
            continue
        labels = {}
        for place, (character, syllable) in enumerate(zip(sentence, said, strict=True)):
            options = character_readings(character)
            raised = syllable[-1] == "2" and syllable[:-1] + "3" in options
            if len(options) > 1 and syllable in options and not raised and character not in "一不":
                labels[place] = syllable
        yield sentence, labels


def readings_of(sentence: str) -> dict[int, str]:
    readings: dict[int, str] = {}
    for word in analyzer_for("zh").analyze(sentence.translate(HALF_WIDTH)).words:
        if len(syllables := word.reading.split()) == len(word.text):
            readings.update(enumerate(syllables, word.start))
    return readings


def report(name: str, sentences: Iterator[Labelled]) -> None:
    count, neutral, wrong = 0, 0, Counter[str]()
    for sentence, labels in sentences:
        readings = readings_of(sentence)
        for place, expected in labels.items():
            found, count = readings.get(place, "none"), count + 1
            if (
                found != expected
                and found[:-1] == expected[:-1]
                and "5" in found + expected
                and sentence[place] != "得"
            ):
                neutral += 1
            elif found != expected:
                wrong[sentence[place]] += 1
    commonest = " ".join(f"{character} {times}" for character, times in wrong.most_common(8))
    print(
        f"{name}: {wrong.total()} wrong of {count} ({commonest}); "
        f"{neutral} more differ only in whether the tone is neutral"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("--texts", type=Path, help="the folder with Tatoeba and AISHELL-3")
    arguments = parser.parse_args()
    report("CPP", cpp(arguments.data))
    report("model-written", model_written())
    if arguments.texts:
        report("Tatoeba", tatoeba(arguments.texts))
        report("AISHELL-3", aishell3(arguments.texts))


if __name__ == "__main__":
    main()
