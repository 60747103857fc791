"""Where a reader pauses in a sentence, and for how long.

Punctuation pauses, unless it is only a convention of writing. A model, which
`recipes/english/pauses.py` trains, decides those cases and adds breaths where there is none.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path

from morae.frontend.break_model import BreakModel, choose_pauses
from morae.frontend.english.tokens import EnglishToken
from morae.frontend.english.word_classes import class_of
from morae.frontend.tables import read_mapping, read_word_sets
from morae.utterance import Boundary, WordKind

MODEL_PATH = Path(__file__).parent / "data" / "pause_model.onnx"
LENGTHS_PATH = MODEL_PATH.with_name("pause_lengths.tsv")
BREATH = "breath"
"""The mark of a gap with no punctuation."""
LIGHT = "light"
"""The mark of punctuation that carries no meaning, as in "May 4, 1990" or "me, too"."""

# In log-odds. A breath in a wrong place is worse than a missed one, so it must be likely.
_BREATH_THRESHOLD, _LIGHT_THRESHOLD = -0.2, -0.6
# In syllables.
_SHORTEST_BREATH, _LONGEST_BREATH = 4, 34
# As multiples of a comma's pause.
_BREATH_SCALES = (0.65, 0.9)

_MARKS = (
    *((mark, "stop") for mark in ".!?…"),
    *((";", "semicolon"), (":", "colon"), (")", "closing"), ("]", "closing"), (",", "comma")),
    *(("(", "opening"), ("[", "opening"), ("-", "dash"), ("—", "dash"), ("–", "dash")),
)
_VERBS = frozenset(["BE", "HAVE", "MD", "VBD", "VBZ", "VBN"])
_LONGEST_SUBJECT = 3
# A breath after a word of these classes sounds like hesitation.
_LEANS_FORWARD = frozenset(
    ["A", "DT", "POS", "OF", "TO", "IN", "CC", "SUBJ", "SUBJ3", "WH", "THAT", "MD", "BE", "HAVE"]
)


def place_pauses(
    text: str, tokens: Sequence[EnglishToken], syllables: Sequence[int]
) -> list[float]:
    """Set the tokens' pauses, and return each token's `Word.pause_scale`."""
    marks = marks_of(text, tokens)
    scales = [1.0] * len(tokens)
    if not tokens or (sum(syllables) < 2 * _SHORTEST_BREATH and set(marks) == {BREATH}):
        return scales
    scores = _model().scores(describe_words(text, tokens, syllables, marks))
    chances = scores.copy()
    for at, mark in enumerate(marks[:-1]):
        if mark == BREATH:
            if scores[at] >= _BREATH_THRESHOLD and not _allows_breath(tokens, at):
                chances[at] = -math.inf
        elif mark != LIGHT or scores[at] >= _LIGHT_THRESHOLD:
            chances[at] = math.inf
        else:
            tokens[at].boundary, chances[at] = Boundary.PHRASE, -math.inf
    pauses = choose_pauses(
        chances, syllables, threshold=_BREATH_THRESHOLD, shortest=_SHORTEST_BREATH
    )
    _divide_long_stretches(pauses, tokens, scores, syllables)
    for at, paused in enumerate(pauses):
        if paused:
            tokens[at].boundary, scales[at] = Boundary.PAUSE, _scale(marks[at], scores[at])
    return scales


def marks_of(text: str, tokens: Sequence[EnglishToken]) -> list[str]:
    """What follows each token: `BREATH`, `LIGHT`, or a kind of punctuation such as `comma`."""
    marks = [BREATH] * len(tokens)
    for at, token in enumerate(tokens[:-1]):
        if token.boundary is Boundary.PAUSE:
            written = text[token.end : tokens[at + 1].start]
            marks[at] = next((name for mark, name in _MARKS if mark in written), "comma")
            if _is_light(written, tokens, at):
                marks[at] = LIGHT
    return marks


def describe_words(
    text: str, tokens: Sequence[EnglishToken], syllables: Sequence[int], marks: Sequence[str]
) -> list[tuple[str, ...]]:
    """The feature names that the model sees, in training and in use."""
    return [
        _features(token.spoken, text[token.start : token.start + 1].isupper(), count, mark)
        for token, count, mark in zip(tokens, syllables, marks, strict=True)
    ]


@lru_cache(maxsize=32768)
def _features(word: str, capital: bool, syllables: int, mark: str) -> tuple[str, ...]:
    return (
        f"word={word}",
        f"class={class_of(word)}",
        f"ending={word[-2:]}",
        f"size={min(syllables, 5)}{'A' if capital else 'a'}",
        f"mark={mark}",
    )


@cache
def _model() -> BreakModel:
    return BreakModel(MODEL_PATH)


def _is_light(written: str, tokens: Sequence[EnglishToken], at: int) -> bool:
    token, following = tokens[at], tokens[at + 1]
    if written == ":":
        return token.kind is following.kind is WordKind.NUMBER  # "twelve:thirty"
    if written.strip() != ",":
        return False
    near = _words()
    ahead = [each.spoken for each in tokens[at + 1 : at + 3]]
    if token.spoken in near["before"] or "_".join(ahead) in near["aside"]:
        return True
    stands_alone = following.boundary is Boundary.PAUSE or at + 2 == len(tokens)
    if following.spoken in near["aside"]:
        return stands_alone  # unlike "small, though strong"
    has_month = any(each.spoken in near["month"] for each in tokens[max(at - 2, 0) : at + 1])
    return has_month and following.spoken in near["century"] and not stands_alone


def _allows_breath(tokens: Sequence[EnglishToken], at: int) -> bool:
    token, following = tokens[at], tokens[at + 1]
    if token.boundary is Boundary.JOINED or token.start == following.start:
        return False
    if class_of(following.spoken) in _VERBS:
        # In "they left after heavy rain fell", a breath before "fell" misleads the listener.
        subject = tokens[max(at - _LONGEST_SUBJECT, 0) : at]
        if any(each.spoken in _words()["opens_clause"] for each in subject):
            return False
    return class_of(token.spoken) not in _LEANS_FORWARD


def _words() -> dict[str, frozenset[str]]:
    return read_word_sets("english/data/pause_words.tsv")


def _divide_long_stretches(
    pauses: list[bool],
    tokens: Sequence[EnglishToken],
    scores: Sequence[float],
    syllables: Sequence[int],
) -> None:
    """Where a stretch is too long for one breath, pause at its likeliest place."""
    start = said = 0
    for at, count in enumerate(syllables):
        said += count
        if said > _LONGEST_BREATH and at > start:
            places = range(start + (at - start) // 3, at - (at - start) // 6)
            *_, best = max((_allows_breath(tokens, each), scores[each], each) for each in places)
            pauses[best], start = True, best + 1
            said = sum(syllables[start : at + 1])
        if pauses[at]:
            start, said = at + 1, 0


def _scale(mark: str, score: float) -> float:
    """The silence that the reader leaves on average, as a multiple of that after a comma."""
    expected = float(read_mapping(LENGTHS_PATH)[mark]) / (1 + math.exp(-score))
    shortest, longest = _BREATH_SCALES if mark in (BREATH, LIGHT) else (1.0, math.inf)
    return round(min(max(expected, shortest), longest), 2)
