"""Signs that Japanese reads in ways of its own."""

import re

from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.rules import Match, Rule, either
from morae.frontend.normalization.silence import joins_name
from morae.frontend.normalization.surroundings import after, before
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("japanese/data/normalization/signs.tsv")
CHARACTER_NAMES = read_mapping("japanese/data/normalization/characters.tsv")
_ABBREVIATIONS = read_mapping("japanese/data/normalization/abbreviations.tsv")
_WORD = "[\u4e00-\u9fff々ァ-ヺー]"


def _wave_dash(match: Match) -> str | None:
    """Between places it is "from", and after a figure "onward". Other ranges are shared."""
    left, right = before(match), after(match)
    if re.search(r"\d[^\d\s、。]{0,4}$", left) and not re.search("[ぁ-ゖ]$", left):
        return "から"
    return "から" if re.fullmatch(_WORD * 2, left[-1:] + right[:1]) else None


def _up_to(match: Match) -> str | None:
    is_open = not re.search(r"[\w%℃°)] ?$", before(match)) or re.search("[はが]$", before(match))
    return match[1] + "まで" * (not after(match).startswith("まで")) if is_open else None


ABBREVIATIONS: list[Rule] = [
    (
        rf"{either(_ABBREVIATIONS)}",
        lambda match: f"{BREAK}{_ABBREVIATIONS[match[0]]}{BREAK * match[0].startswith('(')}",
    )
]
RULES: list[Rule] = [
    *ABBREVIATIONS,
    (r"[▲△▼▽](?= ?[¥$]?\d)", lambda match: SIGNS["negative"]),
    (r"=", lambda match: BREAK if joins_name(match.string, match.start()) else None),
    (r"×(?=[×○△])|(?<=[×○△])×", lambda match: "バツ"),
    (r"[~〜]((?:[\d,]{1,9}(?:万?円|[年月日時分歳人名個回万])){1,3})(?![間\d])", _up_to),
    (r"[~〜]", _wave_dash),
    (r"#(?<=\b[A-G]#)", lambda match: "シャープ"),
    (r"#(?=\d)", lambda match: "ナンバー"),
]
