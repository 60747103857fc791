"""From a sentence to the words that are to be said."""

import re
from collections.abc import Iterable, Sequence

from morae.frontend.analyzer import Override
from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.g2p.loanwords import spell_english
from morae.frontend.arabic.normalization import signs
from morae.frontend.arabic.normalization import vocabulary as vocab
from morae.frontend.arabic.normalization.numbers import digits
from morae.frontend.arabic.normalization.rules import figure_rules
from morae.frontend.arabic.normalization.say_as import wording_for
from morae.frontend.arabic.normalization.surroundings import Setting
from morae.frontend.arabic.script import LETTER, MARK, Spelling, bare, parse
from morae.frontend.arabic.tokens import ArabicToken
from morae.frontend.normalization.figures import with_ascii_digits
from morae.frontend.normalization.rules import Rule, either, first_match
from morae.utterance import WordKind

_LATIN = "A-Za-zÀ-ÖØ-öø-ɏ"
_LONGEST_WORD = 40
_FIGURE_START = re.compile(
    rf"(?P<joined>(?:و?[بلك]|و|[وب]?ال|لل){MARK}{{0,4}}(?:(?<=ـ) )?)?"
    rf"(?=(?:(?:{either([*vocab.CURRENCIES, *vocab.PER_CENT])}) ?|(?<![\w%٪])[-−+])?\d)"
)
_ABBREVIATION: Rule = (
    rf"(?:{either(vocab.ABBREVIATIONS)})(?!{LETTER}[ .]|(?<![.)])(?:(?u:\w)|{MARK}))",
    lambda match: vocab.ABBREVIATIONS[match[0]],
)
_WORD = re.compile(rf"ـ{{0,9}}(?:{LETTER}{MARK}*){{1,{_LONGEST_WORD}}}")
_LATIN_WORD = re.compile(rf"[{_LATIN}]{{1,{_LONGEST_WORD}}}(?:['’][a-z]{{1,2}}\b)?")
_PAUSE = re.compile(
    rf"[،؛؟,;!?…۔()\[\]—–]|(?<!\S)[-ـ]+(?!\S)|(?<![{_LATIN}\d])[.:]|[.:](?![{_LATIN}\d])"
)
_SERVANT_OF = re.compile("[وبل]?عبد(?=ال..)")


def tokenize(text: str, overrides: Sequence[Override] = ()) -> list[ArabicToken]:
    text = with_ascii_digits(text)
    tokens: list[ArabicToken] = []
    position = 0
    for override in overrides:
        _scan(text, position, override.start, tokens)
        said = _overridden(text[override.start : override.end], override, _setting(tokens))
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
        start, position = position, position + 1
        if match := _FIGURE_START.match(text, start, limit):
            position = _add_quantity(text, match, limit, tokens)
        elif found := first_match([_ABBREVIATION], text, start, limit):
            wording, position = found
            tokens += _spelled_out(wording.split(), start, position)
        elif match := _WORD.match(text, start, limit):
            position = match.end()
            tokens += _arabic(parse(match[0]), start, position)
        elif match := _LATIN_WORD.match(text, start, limit):
            position = match.end()
            tokens += _english(match[0], start, position)
        elif found := first_match(signs.RULES, text, start, limit):
            wording, position = found
            kind = WordKind.ADPOSITION if wording == signs.TO else WordKind.CONTENT
            tokens += _spelled_out(wording.split(), start, position, kind)
        elif match := _PAUSE.match(text, start, limit):
            position = match.end()
            if tokens:
                tokens[-1].punctuation += match[0] * (len(tokens[-1].punctuation) < 8)


def _add_quantity(text: str, match: re.Match[str], end: int, tokens: list[ArabicToken]) -> int:
    joined = bare(parse(match["joined"] or ""))
    definite = joined.endswith(("ال", "لل"))
    joined = joined.removesuffix("ال").replace("لل", "ل")
    before = _setting(tokens)
    listed = joined == "و" and len(tokens) > 1 and before.genitive
    genitive = joined.endswith(("ب", "ل", "ك")) or (listed if joined else before.genitive)
    reading = first_match(
        figure_rules(Setting(before.word, genitive, definite)), text, match.end(), end
    )
    if reading is None:
        sign = text[match.end()]
        tokens += _spelled_out(vocab.SIGNS.get(sign, "").split(), match.start(), match.end() + 1)
        return match.end() + 1
    wording, position = reading
    first, *rest = wording.split()
    prefix = "".join(vocab.PROCLITIC_WORDS[char] for char in joined)
    first = first[1:] if joined.endswith("ل") and first.startswith("ال") else first
    tokens += _spelled_out([prefix + first, *rest], match.start(), position, WordKind.NUMBER)
    return position


def _setting(tokens: Sequence[ArabicToken]) -> Setting:
    if not tokens or tokens[-1].punctuation.strip("(["):
        return Setting()
    word = bare(tokens[-1].spelling)
    # A noun with the article passes on the case that the word before it gave it.
    passes_on = word.startswith("ال") or tokens[-1].kind is WordKind.NUMBER
    nearby = tokens[-2:] if passes_on else tokens[-1:]
    genitive = word.endswith("ين") and tokens[-1].kind is WordKind.NUMBER
    genitive |= any(token.kind is WordKind.ADPOSITION for token in nearby)
    return Setting(word, genitive or bool(vocab.GOVERNS_GENITIVE.fullmatch(word)))


def _arabic(spelling: Spelling, start: int, end: int) -> list[ArabicToken]:
    plain = bare(spelling)
    if not any(letter.vowel for letter in spelling):
        if said := vocab.PROCLITIC_WORDS.get(plain):
            return [ArabicToken(start, end, parse(said), kind_of(plain), True, True, spoken=plain)]
        if usual := vocab.RESPELLED.get(plain):
            return _spelled_out([usual], start, end, kind_of(plain))
        if len(plain) == 1:
            return _spelled_out([vocab.LETTER_NAMES[plain]], start, end)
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
        return _spelled_out([vocab.LETTER_NAMES[letter.char] for letter in letters], 0, 0)
    return tokenize(char.upper())
