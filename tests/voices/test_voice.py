import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from morae import MoraeError, MoraeWarning, Speech, Voice
from morae.voices.folder import best_voice


def test_a_language_loads_its_best_voice(english):
    assert Voice.load().folder.name == best_voice("en")
    assert Voice.load(lang="ja").folder.name == best_voice("ja")
    assert english.folder.name == "en"


def test_a_voice_must_speak_the_language_asked_for():
    with pytest.raises(MoraeError, match="speaks en, not zh"):
        Voice.load("en", lang="zh")
    with pytest.raises(MoraeError, match="language 'qqq'"):
        Voice.load(lang="qqq")


@pytest.fixture
def other(english, tmp_path):
    """The English voice, set to a tenth of the amplitude."""
    folder = shutil.copytree(english.folder, tmp_path / "other")
    manifest = replace(english.manifest, gain_db=english.manifest.gain_db - 20)
    (folder / "voice.yaml").write_text(manifest.to_yaml(), "utf-8")
    return folder


def test_ssml_switches_to_a_voice_of_another_sample_rate(english, other):
    voice = Voice.load("ja", vocoder="batched", cast={"quiet": other})
    text = '<speak>私です。<voice name="quiet">It is me.</voice></speak>'
    first, second = voice.stream(text)
    assert second.sample_rate == first.sample_rate != english.sample_rate
    assert second.duration == pytest.approx(second.timeline.end - second.start)
    assert 0 < second.samples.std() < first.samples.std() / 3
    with ThreadPoolExecutor(1) as executor:
        _, again = voice.stream(text, executor=executor)
    assert (again.samples == second.samples).all()


def test_a_voices_name_is_never_a_path(english, other):
    with pytest.warns(MoraeWarning, match="there is no voice"):
        speech = english.speak(f'<speak><voice name="{other}">Hello.</voice></speak>')
    assert (speech.samples == english.speak("Hello.").samples).all()


def test_markdown_in_pieces_sounds_and_is_captioned_as_it_is_whole(english):
    text = "# A *title*\nIt is **done.**\n\n| a cat | a [dog](x.md) |\n\nYes &amp; no."
    whole, pieces = english.speak(text), Speech.join(english.stream(iter(text)))
    assert (whole.samples == pieces.samples).all()
    captions = ["A title", "It is done.", "a cat, a dog", "Yes & no."]
    assert [cue.text for cue in whole.timeline.captions] == captions
    assert pieces.timeline == whole.timeline
    assert pieces.timeline.source() == text


@pytest.mark.parametrize(
    ("text", "changes"),
    [
        ("The old man walked slowly home and fed his dog. It ate.", {}),
        ("Well, $20 is what the old man paid for it.", {"pitch": 3, "volume": 12, "rate": 1.5}),
        (
            '<break time="1s"/>Yes<mark name="a"/><break time="2s"/> it is the one we want.',
            {"ssml": True},
        ),
        ("今天天气很好，我们一起去公园散步。", {}),
    ],
)
def test_a_quick_start_changes_only_the_first_samples(english, text, changes):
    usual = list(english.stream(text, **changes))
    quick = list(english.stream(text, quick_start=True, **changes))
    assert len(quick) == len(usual) + 1
    assert quick[0].duration == pytest.approx(quick[0].words[-1].end)
    whole, joined = Speech.join(usual), Speech.join(quick)
    assert joined.timeline == whole.timeline
    seam = round((quick[0].duration + 0.2) * whole.sample_rate)
    assert (joined.samples[seam:] == whole.samples[seam:]).all()
    assert joined.samples[:seam].std() == pytest.approx(whole.samples[:seam].std(), rel=0.25)
    assert (
        abs(np.diff(joined.samples[:seam])).max() < 1.5 * abs(np.diff(whole.samples[:seam])).max()
    )


def test_a_short_sentence_is_not_cut(english):
    assert len(list(english.stream("Hello there.", quick_start=True))) == 1
