import numpy as np
import pytest
import soundfile

import morae
from morae.acoustic.voicing import voice_vowels
from morae.voices import aligning

TEXT = "I never said she stole my money. Go home."


@pytest.fixture(autouse=True)
def no_other_voices(monkeypatch):
    """Or the aligner would take its models from the very voice that made the recording."""
    monkeypatch.setattr(aligning, "installed_voices", dict)


@pytest.fixture(scope="module")
def voice(load):
    return load("en-sarah")


@pytest.fixture(scope="module")
def take(load):
    """A man who draws out and raises one word, pauses after it, and drops his voice at the end."""
    return load("en-michael").speak(
        '<speak><break time="600ms"/>I never said <prosody rate="50%" pitch="+7st">she</prosody>'
        '<break time="500ms"/> stole my money. <break time="1s"/>'
        '<prosody volume="-9dB">Go home.</prosody></speak>'
    )


def heard(speech, index):
    """A word's length, the silence after it, its semitones above the median, and its decibels."""
    word, rate = speech.words[index], speech.sample_rate
    pitch = speech.pitch[round(word.start * 200) : round(word.end * 200)]
    height = np.median(pitch[pitch > 0]) / np.median(speech.pitch[speech.pitch > 0])
    power = speech.samples[round(word.start * rate) : round(word.end * rate)].var()
    after = speech.words[index + 1].start - word.end
    return word.end - word.start, after, 12 * np.log2(height), 10 * np.log10(power)


def traits(speech):
    rhythm, pauses, melody, _ = heard(speech, 3)
    loudness = heard(speech, 7)[3] - heard(speech, 4)[3]
    return {"rhythm": rhythm, "pauses": pauses, "melody": melody, "loudness": loudness}


def test_the_recording_gives_every_time_and_the_voice_its_range(voice, take, tmp_path):
    take.save(tmp_path / "take.mp3", sample_rate=44_100)
    speech = voice.speak(TEXT, like=tmp_path / "take.mp3")
    assert speech.duration == pytest.approx(
        soundfile.info(tmp_path / "take.mp3").duration, abs=0.005
    )
    assert [w.start for w in speech.words] == pytest.approx([w.start for w in take.words], abs=0.06)
    assert np.median(speech.pitch[speech.pitch > 0]) == pytest.approx(voice.manifest.pitch_hz, 0.05)
    both = (take.pitch > 0) & (speech.pitch[: len(take.pitch)] > 0)
    pitches = np.log([take.pitch[both], speech.pitch[: len(both)][both]])
    assert np.corrcoef(pitches)[0, 1] > 0.9


@pytest.mark.parametrize("borrowed", ["rhythm", "pauses", "melody", "loudness"])
def test_each_can_be_borrowed_alone(voice, take, borrowed):
    own, theirs = traits(voice.speak(TEXT)), traits(take)
    for name, value in traits(voice.speak(TEXT, like=take.encode(), borrow=[borrowed])).items():
        assert (abs(value - theirs[name]) < abs(value - own[name])) == (name == borrowed), name


def test_edits_and_marks_apply_on_top(voice, take):
    text = f'<speak><mark name="a"/><break time="5s"/>{TEXT}</speak>'
    speech = voice.speak(text, like=take.encode(), word_lengths={text.index("never"): 1.0})
    assert speech.words[0].start == pytest.approx(take.words[0].start, abs=0.06)
    assert heard(speech, 1)[0] == pytest.approx(1.0)
    assert [mark.name for mark in speech.marks] == ["a"]


@pytest.mark.parametrize(
    "text",
    ["The quick brown fox jumps over the dog.", "Yes.", TEXT + " And do not ever come back here."],
)
def test_other_words_are_refused(voice, take, text):
    with pytest.raises(morae.MoraeError, match=r"^the recording does not seem to say '"):
        voice.speak(text, like=take.encode())


def test_what_is_no_speech_is_refused(voice, tmp_path):
    soundfile.write(tmp_path / "quiet.wav", np.zeros(16_000), 16_000)
    for like, fault in (
        (tmp_path / "quiet.wav", "silent"),
        (b"no sound", "damaged"),
        (b"", "empty"),
    ):
        with pytest.raises(morae.MoraeError, match=fault):
            voice.speak(TEXT, like=like)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("zh", "今天的天气非常好。"),
        ("ja", "明日は雨が降るでしょう。"),
        ("ar", "ذهب الولد إلى المدرسة."),
    ],
)
def test_it_works_in_every_language(load, lang, text):
    take = load(lang).speak(text, rate=0.8, pitch=-4, variation=0.7)
    speech = load(lang).speak(text, like=take.encode())
    assert [w.start for w in speech.words] == pytest.approx([w.start for w in take.words], abs=0.05)


def test_a_rise_is_heard_where_the_voice_would_whisper(voice):
    (timing,) = voice.time("I saw him.")
    frames = voice.frames(timing)
    is_last = np.repeat(np.array(timing.phones) == "M", timing.states.sum(axis=1))
    frames.voicing[is_last] = 0
    rising, falling = (np.geomspace(150, end, len(frames)) for end in (300, 75))
    voice_vowels(frames, timing.with_melody(falling))
    assert not frames.voicing[is_last].any()
    voice_vowels(frames, timing.with_melody(rising))
    assert frames.voicing[is_last].all()
