import pytest

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.utterance import Boundary

ANALYZER = EnglishAnalyzer()
LONG = (
    "The committee met for several hours on the following morning "
    "but it could not agree on any of the proposals"
)


def paused(text):
    words = ANALYZER.analyze(text).words[:-1]
    return {word.spoken: word for word in words if word.boundary is Boundary.PAUSE}


@pytest.mark.parametrize(
    ("text", "after"),
    [
        ("Let's eat, Grandma.", ["eat"]),
        ("No, thanks.", ["no"]),
        ("If you can, call me.", ["can"]),
        ("Buy eggs, milk, and bread.", ["eggs", "milk"]),
        ("It is small, though strong.", ["small"]),
        ("Call 555-123-4567", ["five", "three"]),
        ("I like it, too.", []),
        ("It opened on May 4, 1990.", []),
        ("Turn off the kitchen lights and lock the door.", []),
        ("Your order will arrive on Tuesday afternoon.", []),
        (LONG, ["morning"]),
    ],
)
def test_where_a_sentence_pauses(text, after):
    assert list(paused(text)) == after


def test_a_comma_that_is_run_through_still_ends_a_phrase():
    it = ANALYZER.analyze("I like it, too.").words[2]
    assert (it.boundary, it.punctuated) == (Boundary.PHRASE, True)


def test_a_breath_is_shorter_than_a_comma_and_a_comma_than_a_semicolon():
    texts = (LONG.replace(" but", f"{mark} but") for mark in ("", ",", ";"))
    breath, comma, semicolon = (paused(text)["morning"] for text in texts)
    assert not breath.punctuated
    assert breath.pause_scale < 1 <= comma.pause_scale < semicolon.pause_scale


@pytest.mark.parametrize("clause", ["the farmer carried water to the horses and ", "the "])
def test_no_stretch_is_too_long_for_a_breath(clause):
    lengths = [0]
    for word in ANALYZER.analyze(clause * 60).words:
        lengths[-1] += len(word.units)
        if word.boundary is Boundary.PAUSE:
            lengths.append(0)
    assert 4 <= min(lengths) <= max(lengths) <= 34


def test_a_transcript_leaves_breaths_to_the_aligner():
    assert Boundary.PAUSE not in {word.boundary for word in ANALYZER.analyze_transcript(LONG).words}


def test_markup_wins_over_the_model(english):
    text = LONG.replace(" but", ' <break strength="none"/> but')
    (utterance,) = english.analyze(f"<speak>{text}</speak>", ssml=True)
    assert Boundary.PAUSE not in {word.boundary for word in utterance.words}
