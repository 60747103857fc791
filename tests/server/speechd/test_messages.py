import numpy as np
import pytest

from morae import Speech
from morae.server.catalog import Catalog
from morae.server.speechd.messages import markup_for, speech_for


@pytest.fixture(scope="module")
def say():
    catalog = Catalog(["en", "zh"])

    def say(text, command="SPEAK", **settings):
        return Speech.join(speech_for(command, text, settings, catalog))

    return say


@pytest.mark.parametrize(
    ("command", "text", "settings", "spoken"),
    [
        ("CHAR", "a", {}, "A"),
        ("CHAR", "&", {}, "ampersand"),
        ("CHAR", " ", {}, "space"),
        ("CHAR", "B", {"cap_let_recogn": "spell"}, "capital B"),
        ("KEY", "control_alt_delete", {}, "control alt delete"),
        ("KEY", "shift_f12", {}, "shift F twelve"),
        ("KEY", "kp--", {}, "keypad dash"),
        ("KEY", "num-lock", {}, "num lock"),
        ("KEY", "prior", {}, "page up"),
        ("SOUND_ICON", "new-mail", {}, "new mail"),
        ("SPEAK", "<speak>to &amp; fro</speak>", {"spelling_mode": "on"}, "T O ampersand F R O"),
        ("SPEAK", "<speak>Yes, no; go.</speak>", {"punctuation_mode": "none"}, "Yes no go"),
        ("SPEAK", "<speak>Yes, no/go.</speak>", {"punctuation_mode": "some"}, "Yes no slash go"),
        (
            "SPEAK",
            "<speak>Yes, no; go.</speak>",
            {"punctuation_mode": "most"},
            "Yes no semicolon go",
        ),
        ("SPEAK", "<speak>Yes, go.</speak>", {"punctuation_mode": "all"}, "Yes comma go dot"),
    ],
)
def test_what_is_said(english, command, text, settings, spoken):
    sentences = english.analyze(markup_for(command, text, settings), ssml=True)
    assert " ".join(w.spoken for each in sentences for w in each.words).lower() == spoken.lower()


def test_rate_pitch_and_volume(say):
    text = "<speak>A long morning alone</speak>"
    usual = say(text, rate="0", pitch="0", volume="100")
    assert say(text, rate="50").duration == pytest.approx(usual.duration / 2, 0.05)
    assert say(text, rate="100").duration == pytest.approx(usual.duration / 4, 0.1)
    assert say(text, rate="-100").duration == pytest.approx(usual.duration * 2.5, 0.05)
    assert say(text, pitch="75").pitch.max() == pytest.approx(usual.pitch.max() * 2**0.5, 0.01)
    assert say(text, volume="0").samples.std() == pytest.approx(usual.samples.std() / 2, 0.1)
    assert np.abs(say(text, volume="-100").samples).max() < 0.002


def test_the_voice_is_chosen_by_name_and_then_by_language(say):
    def first_phone(**settings):
        return say("<speak>2</speak>", **settings).words[0].phones[0].phone

    assert first_phone(language="zh-cn", synthesis_voice="NULL") == "er4"
    assert first_phone(language="zh-cn", synthesis_voice="en") == "T"
    assert first_phone(language="c") == "T"


def test_broken_markup_keeps_its_words_and_marks(say):
    speech = say('<speak><speak>Tom & <mark name="m"/>Jerry</b></speak>')
    assert [speech.words[0].text, speech.words[-1].text] == ["Tom", "Jerry"]
    assert [(mark.name, mark.time) for mark in speech.marks] == [("m", speech.words[-1].start)]


def test_what_no_voice_can_say_is_named(say):
    assert [word.text for word in say("ж", "CHAR").words] == ["cyrillic", "small", "letter", "zhe"]
    assert [word.text for word in say("<speak>Привет</speak>").words] == ["cyrillic", "text"]
