"""How often the Japanese analyzer misreads a word in kanji, in sentences that are new to it.

    python benchmarks/heteronyms.py DATA TEXTS

The folders are those of recipes/japanese/heteronyms.py. A word is ambiguous if the training parts
of the corpora give its kanji two readings, each at least three times. Words in hiragana after the
kanji tell most verbs apart, so the next kana counts as part of a verb or an adjective.
"""

import argparse
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from morae.frontend.japanese.phones import moras_of
from morae.frontend.registry import analyzer_for

sys.path.insert(0, str(Path(__file__).parents[1] / "recipes/japanese"))
from corpora import Sentence, corpora, sound_of

FEWEST = 3
PARTICLES = "はがをにのもとでへ"


def word_at(text: str, start: int, end: int) -> str:
    ending = re.match(f"(?![{PARTICLES}])[ぁ-ゖ]|", text[end:])[0]
    return text[start:end] + ending


def verdicts(sentence: Sentence) -> Iterator[tuple[str, bool]]:
    """Each labelled word that begins where a word of ours does, and whether it is read rightly."""
    words = analyzer_for("ja").analyze(sentence.text).words
    for (start, end), kana in sentence.readings.items():
        inside = [word for word in words if start < word.end and word.start < end]
        if inside and inside[0].start == start:
            ending = sentence.text[end : inside[-1].end]
            moras = moras_of("".join(word.reading for word in inside))
            if re.fullmatch("[ぁ-ゖ]*", ending):
                said = "".join(moras[: len(moras) - len(moras_of(ending))])
                yield word_at(sentence.text, start, end), sound_of(said) == sound_of(kana)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path, help="the data folder")
    parser.add_argument("texts", type=Path, help="the folder with the other corpora")
    arguments = parser.parse_args()
    sentences = [
        one for one in corpora(arguments.texts, arguments.data) if one.source != "examples"
    ]
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for one in sentences:
        for span, kana in one.readings.items() if one.part == "train" else ():
            seen[word_at(one.text, *span)][sound_of(kana)] += 1
    ambiguous = {w for w, counts in seen.items() if sum(n >= FEWEST for n in counts.values()) > 1}
    for source in ("tatoeba", "wikipedia", "jsut"):
        tested = [one for one in sentences if (one.source, one.part) == (source, "test")]
        found = [verdict for one in tested for verdict in verdicts(one)]
        hard = [(word, right) for word, right in found if word in ambiguous]
        wrong = Counter(word for word, right in hard if not right)
        print(
            f"{source}: {wrong.total()} wrong of {len(hard)} ambiguous words "
            f"({' '.join(f'{word} {times}' for word, times in wrong.most_common(12))}); "
            f"{sum(not right for _, right in found)} of all {len(found)}"
        )


if __name__ == "__main__":
    main()
