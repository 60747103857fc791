"""Numbers in words, in the American style: no "and" after the hundreds."""

import re

from morae.frontend.normalization import rules

NUMBER = rf"{rules.NUMBER}|\.\d{{1,200}}"
"""A pattern for a number, which in English may start with its point."""

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen"),
    *("eighteen", "nineteen"),
)
_TENS = ("", "", "twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = (
    (10**15, "quadrillion"),
    (10**12, "trillion"),
    (10**9, "billion"),
    (10**6, "million"),
    (1000, "thousand"),
    (100, "hundred"),
)
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def cardinal(number: int) -> str:
    if number < 20:
        return _SMALL[number]
    if number < 100:
        head, rest = _TENS[number // 10], number % 10
    else:
        size, name = next(scale for scale in _SCALES if number >= scale[0])
        head, rest = f"{cardinal(number // size)} {name}", number % size
    return f"{head} {cardinal(rest)}" if rest else head


def ordinal(words: str) -> str:
    """From "twenty one" to "twenty first"."""
    head, space, last = words.rpartition(" ")
    regular = f"{last[:-1]}ieth" if last.endswith("y") else f"{last}th"
    return head + space + _ORDINALS.get(last, regular)


def digits(figures: str) -> str:
    return " ".join(_SMALL[int(figure)] for figure in figures)


def pair(number: int) -> str:
    """The end of a year or a time: "oh five", "forty two"."""
    return f"oh {cardinal(number)}" if number < 10 else cardinal(number)


def year(number: int) -> str:
    century, rest = divmod(number, 100)
    if not 100 < number < 10000 or (number >= 1000 and number % 1000 < 10):
        return cardinal(number)
    return f"{cardinal(century)} {pair(rest) if rest else 'hundred'}"


def whole(figures: str) -> str:
    """Digit by digit if it starts with zero, or is too long to be meant as an amount."""
    plain = figures.replace(",", "")
    longest = 18 if "," in figures or plain.endswith("000000") else 9
    if len(plain) > longest or (plain[0] == "0" and len(plain) > 1):
        return digits(plain)
    return cardinal(int(plain))


def decimal(figures: str) -> str:
    """Such as `1,862`, `2.75` or `.5`."""
    integer, _, fraction = figures.partition(".")
    words = whole(integer) if integer else ""
    return f"{words} point {digits(fraction)}".lstrip() if fraction else words


def plural(words: str) -> str:
    """From "nineteen ninety" to "nineteen nineties"."""
    if words.endswith("y"):
        return words[:-1] + "ies"
    return words + ("es" if words.endswith("x") else "s")


def fraction(numerator: int, denominator: int) -> str:
    names = {2: ("half", "halves"), 4: ("quarter", "quarters")}
    part = ordinal(cardinal(denominator)).removeprefix("one ")
    return f"{cardinal(numerator)} {names.get(denominator, (part, part + 's'))[numerator != 1]}"


def label(figures: str) -> str:
    """The number of a room, a road or a model, which is said in pairs."""
    if len(figures) in (3, 4) and figures[0] != "0":
        return year(int(figures))
    return digits(figures) if len(figures) > 4 else whole(figures)


def telephone(written: str) -> str:
    """Digit by digit, with a pause between groups."""
    groups = re.findall(r"[0-9]+|[A-Za-z]+", written)
    spoken = [
        "eight hundred"
        if group == "800" and index < len(groups) - 1 and len(groups[-1]) > 3
        else digits(group)
        if group.isdigit()
        else " ".join(group.upper())
        for index, group in enumerate(groups)
    ]
    return "plus " * written.startswith("+") + " , ".join(spoken)
