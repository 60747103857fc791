"""Signs that are said as words."""

import re

from morae.frontend.japanese.tokens import BREAK
from morae.frontend.normalization.rules import Rule
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("japanese/data/normalization/signs.tsv")


def _dash(match: re.Match[str]) -> str:
    before = match.string[match.start() - 1 : match.start()]
    if match[0] in "~〜–":
        return "から" if before.isalnum() or before in tuple("%℃") else BREAK
    if before.isdigit():
        return "-"
    return BREAK if re.match("[A-Za-zァ-ヺー]", before) else "マイナス"


RULES: list[Rule] = [(r"[-−ー~〜–](?=[-¥$]?\d)", _dash)]
