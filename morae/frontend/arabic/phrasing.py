"""Where a sentence pauses, and whether it asks."""

import re
from collections.abc import Iterator, Sequence

from morae.frontend.arabic.g2p.endings import Inflected, belong_together
from morae.frontend.arabic.g2p.lexicon import VERBS
from morae.frontend.arabic.g2p.pronunciation import pronounce
from morae.frontend.arabic.script import FATHA, SUKUN, Letter, bare
from morae.frontend.arabic.tokens import ArabicToken
from morae.frontend.breaks import add_breaks
from morae.utterance import Boundary, SentenceKind, WordKind

_BREATH_LETTERS = 64
_OPENS_CLAUSE = re.compile("الذي|التي|الذين|حيث|لكن|بينما|ثم|لأن|كما|مما|إذ|عندما")
_ASKS = re.compile("[وف]?(?:[بل]?ماذا|كيف|أين|متى|[بل]?كم|لمن|أيهما|أيهم)")
_ASKS_IF_FIRST = re.compile("[وف]?(?:ما|من|[بل]?أية?|ماهو|ماهي)")
_NOT_ASKED = ("زال", "زالت", "زلت", "فضلك", "الممكن", "المحتمل", "المعقول")


def sentence_kind(tokens: Sequence[ArabicToken]) -> SentenceKind:
    """Also marks the question words ma and man, which are spelled like commoner words."""
    ending = tokens[-1].punctuation if tokens else ""
    if "؟" not in ending and "?" not in ending:
        return SentenceKind.EXCLAMATION if "!" in ending else SentenceKind.STATEMENT
    words = [bare(token.spelling) for token in tokens]
    if any(word.lstrip("وف") == "هل" for word in words):
        return SentenceKind.YES_NO_QUESTION
    openings = [start for start, _ in _clauses(tokens)]
    openings += [at + 1 for at in openings if tokens[at].kind is WordKind.ADPOSITION]
    if any(_ASKS.fullmatch(word) for at in (*openings, len(words) - 1) for word in words[at:][:1]):
        return SentenceKind.OPEN_QUESTION
    for at in sorted(openings, reverse=True):
        word, after = [*words[at : at + 2], "", ""][:2]
        if not _ASKS_IF_FIRST.fullmatch(word) or after in _NOT_ASKED:
            continue
        token = tokens[at]
        if word.endswith("من"):
            if token.spelling[-2].vowel not in ("", FATHA):
                continue
            nun = token.spelling[-1]
            token.spelling = (
                *token.spelling[:-2],
                Letter("م", FATHA),
                nun._replace(vowel=nun.vowel or SUKUN),
            )
        token.kind = WordKind.QUESTION
        return SentenceKind.OPEN_QUESTION
    return SentenceKind.YES_NO_QUESTION


def add_breaths(tokens: Sequence[ArabicToken], words: Sequence[Inflected]) -> None:
    """Break long clauses, by preference before a conjunction, else before a preposition.

    `words` gives the grammar of each token, so that no breath comes inside a noun phrase.
    """
    merits = [*map(_merit, tokens, tokens[1:], words, words[1:]), 0][: len(tokens)]
    boundaries = [
        Boundary.PAUSE if token.punctuation else Boundary.JOINED if merit < 0 else Boundary.WORD
        for token, merit in zip(tokens, merits, strict=True)
    ]
    lengths = [len(token.spelling) for token in tokens]
    found = add_breaks(boundaries, lengths, merits, phrase=_BREATH_LETTERS, breath=_BREATH_LETTERS)
    for token, boundary in zip(tokens, found, strict=True):
        token.breathes = boundary is Boundary.PAUSE


def _clauses(tokens: Sequence[ArabicToken]) -> Iterator[tuple[int, int]]:
    start = 0
    for end, token in enumerate(tokens, 1):
        if token.punctuation or end == len(tokens):
            yield start, end
            start = end


def _merit(before: ArabicToken, after: ArabicToken, first: Inflected, second: Inflected) -> int:
    """How well a pause suits this place; below zero if none may come."""
    word = after.vowellings[0]
    if before.kind not in (WordKind.CONTENT, WordKind.NUMBER) or before.start == after.start:
        return -1
    if before.has_written_ending and pronounce(word).opening:
        return -1  # the writer joined these two
    if _OPENS_CLAUSE.fullmatch(bare(word).removeprefix("و")):
        return 4
    if after.kind is WordKind.CONJUNCTION:
        return 3
    if second.joined == "w" or (second.analysis is None and word[0] == Letter("و", FATHA)):
        # A new clause is a better place than the second of two nouns.
        return 4 if second.kind in VERBS else 1 if first.article and second.article else 3
    if after.kind is WordKind.ADPOSITION or second.joined == "b":
        return 1 if first.kind in VERBS else 2
    if second.nominal and (first.kind in VERBS or belong_together(first, second)):
        return -1
    return int(before.kind is WordKind.CONTENT and not pronounce(word).opening)
