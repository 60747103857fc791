"""Repairing the habits of typists, such as ه for ة, before the words are vowelled.

A table says how common each correct spelling of a word is. A habit is likelier in a sentence with
words that it alone explains, and unlikely in one that has the letter which it would have lost.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.g2p.grammar import is_bare_command
from morae.frontend.arabic.g2p.lexicon import NAMES, PRESENTS, Kind, analyses
from morae.frontend.arabic.script import ARTICLE, PROCLITICS, Spelling, bare
from morae.frontend.arabic.tokens import ArabicToken
from morae.frontend.sorted_table import SortedTable

SPELLINGS = Path(__file__).parents[1] / "data" / "spellings.tsv"
HABITS = {
    "ha": (re.compile("ة$"), "ه"),
    "ya": (re.compile("ى$"), "ي"),
    "maqsura": (re.compile("ي$"), "ى"),
    "hamza": (re.compile("[أإآ]"), "ا"),
}
"""What each habit loses, and what is typed for it."""
_PRIOR_ODDS = {"ha": 0.2, "ya": 0.1, "maqsura": 0.3, "hamza": 0.35}
_HABITUAL, _SLIP = 0.95, 0.01
"""How often a letter is mistyped by a writer with the habit, and by one without it."""
_AGAINST = 0.03
"""How the odds of a habit change with each word that has the letter which it would lose."""
_KNOWN = 100.0
_CLEARLY = 5.0
_WITH_ARTICLE = re.compile(f"{ARTICLE}...")
_BEFORE_HAMZA = re.compile(f"{ARTICLE}|{PROCLITICS}")
_JOINED = re.compile("[وف]?(لا|ما|يا)(..+)")
_FOLLOWERS = {
    "لا": "بد شك سيما زال زالت زلت شيء أحد داعي بأس حول إله مانع",
    "ما": "هو هي هم زال زالت زلت زالوا دام دامت كان كانت بين بعد قبل رأيك شاء حدث",
    "يا": "رب الله أخي أختي أمي أبي رجل حبيبي سيدي صديقي ليت جماعة شباب رسول سلام",
}
_BEFORE_ALI = re.compile("[وبل]?(?:بن|ابن|الإمام|السيد|الدكتور|الشيخ|الأستاذ|يا|أبو|محمد)")


def repaired(tokens: Sequence[ArabicToken]) -> list[ArabicToken]:
    """The tokens as a careful writer would have spelled them."""
    tokens = [part for token in tokens for part in _separated(token)]
    words = [bare(token.spelling) for token in tokens]
    typed = {index: words[index] for index, token in enumerate(tokens) if _is_typed(token)}
    rates = {habit: _rate(habit, list(typed.values())) for habit in HABITS}
    for index, word in typed.items():
        ranked = sorted(
            ((weight * math.prod(map(rates.__getitem__, habits)), meant))
            for meant, weight, habits in _candidates(word)
        )
        meant = _with_doubtful_hamza_left_off(word, ranked)
        if meant != word and not (_is_name(tokens, index) or is_bare_command(words, index)):
            token = tokens[index]
            token.spelling = tuple(
                letter._replace(char=char)
                for letter, char in zip(token.spelling, meant, strict=True)
            )
            token.kind = kind_of(meant)
    return tokens


def skeleton(word: str) -> str:
    """What all the typed forms of a word have in common."""
    for habit in ("ha", "ya", "hamza"):
        word = mistyped(word, habit)
    return word


def mistyped(word: str, habit: str) -> str:
    lost, typed = HABITS[habit]
    return lost.sub(typed, word)


def habits_between(meant: str, typed: str) -> tuple[str, ...] | None:
    """The habits that turn one spelling into another with the same skeleton, if any do."""
    found = []
    for index, (one, other) in enumerate(zip(meant, typed, strict=True)):
        if one != other:
            fitting = [name for name in HABITS if mistyped(meant, name)[index] == other]
            if not fitting:
                return None
            found += fitting
    return tuple(dict.fromkeys(found))


def unlisted_spellings(key: str) -> dict[str, float]:
    """The spellings of a skeleton that the table lacks, with their shares."""
    if key.endswith("ه") and len(key) > 2:
        return {key[:-1] + "ة": 1.0, key: 0.002 if _WITH_ARTICLE.match(key) else 0.6}
    if key.endswith("ي"):
        return {key: 1.0, key[:-1] + "ى": 0.02}
    return {key: 1.0}


@cache
def _table() -> SortedTable:
    return SortedTable(SPELLINGS)


@lru_cache(maxsize=16384)
def _candidates(typed: str) -> tuple[tuple[str, float, tuple[str, ...]], ...]:
    """What may have been meant, how common that is, and the habits that it would take."""
    key = skeleton(typed)
    if fields := _table().fields(key):
        shares = {word: float(share) for word, share in map(str.split, fields)}
    else:
        # The writer's own hamzas are kept.
        shares = {
            typed[:-1] + (word[-1] if key[-1] in "هي" else typed[-1]): share
            for word, share in unlisted_spellings(key).items()
        }
        if len(shares) > 1:
            shares = {w: share * (_KNOWN if analyses(w) else 1) for w, share in shares.items()}
    shares.setdefault(typed, 1e-6 * max(shares.values()))
    return tuple(
        (word, share, habits)
        for word, share in shares.items()
        if (habits := habits_between(word, typed)) is not None
    )


def _rate(habit: str, words: Sequence[str]) -> float:
    """How likely this sentence's writer is to have mistyped any one word in this way."""
    odds = _PRIOR_ODDS[habit]
    for word in words:
        if HABITS[habit][0].search(word):
            odds *= _AGAINST
            continue
        candidates = _candidates(word)
        if needing := sum(share for _, share, habits in candidates if habit in habits):
            other = sum(share for _, share, habits in candidates if habit not in habits)
            odds *= (other + _HABITUAL * needing) / (other + _SLIP * needing)
        odds = min(odds, 1e6)
    return _SLIP + (_HABITUAL - _SLIP) * odds / (1 + odds)


def _with_doubtful_hamza_left_off(typed: str, ranked: Sequence[tuple[float, str]]) -> str:
    """Between such as أن and إن the networks choose, since they see the whole sentence."""
    weight, best = ranked[-1]
    if len(ranked) > 1 and ranked[-2][0] * _CLEARLY > weight:
        for index, pair in enumerate(zip(best, ranked[-2][1], strict=True)):
            if len(set(pair) & set("أإآ")) == 2 and _BEFORE_HAMZA.fullmatch(typed, 0, index):
                return best[:index] + typed[index] + best[index + 1 :]
    return best


def _is_typed(token: ArabicToken) -> bool:
    """Whether the spelling is the writer's, and has too few marks to show that it is meant."""
    marks = sum(bool(letter.vowel) for letter in token.spelling)
    mine = token.complete or token.spelled_out
    return not (mine or token.spelling[-1].vowel or token.spelling[-1].doubled) and marks < 2


def _is_name(tokens: Sequence[ArabicToken], index: int) -> bool:
    """The name Ali is far rarer than the preposition, but its neighbours give it away."""
    if not bare(tokens[index].spelling).endswith("علي"):
        return False
    before = bare(tokens[index - 1].spelling) if index else ""
    after = [bare(token.spelling) for token in tokens[index + 1 : index + 2]]
    if _BEFORE_ALI.fullmatch(before) or not after or tokens[index].punctuation:
        return True
    kinds = {found.kind for found in analyses(after[0])}
    return after[0] in ("بن", "عبد", "عليه", "رضي", "كرم") or (
        Kind.NAME in kinds and kinds <= NAMES
    )


def _separated(token: ArabicToken) -> Iterator[ArabicToken]:
    """La, ma and ya are often typed joined to the next word, as in لابد. The parts share a span."""
    word = bare(token.spelling)
    joined = None if token.exact or token.spelled_out else _JOINED.fullmatch(word)
    if joined and _follows(*joined.groups()) and not analyses(word):
        cut = joined.start(2)
        yield replace(_respelled(token, token.spelling[:cut]), punctuation="")
        yield _respelled(token, token.spelling[cut:])
    else:
        yield token


def _follows(particle: str, word: str) -> bool:
    if skeleton(word) in map(skeleton, _FOLLOWERS[particle].split()):
        return True
    verb = any(found.kind in PRESENTS and not found.conjunction for found in analyses(word))
    return verb and particle != "يا" and len(word) > 3 and word[0] in "يتنأ"


def _respelled(token: ArabicToken, spelling: Spelling) -> ArabicToken:
    return replace(token, spelling=spelling, kind=kind_of(bare(spelling)))
