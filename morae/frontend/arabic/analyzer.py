"""The Arabic analyzer: words, then their vowels, then their sounds."""

import re
from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.arabic.buckwalter import from_buckwalter
from morae.frontend.arabic.connected import sayings
from morae.frontend.arabic.diacritiser import Diacritiser, Draft, is_vowelled
from morae.frontend.arabic.phones import INVENTORY
from morae.frontend.arabic.script import LETTER, bare, written
from morae.frontend.arabic.tokenizer import tokenize
from morae.frontend.arabic.tokens import Token
from morae.utterance import Utterance, Word


class ArabicAnalyzer(Analyzer):
    lang = "ar"
    phones = INVENTORY

    def __init__(self) -> None:
        self._diacritiser = Diacritiser()

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        return Utterance(self.lang, self._words(text, tokenize(text, overrides), False))

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        text = reading or text
        if not re.search(LETTER, text):
            text = from_buckwalter(text)
        return Utterance(self.lang, self._words(text, tokenize(text, ()), True))

    def check_reading(self, reading: str) -> None:
        if not re.search(LETTER, reading):
            raise MoraeError(f"'{reading}' is not in Arabic script; write it with its vowel marks")

    def _words(self, text: str, tokens: list[Token], with_alternatives: bool) -> tuple[Word, ...]:
        vowelled = is_vowelled([token.spelling for token in tokens if not token.complete])
        drafts = [
            Draft(
                token.spelling,
                token.complete or (vowelled and any(letter.vowel for letter in token.spelling)),
                token.punctuated,
            )
            for token in tokens
        ]
        for token, vowellings in zip(tokens, self._diacritiser(drafts), strict=True):
            token.vowellings = vowellings
        return tuple(
            Word(
                text[token.start : token.end],
                token.start,
                token.end,
                token.spoken or bare(token.spelling),
                written(token.vowellings[0]),
                ways[0],
                token.kind,
                token.boundary,
                token.punctuated,
                alternatives=ways[1:],
            )
            for token, ways in zip(tokens, sayings(tokens, with_alternatives), strict=True)
        )
