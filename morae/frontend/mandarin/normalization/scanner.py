"""From a sentence to its words and their readings."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from morae.frontend.analyzer import Override
from morae.frontend.mandarin.g2p.dictionary import HAN, character_readings, simplified
from morae.frontend.mandarin.g2p.loanwords import english_syllables
from morae.frontend.mandarin.g2p.notation import syllables_of
from morae.frontend.mandarin.g2p.polyphones import choose_readings, usual_reading
from morae.frontend.mandarin.normalization.rules import RULES
from morae.frontend.mandarin.normalization.say_as import wording_for
from morae.frontend.mandarin.tokens import FOREIGN, NUMBER, MandarinToken, feet
from morae.frontend.normalization.cleaning import with_ascii_digits
from morae.frontend.normalization.rules import LATIN_WORD
from morae.frontend.normalization.verbalizer import PAUSE

_HAN_RUN = re.compile(f"[{HAN}]{{1,200}}")
_PAUSE = re.compile(rf"[,;:!?、。…‥—―()【】〔〕|]|\.(?![A-Za-z])|(?<=[{HAN}]) (?=[{HAN}]{{2}})| - ")
_NUMERAL = re.compile("[点零一二两三四五六七八九十百千万亿幺]+")
_LONGEST_WORD = 4


def read(text: str, overrides: Sequence[Override] = ()) -> list[MandarinToken]:
    """The words of `text`, each with at least one syllable."""
    plain, tokens = scan(text, overrides)
    choose_readings(text, plain, tokens)
    return [part for token in tokens for part in _in_parts(token, text)]


def scan(text: str, overrides: Sequence[Override] = ()) -> tuple[str, list[MandarinToken]]:
    """The text in simplified characters, and its words. Those in Han have no syllables yet."""
    plain = with_ascii_digits(simplified(text))
    tokens: list[MandarinToken] = []
    position = 0
    for override in overrides:
        if words := _overridden(text, plain, override):
            _scan(text, plain, position, override.start, tokens)
            tokens += words
            position = override.end
    _scan(text, plain, position, len(text), tokens)
    return plain, tokens


def _overridden(text: str, plain: str, override: Override) -> list[MandarinToken]:
    start, end = override.start, override.end
    if override.reading:
        syllables = syllables_of(override.reading)
        return [MandarinToken(start, end, text[start:end], plain[start:end], "n", syllables)]
    if override.say_as:
        parts = (wording_for(plain[start:end], override.say_as, override.format) or "").split()
    else:
        parts = [override.respelling or ""]
    return [
        replace(token, start=start, end=end)
        for part in parts
        for token in ([_worded(start, end, part)] if _NUMERAL.fullmatch(part) else read(part))
    ]


def _scan(text: str, plain: str, position: int, limit: int, tokens: list[MandarinToken]) -> None:
    while position < limit:
        end = position + 1
        if run := _HAN_RUN.match(plain, position, limit):
            end = run.end()
            tokens += _han_words(text, plain, position, end)
        elif found := RULES.read(plain, position, limit):
            wording, end = found
            _add_wording(position, end, wording, tokens)
        elif latin := LATIN_WORD.match(plain, position, limit):
            end = latin.end()
            _add_wording(position, end, latin[0], tokens)
        elif _PAUSE.match(plain, position):
            _add_wording(position, end, PAUSE, tokens)
        position = end


def _han_words(text: str, plain: str, start: int, end: int) -> Iterator[MandarinToken]:
    """Their syllables are left empty, to be chosen in context."""
    import rjieba

    for readable, run in groupby(plain[start:end], lambda c: bool(character_readings(c))):
        characters = "".join(run)
        for word, tag in rjieba.tag(characters) if readable else [(characters, "")]:
            if readable:
                yield MandarinToken(
                    start, start + len(word), text[start : start + len(word)], word, tag, []
                )
            start += len(word)


def _add_wording(start: int, end: int, wording: str, tokens: list[MandarinToken]) -> None:
    """A wording has words in Han characters or Latin letters, and pauses, with spaces between."""
    for word in wording.split():
        if word == PAUSE:
            if tokens:
                tokens[-1].pause = True
        elif not LATIN_WORD.match(word):
            tokens.append(_worded(start, end, word))
        elif syllables := english_syllables(word):
            tokens.append(MandarinToken(start, end, word, "", FOREIGN, syllables))


def _worded(start: int, end: int, word: str) -> MandarinToken:
    tag = NUMBER if _NUMERAL.fullmatch(word) and word != "点" else "q"
    return MandarinToken(start, end, word, word, tag, usual_reading(word))


def _in_parts(token: MandarinToken, text: str) -> Iterator[MandarinToken]:
    """A long name such as 北京师范大学 is said as several words."""
    is_long = _LONGEST_WORD < len(token.syllables) == len(token.plain) == token.end - token.start
    if not is_long or token.spoken != text[token.start : token.end]:
        yield token
        return
    first = 0
    for length in feet(token.plain):
        part = slice(first, first := first + length)
        yield MandarinToken(
            token.start + part.start,
            token.start + part.stop,
            token.spoken[part],
            token.plain[part],
            token.tag,
            token.syllables[part],
            token.pause and first == len(token.plain),
        )
