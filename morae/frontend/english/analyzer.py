"""The English analyzer: normalise, pronounce, phrase."""

from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.english.function_words import BEFORE_VOWEL, FORMS, REDUCED
from morae.frontend.english.normalization.scanner import normalize
from morae.frontend.english.phones import BASES, PHONES, VOWELS, syllables
from morae.frontend.english.phrasing import add_breaths, mark_phrases, sentence_kind
from morae.frontend.english.pronunciation import readings
from morae.frontend.english.tokens import Token
from morae.utterance import Boundary, Unit, Utterance, Word


class EnglishAnalyzer(Analyzer):
    lang = "en"
    phones = BASES

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        return self._read(text, overrides, recorded=False)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        return self._read(reading or text, (), recorded=True)

    def check_reading(self, reading: str) -> None:
        if not reading.split():
            raise MoraeError("the reading is empty; write ARPAbet, as in 'HH AH0 L OW1'")
        for symbol in reading.split():
            if symbol in VOWELS:
                raise MoraeError(f"'{symbol}' needs a stress; write {symbol}1, or 2, or 0 for none")
            if symbol not in PHONES:
                raise MoraeError(f"{symbol!r} is not an ARPAbet phone; write as in 'HH AH0 L OW1'")

    def reading_from_ipa(self, ipa: str) -> str:
        from morae.frontend.english.ipa import to_arpabet

        return to_arpabet(ipa)

    def _read(self, text: str, overrides: Sequence[Override], recorded: bool) -> Utterance:
        tokens = normalize(text, overrides)
        kind = sentence_kind(text, tokens)
        chosen = _running_readings(tokens)
        units = [syllables(reading) for reading in chosen]
        lengths = [len(word) for word in units]
        mark_phrases(tokens, lengths)
        if not recorded:
            add_breaths(tokens, lengths)
        words = tuple(
            Word(
                text[token.start : token.end],
                token.start,
                token.end,
                token.spoken,
                reading,
                word_units,
                token.kind,
                token.boundary,
                token.punctuated,
                alternatives=_alternatives(token, reading) if recorded else (),
            )
            for token, reading, word_units in zip(tokens, chosen, units, strict=True)
        )
        return Utterance(self.lang, words, kind)


def _running_readings(tokens: Sequence[Token]) -> list[str]:
    """Each token's reading, from the last back, as a weak form depends on the sound after it."""
    chosen: list[str] = []
    for token in reversed(tokens):
        if token.reading:
            chosen.append(token.reading)
        elif token.spoken not in FORMS:
            chosen.append(readings(token.spoken)[0])
        elif not chosen or token.boundary is Boundary.PAUSE:
            chosen.append(FORMS[token.spoken][1])
        elif token.spoken in BEFORE_VOWEL and chosen[-1][:2] in VOWELS:
            chosen.append(BEFORE_VOWEL[token.spoken])
        else:
            chosen.append(FORMS[token.spoken][0])
    return chosen[::-1]


def _alternatives(token: Token, chosen: str) -> tuple[tuple[Unit, ...], ...]:
    """Other readings that an aligner can tell apart, which stress alone does not allow."""
    word = token.spoken
    others = [*FORMS.get(word, ()), BEFORE_VOWEL.get(word), REDUCED.get(word), *readings(word)]
    distinct: dict[tuple[str, ...], str] = {}
    for reading in filter(None, [chosen, *others]):
        distinct.setdefault(tuple(PHONES[symbol].base for symbol in reading.split()), reading)
    return tuple(syllables(reading) for reading in distinct.values())[1:]
