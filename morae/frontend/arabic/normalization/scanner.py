"""From a sentence to the words that are to be said."""

import re
from collections.abc import Iterable, Sequence

from morae.frontend.analyzer import Override
from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.g2p.loanwords import spell_english
from morae.frontend.arabic.normalization import vocabulary as vocab
from morae.frontend.arabic.normalization.numbers import MOST_DIGITS, cardinal, digits, ordinal
from morae.frontend.arabic.normalization.quantities import Setting, date, read_quantity, telephone
from morae.frontend.arabic.script import LETTER, MARK, Spelling, bare, parse
from morae.frontend.arabic.tokens import ArabicToken
from morae.frontend.normalization.figures import either
from morae.utterance import WordKind

_LATIN = "A-Za-zÀ-ÖØ-öø-ɏ"
_LONGEST_WORD = 40
_PIECE = re.compile(
    rf"(?P<number>(?P<joined>(?:و?[بلك]|و|[وب]?ال|لل){MARK}{{0,4}}(?:(?<=ـ) )?)?"
    rf"(?=(?:(?:{either([*vocab.CURRENCIES, *vocab.PER_CENT])}) ?|(?<![\w%٪])[-−+])?\d))"
    rf"|(?P<abbreviation>(?:{either(vocab.ABBREVIATIONS)})(?!{LETTER}[ .]|(?<![.)])(?:\w|{MARK})))"
    rf"|(?P<word>ـ{{0,9}}(?:{LETTER}{MARK}*){{1,{_LONGEST_WORD}}})"
    rf"|(?P<latin>[{_LATIN}]{{1,{_LONGEST_WORD}}}(?:['’][a-z]{{1,2}}\b)?)"
    rf"|(?P<sign>{either(vocab.SIGNS)})"
    r"|(?P<range>(?<=[\d%٪]) ?[-–] ?(?=\d))"
    rf"|(?P<pause>[،؛؟,;!?…۔()\[\]—–]|(?<!\S)[-ـ]+(?!\S)|(?<![{_LATIN}\d])[.:]|[.:](?![{_LATIN}\d]))"
)
_SERVANT_OF = re.compile("[وبل]?عبد(?=ال..)")


def tokenize(text: str, overrides: Sequence[Override] = ()) -> list[ArabicToken]:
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


def _scan(text: str, position: int, end: int, tokens: list[ArabicToken]) -> None:
    while match := _PIECE.search(text, position, end):
        start, position = match.span()
        if match.lastgroup == "number":
            position = _add_quantity(text, match, end, tokens)
        elif match.lastgroup == "word":
            tokens += _arabic(parse(match[0]), start, position)
        elif match.lastgroup == "latin":
            tokens += _english(match[0], start, position)
        elif match.lastgroup == "sign":
            tokens += _spelled_out(vocab.SIGNS[match[0]].split(), start, position)
        elif match.lastgroup == "range":
            tokens += _spelled_out(["إِلَى"], start, position, WordKind.ADPOSITION)
        elif match.lastgroup == "abbreviation":
            tokens += _spelled_out(vocab.ABBREVIATIONS[match[0]].split(), start, position)
        elif tokens:
            tokens[-1].punctuation += match[0] * (len(tokens[-1].punctuation) < 8)


def _add_quantity(text: str, match: re.Match[str], end: int, tokens: list[ArabicToken]) -> int:
    joined = bare(parse(match["joined"] or ""))
    definite = joined.endswith(("ال", "لل"))
    joined = joined.removesuffix("ال").replace("لل", "ل")
    before = _setting(tokens)
    listed = joined == "و" and len(tokens) > 1 and before.genitive
    genitive = joined.endswith(("ب", "ل", "ك")) or (listed if joined else before.genitive)
    reading = read_quantity(text, match.end(), end, Setting(before.word, genitive, definite))
    if reading is None:
        sign = text[match.end()]
        tokens += _spelled_out(vocab.SIGNS.get(sign, "").split(), match.start(), match.end() + 1)
        return match.end() + 1
    (first, *rest), position = reading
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
    fields = re.findall(r"\d+", text)
    if not fields or any(char.isalpha() for char in text):
        return None
    said = []
    if override.say_as in ("digits", "telephone"):
        said = telephone(text.strip()) if override.say_as == "telephone" else digits(text)
    elif override.say_as == "date":
        said = date(fields, override.format, setting.genitive)
    elif override.say_as in ("cardinal", "ordinal") and text.strip().isdecimal():
        if len(fields[0]) <= MOST_DIGITS:
            read = ordinal if override.say_as == "ordinal" else cardinal
            feminine = override.say_as == "ordinal" and setting.word.endswith("ة")
            said = read(int(fields[0]), feminine, setting.genitive)
    elif override.say_as == "time" and len(fields) <= 3:
        return tokenize(":".join([*fields, "00"][: max(2, len(fields))]))
    return _spelled_out(said, 0, 0, WordKind.NUMBER) or None


def _character(char: str) -> list[ArabicToken]:
    if char.isdecimal():
        return _spelled_out(digits(char), 0, 0, WordKind.NUMBER)
    if letters := parse(char):
        return _spelled_out([vocab.LETTER_NAMES[letter.char] for letter in letters], 0, 0)
    return tokenize(char.upper())
