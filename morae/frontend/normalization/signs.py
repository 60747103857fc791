"""Signs, comparisons, simple algebra, Greek letters and citation marks."""

import re
import unicodedata

from morae.frontend.normalization import ranges, units
from morae.frontend.normalization.algebra import (
    GREEK,
    VARIABLE,
    between_operands,
    formula_around,
    in_equation,
    is_factorial,
)
from morae.frontend.normalization.rules import Match, either
from morae.frontend.normalization.silence import (
    CITATION,
    DIVIDER,
    EDITORS_NOTE,
    SUPERSCRIPTS,
    is_angle_bracket,
    is_footnote,
)
from morae.frontend.normalization.surroundings import after, before, clause_before
from morae.frontend.normalization.verbalizer import PAUSE, SharedRule, Verbalizer
from morae.frontend.tables import read_mapping

_VARIANTS = read_mapping("normalization/data/sign_variants.tsv")
_LOWERED = str.maketrans(SUPERSCRIPTS + "⁻⁺ⁿ", "0123456789-+n")


def _citation(say: Verbalizer, match: Match) -> str | None:
    """Silent after a claim, but not in "see [3]", "a[1]" or a list of sources."""
    left, right = before(match), after(match)
    if not any(map(str.isalnum, left)) or say.cues.ends("before_reference", left):
        return None
    if re.search(rf"{VARIABLE}$|[=∈_] ?$|_\w+$", left, re.ASCII) or re.match(" ?=", right):
        return None
    return ""


def _angle_bracket(say: Verbalizer, match: Match) -> str | None:
    if is_angle_bracket(match.string, match.start()):
        return PAUSE
    text, right = match.string, after(match)
    compares = re.match(rf" ?(?:[-−($£€¥]?\.?\d|{VARIABLE})", right)
    if match[0][0] == ">" and not compares:
        nearby = text[max(match.start() - 80, 0) : match.end() + 40]
        steps = len(re.findall(r">(?! ?[\d=>])", nearby))
        if steps > 1 or say.cues.within("menu", clause_before(match) + " " + right):
            return say.signs["menu"]
    return say.signs[match[0][0]]


def _factorial(say: Verbalizer, match: Match) -> str | None:
    return say.signs["factorial"] if is_factorial(match.string, match.start()) else None


def _times(say: Verbalizer, match: Match) -> str | None:
    return say.signs["×"] if between_operands(match.string, *match.span()) else None


def _dot_product(say: Verbalizer, match: Match) -> str | None:
    text, start = match.string, match.start()
    is_product = in_equation(text, start) or text[start - 1 : start] == " "
    return _times(say, match) if is_product and len(formula_around(text, start)[1]) else None


def _by(say: Verbalizer, match: Match) -> str | None:
    """The cross between two sizes, as in "2cm x 3cm", or between two factors."""
    left, right = before(match), after(match)
    size = re.search(r"\d+(?P<unit> ?(?:[A-Za-z]{1,2}\.?|[\"'″′]|[^ -~]{1,3}))?(?P<gap> ?)$", left)
    if not size or bool(size["gap"]) != right.startswith(" "):
        return None
    rest = right.lstrip("0123456789. x×")
    has_unit = size["unit"] or re.match(r"(?:[mck]?m|in|ft|px)\b|inch|f[eo]{2}t|pixel|[\"'″]", rest)
    is_product = (
        re.match("[=+÷^⁰-⁹⁻²³¹]", rest)
        or say.cues.starts("equals", rest)
        or say.cues.introduces("calculation", left[: size.start()])
        or (match[0] == "×" and size["gap"] and not has_unit)
    )
    return say.signs["×" if is_product else "by"]


def _over(say: Verbalizer, match: Match) -> str | None:
    if not between_operands(match.string, *match.span()):
        return None
    sides = before(match).rstrip()[-1:] + after(match).lstrip()[:1]
    divides = not (sides.isalpha() or sides.isupper()) or sides in (
        "ab",
        "xy",
        "yx",
        "pq",
        "mn",
        "bc",
        "cd",
    )
    return say.signs["over"] if divides or in_equation(match.string, match.start()) else None


def _operand(say: Verbalizer, written: str) -> str:
    if written.startswith(("-", "−")):
        return f"{say.signs['negative']} {_operand(say, written[1:])}"
    return say.number(written) if written[0].isdigit() else say.word(written)


def _raised(say: Verbalizer, exponent: str) -> str:
    named = {"2": "squared", "3": "cubed"}.get(exponent)
    return say.signs[named] if named else say.signs["power"].format(_operand(say, exponent))


def _power(say: Verbalizer, match: Match) -> str | None:
    return _raised(say, match[1].strip("()")) if re.search(r"[\w)] ?$", before(match)) else None


def _long_power(say: Verbalizer, match: Match) -> str:
    """An exponent with one operator in it, as in 2^(n+1)."""
    first, operator, second = match.groups()
    sign = say.signs[{"+": "+", "/": "over", "*": "×"}.get(operator, "minus")]
    return say.signs["power"].format(f"{_operand(say, first)} {sign} {_operand(say, second)}")


def _superscript(say: Verbalizer, match: Match) -> str | None:
    if match[0][0] in SUPERSCRIPTS and is_footnote(match.string, match.start()):
        return ""
    plain = match[0].translate(_LOWERED)
    if plain[-1] in "+-":  # the charge of an ion
        charge = say.signs["+" if plain[-1] == "+" else "minus"]
        return f"{say.number(plain[:-1])} {charge}" if plain[:-1] else charge
    return _raised(say, plain) if before(match)[-1:].strip() else _operand(say, plain)


def _absolute(say: Verbalizer, match: Match) -> str | None:
    is_table = before(match).count("|") or after(match).startswith("|")
    return None if is_table else say.signs["absolute"].format(_operand(say, match[1]))


def _greek(say: Verbalizer, match: Match) -> str:
    return say.signs[match[0].lower().replace("ς", "σ")]


def _sign(say: Verbalizer, match: Match) -> str | None:
    sign = _VARIANTS.get(match[0], match[0])
    if "\u0370" <= match[0][0] <= "\u03ff" and match[0] not in "ϕϵϑ":
        return None  # part of a Greek word
    if sign in say.signs:
        return say.signs[sign]
    if unicodedata.category(sign[0])[0] != "N":
        return (
            say.measure(match, "", sign) if sign in "℃℉" or "\u3380" <= sign <= "\u33df" else None
        )
    if fraction := re.fullmatch(r"(\d+)⁄(\d+)", unicodedata.normalize("NFKC", sign)):
        return say.fraction(int(fraction[1]), int(fraction[2]))
    value = unicodedata.numeric(sign, -1.0)  # ①, Ⅳ and other scripts' digits
    return say.number(str(int(value))) if value >= 0 and value.is_integer() else None


_OPERAND = r"[-−]?(?:\d{1,9}(?:\.\d{1,9})?|[A-Za-z](?![A-Za-z]))"
WORD_RULES: list[SharedRule] = [(r"[xX](?= ?\d)", _by), *units.WORD_RULES]
"""For signs that are written with Latin letters."""
RULES: list[SharedRule] = [
    (DIVIDER, lambda say, match: PAUSE),
    (EDITORS_NOTE, lambda say, match: ""),
    (CITATION, _citation),
    ("!", _factorial),
    (either(variant for variant in _VARIANTS if len(variant) > 1), _sign),
    (r"<{1,3}|>{1,3}", _angle_bracket),
    *ranges.SIGN_RULES,
    (r"\*\*(?<=[\w)]\*\*)(\d{1,3})(?![\d*])", _power),
    (r"\*", _times),
    (r"·", _dot_product),
    (r"×(?= ?\d)", _by),
    *units.SIGN_RULES,
    (r"/", _over),
    (rf"\^ ?({_OPERAND}|\({_OPERAND}\))", _power),
    (rf"\^\(({_OPERAND}) ?([-−+/*]) ?({_OPERAND})\)", _long_power),
    (r"\^(?<=[\w)]\^)(?=[(\w])", lambda say, match: say.signs["exponent"]),
    (rf"[{SUPERSCRIPTS}]?[⁺⁻](?![{SUPERSCRIPTS}ⁿ])|⁻?(?:[{SUPERSCRIPTS}]{{1,9}}|ⁿ)", _superscript),
    (r"_(?<=\b[A-Za-z]_)(?=(?:\d{1,2}|[a-z])\b)", lambda say, match: say.signs["subscript"]),
    (rf"\|({_OPERAND})\|", _absolute),
    (r"(?<=\d)\.(?=\d)", lambda say, match: say.signs["point"]),
    (rf"(?<![\u0370-\u03ff])[{GREEK}](?![\u0370-\u03ff])", _greek),
    (r".", _sign),
]
