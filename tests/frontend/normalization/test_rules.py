from pathlib import Path

import pytest

import morae.frontend
from morae.frontend.normalization.rules import first_match
from morae.frontend.tables import read_mapping, read_word_sets

FRONTEND = Path(morae.frontend.__file__).parent
FOLDERS = ["english", "mandarin", "japanese", "arabic"]


def test_a_rule_that_declines_leaves_the_text_to_the_next():
    rules = [(r"\d+", lambda match: None), (r"\d", lambda match: "digit")]
    assert first_match(rules, "a12", 1, 3) == ("digit", 2)
    assert first_match(rules, "a12", 0, 3) is None


def test_a_rule_looks_beyond_the_limit_but_takes_nothing_from_there():
    assert first_match([(r"\d+(?=年)", lambda match: "year")], "96年", 0, 2) == ("year", 2)
    assert first_match([(r"\d+年", lambda match: "year")], "96年", 0, 2) is None


def shared_part(folder, table):
    """The first column of a table's first block of rows, which all languages must have."""
    text = (FRONTEND / folder / "data" / "normalization" / table).read_text(encoding="utf-8")
    blocks = [
        {line.split("\t")[0] for line in block.splitlines() if not line.startswith("# ")}
        for block in text.split("\n\n")
    ]
    return next(filter(None, blocks))


@pytest.mark.parametrize("folder", FOLDERS)
def test_every_language_has_every_shared_role_and_set_of_cues(folder):
    signs = read_mapping(f"{folder}/data/normalization/signs.tsv")
    cues = read_word_sets(f"{folder}/data/normalization/cues.tsv")
    for other in FOLDERS:
        assert shared_part(other, "signs.tsv") <= signs.keys()
        assert shared_part(other, "cues.tsv") <= cues.keys()
    assert set("αβγδεζηθικλμνξοπρστυφχψω<>≤≥≠≈±×÷√=+") <= signs.keys()
