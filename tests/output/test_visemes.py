import json
from dataclasses import replace
from itertools import pairwise

import pytest

from morae import MoraeError, Speech
from morae.frontend.registry import analyzer_for
from morae.output.speech_marks import speech_marks
from morae.output.visemes import SHAPE_SETS, TimedViseme, Viseme, mouth_shapes, visemes_of
from morae.utterance import Phone, PhoneClass

TEXT = "Mom’s café is five blocks away. “We should go!”"


def shapes_of(phones, shape_set="oculus"):
    visemes = visemes_of(phones, [index / 10 for index in range(len(phones) + 1)])
    return " ".join(each.shape for each in mouth_shapes(visemes, shape_set))


def phones_in(lang, text):
    return [phone for word in analyzer_for(lang).analyze(text).words for phone in word.phones]


@pytest.fixture(scope="module")
def speech(english):
    return english.speak(TEXT)


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "five", "FF aa ih FF"),
        ("en", "mouth", "PP aa ou TH"),
        ("en", "choice", "CH oh ih SS"),
        ("en", "who", "ou"),
        ("en", "girls", "kk RR nn SS"),
        ("en", "wet", "ou E DD"),
        ("zh", "光明", "kk ou aa kk PP ih kk"),
        ("zh", "小猫", "CH ih aa ou PP aa ou"),
        ("zh", "四分", "SS ih FF E nn"),
        ("ja", "さんぽ", "SS aa PP oh"),
        ("ja", "きっぷ", "kk ih PP ou"),
        ("ar", "مَفْهُومْ", "PP aa FF ou PP"),
        ("ar", "ثَوْبْ", "TH aa ou PP"),
    ],
)
def test_each_language_has_its_shapes(lang, text, expected):
    assert shapes_of(phones_in(lang, text)) == expected


def test_pollys_own_example_has_its_visemes():
    assert shapes_of(phones_in("en", "Mary"), "polly") == "p E r i"
    assert shapes_of(phones_in("en", "lamb"), "polly") == "t a p"


@pytest.mark.parametrize(
    ("lang", "text", "expected"),
    [
        ("en", "nurse", "t E s"),
        ("en", "reader", "r i t @"),
        ("en", "house", "k a s"),
        ("en", "choice", "S O s"),
        ("ja", "しち", "J i J i"),
        ("ja", "うえ", "i @"),
        ("ja", "ほん", "k o k"),
        ("zh", "西", "J i"),
        ("zh", "热", "S e"),
        ("ar", "شَهْرْ", "S a k r"),
    ],
)
def test_pollys_names_are_those_of_its_tables(lang, text, expected):
    assert shapes_of(phones_in(lang, text), "polly") == expected


@pytest.mark.parametrize("text", ["¿Why?", "¡Go!", "„Go.“", "« Go ! »", "—Go.", "(“Go.”)"])
def test_sentences_and_subtitles_keep_their_marks(english, text):
    timeline = english.speak(text).timeline
    assert [cue.text for cue in timeline.captions] == [text]
    assert [m["value"] for m in speech_marks(timeline) if m["type"] == "sentence"] == [text]


def test_a_plug_in_needs_only_traits():
    def phone(kind, traits):
        return Phone("?", "?", kind, frozenset(traits.split()))

    phones = [
        phone(PhoneClass.CONSONANT, "nasal labial"),
        phone(PhoneClass.LONG_VOWEL, "high front rounded"),
        phone(PhoneClass.CONSONANT, "fricative uvular"),
        phone(PhoneClass.SHORT_VOWEL, ""),
    ]
    assert shapes_of(phones) == "PP ou kk E"


def test_the_oculus_set_has_fifteen():
    assert len({viseme.value[0] for viseme in Viseme}) == 15


@pytest.mark.parametrize("shape_set", SHAPE_SETS)
@pytest.mark.parametrize("rate", [0.5, 3])
def test_shapes_cover_the_sound(english, shape_set, rate):
    speech = english.speak(TEXT, rate=rate)
    shapes = mouth_shapes(speech.timeline.visemes, shape_set)
    assert (shapes[0].start, shapes[-1].end) == (0, pytest.approx(speech.duration))
    assert all(a.end == b.start and a.shape != b.shape for a, b in pairwise(shapes))
    assert all(each.end > each.start for each in shapes)
    for phone in speech.phones:
        if phone.phone in ("M", "B"):
            (held,) = (each for each in shapes if each.start <= phone.start < each.end)
            assert held.shape in ("PP", "A", "p")


def test_drawn_shapes_do_not_flicker_or_jump():
    visemes = [
        TimedViseme(Viseme.P, 0, 0.02),
        TimedViseme(Viseme.FATHER, 0.02, 0.3),
        TimedViseme(Viseme.L, 0.3, 0.32),
        TimedViseme(Viseme.GOOSE, 0.32, 0.5),
    ]
    assert "".join(each.shape for each in mouth_shapes(visemes, "rhubarb")) == "ACDEF"


def test_an_unknown_set_is_refused():
    with pytest.raises(MoraeError, match="did you mean 'rhubarb'"):
        mouth_shapes([], "rubarb")


def test_rhubarbs_two_formats_agree(speech, tmp_path):
    speech.save_timings(tmp_path / "a.rhubarb")
    speech.save_timings(tmp_path / "a.tsv")
    saved = json.loads((tmp_path / "a.rhubarb").read_text())
    rows = [line.split("\t") for line in (tmp_path / "a.tsv").read_text().splitlines()]
    cues = [(cue["start"], cue["value"]) for cue in saved["mouthCues"]]
    assert [(float(t), shape) for t, shape in rows] == [*cues, (saved["metadata"]["duration"], "X")]
    assert rows[0] == ["0.00", "X"]
    assert all(a["end"] == b["start"] for a, b in pairwise(saved["mouthCues"]))


def test_the_oculus_file_lists_the_shapes(speech, tmp_path):
    speech.save_timings(path := tmp_path / "a.visemes")
    shapes = json.loads(path.read_text())["mouth_shapes"]
    assert shapes[0] == {"shape": "sil", "start": 0, "end": speech.words[0].start}
    assert [each["shape"] for each in shapes[1:4]] == ["PP", "aa", "PP"]


def test_speech_marks_count_bytes(speech, tmp_path):
    speech.save_timings(path := tmp_path / "a.marks")
    marks = [json.loads(line) for line in path.read_text("utf-8").splitlines()]
    spanned = [mark for mark in marks if mark["type"] != "viseme"]
    assert all(TEXT.encode()[m["start"] : m["end"]].decode() == m["value"] for m in spanned)
    sentences = [mark["value"] for mark in marks if mark["type"] == "sentence"]
    assert sentences == ["Mom’s café is five blocks away.", "“We should go!”"]
    assert [m["time"] for m in marks if m["type"] == "word"] == [
        round(word.start * 1000) for word in speech.words
    ]
    assert [mark["time"] for mark in marks] == sorted(mark["time"] for mark in marks)


def test_speech_marks_point_at_ssml_marks(english):
    text = "<speak>Café <mark xml:id='a' name='é' />is open.</speak>"
    (mark,) = (
        m for m in speech_marks(english.speak(text, ssml=True).timeline) if m["type"] == "ssml"
    )
    assert text.encode()[mark["start"] : mark["end"]].decode() == "<mark xml:id='a' name='é' />"
    assert mark["value"] == "é"


def test_speech_marks_of_text_that_arrived_in_pieces(english, speech):
    streamed = Speech.join(english.stream([TEXT[:9], TEXT[9:]]))
    assert speech_marks(streamed.timeline) == speech_marks(speech.timeline)


def test_speech_marks_without_the_text_still_name_the_words(speech):
    marks = speech_marks(replace(speech.timeline, source=None))
    assert [m["value"] for m in marks if m["type"] == "word"] == [w.text for w in speech.words]
