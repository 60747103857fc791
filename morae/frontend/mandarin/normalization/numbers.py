"""Figures in Han characters. Spaces part the words, each about as long as a prosodic word."""

import re

_DIGITS = "零一二三四五六七八九"
_LONGEST_CARDINAL = 16


def digits(figure: str, one: str = "一") -> str:
    """One by one, in twos and threes. Telephone numbers have 幺 for `one`."""
    said = "".join(one if digit == "1" else _DIGITS[int(digit)] for digit in figure)
    return " ".join(re.findall(".{1,4}$|.{3}(?=.{2}$|.{3}$|.{8}$)|.{4}", said))


def cardinal(figure: str) -> str:
    figure = figure.lstrip("0")
    if len(figure) > _LONGEST_CARDINAL:
        return digits(figure)
    said = _spell(int(figure)) if figure else "零"
    said = re.sub("^一十", "十", said)
    said = re.sub("^二(?=[百千万亿])|(?<=[万亿])二(?=[千万])", "两", said)
    return re.sub("(?<=[百千万亿])(?![万亿]|$)", " ", said)


def _spell(number: int) -> str:
    for size, name in ((10**8, "亿"), (10**4, "万"), (1000, "千"), (100, "百"), (10, "十")):
        if number >= size:
            count, rest = divmod(number, size)
            gap = "零" if 0 < rest < size // 10 else ""
            return _spell(count) + name + (gap + _spell(rest) if rest else "")
    return _DIGITS[number]


def number(figure: str) -> str:
    """A whole number or a decimal, perhaps with commas between its thousands."""
    whole, _, fraction = figure.replace(",", "").partition(".")
    return f"{cardinal(whole)} 点{digits(fraction)}" if fraction else cardinal(whole)


def amount(figure: str) -> str:
    """A number before a measure word, where 2 is 两."""
    return "两" if figure == "2" else number(figure)


def fraction(numerator: int, denominator: int) -> str:
    return f"{cardinal(str(denominator))} 分之 {cardinal(str(numerator))}"


def telephone(written: str) -> str:
    """The groups of a telephone number or a code, with 幺 for 1."""
    groups = [digits(group, "幺") for group in re.findall(r"\d+", written)]
    return " ".join(["加"] * ("+" in written) + groups)
