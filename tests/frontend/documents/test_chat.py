"""What a chat model writes that is not for speaking."""

import pytest

from morae.errors import MoraeWarning
from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances

pytestmark = pytest.mark.filterwarnings("error::morae.errors.MoraeWarning")


def written(text, **options):
    return [word.text for each in read_utterances(text, **options) for word in each.words]


@pytest.mark.parametrize("input_format", ["auto", "markdown"])
@pytest.mark.parametrize(
    "text",
    [
        "<think>\nBlue, then. Or not?\n\n```\ncode\n\n- **a list\n</think>\n\nGreen suits it.",
        "<think>blue might do.</think>Green suits it.",
        "Green <thinking> is it, though? </thinking> suits it.",
        "[THINK]Blue, then.[/THINK]Green suits it.",
        "</think>\nGreen suits it.",
        "Green suits【4:0†my notes. v2.pdf】 it.【12†L3-L9】",
        "Green [citation:1][citation:2] suits it [cite: 3, 4].",
        "Green suits it. \ue200cite\ue202turn0search1\ue201",
        'Green <cite index="1-2">suits it</cite>.',
    ],
)
def test_reasoning_and_citations_are_never_spoken(text, input_format):
    words = ["Green", "suits", "it"]
    assert written(text, input_format=input_format) == words
    for settings in (ReaderSettings(), ReaderSettings(first_clause=True)):
        assert written(iter(text), input_format=input_format, settings=settings) == words


def test_a_flush_does_not_bring_out_reasoning():
    pieces = ["<thi", "", "nk>Blue, then", "", " no.</thi", "", "nk>Green", "", " it is."]
    assert written(pieces, settings=ReaderSettings(first_clause=True)) == ["Green", "it", "is"]


def test_reasoning_that_is_cut_off_is_reported():
    with pytest.warns(MoraeWarning, match="<think> is never closed"):
        assert written("Well.\n<think>\nBlue might") == ["Well"]


def test_a_tag_that_is_only_named_is_spoken():
    assert written("Use the <think> tag here.") == ["Use", "the", "think", "tag", "here"]


@pytest.mark.parametrize(
    ("tag", "seconds"),
    [("[pause:1.5s]", 1.5), ("[Pause 500ms]", 0.5), ("[[slnc 2000]]", 2), ("<#0.3#>", 0.3)],
)
def test_another_programs_pause_is_made(tag, seconds):
    text = f"Breathe in. {tag} Breathe out."
    first, second = read_utterances(text)
    assert (first.words[-1].pause_after, len(second.words)) == (seconds, 2)
    assert written(iter(text)) == written(text)
