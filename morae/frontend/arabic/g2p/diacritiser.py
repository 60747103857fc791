"""Supplying the marks that the writer left out."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate

from morae.frontend.arabic.g2p.endings import ENDINGS, Inflected, choose_endings, learned_weights
from morae.frontend.arabic.g2p.grammar import Sentence, is_bare_command
from morae.frontend.arabic.g2p.lexicon import NOMINALS, PRESENTS, Analysis, Kind, analyses
from morae.frontend.arabic.g2p.orthography import Hint, allowed, follows, likeliest, spelled
from morae.frontend.arabic.g2p.rawi import LABELS, Rawi
from morae.frontend.arabic.script import (
    ARTICLE,
    DAMMA,
    FATHA,
    KASRA,
    PROCLITICS,
    SUKUN,
    TANWEEN,
    Spelling,
    bare,
)
from morae.frontend.arabic.tokens import ArabicToken
from morae.utterance import WordKind

_WORDS_AT_ONCE = 100
_DOUBT = 2.5
_VOWELLED_SHARE = 0.5
_SURE_ENOUGH = 0.75
_LEAST_SCORE, _RULED_OUT = -8.0, -100.0
_BEFORE_HAMZA = re.compile(f"{ARTICLE}|{PROCLITICS}")
_MOODS = {"لم": SUKUN, "أن": FATHA, "لن": FATHA, "كي": FATHA, "لكي": FATHA, "بأن": FATHA}

Advisor = Callable[[Sequence[str]], Sequence[Sequence[Hint]]]
"""Gives what it knows of each of a run of bare words."""


class Diacritiser:
    """The networks' probabilities and the lexicon's readings, within what the writer's marks allow.

    An `advisor` adds hints of its own.
    """

    def __init__(self, advisor: Advisor | None = None) -> None:
        self._rawi = Rawi()
        self._advisor = advisor

    def vowel(self, tokens: Sequence[ArabicToken]) -> list[Inflected]:
        """Give each token its vowelling, and a second one if that is nearly as likely.

        Returns what was made of each token's grammar, with how sure its ending is.
        """
        words = self.stems(tokens)
        choose_endings(words, learned_weights())
        for token, word in zip(tokens, words, strict=True):
            if word.scores:
                best, *others = token.vowellings
                token.vowellings = (_with_ending(best, word.analysis, word.ending), *others)
        return words

    def stems(self, tokens: Sequence[ArabicToken]) -> list[Inflected]:
        """Vowel the tokens, leaving the networks' own guess at each doubtful ending."""
        vowelled = _is_vowelled([token.spelling for token in tokens if not token.complete])
        for token in tokens:
            token.complete |= vowelled and any(letter.vowel for letter in token.spelling)
        starts = range(0, len(tokens), _WORDS_AT_ONCE)
        return [word for at in starts for word in self._stems(tokens[at : at + _WORDS_AT_ONCE])]

    def _stems(self, tokens: Sequence[ArabicToken]) -> list[Inflected]:
        pieces = [bare(token.spelling) + ("، " if token.punctuation else " ") for token in tokens]
        table, chars = self._rawi("".join(pieces).rstrip("، ") + ".")
        starts = list(accumulate(map(len, pieces[:-1]), initial=0))
        words = [token.spelling for token in tokens]
        typed = list(map(bare, words))
        for index, (token, start) in enumerate(zip(tokens, starts, strict=True)):
            if not (token.complete or is_bare_command(typed, index)):
                words[index] = _with_hamza(token.spelling, chars, start)
        sentence = Sentence(list(map(bare, words)), [bool(token.punctuation) for token in tokens])
        advice = self._advisor(sentence.words) if self._advisor else [()] * len(tokens)
        asks = "؟" in tokens[-1].punctuation or "?" in tokens[-1].punctuation
        found = []
        for index, (token, word, start) in enumerate(zip(tokens, words, starts, strict=True)):
            scores = table[start : start + len(word)].tolist()
            options = allowed(word, token.complete)
            readings = sorted(sentence.weighed(index), key=lambda pair: -pair[0])
            hints = [Hint(bonus, 0, _open_ended(reading.letters)) for bonus, reading in readings]
            ranked = likeliest(bare(word), options, scores, [*hints, *advice[index]])
            close = [labels for score, labels in ranked[:2] if score >= ranked[0][0] - _DOUBT]
            best, *others = (spelled(word, labels) for labels in close)
            chosen = zip(hints, readings, strict=True)
            analysis = next((one for hint, (_, one) in chosen if follows(close[0], hint)), None)
            place = _place_of_ending(best, analysis)
            doubtful = False
            if not (token.complete or word[place].vowel):
                if ending := _settled_ending(best, analysis, sentence.before(index), asks):
                    best = _with_ending(best, analysis, ending)
                else:
                    doubtful = _inflects(token, best, analysis)
            token.vowellings = (best, *others)
            odds = _ending_scores(best, analysis, scores[place]) if doubtful else ()
            found.append(
                Inflected(bare(word), analysis, bool(token.punctuation), best[place].vowel, odds)
            )
        return found


def leave_endings_unsaid(tokens: Sequence[ArabicToken], words: Sequence[Inflected]) -> list[bool]:
    """Take off the endings that are unsure, since a wrong ending is worse than none.

    People's names take none either, nor do unknown words without the article, which are mostly
    foreign names. Returns whether each word now has none.
    """
    unsaid = []
    for token, word in zip(tokens, words, strict=True):
        best, *others = token.vowellings
        unknown = word.kind == "unknown" and not (word.article or word.feminine)
        named = unknown or word.kind == Kind.NAME
        unsure = bool(word.scores) and (named or word.sureness < _SURE_ENOUGH)
        unsure &= not (word.analysis and word.analysis.pronoun)
        if unsure:
            token.vowellings = ((*best[:-1], best[-1]._replace(vowel=SUKUN)), *others)
        unsaid.append(unsure or (word.kind == Kind.FOREIGN and best[-1].vowel == SUKUN))
    return unsaid


def _open_ended(letters: Spelling) -> Spelling:
    """The networks give a final consonant the vowel that joins it to the next word."""
    last = letters[-1]
    return (*letters[:-1], last._replace(vowel="")) if last.vowel == SUKUN else letters


def _place_of_ending(word: Spelling, analysis: Analysis | None) -> int:
    if analysis and analysis.pronoun:
        return len(word) - len(analysis.pronoun) - 1
    return len(word) - 1 - (len(word) > 1 and word[-2].vowel in TANWEEN)


def _settled_ending(word: Spelling, analysis: Analysis | None, before: str, asks: bool) -> str:
    """The ending that the lexicon or a plain rule gives, if either does."""
    place = _place_of_ending(word, analysis)
    if analysis is None or word[place].char in "اىآ":
        return ""
    last = analysis.letters[-1]
    if place < len(analysis.letters) and analysis.letters[place].vowel:
        return analysis.letters[place].vowel
    if _is_long_vowel(word, place):
        return ""
    if analysis.kind is Kind.FOREIGN:
        return SUKUN
    if analysis.kind is Kind.PERSONAL:
        return FATHA if asks or before.endswith("أنت") else DAMMA
    if analysis.kind in PRESENTS and analysis.preposition != "س":
        mood = FATHA if analysis.preposition else _MOODS.get(before.lstrip("وف"), "")
        return FATHA if mood and last.doubled else mood
    return ""


def _is_long_vowel(word: Spelling, place: int) -> bool:
    letter = word[place]
    return letter.char in "اىآ" or (
        letter.char in "وي" and not letter.doubled and not letter.has_vowel
    )


def _inflects(token: ArabicToken, word: Spelling, analysis: Analysis | None) -> bool:
    """Whether the word has an ending that its sentence decides."""
    place = _place_of_ending(word, analysis)
    if token.kind is not WordKind.CONTENT or _is_long_vowel(word, place):
        return False
    if analysis is None:
        return place == len(word) - 1 and not bare(word).endswith(("ه", "هم", "كم"))
    weak = word[place].char == "ي" and word[place - 1].vowel == KASRA and not word[place].doubled
    shown = analysis.inflection.endswith(("ن", "ا")) or analysis.pronoun == "ي"
    return (analysis.kind in NOMINALS or analysis.kind in PRESENTS) and not (shown or weak)


def _ending_scores(word: Spelling, analysis: Analysis | None, scores: list[float]) -> list[float]:
    letter = word[_place_of_ending(word, analysis)]
    found = [scores[LABELS.index((ending, letter.doubled))] for ending in ENDINGS]
    found = [max(score - max(found), _LEAST_SCORE) for score in found]
    plain = bare(word)
    definite = analysis.article or analysis.pronoun if analysis else re.match(ARTICLE, plain)
    banned = set()
    if definite or (analysis and analysis.kind in (*PRESENTS, Kind.DIPTOTE, Kind.PLACE)):
        banned |= set(TANWEEN)
    if not plain.endswith(("ة", "اء", "أ")):
        banned.add(TANWEEN[0])
    if analysis and (analysis.kind in PRESENTS or (analysis.kind is Kind.PLACE and not definite)):
        banned.add(KASRA)
    if analysis and analysis.kind in NOMINALS and analysis.inflection.endswith("ات"):
        banned.add(FATHA)
    return [_RULED_OUT if ending in banned else s for ending, s in zip(ENDINGS, found, strict=True)]


def _with_ending(word: Spelling, analysis: Analysis | None, ending: str) -> Spelling:
    place = _place_of_ending(word, analysis)
    letters = list(word)
    letters[place] = word[place]._replace(vowel=ending)
    if analysis and analysis.pronoun in ("ه", "هم", "هما", "هن"):
        # These pronouns have i after i or y, and otherwise u.
        fronted = ending == KASRA or (ending == SUKUN and word[place].char == "ي")
        letters[place + 1] = word[place + 1]._replace(vowel=KASRA if fronted else DAMMA)
    return tuple(letters)


def _with_hamza(word: Spelling, restored: Sequence[str], start: int) -> Spelling:
    """Put back the hamza that hurried writers leave off a word's first alif."""
    plain = bare(word)
    for index, char in enumerate(restored[start : start + len(word)]):
        if char != plain[index] and _BEFORE_HAMZA.fullmatch(plain, 0, index):
            repaired = (*word[:index], word[index]._replace(char=char), *word[index + 1 :])
            return word if analyses(plain) and not analyses(bare(repaired)) else repaired
    return word


def _is_vowelled(words: Sequence[Spelling]) -> bool:
    """Whether the writer set out to mark everything, and not only to settle a doubt."""
    letters = [letter for word in words for letter in word]
    return sum(bool(letter.vowel) for letter in letters) >= _VOWELLED_SHARE * len(letters)
