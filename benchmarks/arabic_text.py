"""Score the Arabic analyzer on text: python benchmarks/arabic_text.py DATA/text"""

import argparse
import re
import unicodedata
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from morae.frontend.arabic import ArabicAnalyzer

MARKS = "\u064b-\u0652\u0670"
CORPUS_SYMBOLS = dict(
    zip(
        "<^jH*$SDTZEgyvAIU",
        ["ʔ", "θ", "dʒ", "ħ", "ð", "ʃ", "sˤ", "dˤ", "tˤ", "ðˤ", "ʕ", "ɣ", "j", "f", "a", "i", "u"],
        strict=True,
    )
)


def stem_marks(word: str) -> list[tuple[str, set[str]]]:
    """Each letter with those of its marks that the spelling does not imply, less the ending."""
    pairs = re.findall(f"([ء-ي])([{MARKS}]*)", unicodedata.normalize("NFC", word))
    plain = "".join(letter for letter, _ in pairs)
    marked = []
    for index, (letter, marks) in enumerate(pairs):
        implied = "\u0652\u0670\u064b"
        implied += "\u064e" * plain.startswith(("ا", "ى", "ة"), index + 1)
        implied += "\u0651" * plain.endswith(("ال", "لل"), 0, index)
        implied += "\u0650" * plain.startswith("لا", index)
        implied += "\u064c\u064d\u064e\u064f\u0650" * (index == len(plain) - 1)
        marked.append((letter, set() if letter in "اإآى" else set(marks) - set(implied)))
    return marked


def unvowelled(line: str) -> list[str]:
    return [re.sub(f"[{MARKS}]", "", word.split("/")[0]) or word for word in line.split()]


def vowelling_errors(analyzer: ArabicAnalyzer, lines: list[str]) -> tuple[int, int]:
    wrong = total = 0
    for line in lines:
        words = unvowelled(line)
        said = analyzer.analyze(" ".join(words)).words
        start = 0
        for word, accepted in zip(words, line.split(), strict=True):
            end = start + len(word)
            if re.search("[ء-ي]", word):
                reading = "".join(each.reading for each in said if start <= each.start < end)
                wrong += stem_marks(reading) not in map(stem_marks, accepted.split("/"))
                total += 1
            start = end + 1
    return wrong, total


def phone_errors(analyzer: ArabicAnalyzer, rows: list[str]) -> tuple[int, int]:
    wrong = total = 0
    for row in rows:
        text, symbols = row.split("\t")
        expected = [
            CORPUS_SYMBOLS.get(symbol[0], symbol[0]) + "ː" * (len(symbol.rstrip("01")) > 1)
            for symbol in symbols.replace("+", " ").split()
        ]
        said = [phone.symbol for word in analyzer.analyze(text).words for phone in word.phones]
        wrong += Levenshtein.distance(expected, said)
        total += len(expected)
    return wrong, total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path, help="the folder of ar_news.txt and ar_phones.tsv")
    folder = parser.parse_args().text
    news = (folder / "ar_news.txt").read_text(encoding="utf-8").splitlines()
    rows = (folder / "ar_phones.tsv").read_text(encoding="utf-8").splitlines()[1:]
    analyzer = ArabicAnalyzer()
    for name, (wrong, total) in (
        ("words wrongly vowelled, case endings aside", vowelling_errors(analyzer, news)),
        ("phones that differ from the Arabic Speech Corpus", phone_errors(analyzer, rows)),
    ):
        print(f"{name}: {wrong / total:.2%} ({wrong} of {total})")


if __name__ == "__main__":
    main()
