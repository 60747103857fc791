"""Finding the written words of a sentence, and what to send to eSpeak NG for each."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from morae.frontend.analyzer import Override
from morae.frontend.espeak.normalization import Normalizer
from morae.frontend.language import Language, script_name
from morae.frontend.normalization.cleaning import with_ascii_digits
from morae.frontend.normalization.silence import is_silent

# These match what `_kinds` gives: `a` a letter, `h` a Han character, `0` a digit, `$` a currency
# sign, `+` any other sign, `?` a letter of another script, and punctuation as itself.
_NUMBER = r"(?:0{1,3}(?: 000)+(?!0)|0+)(?:[.,]0+)*"
_TOKEN = re.compile(
    rf"(?P<price>\$ ?{_NUMBER}(?:,-)?(?![a0])|{_NUMBER} ?\$)"
    # A minus sign, or an apostrophe that opens no quotation, as in the Dutch "'s morgens".
    r"|(?:(?<![^ (])-(?=0)|(?<![^ ])'(?=aa?(?![a'])(?![^']*a'(?!a))))?"
    rf"(?:{_NUMBER}|[a?])(?:[a0?]|['·-](?=[a0?])|(?<=0)[.,:/](?=0)|(?<=a)[.:](?=a)|\.(?=a\b))*"
    r"|[h$+]"
)
_SHARED_LETTERS = ("Modifier", "Feminine", "Masculine", "Micro")
_SPELLED_OUT = ("characters", "digits", "telephone")
_JOINT = "\u2060"  # in a rule's word, between parts that each take a stress
_LONGEST_ABBREVIATION = 4
# eSpeak NG drops the end of a longer word without a sign.
_LONGEST_WORD, _LONGEST_NUMBER = 40, 12


@dataclass
class Token:
    """A written word, or one of the words that a rule gave for a stretch of the text."""

    start: int
    end: int
    said: str
    """The text to send to eSpeak NG."""
    readings: Sequence[str] = ()
    """The IPA of each of its spoken words, once that is known."""
    is_spelled: bool = False
    """Whether each part of `said` is to be read alone, as letters and digits are."""
    spoken: str = ""
    """How the word is spelled, if a rule gave it."""
    pauses: bool = False
    """Whether a pause follows that the text does not show, as within a telephone number."""


def tokenize(
    text: str, overrides: Sequence[Override], language: Language, rules: Normalizer | None = None
) -> list[Token]:
    """The words that are in the language's scripts. Without `rules`, they are as written."""
    kinds, figures = _kinds(text, language), with_ascii_digits(text)

    def between(first: int, last: int) -> Iterator[Token]:
        for start, end, wording in rules.wordings(figures, first, last) if rules else ():
            yield from _plain(text, kinds, first, start, language)
            yield from _reworded(wording, start, end, language)
            first = end
        yield from _plain(text, kinds, first, last, language)

    tokens: list[Token] = []
    done = 0
    for override in overrides:
        tokens += between(done, override.start)
        if rules and override.say_as and (wording := rules.said_as(figures, override)):
            tokens += _reworded(wording, override.start, override.end, language)
        else:
            tokens.append(_overridden(text, override, language, rules))
        done = override.end
    return [*tokens, *between(done, len(text))]


def _reworded(wording: str, start: int, end: int, language: Language) -> Iterator[Token]:
    for word in tokenize(wording, (), language):
        pauses = wording[word.end : word.end + 2].strip().startswith(",")
        said, spoken = (word.said.replace(_JOINT, joint) for joint in ("-", ""))
        yield Token(start, end, said, spoken=spoken, pauses=pauses)


def _kinds(text: str, language: Language) -> str:
    def kind(char: str) -> str:
        category = unicodedata.category(char)
        if category[0] == "L":
            script = script_name(char)
            if script not in (*language.scripts, *_SHARED_LETTERS):
                return "?"
            return "h" if script == "Han" else "a"
        if category[0] == "N":
            return "0" if category == "Nd" else "+"
        if category[0] == "M" or char == _JOINT:
            return "a"
        if char == "=" or not is_silent(char, 0):
            return "$" if category == "Sc" else "+"
        return "'" if char == "’" else char if char in " .,:/'·-(" else "!"

    return text.translate({ord(char): kind(char) for char in set(text)})


def _plain(text: str, kinds: str, first: int, last: int, language: Language) -> Iterator[Token]:
    for match in _TOKEN.finditer(kinds, first, last):
        start, end = match.span()
        if "?" in match[0]:
            continue
        if end < last and _takes_full_stop(text, start, end, language):
            end += 1
        said = re.sub(r"\.(?=[ºª])", "", text[start:end].replace("’", "'"))
        yield Token(start, end, _price(said) if match["price"] else _in_pieces(said))


def _takes_full_stop(text: str, start: int, end: int, language: Language) -> bool:
    """Whether the word is an abbreviation or an ordinal in the middle of a sentence."""
    word = text[start:end]
    if not text.startswith(". ", end) or language.ends_sentence(text[:end], text[end + 1 :]):
        return False
    if word.isdecimal():
        return language.dotted_ordinals
    return (
        len(word) <= _LONGEST_ABBREVIATION or "." in word or word.lower() in language.abbreviations
    )


def _price(written: str) -> str:
    """`€12,50` as it is said: `12 € 50`."""
    sign = next(char for char in written if unicodedata.category(char) == "Sc")
    amount = written.replace(sign, "").removesuffix(",-").strip()
    if cents := re.fullmatch(r"(.+)[.,](\d\d)", amount):
        return _in_pieces(f"{cents[1]} {sign} {cents[2].lstrip('0')}".strip())
    return _in_pieces(f"{amount} {sign}")


def _in_pieces(said: str) -> str:
    said = re.sub(rf"\d{{{_LONGEST_NUMBER + 1},}}", lambda run: " ".join(run[0]), said)
    return re.sub(rf"(\S{{{_LONGEST_WORD}}})(?=\S)", r"\1 ", said)


def _overridden(
    text: str, override: Override, language: Language, rules: Normalizer | None
) -> Token:
    start, end = override.start, override.end
    if override.reading is not None:
        return Token(start, end, text[start:end], readings=[override.reading])
    rules = None if override.say_as in (*_SPELLED_OUT, "ordinal") else rules
    words = tokenize(override.respelling or text[start:end], (), language, rules)
    said = " ".join(word.said for word in words)
    if override.say_as in _SPELLED_OUT:
        return Token(start, end, " ".join(filter(str.isalnum, said)), is_spelled=True)
    is_ordinal = override.say_as == "ordinal" and language.dotted_ordinals
    return Token(start, end, said + "." * is_ordinal)
