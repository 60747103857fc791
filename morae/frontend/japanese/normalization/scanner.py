"""A sentence in pieces that Open JTalk can read: it knows few signs and little English."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from morae.frontend.analyzer import Override
from morae.frontend.japanese.g2p.loanwords import accent_of, known_name, loanword, spelled
from morae.frontend.japanese.g2p.openjtalk import knows, morphemes_of
from morae.frontend.japanese.normalization.dates import WEEKDAY_RANGE
from morae.frontend.japanese.normalization.numbers import DIGIT_NAMES, named_digits
from morae.frontend.japanese.normalization.ruby import find_ruby
from morae.frontend.japanese.normalization.rules import RULES
from morae.frontend.japanese.normalization.say_as import wording_for
from morae.frontend.japanese.phones import DEVOICED, katakana, moras_of
from morae.frontend.japanese.tokens import BREAK, Fixed, Piece
from morae.frontend.normalization.cleaning import with_ascii_digits
from morae.frontend.normalization.rules import LATIN_WORD
from morae.frontend.normalization.verbalizer import PAUSE

_JAPANESE = "ぁ-ゖゝゞァ-ヺーヽヾ々〆〇\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"
_AS_IT_IS = re.compile(f"(?:(?!{WEEKDAY_RANGE})[{_JAPANESE}、。]|・(?![0-9]))+")
# One character for one, so that spans hold.
_TYPED_AS_DASH = re.compile("(?<=[0-9はが])ー(?=[0-9])")
_TYPED_AS_CIRCLE = re.compile("(?<![〇一二三四五六七八九])〇〇+(?![〇一二三四五六七八九])")
_REPEAT_MARK = re.compile(r"(?:/(?P<voiced>″|′′)?\\|[〳〴]〵|[〱〲])")
_LOWERED_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]{0,30}(?:[-.&/][A-Za-z0-9]{1,30}){0,3}(?:#|\+\+?)?")
_PART_OF_WORDING = re.compile("[０-９]+|[A-Za-z]+|[^０-９A-Za-z]+")
_PUNCTUATION = dict.fromkeys(",;:…‥—―()【】〔〕|", "、") | {".": "。", "?": "?", "!": "!"}
_QUOTES = "「」『』《》〈〉\"'“”‘’[]"


def pieces_of(text: str, overrides: Sequence[Override] = ()) -> Iterator[Piece]:
    text = _TYPED_AS_DASH.sub("-", with_ascii_digits(text).translate(_LOWERED_DIGITS))
    text = _TYPED_AS_CIRCLE.sub(lambda circles: "○" * len(circles[0]), text)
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
    for ruby in find_ruby(text, position, limit):
        yield from _scan_between_ruby(text, position, ruby[0])
        yield ruby
        position = ruby[1]
    yield from _scan_between_ruby(text, position, limit)


def _scan_between_ruby(text: str, position: int, limit: int) -> Iterator[Piece]:
    while position < limit:
        contents: list[str | Fixed]
        if run := _AS_IT_IS.match(text, position, limit):
            end, contents = run.end(), [run[0]]
        elif (mark := _REPEAT_MARK.match(text, position, limit)) and (again := _repeated(mark)):
            end, contents = mark.end(), [again]
        elif name := _known_name(text, position, limit):
            end, contents = position + len(name.spoken), [name]
        elif found := RULES.read(text, position, limit):
            end, contents = found[1], list(_worded(found[0]))
        elif latin := LATIN_WORD.match(text, position, limit):
            end, contents = latin.end(), [_english(latin[0])]
        else:
            end, contents = position + 1, [_sign(text, position)]
        yield from ((position, end, content) for content in contents)
        position = end


def _repeated(mark: re.Match[str]) -> str:
    """What the repeat mark of old books stands for: いよ in いよ／＼, and ごろ in ころ／″＼."""
    kana = re.search(
        "[ぁ-ゖァ-ヺ々\u4e00-\u9fff]{2,4}$", mark.string[max(mark.start() - 4, 0) : mark.start()]
    )
    if not kana:
        return ""
    voicing = "\u3099" * bool(mark["voiced"] or mark[0][0] in "〴〲")
    parts = [kana[0][-length:] for length in (2, 3, 4)]
    repeats = {
        part: unicodedata.normalize("NFC", part[0] + voicing)[0] + part[1:] for part in parts
    }
    shortest = parts[parts[0][0] in "ゃゅょャュョ"]
    return next(
        (again for part, again in repeats.items() if knows(part + again)), repeats[shortest]
    )


def _worded(wording: str) -> Iterator[str | Fixed]:
    """A wording's digits by name, its Latin words, and the rest for Open JTalk."""
    wording = re.sub(r"(?<=[0-9]) +(?=[0-9])", BREAK, wording)
    for part in _PART_OF_WORDING.findall(wording):
        if "０" <= part[0] <= "９":
            yield from named_digits(part)
        elif part.isascii() and part.isalpha():
            yield _english(part)
        else:
            yield re.sub(f"(?<![0-9]){PAUSE}", "、", part).replace(" ", "")


def _known_name(text: str, start: int, limit: int) -> Fixed | None:
    """The longest name here with a digit or a sign in it, such as Wi-Fi or CO2, that is known."""
    run = _NAME.match(text, start, limit)
    if not run or run[0].isalpha():
        return None
    for cut in reversed(list(re.finditer("[A-Za-z]+|[0-9]+|[#+]+", run[0]))):
        name, rest = run[0][: cut.end()], text[start + cut.end() : start + cut.end() + 2]
        if not name.isalpha() and not re.match(r"@|\.\w", rest) and (known := _listed(name)):
            return known
    return None


def _listed(word: str) -> Fixed | None:
    if name := known_name(word):
        return Fixed(word, *name)
    for spelling in (word, word.capitalize()) if word.islower() else (word,):
        if word.isascii() and knows(spelling) and len(found := morphemes_of(spelling)) == 1:
            return Fixed(word, "".join(found[0].moras).replace(DEVOICED, ""), found[0].accent)
    return None


def _english(word: str) -> str | Fixed:
    if len(word) == 1 and word.isascii():
        # It may be part of a word, as in Tシャツ.
        return word
    if known := _listed(word):
        return known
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
    if sign in _PUNCTUATION:
        return _PUNCTUATION[sign]
    plain = unicodedata.normalize("NFKC", sign)
    # Squared words, such as ㌔.
    return plain if _AS_IT_IS.fullmatch(plain) else BREAK
