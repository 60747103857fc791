"""What stands beside a match."""

from morae.frontend.normalization.rules import Match
from morae.frontend.tables import read_word_sets

CUES = read_word_sets("mandarin/data/normalization/cues.tsv")
DASH = "[-~–—〜]"


def before(match: Match) -> str:
    return match.string[max(match.start() - 8, 0) : match.start()]


def after(match: Match) -> str:
    return match.string[match.end() : match.end() + 8]
