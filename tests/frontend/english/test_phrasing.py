import pytest

from morae.frontend.english.analyzer import EnglishAnalyzer
from morae.utterance import Boundary, SentenceKind

ANALYZER = EnglishAnalyzer()
MARKS = {Boundary.JOINED: "-", Boundary.WORD: " ", Boundary.PHRASE: " | ", Boundary.PAUSE: ", "}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Well (I think) no — never", "well, i think, no, never"),
        ("a well-known “fact” - or not", "a well-known fact, or not"),
        ("Dr. J. Lee of the U.S. came", "doctor J lee of the U-S came"),
        (
            "The gardener waited until the rain had gone",
            "the gardener waited | until the rain had gone",
        ),
    ],
)
def test_boundaries(text, expected):
    words = ANALYZER.analyze_transcript(text).words
    assert "".join(word.spoken + MARKS[word.boundary] for word in words).strip() == expected
    assert all(word.punctuated == (word.boundary is Boundary.PAUSE) for word in words)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("It rains.", SentenceKind.STATEMENT),
        ('"Is it wet?" she asked.', SentenceKind.STATEMENT),
        ("Stop!", SentenceKind.EXCLAMATION),
        ('"Is it wet?"', SentenceKind.YES_NO_QUESTION),
        ("Don't you know who it is?", SentenceKind.YES_NO_QUESTION),
        ("When you go, will you call?", SentenceKind.YES_NO_QUESTION),
        ("Really?!", SentenceKind.YES_NO_QUESTION),
        ("When will you call?", SentenceKind.OPEN_QUESTION),
        ("Anna, to whom did you write?", SentenceKind.OPEN_QUESTION),
        ("Why?", SentenceKind.OPEN_QUESTION),
    ],
)
def test_sentence_kind(text, kind):
    assert ANALYZER.analyze(text).kind is kind


def test_a_transcript_offers_the_aligner_other_readings():
    either, _ = ANALYZER.analyze_transcript("ignored", "Either way").words
    others = [
        [phone.symbol for unit in units for phone in unit.phones] for units in either.alternatives
    ]
    assert (either.reading, others) == ("IY1 DH ER0", [["AY1", "DH", "ER0"]])
    assert ANALYZER.analyze("Either way").words[0].alternatives == ()
