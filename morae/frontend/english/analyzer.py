"""The English analyzer: normalise, pronounce, phrase."""

from collections.abc import Sequence

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.english.g2p.pronunciation import is_guessed
from morae.frontend.english.g2p.running_speech import alternatives, choose_readings, full_form
from morae.frontend.english.language import LANGUAGE
from morae.frontend.english.normalization.scanner import normalize
from morae.frontend.english.pauses import place_pauses
from morae.frontend.english.phones import BASES, PHONES, VOWELS, syllables
from morae.frontend.english.phrasing import mark_phrases, sentence_kind
from morae.utterance import Unit, Utterance, Word


class EnglishAnalyzer(Analyzer):
    """Reads General American English. A reading is ARPAbet, as in `HH AH0 L OW1`."""

    lang = "en"
    language = LANGUAGE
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
        from morae.frontend.english.g2p.ipa import to_arpabet

        return to_arpabet(ipa)

    def full_form(self, word: str) -> str | None:
        return full_form(word.lower())

    def _read(self, text: str, overrides: Sequence[Override], recorded: bool) -> Utterance:
        tokens = normalize(text, overrides)
        kind = sentence_kind(text, tokens)
        chosen = choose_readings(text, tokens)
        units = [syllables(reading) for reading in chosen]
        lengths = [len(word) for word in units]
        mark_phrases(tokens, lengths)
        # A recording has its own pauses, which the aligner finds.
        scales = [1.0] * len(tokens) if recorded else place_pauses(text, tokens, lengths)
        spans = {(token.start, token.end) for token in tokens}
        written = {(start, end): text[start:end] for start, end in spans}
        words = tuple(
            Word(
                written[token.start, token.end],
                token.start,
                token.end,
                token.spoken,
                reading,
                word_units,
                token.kind,
                token.boundary,
                token.punctuated,
                alternatives=_other_units(token.spoken, reading) if recorded else (),
                pause_scale=scale,
                guessed=not token.reading and is_guessed(token.spoken),
            )
            for token, reading, word_units, scale in zip(tokens, chosen, units, scales, strict=True)
        )
        return Utterance(self.lang, words, kind)


def _other_units(word: str, reading: str) -> tuple[tuple[Unit, ...], ...]:
    return tuple(map(syllables, alternatives(word, reading)))
