"""Which marks the spelling of a word allows, and the likeliest vowellings among those."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from morae.frontend.arabic.g2p.rawi import LABELS
from morae.frontend.arabic.script import (
    ARTICLE,
    DAGGER,
    DAMMA,
    FATHA,
    FATHATAN,
    KASRA,
    SHORT_VOWELS,
    SUKUN,
    SUN_LETTERS,
    TANWEEN,
    VOWELS,
    WASLA,
    Letter,
    Spelling,
    bare,
    shared_letter,
)

Labels = tuple[int, ...]
"""An index into `LABELS` for each letter."""
Scores = Sequence[Sequence[float]]
"""For each letter, the log probability of each label."""

_NUMBERS = {label: number for number, label in enumerate(LABELS)}
_ALIFS = f"اىآ{WASLA}"
_OPEN = f"{_ALIFS}وي"  # which close no syllable
_BEFORE_WASL = re.compile(f"(?:[وف]?[بل]|{ARTICLE})$")
_ARTICLE = re.compile(ARTICLE)
_HUNDRED = re.compile("مائ[ةت]")
_PRONOUN = re.compile("(?<=..)ه(?:م|ما|ن)?$")
_LONG_VOWELS = ((DAMMA, "و"), (KASRA, "ي"))
_BEAM = 4
_MARGIN = 6.0
_UNUSUAL = -3.0
_IMPOSSIBLE = -40.0


class Hint(NamedTuple):
    """A bonus for vowelling some of a word's letters thus. A bare consonant may take any vowel."""

    bonus: float
    start: int
    letters: Spelling


@lru_cache(maxsize=8192)
def allowed(word: Spelling, complete: bool) -> tuple[Labels, ...]:
    """Each letter's possible labels. `complete` says that the writer left out no shadda."""
    plain = bare(word)
    article = _ARTICLE.match(plain)
    after_article = article.end() if article else -1
    options: list[Labels] = []
    for index, (char, vowel, doubled) in enumerate(word):
        if char in _ALIFS:
            options.append((0,))
            continue
        vowels = [FATHA if vowel == DAGGER else vowel] if vowel else _vowels(plain, index)
        if complete and not vowel:
            vowels = _implied(word, index) or vowels
        if not vowel and index == after_article - 1 and _is_surely_article(plain, index):
            options.append((_NUMBERS[SUKUN, doubled],))
            continue
        if doubled:
            shaddas: tuple[bool, ...] = (True,)
        elif index == after_article and char in SUN_LETTERS and word[index - 1].vowel == "":
            shaddas = (False, True)
        elif index == 0 or char in "ةء" or complete or vowel == SUKUN:
            shaddas = (False,)
        elif vowel not in ("", *TANWEEN) and index < len(word) - 1:
            shaddas = (False,)  # only with an ending do writers give a vowel and skip its shadda
        else:
            shaddas = (False, True)
        options.append(tuple([_NUMBERS[v, s] for s in shaddas for v in vowels]))
    return tuple(options)


def _is_surely_article(plain: str, lam: int) -> bool:
    """Not the lam of alladhi, nor of walid, nor one that takes a vowel before hamzat al-wasl."""
    rest = plain[lam + 1 :]
    return lam == 1 and len(rest) > 2 and rest[0] != "ا" and rest != "ذين"


def _implied(word: Spelling, index: int) -> list[str]:
    """What a writer who marks everything means by leaving a letter bare."""
    if index == len(word) - 1:
        return [SUKUN] if index and word[index].char != "ة" else []
    letter, after = word[index : index + 2]
    previous = word[index - 1].vowel if index else ""
    lengthens = (previous, letter.char) in _LONG_VOWELS and after.char not in "اىة"
    merges = index > 0 and letter.char == "ل" and after.doubled
    if (lengthens or merges) and not letter.doubled:
        return [SUKUN]
    if after not in (Letter("و"), Letter("ي")) or (letter.char in "وي" and previous in VOWELS):
        return []
    return [DAMMA if after.char == "و" else KASRA]


def _vowels(plain: str, index: int) -> list[str]:
    char, rest = plain[index], plain[index + 1 :]
    if not rest:
        return [*SHORT_VOWELS, *([SUKUN, *TANWEEN] if index else [])]
    if char == "إ" or _HUNDRED.match(plain, index):
        return [KASRA]
    if rest in ("ا", "ى"):
        silent = [SUKUN] if char + rest == "وا" and index else []
        return [FATHA, FATHATAN, *silent, *([KASRA] if rest == "ى" else [])]
    if rest[0] in f"ا{WASLA}":
        return (
            [FATHA, KASRA] if len(rest) > 2 and _BEFORE_WASL.match(plain[: index + 1]) else [FATHA]
        )
    if rest[0] in "ةى":
        return [FATHA]
    vowels = [FATHA, DAMMA] if char == "أ" else [*SHORT_VOWELS]
    return [*vowels, SUKUN] if index else vowels


def likeliest(
    plain: str, options: Sequence[Labels], scores: Scores, hints: Sequence[Hint]
) -> list[tuple[float, Labels]]:
    """A few vowellings with their scores, best first."""
    found = {path: score for score, path in _search(plain, options, scores)}
    bonuses = []
    for hint in hints:
        narrowed = _narrowed(tuple(options), hint.start, hint.letters)
        if all(narrowed):
            bonuses.append((hint.bonus, narrowed))
            if not any(_within(path, narrowed) for path in found):
                found |= {path: score for score, path in _search(plain, narrowed, scores)[:1]}
    pronoun = _PRONOUN.search(plain)
    for path in found:
        found[path] += max(
            [bonus for bonus, narrowed in bonuses if _within(path, narrowed)], default=0.0
        )
        if pronoun and _breaks_harmony(plain, path, pronoun.start()):
            found[path] += _UNUSUAL
    return sorted([(score, path) for path, score in found.items()], reverse=True)


@lru_cache(maxsize=8192)
def _narrowed(options: tuple[Labels, ...], start: int, letters: Spelling) -> tuple[Labels, ...]:
    narrowed = list(options)
    for index, (vowel, doubled) in _demands(start, letters).items():
        # A borrowed word may begin with two consonants, as no Arabic word does.
        cluster = (0,) * (index == 0 and vowel == SUKUN and len(options[0]) > 1)
        narrowed[index] = _meeting(options[index] + cluster, vowel, doubled)
    return tuple(narrowed)


@lru_cache(maxsize=8192)
def _demands(start: int, letters: Spelling) -> dict[int, tuple[str, bool | None]]:
    """The vowel and the shadda that a hint asks for at each place. Either may be left open."""
    plain, demands = bare(letters), {}
    article = _ARTICLE.match(plain)
    for index, (char, vowel, doubled) in enumerate(letters):
        if char not in _ALIFS:
            closes = char in "ويل" and plain[index + 1 : index + 2] not in "اى"
            # The article, and not the word itself, decides whether the letter after it is doubled.
            free = index in (0, article and article.end())
            vowel = FATHA if vowel == DAGGER else vowel or SUKUN * closes
            demands[start + index] = vowel, None if free else doubled
    return demands


@cache
def _meeting(labels: Labels, vowel: str, doubled: bool | None) -> Labels:
    return tuple(
        label
        for label in labels
        if vowel in ("", LABELS[label][0]) and doubled in (None, LABELS[label][1])
    )


def follows(labels: Labels, hint: Hint) -> bool:
    """Whether a vowelling is one of those that the hint favours."""
    demands = _demands(hint.start, hint.letters).items()
    return all(_meeting((labels[index],), *demand) for index, demand in demands)


def _breaks_harmony(plain: str, path: Labels, index: int) -> bool:
    """The pronouns hu and hum become hi and him after i or y, and only there."""
    before, vowel = LABELS[path[index - 1]][0], LABELS[path[index]][0]
    fronted = before == KASRA or (before == SUKUN and plain[index - 1] == "ي")
    return vowel == (DAMMA if fronted else KASRA)


def _within(path: Labels, options: Sequence[Labels]) -> bool:
    return all(map(tuple.__contains__, options, path))


def _search(plain: str, options: Sequence[Labels], scores: Scores) -> list[tuple[float, Labels]]:
    article = _ARTICLE.match(plain)
    after_article = article.end() if article and len(plain) > article.end() + 1 else -1
    # Each path starts with a stand-in for the letter before the word.
    beam: list[tuple[float, Labels]] = [(0.0, (1,))]
    before, last = "", len(plain) - 1
    for index, (char, labels, row) in enumerate(zip(plain, options, scores, strict=True)):
        if char in _ALIFS:
            beam, before = [(score, (*path, 0)) for score, path in beam], char
            continue
        if len(labels) > 1 and index != after_article:
            floor = max(map(row.__getitem__, labels)) - _MARGIN * (1 + (char in "وي"))
            labels = tuple([label for label in labels if row[label] >= floor])
        fits = _fits(before in _OPEN, char, index == after_article, index == last)
        steps = [
            (score + row[label] + fits[path[-1]][label], path, label)
            for score, path in beam
            for label in labels
        ]
        steps.sort(reverse=True)
        # The ending is chosen for each stem, so that the runners-up differ in their stems.
        if index == last:
            steps = sorted({step[1]: step for step in reversed(steps)}.values(), reverse=True)
        beam, before = [(score, (*path, label)) for score, path, label in steps[:_BEAM]], char
    return [(score, path[1:]) for score, path in beam]


@cache
def _fits(after_open: bool, char: str, after_lam: bool, final: bool) -> list[list[float]]:
    """[earlier label, label]. Most letters are alike to `_fit`, and share a table."""
    if char not in "تويبس":
        return _fits(after_open, "س" if char in SUN_LETTERS else "ب", after_lam, final)
    labels = range(len(LABELS))
    return [[_fit(after_open, a, char, b, after_lam, final) for b in labels] for a in labels]


def _fit(
    after_open: bool, earlier: int, char: str, label: int, after_lam: bool, final: bool
) -> float:
    """A penalty for two neighbouring labels that Arabic does not put together."""
    (previous, _), (vowel, doubled) = LABELS[earlier], LABELS[label]
    if after_lam and previous == SUKUN:
        if vowel == SUKUN:
            return _UNUSUAL
        # Before ta, the lam may belong to a verb such as iltaqa.
        return 0.0 if char == "ت" or doubled == (char in SUN_LETTERS) else _IMPOSSIBLE
    closed = previous == SUKUN and not after_open
    if doubled and (closed or (vowel == SUKUN and not final)):
        return _IMPOSSIBLE
    if vowel == SUKUN and char in "وي" and not doubled:
        clash = previous == (KASRA if char == "و" else DAMMA)
        return _IMPOSSIBLE if clash or closed else 0.0
    return _UNUSUAL if vowel == SUKUN and closed and not final else 0.0


def spelled(word: Spelling, labels: Labels) -> Spelling:
    """The word with the chosen marks, written as is customary. The writer's marks stay."""
    letters = []
    for index, (letter, label) in enumerate(zip(word, labels, strict=True)):
        vowel, doubled = LABELS[label]
        if letter.char in _ALIFS:
            letters.append(letter)
            continue
        if vowel == SUKUN:
            previous = LABELS[labels[index - 1]][0] if index else ""
            lengthens = (previous, letter.char) in _LONG_VOWELS
            merges = index + 1 < len(word) and LABELS[labels[index + 1]][1]
            vowel = "" if lengthens or merges or doubled else vowel
        letters.append(shared_letter(letter.char, letter.vowel or vowel, doubled))
    return tuple(letters)
