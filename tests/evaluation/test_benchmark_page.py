"""docs/benchmarks.md says what the committed results say."""

import json
import re
import runpy
from pathlib import Path

import pytest

from morae.evaluation.plan import EvaluationSettings, variants_of
from morae.support.settings import from_mapping, read_yaml

ROOT = Path(__file__).parents[2]
SCRIPT = runpy.run_path(str(ROOT / "benchmarks/durations.py"))
PAGE = SCRIPT["PAGE"].read_text("utf-8")
RESULTS = sorted(SCRIPT["RESULTS"].glob("*.json"))


def test_the_tables_are_those_of_the_results():
    assert SCRIPT["with_tables"](PAGE) == PAGE, "run: python benchmarks/durations.py --tables"


def test_a_wrong_figure_would_be_noticed():
    wrong = re.sub(r"(<!-- scores.*\n.*\n.*\n\| \S+ \| )\d", r"\g<1>9", PAGE, count=1)
    assert wrong != PAGE == SCRIPT["with_tables"](wrong)


def test_a_difference_has_the_sign_that_its_row_names():
    page = "<!-- differences: slt pmt:tree tree:pmt -->\n| difference | RMSE |\n|---|---|\n"
    rows = SCRIPT["with_tables"](page).replace("−", "-").splitlines()[3:]
    (gap, low, high), other = ([float(x) for x in re.findall(r"[+-][\d.]+", row)] for row in rows)
    assert low < gap < high < 0 and other == [-gap, -high, -low]


@pytest.mark.parametrize("path", RESULTS, ids=lambda path: path.stem)
def test_every_result_is_shown_and_is_of_its_recipe(path):
    results, run = json.loads(path.read_bytes()), SCRIPT["RUNS"][path.stem]
    assert f"<!-- scores: {path.stem} -->" in PAGE
    assert results["seeds"] >= 3 and results["corpus"] == run.corpus
    rows = read_yaml(ROOT / "recipes" / run.recipe)["backends"]
    assert {*results["backends"], *results["skipped"]} == set(rows)


@pytest.mark.parametrize(
    "path",
    [*(ROOT / "recipes/papers").glob("*.yaml"), *(ROOT / "recipes/durations").glob("*.yaml")],
    ids=lambda path: path.stem,
)
def test_every_recipe_is_valid(path):
    values = read_yaml(path)
    variants = variants_of(from_mapping(EvaluationSettings, values), None)
    assert [variant.name for variant in variants] == list(values["backends"])
