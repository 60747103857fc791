"""The noun that a number counts, and its gender."""

import re

from morae.frontend.arabic.function_words import kind_of
from morae.frontend.arabic.normalization.numbers import Case
from morae.frontend.arabic.normalization.surroundings import is_one_of, unmarked
from morae.frontend.arabic.script import LETTER, MARK
from morae.utterance import WordKind

# Masculine despite their plurals' endings: borrowed words, verbal nouns, the pattern af'ila.
_MASCULINE = re.compile(
    "(?:دولار|ريال|جنيه|مليار|.*متر|.*غرام|.*جرام|لتر|هكتار|مطار|قطار|قرار|مستشفي|مستوي|مؤتمر|"
    "خيار|مجال|مسار|حساب|حمام|مجلد|منتخب|مركب|[اإ].{2,}ا.|ت..ي.)ات|أ..ة|أ...ة|طلبة|قادة|قضاة"
)
_NEXT_WORD = re.compile(f" ?((?:{LETTER}{MARK}*){{2,20}})")
_SINGULAR = ("بنت", "أخت", "أم", "دار", "أرض", "حرب", "نفس", "قدم", "ذكرى", "دور")


def word_after(text: str) -> str:
    """The word that `text` starts with, without marks."""
    word = _NEXT_WORD.match(text)
    return unmarked(word[1]) if word else ""


def is_counted(word: str) -> bool:
    """Whether the word after a number may be what it counts."""
    if not word or kind_of(word) is not WordKind.CONTENT or is_one_of("not_counted", word):
        return False
    return not word.startswith(("ال", "وال", "بال", "لل")) or is_one_of("scale", word)


def is_feminine(noun: str) -> bool:
    """The gender of a bare counted noun, which may be in the plural."""
    if noun.endswith(("ة", "ات")):
        is_masculine = _MASCULINE.fullmatch(noun) or is_one_of("masculine_plural", noun)
        return noun in ("أسرة", "أغنية", "أمنية", "أزمة", "أمسية") or not is_masculine
    return is_one_of("feminine", noun)


def is_plural(noun: str) -> bool:
    """Whether a bare noun is plural, as far as its form and a short list tell."""
    regular = re.fullmatch("..+(?:ات|ون|ين)|أ..ا.|...اء", noun)
    listed = is_one_of("plural", noun) or (is_one_of("feminine", noun) and noun not in _SINGULAR)
    return bool(regular) or listed


def dual(noun: str, case: Case, construct: bool) -> str:
    """The dual of a bare noun, which is left to be vowelled in its sentence."""
    stem = noun[:-1] + "ت" if noun.endswith("ة") else noun
    return stem + ("ا" if case is Case.NOMINATIVE else "ي") + "ن" * (not construct)
