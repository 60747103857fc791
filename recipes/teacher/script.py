"""Choosing what the teacher reads, so that any first part of the script has the same mix."""

import calendar
import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

# The Harvard sentences measure the voices, and the other file is not in English.
_LEFT_OUT = ("harvsents.txt", "DictionaryofForeignPhrases.txt")
_LJ_TRAINING_SHARE = 0.8
_SHARES = {
    "statement": 40,
    "yes-no question": 10,
    "open question": 6,
    "dialogue": 8,
    "exclamation": 4,
    "word": 9,
    "short": 7,
    "number": 8,
    "long": 8,
}
_PLAIN = re.compile(r"""[A-Za-z ,.;:!?'’"“”-]+""")
_ONE_SENTENCE = re.compile(r"""["“]?[A-Z][^.]*[.!?]["”]?""")
_QUESTION_WORD = re.compile(r"\b(wh(o|at|en|ere|y|ich|om|ose)|how)\b", re.I)
_NUMBER_FRAMES = (
    "The total comes to ${n}.{cents}, including tax.",
    "It's {hour}:{minute} p.m.",
    "Your appointment is on {month} {day} at {hour}:{minute}.",
    "They moved here in {year}, when the town had {big} people.",
    "Is {n} enough, or do you need {m}?",
    "Prices rose by {hour}.{digit}% between {month} and the end of {year}.",
    "Tomorrow will be cloudy, with a high of {n} degrees.",
    "In {m} feet, turn left, then take exit {day}.",
    "Call me back on {m}-{big}.",
    "Chapter {n}.",
    "You have {day} new messages and {hour} missed calls.",
    "Did you say {m}?",
    "{hour}, {day}, {n}, and {m}.",
    "Flight {m} leaves from gate {letter}{day} in {minute} minutes.",
    "The file is {m} MB, and was saved on {month} {day}, {year}.",
    "{big}.",
    "The code is {letter}, {digit}, {other}, {hour}.",
)


def listed_script(files: Sequence[Path], script: str, seed: int) -> Iterator[str]:
    """The lines of some files in a random order, but for those with digits or foreign letters."""
    lines = sorted(
        {line.strip() for path in files for line in path.read_text("utf-8").splitlines()}
    )
    random.Random(seed).shuffle(lines)
    barred = re.compile(r"[\d|]" if script == "Latin" else r"[A-Za-z\d|]")
    return (line for line in lines if len(line) > 5 and not barred.search(line))


def varied(lines: Iterator[str]) -> Iterator[str]:
    """Common Voice's lines are all short, so some are joined, and some are cut to one word."""
    for number, line in enumerate(lines):
        if number % 12 == 11:
            yield re.findall(r"\S*\w\S*", line)[-1]
        elif number % 3 == 2 and "?" not in line:
            yield f"{line.rstrip('.!…। ')}, {next(lines, '')}"
        else:
            yield line


def english_script(common_voice: Path, lj_speech: Path, seed: int) -> Iterator[str]:
    """Sentences without end, from Common Voice's English folder and LJ Speech's metadata.csv."""
    chance = random.Random(seed)
    pools: dict[str, list[str]] = {kind: [] for kind in _SHARES}
    sentences = _common_voice(common_voice)
    for sentence in sentences:
        pools[_kind(sentence)].append(sentence)
    pools["long"] += _long_sentences(lj_speech)
    counts = Counter(re.findall(r"(?<= )[a-z]{2,}(?=[ ,.])", " ".join(sentences)))
    words = [word.capitalize() for word, count in counts.items() if count > 12]
    letters = [chr(code) for code in range(ord("A"), ord("Z") + 1)]
    pools["word"] = [f"{word}{chance.choice('......?!')}" for word in words + 6 * letters]
    pools["number"] = [_number_sentence(chance) for _ in range(2000)]
    while True:
        (kind,) = chance.choices(list(_SHARES), list(_SHARES.values()))
        if pool := pools[kind]:
            yield pool.pop(chance.randrange(len(pool)))
        elif not any(pools.values()):
            return


def _common_voice(folder: Path) -> list[str]:
    def letters(sentence: str) -> str:
        return re.sub("[^a-z]", "", sentence.lower())

    files = {path.name: path.read_text("utf-8").splitlines() for path in folder.glob("*.txt")}
    barred = {letters(line) for name in _LEFT_OUT for line in files.get(name, ())}
    lines = sorted({line.strip() for content in files.values() for line in content})
    return [
        line
        for line in lines
        if _PLAIN.fullmatch(line) and _ONE_SENTENCE.fullmatch(line) and letters(line) not in barred
    ]


def _kind(sentence: str) -> str:
    if sentence.rstrip('"”').endswith("?"):
        return "open question" if _QUESTION_WORD.search(sentence) else "yes-no question"
    if re.search('["“]', sentence):
        return "dialogue"
    if sentence.endswith("!"):
        return "exclamation"
    words = len(sentence.split())
    return "short" if words < 7 else "statement" if words < 18 else "long"


def _long_sentences(metadata: Path) -> list[str]:
    rows = sorted(metadata.read_text("utf-8").splitlines())
    text = " ".join(row.split("|")[-1] for row in rows[: int(_LJ_TRAINING_SHARE * len(rows))])
    return [
        sentence
        for sentence in re.split(r"(?<=[a-z]{4}\.) ", text)
        if 18 <= len(sentence.split()) <= 40
        and _PLAIN.fullmatch(sentence)
        and _ONE_SENTENCE.fullmatch(sentence)
    ]


def _number_sentence(chance: random.Random) -> str:
    ranges = {
        **{"n": (2, 99), "m": (100, 999), "big": (1000, 9999), "year": (1850, 2035)},
        **{"day": (2, 28), "hour": (2, 12), "minute": (10, 59), "cents": (10, 99), "digit": (0, 9)},
    }
    values = {name: chance.randint(*limits) for name, limits in ranges.items()}
    letter, other = (chr(chance.randint(ord("A"), ord("Z"))) for _ in range(2))
    month = calendar.month_name[chance.randint(1, 12)]
    return chance.choice(_NUMBER_FRAMES).format(**values, month=month, letter=letter, other=other)
