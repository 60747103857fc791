"""The words on which the letter-to-sound model is measured, and the stems that they hold back.

    python -m recipes.english.held_out CMUDICT

draws the two lists again, after which the model must be trained again too.
"""

import random
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from morae.frontend.english.g2p.dictionary import DICTIONARY_PATH, look_up, parse_line
from morae.frontend.tables import read_mapping, read_rows
from recipes.english.dictionary import ADDITIONS, read_cmudict

SIZES = {"test": 2000, "development": 1000}
_SHORTEST_STEM = 4
_PREFIX = re.compile(
    "anti|counter|hyper|inter|micro|multi|over|pseudo|semi|super|trans|ultra|under|"
    "dis|mis|non|out|pre|sub|co|de|im|in|ir|re|un"
)
_SUFFIX = re.compile(
    "('s|'|ability|ibility|able|ably|ible|ibly|ation|ition|ion|ative|ive|ator|ate|ment|ness|less|"
    "like|ship|hood|ful|ance|ence|ancy|ency|ant|ent|ism|ist|ize|ise|ity|ify|ous|ish|ing|est|ian|"
    "ary|ory|ial|al|ic|ly|li|de|ed|er|or|es|[aeiosy])$"
)


class HeldOutWord(NamedTuple):
    word: str
    source: str
    """`cmudict` if CMUdict lists the word, else `misaki`."""
    readings: list[str]


def stems(word: str) -> list[str]:
    """The word without its suffixes, and then without each prefix in turn.

    "Unfriendliness" gives `unfriend` and `friend`. Two words are related if they have one of
    these in common. Cutting too much only holds more words back from training.
    """
    word = re.sub("'s?$", "", word)
    found = [_without_suffixes(word)]
    while (prefix := _PREFIX.match(word)) and len(word) - prefix.end() >= _SHORTEST_STEM:
        word = word[prefix.end() :]
        found.append(_without_suffixes(word))
    return found


def _without_suffixes(word: str) -> str:
    while suffix := _SUFFIX.search(word, _SHORTEST_STEM):
        word = word[: suffix.start()]
    # "Cats", "hoped" and "cities" have stems of three letters.
    word = re.sub("(?<=^...)([seiy]|es|ed|er|ing?)$", "", word)
    return re.sub(r"(.)\1$", r"\1", word)


def _path(part: str) -> Path:
    return Path(__file__).with_name(f"{part}_words.tsv")


def held_out(part: str) -> list[HeldOutWord]:
    """The words of the `test` or `development` list."""
    rows = read_rows(_path(part))
    return [HeldOutWord(word, source, readings.split(", ")) for word, source, readings in rows]


def all_lines() -> list[str]:
    """The lines of the package's dictionary."""
    return DICTIONARY_PATH.read_text("utf-8").splitlines()[1:]


def training_lines() -> list[str]:
    """The dictionary without any word that shares a stem with a held-out word."""
    held = {stem for part in SIZES for each in held_out(part) for stem in stems(each.word)}
    return [line for line in all_lines() if held.isdisjoint(stems(line.partition(" ")[0]))]


def plain_words(lines: Iterable[str]) -> list[str]:
    """Those of three letters or more, with no apostrophe, that come from the public sources."""
    additions = read_mapping(ADDITIONS)
    words = (line.partition(" ")[0] for line in lines)
    return [w for w in words if re.fullmatch("[a-z]{3,}", w) and w not in additions]


def main() -> None:
    cmudict = read_cmudict(Path(sys.argv[1]))
    words = plain_words(line for line in all_lines() if parse_line(line)[1])
    random.Random(0).shuffle(words)
    by_stem: dict[str, str] = {}
    for word in words[: 2 * sum(SIZES.values())]:
        by_stem.setdefault(stems(word)[-1], word)
    drawn = iter(by_stem.values())
    for part, size in SIZES.items():
        rows = sorted(
            f"{word}\t{'cmudict' if word in cmudict else 'misaki'}\t{', '.join(look_up(word))}\n"
            for _, word in zip(range(size), drawn, strict=False)
        )
        _path(part).write_text("# word, source, readings\n" + "".join(rows), "utf-8")


if __name__ == "__main__":
    main()
