"""Build the English pronouncing dictionary.

    python -m recipes.english.dictionary CMUDICT MISAKI WORDS

CMUDICT is `cmudict.dict` from github.com/cmusphinx/cmudict. MISAKI is the `data` folder of the
package misaki 0.9.4. WORDS is SCOWL's list of everyday American words, which Debian's `wamerican`
installs as `/usr/share/dict/american-english`. It only tells everyday words from names and rare
words.

CMUdict is the base, as the voices learned from it. misaki's American gold list adds words. Both
have mistakes, so where they disagree misaki's British list casts the deciding vote.
`additions.tsv` has the last word.
"""

import argparse
import re
from collections import defaultdict
from pathlib import Path

from rapidfuzz.distance.Levenshtein import distance

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.g2p.dictionary import DICTIONARY_PATH, encode, write_dictionary
from morae.frontend.tables import read_mapping
from recipes.english.alignment import align
from recipes.english.misaki import Conventions, read_list

ADDITIONS = Path(__file__).with_name("additions.tsv")
# The normaliser spells out short capitals unless they are listed, so none may be added.
_SHORTEST_NEW_WORD = 4
_LONGEST_LIKELY_NAME = 7
_ENDINGS = ("s", "'s", "es", "d", "ed", "ing", "ly")
_ACCENT_NEUTRAL = (
    (r"ER([02])", r"AH\1 R"),
    (r"ER1", "UH1 R"),
    (r"(\w\w)1(?=.*1)", r"\g<1>2"),
    (r"AO", "AA"),
    (r"AE1 R", "EH1 R"),
    (r"IY1 R", "IH1 R"),
    (r"UW1 R", "UH1 R"),
    (r"\bNG\b", "N"),
    (r"\bN CH\b", "N SH"),
    (r"\b[YW] (?=\w\w[02])|\bY (?=U)", ""),
    (r"(EY|OW)[02]$", r"\1"),
    (r"\w\w[02] ?", ""),
    (r"\b(\w+) \1\b", r"\1"),
)

Entries = dict[str, list[str]]


def read_cmudict(path: Path) -> Entries:
    """The words that the normaliser can ask for, and the names of letters, such as `a.`."""
    entries: Entries = defaultdict(list)
    for line in path.read_text("utf-8").splitlines():
        key, _, reading = line.partition("#")[0].strip().partition(" ")
        word = key.partition("(")[0]
        if re.fullmatch(r"[a-z']+|[a-z]\.", word):
            entries[word].append(reading)
    return dict(entries)


def outline(reading: str) -> list[str]:
    """The consonants and the stressed vowel, without what differs among accents and notations."""
    for pattern, replacement in _ACCENT_NEUTRAL:
        reading = re.sub(pattern, replacement, reading)
    return reading.split()


def _british_outline(reading: str) -> list[str]:
    """The same without R, and with the vowels of "bath" and "palm" as one."""
    return [phone.replace("AE", "AA") for phone in outline(reading) if phone != "R"]


def _lower_case(readings: dict[str, str]) -> dict[str, str]:
    """One reading for each spelling: the word's, else the name's, else the acronym's."""
    ranked = sorted(readings, key=lambda word: (word.islower(), not word.isupper()))
    return {word.lower(): readings[word] for word in ranked if len(word) >= _SHORTEST_NEW_WORD}


def _in_cmudicts_conventions(readings: dict[str, str], cmudict: Entries) -> dict[str, str]:
    aligned = dict(zip(readings, align(list(readings.items())), strict=True))
    conventions = Conventions(
        (word, sounds, cmudict[word][0])
        for word, sounds in aligned.items()
        if sounds and word in cmudict
    )
    # A reading that fits no spelling is most often that of another word, listed by mistake.
    return {word: conventions.apply(word, sounds) for word, sounds in aligned.items() if sounds}


def _correct(entries: Entries, word: str, reading: str) -> None:
    """Put a reading first, in the word and in its regular forms. The others remain."""
    old = entries.get(word, [None])[0]
    entries[word] = list(dict.fromkeys([reading, *entries.get(word, [])]))
    if old is None or old.split()[-1] != reading.split()[-1]:
        return
    for form in {*(word + ending for ending in _ENDINGS), word.removesuffix("e") + "ing"}:
        if form in entries and entries[form][0].startswith(old + " "):
            better = reading + entries[form][0].removeprefix(old)
            entries[form] = list(dict.fromkeys([better, *entries[form]]))


def _is_regular_form(word: str, entries: Entries) -> bool:
    stems = (word.removesuffix(ending) for ending in ("s", "es", "d", "ed", "ing"))
    return any(
        stem in entries and entries[word][0].startswith(entries[stem][0] + " ") for stem in stems
    )


def merge(cmudict: Entries, misaki: Path, everyday: set[str]) -> Entries:
    """CMUdict with misaki's words and corrections."""
    cased, homographs = read_list(misaki / "us_gold.json")
    gold = _in_cmudicts_conventions(_lower_case(cased), cmudict)
    british = _lower_case(read_list(misaki / "gb_gold.json")[0])

    def misaki_wins(word: str) -> bool:
        own, theirs = cmudict[word][0], gold[word]
        if word in homographs or word in KINDS or outline(own) == outline(theirs):
            return False
        # CMUdict's "Kris" is a name, and misaki's "kris" a dagger.
        if word in cased and word.title() in everyday and word.title() not in cased:
            return False
        if word in cased and word not in everyday and len(word) <= _LONGEST_LIKELY_NAME:
            return False
        # misaki's "imagines" is the plural of "imago".
        if word not in british or _is_regular_form(word, cmudict):
            return False
        vote = _british_outline(british[word])
        return distance(vote, _british_outline(theirs)) < distance(vote, _british_outline(own))

    entries = {word: [reading] for word, reading in gold.items()} | cmudict
    for word in sorted(filter(misaki_wins, cmudict.keys() & gold.keys())):
        same = (reading for reading in cmudict[word] if outline(reading) == outline(gold[word]))
        _correct(entries, word, next(same, gold[word]))
    return entries


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    for name in ("cmudict", "misaki", "words"):
        parser.add_argument(name, type=Path)
    arguments = parser.parse_args()
    cmudict = read_cmudict(arguments.cmudict)
    entries = merge(cmudict, arguments.misaki, set(arguments.words.read_text("utf-8").split()))
    for word, reading in read_mapping(ADDITIONS).items():
        _correct(entries, word, reading)
    aligned = align([(word, readings[0]) for word, readings in entries.items()])
    lines = (
        " ".join([word, encode(first, sounds), *(encode(other, None)[1:] for other in others)])
        for (word, (first, *others)), sounds in zip(entries.items(), aligned, strict=True)
    )
    write_dictionary(DICTIONARY_PATH, lines)
    changed = sum(entries[word][0] != readings[0] for word, readings in cmudict.items())
    print(f"{len(entries):,} words: {len(cmudict):,} from CMUdict, {changed:,} of them corrected")


if __name__ == "__main__":
    main()
