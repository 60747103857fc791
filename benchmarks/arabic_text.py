"""Score the Arabic analyzer on text: python benchmarks/arabic_text.py DATA/text"""

import argparse
import re
import unicodedata
from collections import defaultdict
from itertools import accumulate, pairwise
from pathlib import Path

from rapidfuzz.distance import Levenshtein

from morae.frontend.arabic.analyzer import ArabicAnalyzer
from morae.utterance import Boundary, Word

MARKS = "\u064b-\u0652\u0670"
HABITS = {
    "ه for ة": ("ة", "ه"),
    "ي for ى": ("ى", "ي"),
    "ى for a final ي": (r"ي\b", "ى"),
    "ا for أ, إ and آ": ("[أإآ]", "ا"),
}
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


def read(analyzer: ArabicAnalyzer, words: list[str]) -> list[list[Word]]:
    """What is said for each written word."""
    said = analyzer.analyze(" ".join(words)).words
    starts = list(accumulate((len(word) + 1 for word in words), initial=0))
    return [[each for each in said if start <= each.start < end] for start, end in pairwise(starts)]


def ending(word: str) -> str:
    """The short vowel or tanween on a word's last letter."""
    last = re.search(f"[{MARKS}]*$", word)[0]
    return re.sub("[^\u064b-\u0650]", "", last)


def sounds(said: list[Word]) -> list[str]:
    return [phone.symbol for word in said for phone in word.phones]


def news_scores(analyzer: ArabicAnalyzer, lines: list[str]) -> dict[str, list[bool]]:
    """For each measure, whether each of the words that it covers counts against us."""
    scores = defaultdict(list)
    for line in lines:
        words = unvowelled(line)
        correct = read(analyzer, words)
        for word, said, gold in zip(words, correct, line.split(), strict=True):
            if not re.search("[ء-ي]", word):
                continue
            reading, accepted = "".join(each.reading for each in said), gold.split("/")
            wrong = stem_marks(reading) not in map(stem_marks, accepted)
            scores["words wrongly vowelled, case endings aside"].append(wrong)
            respelled = unvowelled(reading or word) != [re.sub("[^ء-ي]", "", word)]
            scores["words of correct text that are respelled"].append(respelled)
            endings = set(map(ending, accepted))
            if said and said[-1].boundary is not Boundary.PAUSE and any(endings):
                scores["endings that are wrong"].append(ending(reading) not in {*endings, ""})
                scores["endings left unsaid"].append(not ending(reading) and "" not in endings)
        for habit, (lost, typed) in HABITS.items():
            retyped = [re.sub(lost, typed, word) for word in words]
            pairs = zip(words, retyped, correct, read(analyzer, retyped), strict=True)
            scores[f"retyped words that change, with {habit}"] += [
                sounds(before) != sounds(after) for old, new, before, after in pairs if old != new
            ]
    return scores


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
    totals = {name: (sum(bad), len(bad)) for name, bad in news_scores(analyzer, news).items()}
    totals["phones that differ from the Arabic Speech Corpus"] = phone_errors(analyzer, rows)
    for name, (wrong, total) in sorted(totals.items()):
        print(f"{name}: {wrong / total:.2%} ({wrong} of {total})")


if __name__ == "__main__":
    main()
