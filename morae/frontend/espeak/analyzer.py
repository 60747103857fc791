"""One analyzer for every language that eSpeak NG knows.

eSpeak NG reads a clause at a time, so that liaison, clitics and weak forms come out right, but it
does not say which sounds belong to which word. Each word is therefore also read alone, and the
clause's sounds are shared out by aligning the two.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from morae.errors import MoraeError
from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.breaks import add_breaks
from morae.frontend.espeak import phones
from morae.frontend.espeak.engine import transcribe
from morae.frontend.espeak.language import declaration, listings
from morae.frontend.espeak.normalization import Normalizer
from morae.frontend.espeak.questions import is_open_question
from morae.frontend.espeak.russian import softened, with_yo
from morae.frontend.espeak.tokenizer import Token, tokenize
from morae.frontend.transcripts import share_out
from morae.utterance import Boundary, SentenceKind, Utterance, Word, WordKind

_PAUSING = re.compile(r"[,;:.!?…()\[\]—–¿¡、。،؛؟۔।॥։՝።፣፤፧၊။·]| - ")
_QUESTION_MARKS = "?؟՞፧"
_LONGEST_CLAUSE = 300  # phonemes; eSpeak NG drops what does not fit in its buffers
_BREATH = 32  # syllables

_Phonemes = tuple[str, ...]
"""As eSpeak NG names them, with a space before each word."""


class EspeakAnalyzer(Analyzer):
    """Reads the language with the code `lang`. Its readings are IPA."""

    phones = ()

    def __init__(self, lang: str) -> None:
        self.lang, self.language = lang, declaration(lang)
        self._listing = listings()[lang]
        self._is_russian = lang.partition("-")[0] == "ru"
        self._rules = Normalizer(lang)

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        utterance = self._utterance(text, self._tokens(text, overrides))
        return replace(utterance, words=_with_breaths(utterance.words))

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        """The reading is normalised text, or IPA with a word for each word of the text."""
        if not reading or not re.search("[ˈˌː]", reading):
            return self._utterance(reading or text, self._tokens(reading or text, ()))
        tokens = self._tokens(text, (), as_written=True)
        readings = re.sub("[,;!?]", "", reading).split()
        phones.check(" ".join(readings))
        if len(tokens) != len(readings):
            raise MoraeError("the IPA has not as many words as the text; correct or remove it")
        for token, word in zip(tokens, readings, strict=True):
            token.readings = [word]
        return self._utterance(text, tokens)

    def check_reading(self, reading: str) -> None:
        phones.check(reading)

    def reading_from_ipa(self, ipa: str) -> str:
        return ipa

    def _tokens(
        self, text: str, overrides: Sequence[Override], as_written: bool = False
    ) -> list[Token]:
        """The words that can be said, with their readings."""
        tokens = tokenize(text, overrides, self.language, None if as_written else self._rules)
        tokens = [token for token in tokens if token.readings or self._alone(token.said)]
        for token in tokens:
            if self._is_russian:
                token.said = with_yo(token.said)
            if token.readings:
                token.readings = phones.words_in(*token.readings)
            elif token.is_spelled:
                token.readings = [r for c in token.said.split() for r in self._read(self._alone(c))]
        for clause in self._clauses(text, tokens):
            self._pronounce(clause)
        return _merged(tokens)

    def _clauses(self, text: str, tokens: Sequence[Token]) -> Iterator[list[Token]]:
        """The runs of words that have no reading yet and no pause between them."""
        clause: list[Token] = []
        length = 0
        for token in tokens:
            pauses = clause and _pauses_after(clause[-1], text, token.start)
            if clause and (token.readings or pauses or length > _LONGEST_CLAUSE):
                yield clause
                clause, length = [], 0
            if not token.readings:
                clause.append(token)
                length += len(self._alone(token.said))
        if clause:
            yield clause

    def _pronounce(self, clause: Sequence[Token]) -> None:
        said = clause[0].said
        for before, token in pairwise(clause):
            is_unspaced = before.end == token.start and self._listing.script == "Han"
            # Before a capital, eSpeak NG takes an ordinal's full stop for the end of a sentence.
            word = token.said.lower() if re.search(r"\d\.$", before.said) else token.said
            said += word if is_unspaced else f" {word}"
        heard = _phonemes(said, self._listing.voice)
        alone = [self._alone(token.said) for token in clause]
        try:
            guessed = [_bare(phoneme) for word in alone for phoneme in word]
            shares = share_out(guessed, list(map(_bare, heard)), list(map(len, alone)))
        except MoraeError:
            parts = alone
        else:
            parts = [heard[start:end] for start, end in _at_spaces(shares, heard)]
        for token, part in zip(clause, parts, strict=True):
            token.readings = self._read(part)
            if self._is_russian and len(token.readings) == 1:
                token.readings = [softened(token.said, *token.readings)]
            if token.spoken:
                token.readings = list(map(self._rules.mended_reading, token.readings))

    def _alone(self, said: str) -> _Phonemes:
        return _phonemes(said, self._listing.voice)

    def _read(self, phonemes: _Phonemes) -> list[str]:
        tonal, tense = "tones" in self._listing.flags, self._listing.script == "Hangul"
        words = (phones.reading_of(word, tonal, tense) for word in "_".join(phonemes).split())
        return list(filter(None, words))

    def _utterance(self, text: str, tokens: Sequence[Token]) -> Utterance:
        words: list[Word] = []
        for token, end in zip(tokens, [*(t.start for t in tokens[1:]), len(text)], strict=False):
            words += _words(text, token)
            if _pauses_after(token, text, end):
                words[-1] = replace(words[-1], boundary=Boundary.PAUSE, punctuated=True)
        return Utterance(self.lang, tuple(words), self._sentence_kind(text, words))

    def _sentence_kind(self, text: str, words: Sequence[Word]) -> SentenceKind:
        marks = set(text[words[-1].end :] if words else "")
        if marks.isdisjoint(_QUESTION_MARKS + ";" * (";" in self.language.sentence_ends)):
            return SentenceKind.EXCLAMATION if "!" in marks else SentenceKind.STATEMENT
        is_open = is_open_question(self.lang, text)
        return SentenceKind.OPEN_QUESTION if is_open else SentenceKind.YES_NO_QUESTION


def _pauses_after(token: Token, text: str, following: int) -> bool:
    return token.pauses or bool(_PAUSING.search(text, token.end, following))


@lru_cache(maxsize=8192)
def _phonemes(text: str, voice: str) -> _Phonemes:
    words = re.sub(r"\(.*?\)", "", transcribe(text, voice)).split()  # flags such as (en)
    named = (list(filter(None, word.split("_"))) for word in words)
    return tuple(phoneme for word in named if word for phoneme in (" ", *word))


def _bare(phoneme: str) -> str:
    """Without what most often differs between a word in a clause and the word alone."""
    return phoneme.strip("ˈˌː")


def _at_spaces(shares: Sequence[tuple[int, int]], heard: _Phonemes) -> list[tuple[int, int]]:
    """The shares, with a cut that just misses one of eSpeak NG's word boundaries moved onto it."""
    cuts = [0]
    for _, cut in shares[:-1]:
        near = (n for n in (cut, cut + 1, cut - 1) if cuts[-1] < n < len(heard) and heard[n] == " ")
        cuts.append(max(next(near, cut), cuts[-1]))
    return list(pairwise([*cuts, len(heard)]))


def _merged(tokens: Sequence[Token]) -> list[Token]:
    """A word that has no sound of its own in its clause joins the span of a neighbour."""
    merged: list[Token] = []
    for token in tokens:
        if merged and not (token.readings and merged[-1].readings):
            last = merged.pop()
            readings = last.readings or token.readings
            token = Token(last.start, token.end, f"{last.said} {token.said}", readings)
        merged.append(token)
    return [token for token in merged if token.readings]


def _words(text: str, token: Token) -> Iterator[Word]:
    """eSpeak NG does not spell out what it expands, so such words are shown by their IPA."""
    written, said = text[token.start : token.end], (token.spoken or token.said).split()
    is_number = any(map(str.isdigit, token.said))
    is_plain = len(said) == len(token.readings) and not is_number and any(map(str.isalpha, said[0]))
    for index, reading in enumerate(token.readings):
        units = phones.syllables(reading)
        spoken = said[index] if is_plain else reading
        # Having no dictionary, we take an unstressed word for a function word.
        is_weak = not any(unit.stress == 1 for unit in units)
        kind = WordKind.NUMBER if is_number else WordKind.PARTICLE if is_weak else WordKind.CONTENT
        boundary = Boundary.JOINED if phones.is_clitic(units) else Boundary.WORD
        yield Word(written, token.start, token.end, spoken, reading, units, kind, boundary)


def _with_breaths(words: Sequence[Word]) -> tuple[Word, ...]:
    """Long clauses get pauses, best between a content word and a function word."""
    weak = [word.kind is WordKind.PARTICLE for word in words]
    strengths = [2.0 * after - 2.0 * before for before, after in pairwise([*weak, False])]
    boundaries = add_breaks(
        [word.boundary for word in words],
        [len(word.units) for word in words],
        strengths,
        phrase=_BREATH,
        breath=_BREATH,
    )
    return tuple(replace(word, boundary=b) for word, b in zip(words, boundaries, strict=True))
