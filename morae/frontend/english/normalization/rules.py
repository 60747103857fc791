"""Everything written in digits, in the order in which its readings are tried."""

import re

from morae.frontend.english.normalization import dates, money, numbers, quantities
from morae.frontend.english.normalization.surroundings import text_before
from morae.frontend.english.normalization.words import say_mixed, spell
from morae.frontend.normalization.rules import END, Match, Rule


def say_telephone(written: str) -> str:
    """Digit by digit, with a pause between groups."""
    groups = re.findall(r"[0-9]+|[A-Za-z]+", written)
    spoken = [
        "eight hundred" if group == "800" and index < len(groups) - 1 else spell(group)
        for index, group in enumerate(groups)
    ]
    return "plus " * written.startswith("+") + " , ".join(spoken)


def _telephone(match: Match) -> str:
    return say_telephone(match[0])


def _vanity_telephone(match: Match) -> str:
    """As in "1-800-FLOWERS"."""
    _, code, *name = match[0].split("-")
    words = " ".join(map(say_mixed, filter(None, name)))
    return f"one {'eight hundred' if code == '800' else spell(code)} , {words}"


def _spaced(match: Match) -> str | None:
    """Groups of digits, unless they are a row of years."""
    years = all(len(group) == 4 and group[:2] in ("18", "19", "20") for group in match[0].split())
    return None if years else say_telephone(match[0])


def _thousands(match: Match) -> str:
    return numbers.whole(match[0].replace(" ", ","))


def _local_telephone(match: Match) -> str | None:
    """Seven digits, unless they look like the range in "500-1000" or "950-1025"."""
    called = re.search(r"(?i)call|dial|phone|tel\b|fax", text_before(match.string, match.start()))
    low, high = match.groups()
    spans = high[0] != "0" and ((low[-1] == "0" == high[-1]) or int(high) - int(low) < 200)
    return say_telephone(match[0]) if called or not spans else None


def _version(match: Match) -> str:
    parts = match[0].split(".")
    if len(parts) == 4:
        return " dot ".join(map(numbers.digits, parts))
    return " point ".join(map(numbers.whole, parts))


def _dimensions(match: Match) -> str:
    return f"{numbers.label(match[1]) if len(match[1]) > 3 else numbers.whole(match[1])} by"


RULES: list[Rule] = [
    *money.RULES,
    *dates.RULES,
    (rf"401(?:[kK]{END}|\(k\))", lambda match: "four oh one K"),
    (r"(?:\+?1[-. ]?)?(?:\(\d{3}\) ?|\d{3}[-.])\d{3}[-. ]\d{4}(?![-.]?\d)", _telephone),
    (r"1-8\d\d-(?=[-\d]{0,4}[A-Z])[A-Z\d-]{7,12}\b", _vanity_telephone),
    (r"\+\d{1,3}(?:[-. ]\(?\d{1,8}\)?){2,6}(?<!\))|\+\d{8,15}", _telephone),
    (r"(?:0\d{2,4}(?: \d{3,6}){1,2}|\d{3} \d{3} \d{4}|\d{4}(?: \d{4}){3})(?![.,]?\d)", _spaced),
    (r"[1-9]\d{0,2}(?: \d{3}){0,3} 0\d\d(?: \d{3}){0,3}(?![.,]?\d)", _thousands),
    (r"(?=[-\d]{10})\d{1,6}(?:-\d{1,9}){2,8}", _telephone),
    (r"(\d{3})-(\d{4})(?![\w%]|[.,]\d)", _local_telephone),
    (r"\d{1,4}(?:\.\d{1,6}){2,8}", _version),
    (r"(\d{1,5})[x×](?=\d)", _dimensions),
    *quantities.RULES,
    (rf"\d{{1,18}}[A-Za-z][A-Za-z0-9]{{0,80}}{END}", lambda m: say_mixed(m[0])),
    *quantities.BARE,
]
