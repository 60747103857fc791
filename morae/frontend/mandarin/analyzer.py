"""The Mandarin analyzer."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from morae.frontend.analyzer import Analyzer, Override
from morae.frontend.breaks import follows_heading, parts_quotations
from morae.frontend.mandarin.g2p.dictionary import HAN
from morae.frontend.mandarin.g2p.ipa import reading_from_ipa
from morae.frontend.mandarin.g2p.notation import syllables_of
from morae.frontend.mandarin.g2p.sandhi import spoken_tones
from morae.frontend.mandarin.g2p.transcript import undo_sandhi, with_syllables
from morae.frontend.mandarin.language import LANGUAGE
from morae.frontend.mandarin.normalization.scanner import read
from morae.frontend.mandarin.phones import ERHUA, PHONES, phones_of
from morae.frontend.mandarin.phrasing import group, word_kind
from morae.frontend.mandarin.tokens import MandarinToken
from morae.utterance import SentenceKind, Unit, Utterance, Word, WordKind

_BREAK_MARK = re.compile("#[1-4]")
"""The Baker corpus has these in its text."""
_OFFERS_A_CHOICE = re.compile(r"(.)[不没]\1|还是|呢$")


class MandarinAnalyzer(Analyzer):
    lang = "zh"
    language = LANGUAGE
    phones = PHONES

    def analyze(self, text: str, overrides: Sequence[Override] = ()) -> Utterance:
        return _utterance(text, _with_erhua_attached(read(text, overrides)))

    def check_reading(self, reading: str) -> None:
        syllables_of(reading)

    def reading_from_ipa(self, ipa: str) -> str:
        return reading_from_ipa(ipa)

    def analyze_transcript(self, text: str, reading: str | None = None) -> Utterance:
        if not reading or re.search(f"[{HAN}]", reading):
            return self.analyze(_BREAK_MARK.sub("", reading or text))
        text = _BREAK_MARK.sub("", text)
        tokens = _with_erhua_attached(with_syllables(read(text), syllables_of(reading)))
        return _utterance(text, tokens, undo_sandhi(tokens))


def _with_erhua_attached(tokens: Sequence[MandarinToken]) -> list[MandarinToken]:
    """Leave erhua only where it has a syllable before it in its own word."""
    merged: list[MandarinToken] = []
    for token in tokens:
        # Of several words with one span, none can grow alone.
        hosts = [before for before in merged[-2:] if before.end == token.start]
        if token.syllables[0] == ERHUA and hosts and hosts == merged[-1:]:
            (host,) = hosts
            host.end, host.pause = token.end, token.pause
            host.spoken += token.spoken
            host.plain += token.plain
            host.syllables += token.syllables
        else:
            merged.append(token)
    for token in merged:
        for index, syllable in enumerate(token.syllables):
            if syllable == ERHUA and (not index or token.syllables[index - 1] == syllable):
                token.syllables[index] = "er2"
    return merged


def _utterance(
    text: str, tokens: Sequence[MandarinToken], tones: list[int] | None = None
) -> Utterance:
    if not tokens:
        return Utterance("zh", ())
    for one, after in pairwise(tokens):
        gap = one.end, after.start
        one.pause |= parts_quotations(text[slice(*gap)]) or follows_heading(text, *gap)
    boundaries, joins = group(tokens)
    remaining = iter(tones or spoken_tones(tokens, boundaries, joins))
    words = tuple(
        Word(
            text[token.start : token.end],
            token.start,
            token.end,
            token.spoken,
            " ".join(token.syllables),
            tuple(_units(token.syllables, remaining)),
            word_kind(token),
            boundary,
            punctuated=token.pause,
            guessed=token.is_guessed,
        )
        for token, boundary in zip(tokens, boundaries, strict=True)
    )
    return Utterance("zh", words, _sentence_kind(text[tokens[-1].end :], tokens, words))


def _units(syllables: Sequence[str], tones: Iterator[int]) -> Iterator[Unit]:
    for syllable, following in zip(syllables, [*syllables[1:], ""], strict=True):
        if syllable != ERHUA:
            tone = next(tones)
            phones = phones_of(f"{syllable[:-1]}{tone}", following == ERHUA)
            yield Unit(phones, tone=tone)


def _sentence_kind(
    marks: str, tokens: Sequence[MandarinToken], words: Sequence[Word]
) -> SentenceKind:
    said = "".join(token.plain for token in tokens)
    if said.endswith("吗") and not said.endswith("干吗"):
        return SentenceKind.YES_NO_QUESTION
    if "?" in marks:
        # 去不去 and 你呢 cannot be answered by yes, and do not rise either.
        if any(word.kind is WordKind.QUESTION for word in words) or _OFFERS_A_CHOICE.search(said):
            return SentenceKind.OPEN_QUESTION
        return SentenceKind.YES_NO_QUESTION
    return SentenceKind.EXCLAMATION if "!" in marks else SentenceKind.STATEMENT
