"""The Arabic analyzer: words, then their vowels, then their sounds."""

import os
import re
from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.arabic.g2p.buckwalter import from_buckwalter, strange_letters
from morae.frontend.arabic.g2p.camel import Camel
from morae.frontend.arabic.g2p.diacritiser import Diacritiser, leave_endings_unsaid
from morae.frontend.arabic.g2p.loanwords import spell_ipa
from morae.frontend.arabic.g2p.running_speech import sayings
from morae.frontend.arabic.g2p.spelling import repaired
from morae.frontend.arabic.language import LANGUAGE
from morae.frontend.arabic.normalization.scanner import tokenize
from morae.frontend.arabic.phones import INVENTORY
from morae.frontend.arabic.phrasing import add_breaths, sentence_kind
from morae.frontend.arabic.script import (
    LETTER,
    MARK,
    SHADDA,
    SHORT_VOWELS,
    SUKUN,
    TANWEEN,
    bare,
    written,
)
from morae.support.settings import suggestion
from morae.utterance import Boundary, Utterance, Word

_DIACRITISERS = ("rawi", "camel")
_VOWEL = f"[{''.join((*SHORT_VOWELS, *TANWEEN, SUKUN))}]"


class ArabicAnalyzer(Analyzer):
    """`diacritiser` is `rawi` or `camel`; by default $MORAE_DIACRITISER, or else `rawi`.

    With `camel`, a sentence that is all in Buckwalter's letters is read as that transliteration.
    """

    lang = "ar"
    language = LANGUAGE
    phones = INVENTORY

    def __init__(self, diacritiser: str | None = None) -> None:
        name = diacritiser or os.environ.get("MORAE_DIACRITISER") or _DIACRITISERS[0]
        if name not in _DIACRITISERS:
            raise MoraeError(f"unknown diacritiser '{name}'; {suggestion(name, _DIACRITISERS)}")
        self._camel = Camel() if name == "camel" else None
        self._diacritiser = Diacritiser(self._camel)

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        script = text
        if self._camel and not strange_letters(text):
            script = self._camel.from_buckwalter(text)
        return self._read(text, script, overrides, recorded=False)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        """The reading is Arabic script, vowelled or not, or Buckwalter's transliteration."""
        text = reading or text
        if not re.search(LETTER, text):
            text = from_buckwalter(text)
        return self._read(text, text, (), recorded=True)

    def check_reading(self, reading: str) -> None:
        remedy = "write it in Arabic letters with their vowel marks, such as كِتَابْ"
        if stray := re.search(f"(?!{LETTER}|{MARK})\\S|(?<!\\S){MARK}", reading):
            raise MoraeError(f"{stray[0]!r} cannot stand there in an Arabic reading; {remedy}")
        if not re.search(f"{_VOWEL}|آ", reading):
            raise MoraeError(f"the reading '{reading}' has no vowel marks; {remedy}")
        if re.search(f"({_VOWEL}){SHADDA}?(?!\\1){_VOWEL}", reading):
            raise MoraeError(f"a letter of '{reading}' has two vowel marks; keep one")

    def reading_from_ipa(self, ipa: str) -> str:
        return spell_ipa(ipa)

    def _read(
        self, text: str, script: str, overrides: Sequence[Override], recorded: bool
    ) -> Utterance:
        """`script` is `text` in Arabic letters, character for character."""
        tokens = repaired(tokenize(script, overrides))
        kind = sentence_kind(tokens)
        grammar = self._diacritiser.vowel(tokens)
        unsaid = [False] * len(tokens)
        if not recorded:
            add_breaths(tokens, grammar)
            unsaid = leave_endings_unsaid(tokens, grammar)
        words = tuple(
            Word(
                text[token.start : token.end],
                token.start,
                token.end,
                token.spoken or bare(token.spelling),
                written(token.vowellings[0]),
                ways[0],
                token.kind,
                Boundary.PAUSE if token.pauses else Boundary.WORD,
                bool(token.punctuation),
                alternatives=ways[1:],
                guessed=word.kind == "unknown" and not token.complete,
            )
            for token, word, ways in zip(
                tokens, grammar, sayings(tokens, unsaid, recorded), strict=True
            )
        )
        return Utterance(self.lang, words, kind)
