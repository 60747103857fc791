import pickle
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from morae import MoraeError, Speech, Voice
from morae.output.timeline import joined, timeline_of
from morae.voices import chunking
from morae.voices.choice import choose_voice, stand_in
from morae.voices.folder import best_voice, installed_voices
from morae.voices.script import NoSuchWordError, Script

OLD_VOICE = Path(__file__).parents[1] / "release" / "0.1.0" / "voice"


def test_a_word_takes_its_length_and_no_other_changes(english):
    text = "It costs $20 today, sadly."
    plain, edited = english.speak(text), english.speak(text, word_lengths={9: 2.0})
    before, after = ([round(w.end - w.start, 3) for w in s.words] for s in (plain, edited))
    assert after == [*before[:2], 2.0, *before[3:]]
    fitted = english.speak(text, word_lengths={9: 2.0}, fit=3.5)
    assert (fitted.duration, fitted.words[2].end - fitted.words[2].start) == pytest.approx((3.5, 2))


@pytest.mark.parametrize("option", ["word_lengths", "word_pitches"])
def test_a_word_is_known_by_its_start(english, option):
    with pytest.raises(NoSuchWordError, match="character 1") as caught:
        english.speak("Hello.", **{option: {1: 1.0}})
    assert caught.value.option == option
    for wrong in ({"Hello": 1.0}, {0: 99}, [1]):
        with pytest.raises(MoraeError, match=option):
            english.speak("Hello.", **{option: wrong})


def test_speech_goes_on_getting_faster_beyond_the_floors(english):
    text = "A screen reader's user listens very fast."
    three, four = (english.time(text, rate=rate)[0].seconds for rate in (3, 4))
    assert four == pytest.approx(three * 3 / 4, abs=0.02)


def test_a_pickled_voice_speaks_the_same(english):
    sent = pickle.dumps(english)
    assert len(sent) < 100_000
    assert (pickle.loads(sent).speak("Hi.").samples == english.speak("Hi.").samples).all()


def test_a_voice_is_chosen_by_name_then_language_then_text():
    assert choose_voice("你好。", "ja", "zh")[0] == "ja"
    assert choose_voice("你好。", lang="ja-JP")[0] == best_voice("ja")
    name, pieces = choose_voice(iter(["你好。", "再见。"]))
    assert (name, "".join(pieces)) == (best_voice("zh"), "你好。再见。")
    among = {name: installed_voices()[name] for name in ("ja", "en")}
    assert [choose_voice(t, among=among)[0] for t in ("Hello.", "مرحبا", "12")] == [
        "en",
        "ja",
        "ja",
    ]


def test_a_stand_in_is_of_the_same_sex_and_of_full_band_and_then_nearest_in_pitch(english):
    def voice(gender, pitch_hz, sample_rate=24_000):
        return replace(english.manifest, gender=gender, pitch_hz=pitch_hz, sample_rate=sample_rate)

    among = {
        "narrow": voice("female", 160, 16_000),
        "alto": voice("female", 145),
        "soprano": voice("female", 240),
        "tenor": voice("male", 158),
    }
    speakers = [voice("female", 160), voice("female", 200), voice("male", 145)]
    assert [stand_in(each, "en", among) for each in speakers] == ["alto", "soprano", "tenor"]
    with pytest.raises(MoraeError, match="German"):
        stand_in(speakers[0], "de", among)


@pytest.mark.parametrize("host", ["ar", "ja"])
def test_another_language_is_said_by_a_stand_in_like_the_speaker(load, host):
    (sentence,) = load().analyze("Good morning.")
    assert load(host)._cast.models_for(sentence).manifest.is_male == load(host).manifest.is_male


def test_an_old_voice_in_the_cast_uses_the_engines_that_it_has():
    voice = Voice.load(vocoder="learned", duration="binned", cast={"old": OLD_VOICE})
    assert voice.speak('<speak><voice name="old">Hello.</voice></speak>').samples.std() > 0.001


def test_hours_of_silence_come_in_chunks_and_take_no_memory(english):
    (timing,) = english.time('One, <mark name="m"/>two.', ssml=True)
    timing = timing.with_phone(0, 3600).with_phone(timing.phones.index("pau"), 200)
    timelines, loud = [], 0
    tracemalloc.start()
    for chunk in english.render(Script([timing])):
        assert chunk.duration == pytest.approx(chunk.timeline.end - chunk.start)
        assert (chunk.phones[0].start, chunk.phones[-1].end) == (chunk.start, chunk.timeline.end)
        timelines.append(chunk.timeline)
        loud += np.count_nonzero(chunk.samples)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 30e6 and loud > 0.5 * english.sample_rate
    whole, expected = joined(timelines), timeline_of(timing)
    for name in ("phones", "words", "marks", "articulation"):
        assert getattr(whole, name) == getattr(expected, name)


def test_a_very_long_sentence_is_made_in_parts_with_the_same_times(english, monkeypatch):
    monkeypatch.setattr(chunking, "_MOST_FRAMES", 200)
    text = 'It costs $25 a day, <mark name="m"/>or so they all said to me last week.'
    (timing,) = english.time(text, ssml=True)
    timing = timing.with_melody(np.geomspace(100, 300, timing.states.sum()))
    chunks = list(english.render(Script([timing])))
    speech, expected = Speech.join(chunks), timeline_of(timing)
    assert len(chunks) > 3
    assert speech.duration == pytest.approx(timing.seconds) and speech.marks == expected.marks
    assert [p for p in speech.phones if p.phone not in ("sil", "pau")] == [
        p for word in expected.words for p in word.phones
    ]
    voiced = speech.pitch > 0
    assert speech.pitch[voiced] == pytest.approx(
        np.geomspace(100, 300, len(voiced))[voiced], rel=0.01
    )


def test_one_word_of_minutes_is_refused(english):
    with pytest.raises(MoraeError, match="would take over 90 s"):
        english.speak('<prosody duration="150s">Extraordinary</prosody>', ssml=True)


@pytest.mark.parametrize("rate", [2, 4])
@pytest.mark.parametrize("text", ["فَ", "بِ", "لِ", "ه"])
def test_the_briefest_speech_is_heard(load, text, rate):
    assert load("ar").speak(text, rate=rate).samples.std() > 0.01


@pytest.mark.parametrize("text", ["雨があります。", "雨です。", "海が見えます。"])
def test_a_japanese_accent_on_the_first_mora_falls_to_the_second(load, text):
    speech = load("ja").speak(text)
    vowels = [phone for phone in speech.phones if phone.phone in ("a", "i", "u", "e", "o")]
    first, second = (speech.pitch[round(v.start * 200) : round(v.end * 200)] for v in vowels[:2])
    high, low = first[len(first) // 2 :], second[second > 0]
    assert 12 * np.log2(high[high > 0].mean() / low.mean()) > 2
