"""Telling whether a sign stands in a formula."""

import math
import re

from morae.frontend.normalization.surroundings import text_after, text_before

GREEK = "Α-ΡΣ-Ωα-ω"
_IN_WORD = "A-Za-zÀ-ÖØ-öø-ɏ\u0300-\u052f'’"
VARIABLE = f"(?<![{_IN_WORD}])[A-Za-z{GREEK}](?![{_IN_WORD}])"
"""A pattern for a letter that stands alone."""
OPERATORS = "-−+*/^=<>×÷·≤≥≠≈±"

_ATOM = (
    r"\d++(?:\.\d++)?|(?:sin|cos|tan|log|ln|exp|sqrt)(?=\()"
    rf"|(?<![A-Za-z])[a-z]{{2}}(?=[\^²³])|(?<=\d)[a-z]{{2}}\b|{VARIABLE}|∞"
)
# A bracket that opens an aside, as "(n = 40)" does, is no part of the formula before it.
_OPENING = r"[-−|√]|\((?![A-Za-z]{1,2} ?[=<>])"
_TERM = rf"(?:(?:{_OPENING}){{0,3}}(?:{_ATOM})(?:_\w)?[)|!²³%]{{0,4}})++"
_FORMULA = rf"{_TERM}(?: ?[{OPERATORS}]{{1,2}} ?{_TERM})*+(?: ?=)?"
_REACH = 60


def formula_around(text: str, index: int) -> tuple[str, str]:
    """The numbers, letters and operators that adjoin `text[index]`: those before it, and after."""
    for match in re.compile(_FORMULA, re.ASCII).finditer(
        text, max(index - _REACH, 0), index + _REACH
    ):
        if match.start() <= index < match.end():
            return text[match.start() : index], text[index + 1 : match.end()]
    return "", ""


def in_equation(text: str, index: int) -> bool:
    """Whether `text[index]` is in a formula with a sign that ranges and dates never have."""
    return bool(re.search(r"[=+*^×÷<>≤≥≠≈√]|[abxy][²³]", " ".join(formula_around(text, index))))


def between_operands(text: str, start: int, end: int) -> bool:
    """Whether `text[start:end]` stands evenly between figures or lone letters, as in "2 * x"."""
    left = re.search(rf"(?:\d|(?<!\*){VARIABLE})[)!²³%]{{0,3}}( ?)$", text_before(text, start))
    right = re.match(rf"( ?)[-(√]{{0,3}}(?:\d|{VARIABLE}(?!\.\w))", text_after(text, end))
    if not left or not right or left[1] != right[1]:
        return False
    return not re.match(r" ?[aAI] [A-Za-z]{2}", text_after(text, end))  # "a" and "I" as words


def is_factorial(text: str, index: int) -> bool:
    """Whether the `!` at `text[index]` is a factorial, as in "4! = 24"."""
    left, right = text_before(text, index), text_after(text, index + 1)
    if right.startswith("="):
        number, value = re.search(r"(?<!\d)\d\d?$", left), re.match(r"= ?(\d+)", right)
        return bool(number and (not value or math.factorial(int(number[0])) == int(value[1])))
    if re.search(rf"(?<![{_IN_WORD}-])n$|\([a-z] ?[-−+] ?\w\)$", left):
        return True
    if re.search(r"! ?[-+*/×÷=] ?\(?\d+$", left):
        return True
    goes_on = r" ?(?:[=+*/×÷] ?[\d(a-z?]|(?:is|equals|等于|等於|は|يساوي) ?\d)"
    return bool(re.search(rf"(?:\d|{VARIABLE})\)?$", left) and re.match(goes_on, right))


def is_operator(text: str, index: int) -> bool:
    """Whether the `!` at `text[index]` belongs to a formula, and so ends no sentence."""
    return text.startswith("!=", index) or (text[index] == "!" and is_factorial(text, index))
