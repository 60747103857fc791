"""Roman numerals, told from initials and words by what comes before them."""

from morae.frontend.english.function_words import KINDS
from morae.frontend.english.normalization import numbers
from morae.frontend.english.normalization.surroundings import CUES, LABELS, word_after, word_before
from morae.frontend.normalization.roman import roman_value

_RANKS = CUES["rank"]
_RULERS = CUES["ruler"]


def say_roman(text: str, start: int, end: int) -> str | None:
    word = text[start:end]
    if word.strip("IVXLCDM") and word.strip("ivx"):
        return None
    value = roman_value(word)
    if value is None or word in ("C", "D", "L", "M"):
        return None
    previous, earlier = word_before(text, start), word_before(text, start, 2).lower()
    following = word_after(text, end)
    words, small = numbers.cardinal(value), value < 40
    if previous.lower() in LABELS and word not in ("x", "i", "MIX", "CD", "MD", "DC", "CV"):
        pronoun = word == "I" and following and not (previous.istitle() and earlier != "the")
        return None if pronoun or previous.lower() == "vitamin" else words
    if word.islower():
        return words if len(word) > 1 and word not in ("xi", "vi", "xx", "xxx") else None
    if small and previous[:1].isupper() and previous.isalpha():
        ranked, ruler = earlier in _RANKS, previous.lower() in _RULERS
        if len(word) > 1:
            reigns = ranked or ruler or (earlier in _RULERS and value < 5)
        else:
            initial = text.startswith(". ", end) and word_after(text, end + 1).lower() not in KINDS
            pronoun = word == "I" and following not in ("", "of") and not ranked
            reigns = (ranked or ruler) and not initial and not pronoun
        if reigns:
            return f"the {numbers.ordinal(words)}"
    if len(word) > 4 and value > 1000:
        return numbers.year(value)
    named = previous[:1].isupper() and previous.lower() not in KINDS
    doubtful = word in ("IV", "XI", "VI", "XX", "XXX") and not named
    return words if len(word) > 1 and (small or len(word) > 4) and not doubtful else None
