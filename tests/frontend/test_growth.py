"""No run of markup makes a reader's patterns do more than linear work."""

import random
import re

import pytest
from markup_runs import FORMATS, Meter, TooMuchWork, metering, read, runs_of_markup

SHORT = 150
KNOWN = [
    ("auto", "---\nRecipe: soup\n", "- salt: 1 g\n"),
    ("markdown", "---\na:\n", "- a: 1\n"),
    ("auto", "", "\\("),
    ("auto", "", "[a]("),
    ("markdown", "![", "-"),
    ("markdown", "# a", " "),
]
rng = random.Random(0)
DRAWN = [(rng.choice(FORMATS), *run) for run in runs_of_markup(rng, 40)]


@pytest.mark.parametrize(("input_format", "start", "unit"), KNOWN + DRAWN)
def test_work_grows_with_the_text(monkeypatch, input_format, start, unit):
    short, long = (f"{start}{unit * (size // len(unit))}z](u)" for size in (SHORT, 4 * SHORT))
    read(short, input_format)  # so that the modules which it needs are loaded
    with metering(monkeypatch, most=300_000) as meter:
        read(short, input_format)
    with metering(monkeypatch, most=6 * meter.steps):
        read(long, input_format)


@pytest.mark.parametrize(
    ("pattern", "method"),
    [(r"(?:a|\w\w?)+$", "match"), (r"a+$", "search"), (r"a*?a*", "fullmatch")],
)
def test_the_meter_sees_backtracking(pattern, method):
    with pytest.raises(TooMuchWork):
        Meter(most=5000).run(re.compile(pattern), method, "a" * 200 + "!")
    Meter(most=5000).run(re.compile(r"(?<!a)a++$"), method, "a" * 200 + "!")
