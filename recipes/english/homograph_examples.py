"""Sentences in which the sense of a homograph is labelled."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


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


def read_everyday(path: Path) -> Iterator[Example]:
    """Lines of a sense and its sentences, each with a star before the homograph."""
    for line in path.read_text("utf-8").splitlines()[1:]:
        sense, _, sentences = line.partition(": ")
        for sentence in sentences.split(" | "):
            start = sentence.index("*")
            word = sentence[start + 1 :].split()[0].rstrip(".,!?").lower()
            yield Example(sentence.replace("*", ""), start, word, sense)
