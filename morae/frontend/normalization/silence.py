"""The places in which a character is known to be silent.

Whatever an analyzer leaves outside its words is checked against this list, and anything that is
not on it is reported. So a sign that no rule reads cannot be lost without a warning.
"""

import re
import unicodedata

from morae.frontend.normalization.algebra import between_operands, is_operator
from morae.frontend.normalization.surroundings import text_after, text_before

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
CITATION = (
    r"\[\^?[1-9]\d{0,2}(?: ?[-–,、،] ?\d{1,3}){0,9}\]|【[1-9]\d?】|(?<=[.,;])\[[a-z]\]"
    r"|\[(?:(?:note|nb|注釈?|註) ?\d{1,3}|(?:citation|clarification) needed|要出典|来源请求)\]"
)
"""A pattern for a reference to a source or a footnote, such as `[4]` or `[2-5]`."""
EDITORS_NOTE = r"\[#(?=[^\[\]]{0,20}[\u3041-\u9fff])[^\[\]]{1,200}\]"
"""A pattern for a note on layout in a text from Aozora Bunko, such as `［＃改ページ］`."""
DIVIDER = r"[-=_*~#+]{3,}"

_ALWAYS_SILENT = frozenset(" ,;?()“”‘’«»「」『』《》、。…،؛؟`ـ_†‡")
_NEVER_SILENT = frozenset("%٪‰‱&@#§¶\\′″‴")
_BULLETS = "■□▪▫●○◎◆◇◦▶▷►▸▲△▼▽"
_FIGURE = r"[$£€¥]?\.?\d"


def silent_places(text: str) -> set[int]:
    """The indices of the citation marks, editor's notes and dividers in `text`."""
    # Between digits, a row of asterisks masks part of a number.
    marks = [
        mark
        for mark in re.finditer(f"{CITATION}|{EDITORS_NOTE}|({DIVIDER})", text)
        if not (
            mark[1] and _between_figures(text[: mark.start()], text[mark.end() :], spaced=False)
        )
    ]
    return {index for mark in marks for index in range(*mark.span()) if text[index] != " "}


def is_silent(text: str, index: int) -> bool:
    """Whether `text[index]` is punctuation or decoration that a reader would not say there."""
    char = text[index]
    if char in _ALWAYS_SILENT or char.isspace() or "─" <= char <= "▟":
        return True
    category = unicodedata.category(char)
    left, right = text_before(text, index), text_after(text, index + 1)
    if char in "—―":
        return not _between_figures(left, right, spaced=False)
    if category == "Pd" or char == "~":
        return not _marks_a_figure(char, left, right)
    if char in ".:·・•٫":
        return not _between_figures(left, right, spaced=char == ":")
    if char in "'\"":
        return not left[-1:].isdigit() or char in text[max(index - 400, 0) : index]
    if char in "*/|":
        if char == "*" and left.rstrip("*")[-1:].isdigit() and right.lstrip("*")[:1].isdigit():
            return False
        return not (between_operands(text, index, index + 1) and _near_digit(left, right))
    if char == "!":
        return not is_operator(text, index)
    if char in "<>":
        return is_angle_bracket(text, index)
    if char == "=":
        return joins_name(text, index)
    if char in _BULLETS:
        stands_apart = not left[-1:].strip() and (
            right[:1] == " " or not (left or right[:1] == char)
        )
        return stands_apart and not (char in "▲△▼▽" and (left or re.match(" ?" + _FIGURE, right)))
    if char == "※":
        return not right.startswith("[#")  # there it stands for a character that is missing
    if char in SUPERSCRIPTS:
        return is_footnote(text, index)
    return char not in _NEVER_SILENT and char != "^" and (category[0] in "PM" or category == "Sk")


def is_angle_bracket(text: str, index: int) -> bool:
    """Whether a `<` or `>` encloses or decorates something, and compares nothing."""
    start = max(index - 200, 0)
    enclosed = r"(?<![<\d])(?<!\b[A-Za-z])<+(?![ =\d<-])[^<>]{1,200}(?<![ =-])>+(?![\d=])"
    for match in re.compile(enclosed, re.ASCII).finditer(text, start, index + 204):
        if match.start() <= index < match.end():
            return True
    left, right = text_before(text, index), text_after(text, index + 1)
    if not left.strip("<> "):
        return not re.match(rf"[<>]*=? ?[-−]?{_FIGURE}|=", right)
    return not any(map(str.isalnum, right)) and not right.startswith("=")


def is_footnote(text: str, index: int) -> bool:
    """Whether a raised digit follows a word or a stop, and so is no exponent."""
    left = text_before(text, index).rstrip(SUPERSCRIPTS)
    if re.search(r"\d ?[^\W\d]{1,11}$|[米尺寸里]$", left):
        return False
    return bool(re.search(r"(?:[.,;:!?”\"。、،]|[^\W\d]{4}|[\u3041-\u9fff])$", left))


def joins_name(text: str, index: int) -> bool:
    """Whether an `=` is the double hyphen of a foreign name in katakana."""
    return bool(re.fullmatch("[ァ-ヺー]=[ァ-ヺ]", text[max(index - 1, 0) : index + 2]))


def _between_figures(left: str, right: str, spaced: bool) -> bool:
    if spaced and left[-1:] == right[:1] == " ":
        left, right = left[:-1], right[1:]
    return left[-1:].isdecimal() and right[:1].isdecimal()


def _near_digit(left: str, right: str) -> bool:
    return any(map(str.isdecimal, left[-2:] + right[:2]))


def _marks_a_figure(dash: str, left: str, right: str) -> bool:
    """Whether a dash or a tilde may be a minus, a range or "about"."""
    if _between_figures(left, right, spaced=True):
        return True
    if dash in "~〜":
        return left[-1:].isdecimal() or bool(re.match(_FIGURE, right))
    # After a letter it is the hyphen of a name such as COVID-19, where words have spaces.
    hyphen = left[-1:] in ("-", "–") or (left[-1:].isalnum() and left[-1] < "\u2e80")
    hyphen = hyphen or unicodedata.category(left[-1:] or " ") == "Mn"
    return bool(re.match(_FIGURE, right)) and not hyphen
