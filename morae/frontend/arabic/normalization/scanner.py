"""From a sentence to the words that are to be said."""

import re
from collections.abc import Iterable, Sequence

from morae.frontend.analyzer import Override
from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.g2p.loanwords import spell_english
from morae.frontend.arabic.normalization.abbreviations import (
    LETTER_NAMES,
    PROCLITICS,
    is_abbreviation,
)
from morae.frontend.arabic.normalization.numbers import digits
from morae.frontend.arabic.normalization.rules import ARABIC_WORD_RULES, RULES
from morae.frontend.arabic.normalization.say_as import wording_for
from morae.frontend.arabic.normalization.surroundings import Setting, setting_at, unmarked
from morae.frontend.arabic.script import LETTER, MARK, Spelling, bare, parse
from morae.frontend.arabic.tokens import ArabicToken
from morae.frontend.normalization.cleaning import with_ascii_digits
from morae.frontend.normalization.rules import LATIN_WORD, first_match
from morae.frontend.normalization.verbalizer import PAUSE
from morae.utterance import WordKind

_LONGEST_WORD = 40
_LONGEST_ABBREVIATION = 4
_JOINED_TO_FIGURE = re.compile(
    rf"(?:(?:[وب]?ال|لل){MARK}{{0,4}} ?|(?:و?[بلك]|و){MARK}{{0,4}}(?:(?<=ـ) )?)(?=[$€£%٪]?\d)"
)
_WORD = re.compile(rf"ـ{{0,9}}(?:{LETTER}{MARK}*){{1,{_LONGEST_WORD}}}")
_PAUSE = re.compile(
    r"[،؛؟,;!?…۔()\[\]—–|]|(?<!\S)[-ـ]+(?!\S)|(?<![A-Za-z\d])[.:]|[.:](?![A-Za-z\d])"
)
_SERVANT_OF = re.compile("[وبل]?عبد(?=ال..)")


def tokenize(text: str, overrides: Sequence[Override] = ()) -> list[ArabicToken]:
    text = with_ascii_digits(text)
    tokens: list[ArabicToken] = []
    position = 0
    for override in overrides:
        _scan(text, position, override.start, tokens)
        said = _overridden(
            text[override.start : override.end], override, setting_at(text, override.start)
        )
        if said is None:
            _scan(text, override.start, override.end, tokens)
        for token in said or ():
            token.start, token.end = override.start, override.end
            tokens.append(token)
        position = override.end
    _scan(text, position, len(text), tokens)
    return tokens


def _scan(text: str, position: int, limit: int, tokens: list[ArabicToken]) -> None:
    while position < limit:
        if text[position] == " ":
            position += 1
        elif word := _WORD.match(text, position, limit):
            position = _add_word(word, limit, tokens)
        else:
            position = _add_other(text, position, limit, tokens)


def _add_word(word: re.Match[str], limit: int, tokens: list[ArabicToken]) -> int:
    """Add an Arabic word, or the figure or abbreviation that it starts. Gives where that ends."""
    text, (start, end) = word.string, word.span()
    spelling = parse(word[0])
    if len(spelling) <= _LONGEST_ABBREVIATION:
        joined = _JOINED_TO_FIGURE.match(text, start, limit)
        if joined and (found := first_match(RULES.figures, text, joined.end(), limit)):
            _add_wording(
                _with_prefix(joined[0], found[0]), start, found[1], tokens, WordKind.NUMBER
            )
            return found[1]
        may_be_short = (
            len(spelling) == 1 or text[end : end + 1] in (".", "/") or is_abbreviation(word[0])
        )
        if may_be_short and (found := first_match(ARABIC_WORD_RULES, text, start, limit)):
            _add_wording(found[0], start, found[1], tokens)
            return found[1]
    tokens += _arabic(spelling, start, end)
    return end


def _add_other(text: str, start: int, limit: int, tokens: list[ArabicToken]) -> int:
    """Add a figure, a Latin word, a sign or a pause. Gives where it ends."""
    found = first_match(RULES.figures, text, start, limit) if text[start] in "%٪" else None
    if found := found or RULES.read(text, start, limit):
        is_number = any(map(str.isdecimal, text[start : found[1]]))
        _add_wording(found[0], start, found[1], tokens, WordKind.NUMBER if is_number else None)
        return found[1]
    if latin := LATIN_WORD.match(text, start, limit):
        tokens += _english(latin[0], start, latin.end())
        return latin.end()
    if pause := _PAUSE.match(text, start, limit):
        _add_pause(pause[0], tokens)
    return pause.end() if pause else start + 1


def _add_pause(marks: str, tokens: list[ArabicToken]) -> None:
    if tokens and len(tokens[-1].punctuation) < 8:
        tokens[-1].punctuation += marks


def _add_wording(
    wording: str, start: int, end: int, tokens: list[ArabicToken], kind: WordKind | None = None
) -> None:
    """A wording has words in Arabic or Latin letters, and pauses, with spaces between."""
    for word in wording.split():
        if word == PAUSE:
            _add_pause(word, tokens)
        elif word.isascii():
            tokens += _english(word, start, end)
        else:
            tokens += _spelled_out([word], start, end, kind or kind_of(bare(parse(word))))


def _with_prefix(written: str, wording: str) -> str:
    """A number's wording with the particles that are joined to its figures, as in بـ20."""
    particles = unmarked(written).strip().removesuffix("ال").replace("لل", "ل")
    if particles.endswith("ل") and wording.startswith("ال"):
        wording = wording[1:]
    is_vowelled = wording.split()[0] != unmarked(wording.split()[0])
    return "".join(PROCLITICS[char] if is_vowelled else char for char in particles) + wording


def _arabic(spelling: Spelling, start: int, end: int) -> list[ArabicToken]:
    plain = bare(spelling)
    if not any(letter.vowel for letter in spelling):
        if said := PROCLITICS.get(plain):
            return [ArabicToken(start, end, parse(said), kind_of(plain), True, True, spoken=plain)]
        if len(plain) == 1:
            return _spelled_out([LETTER_NAMES[plain]], start, end)
    if name := _SERVANT_OF.match(plain):
        parts = (spelling[: name.end()], spelling[name.end() :])
        return [ArabicToken(start, end, part) for part in parts]
    return [ArabicToken(start, end, spelling, kind_of(plain))]


def _english(word: str, start: int, end: int) -> list[ArabicToken]:
    spelling = spell_english(word)
    return (
        [ArabicToken(start, end, spelling, complete=True, exact=True, spoken=word)]
        if spelling
        else []
    )


def _spelled_out(
    words: Iterable[str], start: int, end: int, kind: WordKind = WordKind.CONTENT
) -> list[ArabicToken]:
    """A word with marks is taken as it is; one without goes to the diacritiser."""
    return [
        ArabicToken(start, end, spelling, kind, word != bare(spelling), spelled_out=True)
        for word in words
        if (spelling := parse(word))
    ]


def _overridden(text: str, override: Override, setting: Setting) -> list[ArabicToken] | None:
    """None where `say_as` does not suit the text, which is then read as usual."""
    if override.reading is not None:
        words = [spelling for word in override.reading.split() if (spelling := parse(word))]
        return [ArabicToken(0, 0, word, kind_of(bare(word)), True, True) for word in words]
    if override.respelling is not None:
        return tokenize(override.respelling)
    if override.say_as == "characters":
        return [token for char in text for token in _character(char)]
    wording = wording_for(text, override.say_as or "", override.format, setting)
    if wording and override.say_as == "time":
        return tokenize(wording)
    return _spelled_out((wording or "").split(), 0, 0, WordKind.NUMBER) or None


def _character(char: str) -> list[ArabicToken]:
    if char.isdecimal():
        return _spelled_out(digits(char), 0, 0, WordKind.NUMBER)
    if letters := parse(char):
        return _spelled_out([LETTER_NAMES[letter.char] for letter in letters], 0, 0)
    return tokenize(char.upper())
