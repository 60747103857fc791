"""A sentence in pieces that Open JTalk can read: it knows few signs and little English."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from morae.frontend.analyzer import Override
from morae.frontend.japanese.g2p.loanwords import accent_of, loanword, spelled
from morae.frontend.japanese.g2p.openjtalk import knows, morphemes_of
from morae.frontend.japanese.normalization.numbers import DIGIT_NAMES
from morae.frontend.japanese.normalization.rules import RULES
from morae.frontend.japanese.normalization.say_as import wording_for
from morae.frontend.japanese.normalization.signs import SIGNS
from morae.frontend.japanese.phones import DEVOICED, katakana, moras_of
from morae.frontend.japanese.tokens import BREAK, Fixed, Piece
from morae.frontend.normalization.figures import LATIN_WORD, with_ascii_digits
from morae.frontend.normalization.rules import first_match

_JAPANESE = "ぁ-ゖゝゞァ-ヺーヽヾ々〆〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_AS_IT_IS = re.compile(f"(?!(?<=[0-9])ー[0-9])(?:[{_JAPANESE}、。]|・(?![0-9]))+")
_PUNCTUATION = dict.fromkeys(",;:…‥—―()【】〔〕|", "、") | {".": "。", "?": "?", "!": "!"}
_QUOTES = "「」『』《》〈〉\"'“”‘’[]"


def pieces_of(text: str, overrides: Sequence[Override] = ()) -> Iterator[Piece]:
    text = with_ascii_digits(text)
    position = 0
    for override in overrides:
        if contents := _overridden(text[override.start : override.end], override):
            yield from _scan(text, position, override.start)
            yield from ((override.start, override.end, content) for content in contents)
            position = override.end
    yield from _scan(text, position, len(text))


def _overridden(written: str, override: Override) -> list[str | Fixed]:
    if override.reading or override.accent is not None:
        spoken = override.respelling or written
        reading = "".join(moras_of(override.reading or _reading_of(spoken))).replace(DEVOICED, "")
        accent = accent_of(reading) if override.accent is None else override.accent
        return [Fixed(spoken, reading, accent)] if reading else []
    if override.say_as == "telephone":
        written = re.sub(r"[-. ()]+", "、", written).strip("、")
    if override.say_as in ("characters", "digits", "telephone"):
        return [content for character in written for content in _by_name(character)]
    wording = override.respelling
    if override.say_as:
        wording = wording_for(written, override.say_as, override.format)
    return [content for _, _, content in pieces_of(wording)] if wording else []


def _reading_of(word: str) -> str:
    return "".join(
        content.reading
        if isinstance(content, Fixed)
        else "".join(mora for morpheme in morphemes_of(content) for mora in morpheme.moras)
        for _, _, content in pieces_of(word)
    )


def _by_name(character: str) -> list[str | Fixed]:
    if character.isascii() and character.isalnum():
        name = DIGIT_NAMES[int(character)] if character.isdigit() else spelled(character)[0]
        return [Fixed(character, name, 1)]
    if moras_of(character) and character != "ー":
        return [Fixed(character, katakana(character), 1)]
    return [BREAK, *(content for _, _, content in pieces_of(character)), BREAK]


def _scan(text: str, position: int, limit: int) -> Iterator[Piece]:
    while position < limit:
        content: str | Fixed
        if run := _AS_IT_IS.match(text, position, limit):
            end, content = run.end(), run[0]
        elif expression := first_match(RULES, text, position, limit):
            content, end = expression
        elif latin := LATIN_WORD.match(text, position, limit):
            end, content = latin.end(), _english(latin[0])
        else:
            end, content = position + 1, _sign(text, position)
        yield position, end, content
        position = end


def _english(word: str) -> str | Fixed:
    if len(word) == 1 and word.isascii():
        # It may be part of a word, as in Tシャツ.
        return word
    for spelling in (word, word.capitalize()) if word.islower() else (word,):
        if word.isascii() and knows(spelling) and len(found := morphemes_of(spelling)) == 1:
            return Fixed(word, "".join(found[0].moras).replace(DEVOICED, ""), found[0].accent)
    reading, accent = loanword(word)
    return Fixed(word, reading, accent) if reading else BREAK


def _sign(text: str, position: int) -> str:
    sign = text[position]
    before, after = text[position - 1 : position], text[position + 1 : position + 2]
    if sign == " " or sign in _QUOTES:
        # Open JTalk reads on across a space, as it should in 「猫」と, but not in 12 34.
        joins = not before.isdigit() or not after.isdigit()
        spaced_out = sign == " " and not (before.isascii() or after.isascii())
        return " " if joins and not spaced_out else BREAK
    if sign == "." and after.isascii() and after.isalpha():
        return BREAK
    if sign in "~〜" and re.match("[ぁ-ゖ]", before):
        return "ー"
    if known := _PUNCTUATION.get(sign) or SIGNS.get(sign):
        return known
    plain = unicodedata.normalize("NFKC", sign)
    if fraction := re.fullmatch(r"(\d+)⁄(\d+)", plain):
        return f"{BREAK}{fraction[2]}分の{fraction[1]}"
    value = unicodedata.numeric(sign, -1.0)
    if value >= 0 and value.is_integer():
        return f"{BREAK}{int(value)}" + BREAK * after.isdigit()
    # Squared words, such as ㌔.
    return plain if _AS_IT_IS.fullmatch(plain) else BREAK
