import numpy as np
import pytest

from morae import MoraeError, MoraeWarning, Speech

TEXT = "We were all in a row."


@pytest.fixture(scope="module")
def voice(load):
    return load()


@pytest.fixture(scope="module")
def timing(voice):
    return voice.time(TEXT)[0]


def pitch_in(speech, item):
    hertz = speech.pitch[round(item.start * 200) : round(item.end * 200)]
    return 12 * np.log2(hertz[hertz > 0])


def change(speech, plain):
    """In semitones, for each frame that is voiced in both."""
    voiced = (speech.pitch > 0) & (plain.pitch > 0)
    return np.flatnonzero(voiced), 12 * np.log2(speech.pitch[voiced] / plain.pitch[voiced])


def test_a_word_moves_by_itself_as_an_edit_and_as_an_option(voice, timing):
    plain, edited = voice.synthesize(timing), voice.synthesize(timing.with_word_pitch("all", 4))
    assert edited.phones == plain.phones
    moved = [np.median(pitch_in(edited, w) - pitch_in(plain, w)) for w in plain.words]
    assert moved == pytest.approx([0, 0, 4, 0, 0, 0], abs=0.01)
    assert (voice.speak(TEXT, word_pitches={8: 4}).samples == edited.samples).all()


def test_the_melody_passes_through_points_and_is_unchanged_away_from_them(voice, timing):
    plain = voice.synthesize(timing)
    middles = [(word.start + word.end) / 2 for word in plain.words]
    edited = timing.with_pitch_point(middles[2], 300).with_pitch_point(middles[1], 999)
    speech = voice.synthesize(edited.with_pitch_point(middles[1], 150))
    assert speech.pitch[[int(each * 200 + 1e-6) for each in middles[1:3]]] == pytest.approx(
        [150, 300], abs=1
    )
    frames, semitones = change(speech, plain)
    assert not semitones[frames > (middles[2] + 0.21) * 200].any()
    assert np.abs(np.diff(semitones)[np.diff(frames) == 1]).max() < 1


def test_a_melody_is_held_while_a_vowel_grows(voice, timing):
    shifted = timing.with_word_pitch("all", 3)
    first = voice.synthesize(shifted)
    held, row = shifted.with_melody(first.pitch), int(np.argmax(timing.owners == 2))
    assert voice.synthesize(held).pitch == pytest.approx(first.pitch, abs=0.01)

    def shape(speech):
        pitch = pitch_in(speech, speech.phones[row])
        return np.interp([0.3, 0.5, 0.7, 0.9], (np.arange(len(pitch)) + 0.5) / len(pitch), pitch)

    for seconds in (0.2, 0.6):
        speech = voice.synthesize(held.with_phone(row, seconds))
        assert speech.phones[row].end - speech.phones[row].start == pytest.approx(seconds)
        assert shape(speech) == pytest.approx(shape(first), abs=0.25)


def test_a_gain_follows_its_phones(voice, timing):
    gain = np.where(timing.frame_owners == 5, -20, 0)
    plain, softened = (
        voice.synthesize(each.with_phone(0, 2), volume=-6)
        for each in (timing, timing.with_gain(gain))
    )
    for index, ratio in ((2, 1), (5, 0.1)):
        word = plain.words[index]
        inner = slice(*(round(t * plain.sample_rate) for t in (word.start + 0.02, word.end - 0.02)))
        assert softened.samples[inner] == pytest.approx(ratio * plain.samples[inner], abs=1e-6)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda t: t.with_melody([100, 200]), "not 2"),
        (lambda t: t.with_melody(np.zeros(t.states.sum())), "no pitch"),
        (lambda t: t.with_melody(np.full(t.states.sum(), np.inf)), "inf Hz"),
        (lambda t: t.with_gain(np.full(t.states.sum(), np.nan)), "nan dB"),
        (lambda t: t.with_pitch_point(99, 200), "99 s"),
        (lambda t: t.with_pitch_point(0.2, 0), "0 Hz"),
        (lambda t: t.with_word_pitch("none", 1), "no word"),
    ],
)
def test_a_bad_edit_is_refused(timing, edit, message):
    with pytest.raises(MoraeError, match=message):
        edit(timing)


def test_a_contour_runs_over_the_time_of_its_sentences(voice):
    text = f"{TEXT} {TEXT}"
    plain = voice.speak(text)
    speech = voice.speak(f'<prosody contour="(100%,+6st) (0%,-6st)">{text}</prosody>', ssml=True)
    frames, semitones = change(speech, plain)
    line = np.interp(frames / 200, [plain.words[0].start, plain.words[-1].end], [-6, 6])
    assert semitones == pytest.approx(line, abs=0.3)


def test_a_contour_in_hertz_is_the_pitch_itself(voice):
    speech = voice.speak(f'<prosody contour="(0%,200Hz)(50%,200Hz)">{TEXT}</prosody>', ssml=True)
    assert np.percentile(speech.pitch[speech.pitch > 0], [5, 95]) == pytest.approx(200, abs=0.5)


@pytest.mark.parametrize(
    ("value", "factor"), [("0%", 0), ("-50%", 0.5), ("x-high", 1.7), ("+4st", 1.5)]
)
def test_a_range_scales_the_melody(voice, value, factor):
    plain, speech = (
        voice.speak(f'<prosody range="{each}">{TEXT}</prosody>', ssml=True).pitch
        for each in ("default", value)
    )
    spreads = [np.log(each[each > 0]).std() for each in (speech, plain)]
    assert spreads[0] / spreads[1] == pytest.approx(factor, abs=0.01)


def test_a_bad_contour_is_refused_and_a_wild_one_is_limited(voice):
    with pytest.raises(MoraeError, match="contour cannot be"):
        voice.speak('<prosody contour="up">Hi.</prosody>', ssml=True)
    with pytest.warns(MoraeWarning, match="limited"):
        voice.speak('<prosody contour="(0%,-100%) (100%,9999Hz)">Hi.</prosody>', ssml=True)


def strongly(text):
    return text.replace("[", '<emphasis level="strong">').replace("]", "</emphasis>")


@pytest.mark.parametrize("name", [None, "en-michael"])
def test_each_word_in_turn_takes_the_main_accent_and_flattens_the_rest(load, name):
    words = ["I", "never", "said", "she", "stole", "my", "money"]
    plain = load(name).speak(" ".join(words) + ".")
    for index, word in enumerate(words):
        text = " ".join([*words[:index], f"[{word}]", *words[index + 1 :]])
        speech = load(name).speak(strongly(f"{text}."), ssml=True)
        peaks = [pitch_in(speech, each).max(initial=0) for each in speech.words]
        assert np.argmax(peaks) == index
        if index < 3:
            after, usual = (
                np.concatenate([pitch_in(s, w) for w in s.words[index + 2 :]])
                for s in (speech, plain)
            )
            assert after.std() < 0.7 * usual.std() and after.max() < usual.max()


def test_italics_are_milder(voice):
    texts = ["I said she stole it.", "I said *she* stole it.", strongly("I said [she] stole it.")]
    takes = [voice.speak(text) for text in texts]
    rises = [pitch_in(s, s.words[2]).max() - np.median(pitch_in(s, s.words[3])) for s in takes]
    assert rises[0] + 1 < rises[1] < rises[2] - 1


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        *(("zh", f"我说[{each}]这个字。") for each in "麻马骂"),
        *(("ja", f"その[{each}]です。") for each in "雨飴"),
    ],
)
def test_a_tone_or_accent_is_widened_and_keeps_its_shape(load, lang, text):
    voice = load(lang)
    (timing,) = voice.time(strongly(text), ssml=True)
    (bare,) = voice.analyze(text.replace("[", "").replace("]", ""))
    focus = timing.by_frame([w.delivery.emphasis for w in timing.utterance.words]) > 0
    frames = [voice.frames(each) for each in (timing, type(timing)(bare, timing.states))]
    inside = np.flatnonzero(focus)[6:-6]
    inside = inside[frames[1].voicing[inside] > 0.5]
    emphasised, plain = (each.log_f0[inside] for each in frames)
    assert np.corrcoef(emphasised, plain)[0, 1] > 0.99
    assert emphasised.std() > 1.3 * plain.std()


@pytest.mark.parametrize(
    ("clause", "rest"),
    [("When we got home,", " it was late."), ("雨停了以后，", "我们走回家。")],
)
def test_a_first_clause_is_spoken_at_once_and_leads_on(load, clause, rest):
    voice = load(lang="en" if clause.isascii() else "zh")
    pieces = iter([clause, rest])
    chunks = voice.stream(pieces, first_clause=True)
    first = next(chunks)
    assert pieces.__length_hint__() == 1
    speech, count = Speech.join([first, *chunks]), len(first.words)
    assert 0.14 < speech.words[count].start - first.words[-1].end < 0.3
    takes = (first, voice.speak(clause + rest), voice.speak(f"{clause[:-1]}."))
    own, inside, final = (np.mean(pitch_in(s, s.words[count - 1])[-20:]) for s in takes)
    assert abs(own - inside) < abs(own - final)
