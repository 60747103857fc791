import pytest

from morae.frontend.documents.settings import ReaderSettings
from morae.frontend.pipeline import read_utterances

EARLY = ReaderSettings(first_clause=True)


def parts(pieces, **options):
    """Each utterance's words, whether it goes on, and how many pieces had come by then."""
    taken = []
    arriving = (taken.append(piece) or piece for piece in pieces.split("|"))
    return [
        (" ".join(word.text for word in each.words), each.continues, len(taken))
        for each in read_utterances(arriving, settings=EARLY, **options)
    ]


@pytest.mark.parametrize("input_format", ["auto", "text"])
def test_only_the_first_clause_comes_early(input_format):
    assert parts("If| it| rains|,| we| stay|,| then| eat|.", input_format=input_format) == [
        ("If it rains", True, 4),
        ("we stay then eat", False, 10),
    ]


@pytest.mark.parametrize(
    ("pieces", "first", "count"),
    [
        ("Well|,| are| you| there|?", "Well are you there", 6),
        ("We| sold| 1|,|000| hats|;| good|.", "We sold 1,000 1,000 hats", 7),
        ("It| is| **|very| late|**|,| so| go|.", "It is very late", 7),
        ("See| (one|,| two|)| now|.", "See one two now", 7),
        ("今天|下雨|，|我们|不去|。", "今天 下雨", 3),
    ],
)
def test_where_the_first_clause_ends(pieces, first, count):
    words, _, taken = parts(pieces)[0]
    assert (words.replace(" ", ""), taken) == (first.replace(" ", ""), count)


@pytest.mark.parametrize("input_format", ["auto", "text"])
def test_an_empty_piece_brings_out_all_that_has_come(input_format):
    assert parts("Hi.| I| am|| here| now|.", input_format=input_format) == [
        ("Hi", False, 1),
        ("I am", True, 4),
        ("here now", False, 7),
    ]
