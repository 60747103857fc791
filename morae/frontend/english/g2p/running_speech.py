"""The reading that each word takes among its neighbours."""

from collections.abc import Sequence

from morae.frontend.english.function_words import KINDS, WEAK_FORMS
from morae.frontend.english.g2p.homographs.senses import homographs
from morae.frontend.english.g2p.pronunciation import readings
from morae.frontend.english.phones import PHONES, VOWELS
from morae.frontend.english.tokens import EnglishToken
from morae.utterance import Boundary, WordKind

_BEFORE_HYPHEN = {"re": "R IY1", "de": "D IY1", "wi": "W AY1", "bi": "B AY1"}
_BEFORE_HABIT = frozenset(["get", "gets", "got", "getting", "gotten", "never", "who", "that"])


def choose_readings(text: str, tokens: Sequence[EnglishToken]) -> list[str]:
    """The reading of each token of a sentence."""
    # From the last word back, since a weak form depends on the sound after it.
    chosen: list[str] = []
    ambiguous = homographs()
    for index in reversed(range(len(tokens))):
        token = tokens[index]
        word = token.spoken
        if token.reading:
            reading = token.reading
        elif word in WEAK_FORMS and WEAK_FORMS[word].weak:
            reading = _function_word(tokens, index, chosen[-1] if chosen else None)
        elif word in ambiguous:
            reading = _homograph(text, tokens, index)
        elif word in _BEFORE_HYPHEN and token.boundary is Boundary.JOINED:
            reading = _BEFORE_HYPHEN[word]
        elif word == "used" and _tells_habit(tokens, index):
            reading = "Y UW1 S T"
        else:
            reading = readings(word)[0]
        chosen.append(reading)
    return chosen[::-1]


def full_form(word: str) -> str | None:
    """How a lower-case word that has a weak form sounds when it is emphasised."""
    if word not in WEAK_FORMS or not WEAK_FORMS[word].weak:
        return None
    return "DH IY1" if word == "the" else WEAK_FORMS[word][1]


def alternatives(word: str, chosen: str) -> list[str]:
    """Other readings that an aligner can tell apart, which stress alone does not allow."""
    others = [*WEAK_FORMS.get(word, ()), *readings(word)]
    distinct: dict[tuple[str, ...], str] = {}
    for reading in filter(None, [chosen, *others]):
        distinct.setdefault(tuple(PHONES[symbol].base for symbol in reading.split()), reading)
    return list(distinct.values())[1:]


def _function_word(tokens: Sequence[EnglishToken], index: int, following: str | None) -> str:
    token = tokens[index]
    weak, strong, before_vowel, _ = WEAK_FORMS[token.spoken]
    if following is None or token.boundary is Boundary.PAUSE:
        return strong
    if index and token.boundary is not Boundary.JOINED:
        previous = tokens[index - 1]
        if token.spoken == "in" and previous.boundary is Boundary.JOINED:
            return strong  # "a built-in oven"
        noun = previous.kind is WordKind.DETERMINER and previous.spoken not in ("this", "these")
        if token.spoken == "can" and (noun or tokens[index + 1].spoken == "of"):
            return strong
    if following[:2] in VOWELS:
        return before_vowel or weak
    return weak


def _homograph(text: str, tokens: Sequence[EnglishToken], index: int) -> str:
    senses, token = homographs()[tokens[index].spoken], tokens[index]
    if len(senses) == 1 or text[token.start : token.start + 1].isdigit():
        return senses[0].reading  # the "minute" of "1 min"
    from morae.frontend.english.g2p.homographs.model import choose_sense

    return choose_sense(text, tokens, index).reading


def _tells_habit(tokens: Sequence[EnglishToken], index: int) -> bool:
    """As in "we used to sing" and "I am used to it", but not "it is used to cut"."""
    ahead = [token.spoken for token in tokens[index + 1 : index + 3]] + ["", ""]
    if ahead[0] != "to" or not index:
        return False
    previous = tokens[index - 1].spoken
    subject = KINDS.get(previous) is WordKind.PRONOUN and not previous.endswith("'s")
    thing = KINDS.get(ahead[1]) in (WordKind.PRONOUN, WordKind.DETERMINER)
    gerund = ahead[1].endswith("ing") and len(ahead[1]) > 5
    return subject or thing or gerund or previous in _BEFORE_HABIT or ahead[1] in ("be", "have")
