"""Signs that are said as words."""

import re
import unicodedata

from morae.frontend.mandarin.normalization.numbers import cardinal
from morae.frontend.mandarin.normalization.surroundings import DASH, before
from morae.frontend.normalization.rules import Rule
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("mandarin/data/normalization/signs.tsv")


def _minus(match: re.Match[str]) -> str | None:
    earlier, rest = before(match), match.string[match.end() : match.end() + 24]
    follows_figure = re.search(r"[\d%℃°年月日号点时分]$", earlier)
    if follows_figure or (match[0] not in "-−" and earlier[-1:].isalnum()):
        return "减" if re.match(r"[\d.+\-×÷ ]+=", rest) else "到"
    if match[0] not in "-−" or re.search("[A-Za-z]$", earlier):
        return None
    if re.match(r"[\d.]+ ?(?:℃|°|度|摄氏)", rest):
        return "零下"
    # Not in names such as 歼-20.
    return "负" if not earlier[-1:].isalpha() or earlier[-1] in "是为到至于有了得" else None


def numeral_sign(sign: str) -> str:
    """The wording of ½, ①, Ⅳ or ²; nothing for any other sign."""
    if sign in "²³":
        return "平方" if sign == "²" else "立方"
    if fraction := re.fullmatch(r"(\d+)⁄(\d+)", unicodedata.normalize("NFKC", sign)):
        return f"{cardinal(fraction[2])} 分之 {cardinal(fraction[1])}"
    value = unicodedata.numeric(sign, -1.0)
    return cardinal(str(int(value))) if value >= 0 and value.is_integer() else ""


RULES: list[Rule] = [
    (rf"(?:{DASH}|−)(?=[-¥$]?\d)", _minus),
    (r"(?<=\d) ?([<>*]) ?(?=\d)", lambda m: {"<": "小于", ">": "大于", "*": "乘"}[m[1]]),
    (r"(?<=[元米里克次人个])/(?=[一-鿿])", lambda m: "每"),
]
