import pytest

from morae.errors import MoraeError
from morae.frontend.registry import analyzer_for
from morae.labels import Alignment, Interval
from morae.labels.matching import match_alignment
from morae.utterance import Boundary


def matched(lang, text, phones, states=()):
    """Each label lasts 30 frames."""
    labels = [
        Interval(n * 0.15, (n + 1) * 0.15, p, "", states) for n, p in enumerate(phones.split())
    ]
    return match_alignment(analyzer_for(lang).analyze_transcript(text), Alignment(tuple(labels)))


def timed(given):
    """The phones, with their frames where those are not 30."""
    pairs = zip(given.utterance.segments(), given.lengths, strict=True)
    return " ".join(phone.symbol + f":{frames}" * int(frames != 30) for (phone, _), frames in pairs)


@pytest.mark.parametrize(
    ("lang", "text", "phones", "expected"),
    [
        ("en", "a cat sang", "pau ax k ae t s ae ng pau", "sil AH0 K AE1 T S AE1 NG sil"),
        ("en", "choose mine", "tʃ ʉː z m aj n", "sil:0 CH UW1 Z M AY1 N sil:0"),
        ("en", "cold day", "sil K OW1 L D EY1 sil", "sil K OW1 L D:10 D:20 EY1 sil"),
        ("en", "ten sons", "sil T EH1 N T S AH1 N Z sil", "sil T EH1 N:60 S AH1 N Z sil"),
        (
            "zh",
            "中国十五",
            "sil zh ong1 g uo2 sh iii2 u3 sil",
            "sil zh ong1 g uo2 sh iii2 w:10 u3:20 sil",
        ),
        ("zh", "中国", "sil ʈʂ u˥ ŋ k w o˧˥ sil", "sil zh ong1:60 g uo2:60 sil"),
        ("ja", "学校", "silB g a q k o: silE", "sil g a cl k o:15 o:15 sil"),
        ("ja", "学校", "sil ɡ a kː oː sil", "sil g a cl:15 k:15 o:15 o:15 sil"),
        (
            "ar",
            "سَيَّارَةُ خَالِي",
            "sil s a yy aa r a t u0 x AA l ii0 sil",
            "sil s a jː aː r a t u x aː l iː sil",
        ),
    ],
)
def test_other_tools_phones_time_ours(lang, text, phones, expected):
    assert timed(matched(lang, text, phones)) == expected


def test_pauses_are_the_labels_not_the_punctuation():
    given = matched("en", "Yes, cats sing", "sil Y EH1 S K AE1 T S sp S IH1 NG sil")
    assert timed(given) == "sil Y EH1 S K AE1 T S pau S IH1 NG sil"
    assert [word.boundary for word in given.utterance.words[:2]] == [
        Boundary.PHRASE,
        Boundary.PAUSE,
    ]


@pytest.mark.parametrize("vowel", ["IY1", "AY1"])
def test_the_labelled_pronunciation_is_chosen(vowel):
    assert timed(matched("en", "either", f"sil {vowel} DH ER0 sil")) == f"sil {vowel} DH ER0 sil"


def test_given_states_are_kept():
    assert matched("en", "go", "sil G OW1 sil").states is None
    given = matched("en", "go", "sil G OW1 sil", (0.01, 0.02, 0.03, 0.04, 0.05))
    assert given.states.tolist() == [[2, 4, 6, 8, 10]] * 4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("my brother painted the kitchen ceiling twice", "the labels lack 'twice'"),
        ("my brother painted the kitchen", "the text has nothing for"),
        ("my brother painted the marble ceiling", "do not say 'marble'"),
        ("whose shoes are these, Joshua", "not those of the text"),
    ],
)
def test_labels_of_other_words_are_refused(text, message):
    phones = "M AY1 B R AH1 DH ER0 P EY1 N T IH0 D DH AH0 K IH1 CH AH0 N S IY1 L IH0 NG"
    with pytest.raises(MoraeError, match=message):
        matched("en", text, phones)


def test_labels_that_are_not_phones_are_refused():
    with pytest.raises(MoraeError, match=r"did not know the word at 0\.30 s"):
        matched("en", "go Zorblax", "G OW1 spn")
    with pytest.raises(MoraeError, match="syllables or words"):
        matched("zh", "中国人想学习汉字", "zhong1 guo2 ren2 xiang3 xue2 xi2 han4 zi4")
