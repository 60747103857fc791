"""Dashes, tildes and colons beside figures: ranges, scores, ratios and minus signs."""

import re

from morae.frontend.normalization.algebra import OPERATORS, formula_around, in_equation
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.surroundings import (
    Cues,
    after,
    before,
    clause_after,
    clause_before,
)
from morae.frontend.normalization.verbalizer import SharedRule, Verbalizer

DASH = "(?:——|[-–—−~〜])"
_TILDES = ("~", "〜")
_HYPHENS = ("-", "–", "−")
_FIGURE = r"(?:\d*[¼-¾⅐-⅞]|\d+(?:[.,:/⁄]\d+)*)"
_LOW = rf"(?P<figure>{_FIGURE})(?P<tail> ?[^\d\s,;:、。،]{{1,9}})?(?P<gap> ?)$"
_HIGH = rf"(?P<gap> ?)(?P<minus>[-−]?)[$£€¥]?(?P<figure>\.?{_FIGURE})"
# A difference such as n-1, 3 - x or x - y.
_WITH_UNKNOWN = r"(?<![A-Za-z'’])[abcknxyz][)²³]?( ?)−\1\d|\d( ?)−\2[nxyz]\b|\b[abxyz] − [bxyz]\b"


def is_clock(cues: Cues, match: Match) -> bool:
    """Whether figures with a colon, which a clock could show, are a time and not a ratio."""
    left, right = clause_before(match), clause_after(match)
    if match[0][0] == "0" or cues.ends("clock", left) or cues.starts("after_clock", right):
        return True
    return not (
        cues.within("ratio", left)
        or cues.describes("ratio", right)
        or (match[0].startswith("1:") and cues.within("ratio", right))
        or cues.introduces("before_ratio", left)
        or cues.describes("score", right)
    )


def _colon(say: Verbalizer, match: Match) -> str:
    return say.signs["score" if _is_about_a_game(say, match) else "ratio"]


def _is_about_a_game(say: Verbalizer, match: Match) -> bool:
    return say.cues.within("score", f"{clause_before(match)} {clause_after(match)}")


def _dash(say: Verbalizer, match: Match) -> str | None:
    return say.signs.get(dash_role(say, match) or "")


def dash_role(say: Verbalizer, match: Match) -> str | None:
    """The part that a dash or a tilde plays. None if it is punctuation, or cannot be told."""
    sign, left, right = match[0], before(match), after(match)
    if left[-2:].isalpha() and right[:2].isalpha():
        return "range" if _joins_times(say, left, right) else None
    if sign in _HYPHENS and (role := _in_equation(match)):
        return role
    low, high = re.search(_LOW, left), re.match(_HIGH, right)
    if low and high and low["gap"] == high["gap"]:
        if not low["tail"]:
            return _between_figures(say, match, low, high)
        if sign in _TILDES or _both_measure(say, low["tail"], clause_after(match)):
            return "range"
    if _joins_times(say, left, right) or (low and _leads_to_a_time(say, low, right)):
        return "range"
    if sign in _TILDES:
        return "about" if high else None
    if sign not in _HYPHENS:
        return None
    if re.search(_WITH_UNKNOWN, f"{left[-4:]}−{right[:4]}", re.ASCII):
        return "minus"
    if high and re.search(r"(?<![\d-])-[\d.]+[^\d\s]{0,2}-$", left):
        return "negative"  # the second minus of "-12--3"
    if high and not high["gap"] and not high["minus"] and not _ends_a_word(left):
        return "negative"
    is_grade = re.search(r"(?<![A-Za-z])(?:[A-DO]|AB)$", left) and re.match(r"[ ,.;)]|$", right)
    return "minus" if sign == "−" or (is_grade and not re.match(" (?:and|or|to) ", right)) else None


def _ends_a_word(text: str) -> bool:
    """Whether a hyphen after `text` would join a name, as in COVID-19."""
    return bool(re.search(r"[-–A-Za-z0-9À-ɏΑ-ω\u0621-\u0652]$", text))


def _in_equation(match: Match) -> str | None:
    if not in_equation(match.string, match.start()):
        return None
    left, right = formula_around(match.string, match.start())
    bounds = re.fullmatch(
        r"[A-Za-z] ?[=≈] ?(\d+(?:\.\d+)?)-(\d+(?:\.\d+)?)[%)]*", f"{left}-{right}"
    )
    if bounds and float(bounds[1]) < float(bounds[2]):
        return "range"
    return "negative" if left.rstrip()[-1:] in f"{OPERATORS}(√" else "minus"


def _between_figures(say: Verbalizer, match: Match, low: Match, high: Match) -> str | None:
    cues, first, second = say.cues, low["figure"], high["figure"]
    left, right = low.string[: low.start()], high.string[high.end() :]
    if match[0] in _TILDES or high["minus"] or re.search("[:/⁄¼-¾⅐-⅞]", first):
        return "range"
    is_sum = match[0] == "−" or cues.introduces("calculation", left) or cues.starts("equals", right)
    if is_sum and not say.counts(right) and (low["gap"] or _value(first) >= _value(second)):
        return "minus"
    named = re.search(r"[A-Za-z]-?$", left) or cues.starts("after_label", right)
    if named or (cues.within("address", clause_before(match)) and not say.counts(right)):
        return "link"
    if cues.starts("range_tail", right) or (len(first) == 4 and cues.starts("range_end", right)):
        return "range"
    if say.counts(right):
        return "range" if not low["gap"] or _value(first) < _value(second) else None
    is_small = all(figure.isdigit() and len(figure) <= 3 for figure in (first, second))
    if is_small and _is_about_a_game(say, match):
        return "score"
    shortened_year = len(first) == 4 and len(second) == 2
    if _value(first) < _value(second) or shortened_year:
        return "range"
    if low["gap"]:
        return "minus" if is_small and not right.strip(" .?。؟") else None
    return "score" if is_small else "range" if len(first) > 2 or "." in first else "link"


def _value(figure: str) -> float:
    number = re.match(r"\d*(?:\.\d+)?", figure.replace(",", ""))
    return (float(number[0] or 0) if number else 0.0) + 0.5 * (not figure[-1].isdecimal())


def _both_measure(say: Verbalizer, tail: str, right: str) -> bool:
    """Whether both figures have a unit, as in 30万-50万 or 9am-5pm. `tail` is the first one."""
    if say.cues.starts("range_tail", tail) and say.cues.ends("range_tail", tail):
        return True
    if _names_time(say, tail) and _names_time(say, right.lstrip("0123456789 ")):
        return True  # 21 March-15 April
    unit = tail.strip()
    is_one_word = unit.isalpha() and (
        len(unit) == 1 or unit.isascii() or unit in say.cues["after_per"]
    )
    if (
        is_one_word
        and len(unit) <= 3
        and say.counts(tail)
        and say.counts(right.lstrip("0123456789., "))
    ):
        return True  # 500g-1kg
    unit = unit[0] if unit[0] >= "\u2e80" and len(unit) <= 3 else unit
    return unit[0] != "/" and bool(re.search(rf"\d ?{re.escape(unit)}", right))


def _names_time(say: Verbalizer, text: str) -> bool:
    return say.cues.starts("range_end", text) or say.cues.starts("range_lead", text)


def _joins_times(say: Verbalizer, left: str, right: str) -> bool:
    """As in Mon-Fri and 周一~周五."""
    return say.cues.ends("range_end", left) and say.cues.starts("range_end", right)


def _leads_to_a_time(say: Verbalizer, low: Match, right: str) -> bool:
    """As in "May 3 - June 4", 9点~下午5点 and "2019-present"."""
    if len(low["figure"]) == 4 and say.cues.starts("open_end", right):
        return True
    return (
        _names_time(say, right)
        and len(low["tail"] or "") <= 5
        and bool(re.match(r" ?[^\d\s]{1,9} ?\d", right))
    )


def _model_number(say: Verbalizer, match: Match) -> str | None:
    """Without spaces between words, only the name tells 歼-20 or 戊烯-2-炔 from 余额-20."""
    is_name = say.cues.ends("model", before(match)) or re.match(r"-[\u3041-\u9fff]", after(match))
    return " ".join(map(say.number, match[1].split(","))) if is_name else None


def _season(say: Verbalizer, match: Match) -> str | None:
    """As in 2016/17."""
    return say.signs["range"] if (int(match[1]) + 1) % 100 == int(match[2]) else None


def _chain(say: Verbalizer, match: Match) -> str:
    return f" {say.signs['chain']} ".join(map(say.number, match[0].split("-")))


FIGURE_RULES: list[SharedRule] = [(r"\d{1,3}(?:-\d{1,4}){2,8}(?![.:]?\d| ?[-=+*×÷])", _chain)]
SIGN_RULES: list[SharedRule] = [
    (r"(?<=[^ -~])-(\d{1,4}|\d(?:,\d){1,5})(?![.,]?\d)", _model_number),
    (DASH, _dash),
    (r"/(?<=((?:19|20)\d\d)/)(?=(?:\d\d)?(\d\d)(?!\d))", _season),
    (r"(?<=\d):(?=\d)|(?<=\d ):(?= \d)", _colon),
]
