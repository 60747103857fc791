"""Rebuild the Arabic lexicon and table of spellings: python recipes/arabic/words.py

The lexicon comes from the three tables beside this file. Word frequencies come from the package
wordfreq (pip install wordfreq), and decide which forms of verbs are common enough to keep.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path

from conjugation import Verb, spell

from morae.frontend.arabic.g2p import spelling
from morae.frontend.arabic.g2p.lexicon import NOMINALS, WORDS, Kind, analyses
from morae.frontend.arabic.script import PROCLITICS, Spelling, bare, parse, written
from morae.frontend.sorted_table import write_sorted_table
from morae.frontend.tables import read_rows

HERE = Path(__file__).resolve().parent
WORDS_COMMENT = """
Version 2. Built by recipes/arabic/words.py from model-labelled lists.
A bare stem, then a field for each reading: its marks, its kind, and perhaps its use.
"""
SPELLINGS_COMMENT = """
Version 1. Built by recipes/arabic/words.py from the word frequencies of wordfreq 3.1 (Robyn Speer;
counted in Wikipedia, OpenSubtitles, news, the web and Twitter). This file is under CC BY-SA 4.0.
What the typed forms of a word share, then a field for each correct spelling, with its weight.
"""
LEAST_FREQUENCY = 1e-7
NOISE = {"ha": 0.15, "ya": 0.12, "maqsura": 0.2, "hamza": 1.0}
"""The most that a habit's misspelling is expected to be found, against the right spelling."""
NOISE_OF_INNER_HAMZA = 0.3
KNOWN_SHARE, UNKNOWN_SHARE = 0.4, 0.02
"""How much of a spelling's frequency is kept however much a habit could explain."""


def frequencies() -> dict[str, float]:
    import wordfreq

    found = wordfreq.get_frequency_dict("ar", "large")
    return {word: share for word, share in found.items() if re.fullmatch("[ء-غف-ي]{2,}", word)}


def listed() -> Iterator[tuple[Spelling, str]]:
    for kind, words in read_rows(HERE / "words.tsv"):
        for letters in map(parse, words.split()):
            plain = bare(letters)
            if plain.startswith("ال") and kind in NOMINALS and plain != "الله":
                yield (letters[2]._replace(doubled=False), *letters[3:]), f"{kind} definite"
            else:
                yield letters, kind
    for kind, pattern, words in read_rows(HERE / "nouns.tsv"):
        for word in words.split():
            marks = parse(pattern)
            if len(marks) != len(word):
                raise SystemExit(f"{word} does not fit the pattern {pattern}")
            yield tuple(mark._replace(char=c) for mark, c in zip(marks, word, strict=True)), kind


def conjugated() -> Iterator[tuple[Spelling, str]]:
    for name, use, roots in read_rows(HERE / "verbs.tsv"):
        form, *vowels = name.split()
        for root in roots.split():
            verb = Verb(form, root.rstrip("!"), *vowels, keeps_middle=root.endswith("!"))
            for kind, sounds in verb.words(passive=use != "alone"):
                yield parse(spell(sounds)), f"{kind} {'derived' if kind in NOMINALS else use}"


def hosts(words: Mapping[str, float]) -> set[str]:
    """The words, and whatever is left of them without the commonest affixes."""
    found = set()
    for word in words:
        for start in {
            word,
            re.sub("^[وف]", "", word),
            re.sub("^[وف]?(?:[بك]?ال|لل|[بلس])", "", word),
        }:
            host = re.sub("(?:ه|ها|هم|ك|كم|نا|ني|ة|ات|ين|ون)$", "", start)
            found |= {start, host, re.sub("ا$", "ى", host)}
    return found


def lexicon(common: set[str]) -> dict[str, list[str]]:
    rows: dict[str, dict[tuple[str, str], str]] = defaultdict(dict)
    for letters, label in listed():
        Kind(label.split()[0])
        rows[bare(letters)][written(letters), label.split()[0]] = label
    for letters, label in conjugated():
        kind, form, entries = label.split()[0], written(letters), rows[bare(letters)]
        is_listed = kind in NOMINALS and any(form == other for other, _ in entries)
        if bare(letters) in common and not is_listed:
            entries.setdefault((form, kind), label)
    return {
        key: [f"{form} {label}" for (form, _), label in entries.items()]
        for key, entries in rows.items()
        if entries
    }


def correct_shares(found: Mapping[str, float]) -> dict[str, float]:
    """How often each spelling is meant: how often it is found, less what habits account for."""
    known = {word for word in found if analyses(word)}
    shares = {}
    for word, share in found.items():
        noise = 0.0
        for other, other_share in found.items():
            if other != word and (habits := spelling.habits_between(other, word)):
                inner = not re.match(f"{PROCLITICS}(?:ال|ل)?[أإآ]", other)
                rates = [
                    NOISE_OF_INNER_HAMZA if inner and h == "hamza" else NOISE[h] for h in habits
                ]
                if habits != ("hamza",) or (
                    other_share > share / 3 and not (inner and word in known)
                ):
                    noise += other_share * min(rates)
        least = KNOWN_SHARE if word in known else UNKNOWN_SHARE / (10 if known else 1)
        shares[word] = max(share - noise, share * least)
    # A hamza that few writers put on an alif is a mistake, as in إستخدام.
    return {
        word: share
        for word, share in shares.items()
        if word in known or found[word] > found.get(spelling.mistyped(word, "hamza"), 0) / 3
    }


def spellings(words: Mapping[str, float]) -> dict[str, list[str]]:
    groups: dict[str, dict[str, float]] = defaultdict(dict)
    for word, share in words.items():
        groups[spelling.skeleton(word)][word] = share
    rows = {}
    for key, found in groups.items():
        if max(found.values()) < LEAST_FREQUENCY:
            continue
        shares = correct_shares(found)
        most = max(shares.values())
        kept = {word: share / most for word, share in shares.items() if share > most / 500}
        usual = spelling.unlisted_spellings(key)
        if len(kept) > 1 or list(kept) != [word for word, share in usual.items() if share > 0.5]:
            rows[key] = [f"{word} {share:.2g}" for word, share in kept.items()]
    return rows


def main() -> None:
    words = frequencies()
    common = hosts({word: share for word, share in words.items() if share >= LEAST_FREQUENCY})
    write_sorted_table(WORDS, WORDS_COMMENT, lexicon(common))
    write_sorted_table(spelling.SPELLINGS, SPELLINGS_COMMENT, spellings(words))


if __name__ == "__main__":
    main()
