"""Signs that Mandarin reads in ways of its own."""

from morae.frontend.normalization.ranges import DASH, dash_role
from morae.frontend.normalization.rules import Match
from morae.frontend.normalization.verbalizer import SharedRule, Verbalizer
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("mandarin/data/normalization/signs.tsv")
CHARACTER_NAMES = read_mapping("mandarin/data/normalization/characters.tsv")


def _below_zero(say: Verbalizer, match: Match) -> str | None:
    return "零下" if dash_role(say, match) == "negative" else None


RULES: list[SharedRule] = [
    (
        rf"[-−](?=[\d.]{{1,9}}(?: ?(?:{DASH}|[至到]) ?-?[\d.]{{1,9}})? ?(?:℃|°|度|摄氏))",
        _below_zero,
    ),
    (
        r"[~〜](?<=[^的了啦呀哦啊吧呢哈嘛\W\d].)(?=\w{2,4}(?:的?(?:航[班线]|列车|高铁|机票|车票)|段))",
        lambda say, match: SIGNS["range"],
    ),
    (r"#(?<=\b[A-G]#)", lambda say, match: "sharp"),
    (r"#(?<=\d#)", lambda say, match: "号"),
    (r"#(?=\d)", lambda say, match: "编号"),
    (r"(?<=[米尺寸里])([²³])", lambda say, match: "平方" if match[1] == "²" else "立方"),
]
