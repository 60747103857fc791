"""What a bare word may be: a stem from the lexicon, with the affixes that its kind can take."""

import re
from collections.abc import Iterator
from enum import StrEnum
from functools import cache, lru_cache
from pathlib import Path
from typing import NamedTuple

from morae.frontend.arabic.script import (
    FATHA,
    FATHATAN,
    KASRA,
    SUKUN,
    Letter,
    Spelling,
    parse,
    shared_letter,
)
from morae.frontend.sorted_table import SortedTable

WORDS = Path(__file__).parents[1] / "data" / "words.tsv"


class Kind(StrEnum):
    """The kinds of stem. In the lexicon, each reading is written `stem kind [use]`."""

    NOUN = "noun"
    DIPTOTE = "diptote"
    """A noun or adjective that takes no tanween, such as many broken plurals."""
    PERSON = "person"
    BODY = "body"
    """A group or an institution, which can act as a person does."""
    ADJECTIVE = "adjective"
    NATION = "nation"
    """An adjective of nationality."""
    PARTICIPLE = "participle"
    NAME = "name"
    """An Arabic name of a person."""
    PLACE = "place"
    """An Arabic name of a place or a month."""
    FOREIGN = "foreign"
    """A name that takes no ending."""
    PARTICLE = "particle"
    """Any word that keeps its form, among them pronouns and adverbs."""
    PAST = "past"
    PERSONAL = "personal"
    """The past tense of the first and second persons."""
    PAST_PASSIVE = "past-passive"
    PRESENT = "present"
    PRESENT_PASSIVE = "present-passive"
    JUSSIVE = "jussive"
    """The shortened present of a weak verb, as after lam."""
    COMMAND = "command"


PASSIVES = frozenset({Kind.PAST_PASSIVE, Kind.PRESENT_PASSIVE})
PRESENTS = frozenset({Kind.PRESENT, Kind.PRESENT_PASSIVE})
VERBS = PASSIVES | PRESENTS | {Kind.PAST, Kind.PERSONAL, Kind.JUSSIVE, Kind.COMMAND}
ADJECTIVES = frozenset({Kind.ADJECTIVE, Kind.NATION, Kind.PARTICIPLE})
NAMES = frozenset({Kind.NAME, Kind.PLACE, Kind.FOREIGN})
NOUNS = frozenset({Kind.NOUN, Kind.DIPTOTE, Kind.PERSON, Kind.BODY})
NOMINALS = NOUNS | ADJECTIVES | NAMES

_PROCLITICS = {"و": FATHA, "ف": FATHA, "ب": KASRA, "ل": KASRA, "ك": FATHA, "س": FATHA}
_PRONOUNS = ("ه", "ها", "هم", "هما", "هن", "ك", "كم", "كما", "نا", "ي", "ني")
_FEMININE = ("ة", "ات", "تان", "تين")
_AGREEING = (*_FEMININE, "ا", "ان", "ين", "ون", "و", "ي")
_NISBA = ("ي", "ية", "يا", "يات", "يين", "يون", "يان", "يتين", "يتان")
_ENDINGS = tuple(dict.fromkeys((*_AGREEING, *_NISBA)))
_TAKES_PRONOUN = re.compile("|ة|ات|و|ي|ية|يات")


class Analysis(NamedTuple):
    """One way to read a bare word."""

    letters: Spelling
    """The word's first letters with the marks that are known, up to the end of the stem."""
    kind: Kind
    use: str = ""
    """For a verb, what it takes, as in recipes/arabic/verbs.tsv. A noun may be `derived` from a
    verb, or `definite` if it is found only with the article."""
    conjunction: str = ""
    """The wa or fa that is joined to it."""
    preposition: str = ""
    """The bi, ka or li that is joined to it, or the sa of the future."""
    article: bool = False
    inflection: str = ""
    """The letters after the stem that show gender, number or the accusative."""
    pronoun: str = ""
    """The letters of the pronoun that is joined to its end."""


@lru_cache(maxsize=16384)
def analyses(word: str) -> tuple[Analysis, ...]:
    """Every reading of a bare word that the lexicon supports."""
    found = []
    for conjunction, preposition, article, start in _prefixes(word):
        joined = len(conjunction + preposition)
        prefix = tuple(shared_letter(char, _PROCLITICS[char]) for char in word[:joined])
        prefix += tuple(map(shared_letter, word[joined:start]))
        for stem in _stems(word[start:], article):
            if _takes_prefix(stem, preposition, article):
                found.append(
                    stem._replace(
                        letters=prefix + stem.letters,
                        conjunction=conjunction,
                        preposition=preposition,
                        article=article,
                    )
                )
    return tuple(found)


@cache
def _table() -> SortedTable:
    return SortedTable(WORDS)


@lru_cache(maxsize=16384)
def _entries(stem: str) -> tuple[Analysis, ...]:
    rows = map(str.split, _table().fields(stem))
    return tuple(Analysis(parse(form), Kind(kind), "".join(use)) for form, kind, *use in rows)


def _prefixes(word: str) -> Iterator[tuple[str, str, bool, int]]:
    """The conjunction, the preposition, whether there is an article, and where the stem starts."""
    for conjunction in ("", word[0]) if word[0] in "وف" else ("",):
        rest = word[len(conjunction) :]
        for preposition in ("", rest[0]) if rest[:1] in ("ب", "ك", "ل", "س") else ("",):
            start = len(conjunction + preposition)
            yield conjunction, preposition, False, start
            if preposition == "ل" and word.startswith("ل", start):
                yield conjunction, preposition, True, start + 1
            elif preposition != "ل" and word.startswith("ال", start):
                yield conjunction, preposition, True, start + 2


def _takes_prefix(stem: Analysis, preposition: str, article: bool) -> bool:
    if stem.kind in VERBS:
        present = stem.kind in PRESENTS or (stem.kind is Kind.JUSSIVE and preposition == "ل")
        return not article and (not preposition or (present and preposition in "سل"))
    if preposition == "س" or (stem.use == "definite" and not article):
        return False
    if stem.kind is Kind.PARTICLE:
        return not article and (not preposition or len(stem.letters) > 2 or _is_clause(stem))
    return not article or stem.use == "definite" or stem.kind not in NAMES


def _is_clause(stem: Analysis) -> bool:
    """Of the shortest particles, only those that open a clause or ask follow a preposition."""
    return stem.letters[0].char + stem.letters[-1].char in ("أن", "ما", "كي", "أي")


@lru_cache(maxsize=16384)
def _stems(word: str, article: bool) -> tuple[Analysis, ...]:
    found = list(_inflected(word)) if len(word) > 1 else []
    for pronoun in () if article else filter(word.endswith, _PRONOUNS):
        if len(host := word.removesuffix(pronoun)) < 2:
            continue
        # Before a pronoun, ة is written ت, ى is written ا, and وا loses its alif.
        plain = {"ت": host[:-1] + "ة", "ا": host[:-1] + "ى", "و": host + "ا"}.get(host[-1])
        for spelling in filter(None, (host, plain)):
            found += [
                stem._replace(letters=stem.letters[: len(host)], pronoun=pronoun)
                for stem in _inflected(spelling)
                if _takes_pronoun(stem, pronoun)
            ]
    return tuple(found)


def _takes_pronoun(stem: Analysis, pronoun: str) -> bool:
    if stem.kind in VERBS:
        return pronoun != "ي" and stem.use != "alone" and stem.kind not in PASSIVES
    if stem.kind is Kind.PARTICLE:
        return True
    owns = stem.kind in NOUNS or stem.kind is Kind.PARTICIPLE or stem.inflection[:1] == "ي"
    return owns and pronoun != "ني" and bool(_TAKES_PRONOUN.fullmatch(stem.inflection))


def _inflected(word: str) -> Iterator[Analysis]:
    yield from _entries(word)
    for ending in filter(word.endswith, _ENDINGS):
        if len(stem := word.removesuffix(ending)) < 2:
            continue
        for entry in _entries(stem):
            if entry.kind in NOMINALS and entry.kind is not Kind.FOREIGN:
                yield from _with_ending(entry, ending, feminine=False)
        if ending in _FEMININE[1:] or ending in _NISBA:
            for entry in _entries(stem + "ة"):
                if entry.kind in NOUNS:
                    yield from _with_ending(
                        entry._replace(letters=entry.letters[:-1]), ending, True
                    )


def _with_ending(entry: Analysis, ending: str, feminine: bool) -> Iterator[Analysis]:
    *stem, last = entry.letters
    if last.char in "اىة":
        return
    agrees = entry.kind in ADJECTIVES or entry.kind is Kind.PERSON
    if ending in _NISBA and entry.kind is not Kind.NATION and last.char != "ي":
        letters = (*stem, last._replace(vowel=KASRA), Letter("ي", doubled=True))
        yield Analysis(letters, Kind.ADJECTIVE, "derived", inflection=ending)
    if entry.kind in NAMES or ending not in _AGREEING:
        return
    if ending == "ا" and entry.kind is not Kind.DIPTOTE:
        yield entry._replace(letters=(*stem, last._replace(vowel=FATHATAN)), inflection=ending)
    elif ending == "ات" and feminine and len(stem) == 2 and stem[1].vowel == SUKUN:
        # The plural of jalsa is jalasat.
        middle = stem[1] if stem[1].char in "وي" else Letter(stem[1].char, stem[0].vowel)
        for letter in dict.fromkeys((middle, stem[1] if stem[0].vowel != FATHA else middle)):
            yield entry._replace(letters=(stem[0], letter, last), inflection=ending)
    elif agrees or feminine or (ending in ("ات", "ان", "ين") and entry.kind is not Kind.DIPTOTE):
        yield entry._replace(inflection=ending)
