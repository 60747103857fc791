"""Where a sentence divides, and what kind of sentence it is."""

from collections.abc import Sequence

from morae.frontend.english.tokens import EnglishToken
from morae.utterance import Boundary, SentenceKind, WordKind

# The syllables that a phrase needs before a word of this kind may start the next one.
_PHRASE_LENGTH = {
    WordKind.CONJUNCTION: 5,
    WordKind.QUESTION: 5,
    WordKind.AUXILIARY: 6,
    WordKind.ADPOSITION: 6,
    WordKind.PRONOUN: 8,
    WordKind.DETERMINER: 10,
}
_CLINGING = frozenset(["of", "per", "me", "him", "us", "them", "it"])
_ENDS_PHRASE = (WordKind.CONTENT, WordKind.NUMBER)
_LEAD_INS = (WordKind.CONJUNCTION, WordKind.ADPOSITION)
_SHORTEST_TAIL = 4


def _stretches(tokens: Sequence[EnglishToken]) -> list[range]:
    """The runs of tokens between pauses."""
    stretches, start = [], 0
    for end, token in enumerate(tokens, 1):
        if token.boundary is Boundary.PAUSE or end == len(tokens):
            stretches.append(range(start, end))
            start = end
    return stretches


def mark_phrases(tokens: Sequence[EnglishToken], syllables: Sequence[int]) -> None:
    """End a phrase where a function word follows a content word, if both sides are long enough."""
    for stretch in _stretches(tokens):
        said, left = 0, sum(syllables[stretch.start : stretch.stop])
        for index in stretch[:-1]:
            token, following = tokens[index], tokens[index + 1]
            said += syllables[index]
            left -= syllables[index]
            if (
                following.kind in _PHRASE_LENGTH
                and said >= _PHRASE_LENGTH[following.kind]
                and left >= _SHORTEST_TAIL
                and token.kind in _ENDS_PHRASE
                and token.boundary is Boundary.WORD
                and token.start != following.start
                and following.spoken not in _CLINGING
            ):
                token.boundary = Boundary.PHRASE
            if token.boundary is Boundary.PHRASE:
                said = 0


def sentence_kind(text: str, tokens: Sequence[EnglishToken]) -> SentenceKind:
    """A statement, an exclamation or one of the two kinds of question."""
    ending = text[tokens[-1].end :] if tokens else ""
    if "?" not in ending:
        return SentenceKind.EXCLAMATION if "!" in ending else SentenceKind.STATEMENT
    kind = SentenceKind.YES_NO_QUESTION
    for stretch in _stretches(tokens):
        clause = (tokens[index] for index in stretch if tokens[index].kind not in _LEAD_INS)
        first, second = next(clause, None), next(clause, None)
        if _is_auxiliary(first):
            return SentenceKind.YES_NO_QUESTION
        if first and first.kind is WordKind.QUESTION:
            kind = SentenceKind.OPEN_QUESTION
            # "What, are you sure?" and "When you go, will you call?" ask in a later clause.
            if second and (first.spoken != "when" or _is_auxiliary(second)):
                break
    return kind


def _is_auxiliary(token: EnglishToken | None) -> bool:
    return token is not None and (token.kind is WordKind.AUXILIARY or token.spoken.endswith("n't"))
