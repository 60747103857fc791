"""Signs that Arabic reads in ways of its own."""

from morae.frontend.normalization.rules import Rule
from morae.frontend.tables import read_mapping

SIGNS = read_mapping("arabic/data/normalization/signs.tsv")
CHARACTER_NAMES = read_mapping("arabic/data/normalization/characters.tsv")
RULES: list[Rule] = [(r"#(?=\d)", lambda match: SIGNS["№"])]
