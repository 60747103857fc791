import re
from itertools import pairwise

import numpy as np
import pytest

from morae import MoraeError, MoraeWarning, Options
from morae.duration.model import Prediction
from morae.duration.registry import STANDARD_BACKENDS
from morae.voices.planning import plan

TEXT = "The kettle boiled, and nobody came. Outside, the rain kept falling on the empty square."
TEXTS = {
    "en": TEXT,
    "zh": "水开了，可是没有人来。外面一直在下雨。",
    "ja": "お湯が沸いたが、誰も来なかった。外は雨だった。",
    "ar": "غلى الماء، ولم يأت أحد. كان المطر يهطل في الخارج.",
}


def seconds(timings):
    return sum(timing.seconds for timing in timings)


def length(item):
    return item.end - item.start


def ssml(voice, body, **options):
    return voice.speak(f"<speak>{body}</speak>", ssml=True, **options)


@pytest.mark.parametrize("lang", TEXTS)
@pytest.mark.parametrize("backend", STANDARD_BACKENDS)
def test_rate_and_fit_hold_for_every_language_and_backend(load, lang, backend):
    voice = load(lang, duration=backend)
    sentences = voice.analyze(TEXTS[lang])
    natural = seconds(voice.time(sentences))
    for rate in (0.5, 2):
        assert seconds(voice.time(sentences, rate=rate)) == pytest.approx(natural / rate, abs=0.02)
    assert voice.speak(TEXTS[lang], fit=3.21).duration == pytest.approx(3.21, abs=1e-9)


def test_a_fit_shares_one_rho_among_sentences(english):
    steady, elastic = english.analyze("We all went home. We all went home.")

    def predict(utterance):
        shape = (len(utterance.segments()), 5)
        return Prediction(np.full(shape, 20.0), np.full(shape, 20 if utterance is steady else 30))

    natural = list(plan([steady, elastic], predict, Options()))
    fitted = plan([steady, elastic], predict, Options(fit=0.8 * seconds(natural)))
    given = [(a.states - b.states)[1:-1].sum() for a, b in zip(natural, fitted, strict=True)]
    assert given[1] / given[0] == pytest.approx(30 / 20, rel=0.02)


def test_the_shortest_length_named_is_possible_and_still_speech(english):
    with pytest.raises(MoraeError, match="shortest possible") as refusal:
        english.speak(TEXT, fit=0.3)
    shortest = float(re.search(r"possible is ([\d.]+) s", str(refusal.value))[1])
    speech = english.speak(TEXT, fit=shortest)
    assert speech.duration == pytest.approx(shortest)
    assert min(map(length, speech.phones)) > 0.009
    assert shortest > english.speak(TEXT).duration / 4
    with pytest.raises(MoraeError, match="shortest possible"):
        english.speak(TEXT, fit=shortest - 0.005)


def test_a_far_too_long_fit_ends_in_silence(english):
    with pytest.warns(MoraeWarning, match="is silence"):
        speech = english.speak("Too slow.", fit=120)
    assert speech.duration == 120
    assert speech.words[-1].end < 5
    assert not speech.samples[5 * speech.sample_rate :].any()


def test_a_comma_is_always_heard(english):
    well, so, *_ = english.speak("Well, so it is.").words
    assert so.start - well.end > 0.144


def test_gaps_grow_from_the_ends_to_sentences_to_paragraphs(english):
    speech = english.speak("Yes. No.\n\nMaybe.")
    yes, no, maybe = speech.words
    silences = [yes.start, speech.duration - maybe.end, no.start - yes.end, maybe.start - no.end]
    assert silences == pytest.approx([0.05, 0.1, 0.45, 0.8])


@pytest.mark.parametrize("options", [{}, {"rate": 2}, {"fit": 5}])
@pytest.mark.parametrize(
    "body",
    [
        'one <break time="750ms"/> two <break time="20ms"/> three <break time="2s"/> four',
        '<s>One.</s><break time="750ms"/><s>Two.</s><break time="20ms"/>'
        '<p>Three.</p><break time="1s"/><break time="1s"/><p>Four.</p>',
    ],
)
def test_breaks_are_exact(english, body, options):
    words = ssml(english, body, **options).words
    gaps = [after.start - before.end for before, after in pairwise(words)]
    assert gaps == pytest.approx([0.75, 0.02, 2])


def test_breaks_at_the_ends_and_alone(english):
    speech = ssml(english, '<break time="1s"/>Hello.<break time="300ms"/>')
    assert (speech.words[0].start, speech.duration - speech.words[0].end) == pytest.approx((1, 0.3))
    assert ssml(english, '<break time="1500ms"/>').duration == 1.5


def test_a_long_break_is_silent_and_changes_no_word(english):
    short, long = (ssml(english, f'wait <break time="{s}s"/> here') for s in (1, 300))
    rate = english.sample_rate
    assert not long.samples[2 * rate : 299 * rate].any()
    assert np.array_equal(short.samples[-rate // 2 :], long.samples[-rate // 2 :])


def test_prosody_rate_touches_only_its_words(english):
    plain = ssml(english, "keep these words steady").words
    slow = ssml(english, 'keep <prosody rate="50%">these words</prosody> steady').words
    before, after = (np.array([length(word) for word in words]) for words in (plain, slow))
    assert after[1:3].sum() == pytest.approx(2 * before[1:3].sum(), abs=0.02)
    assert after[[0, 3]] == pytest.approx(before[[0, 3]], abs=0.011)


@pytest.mark.parametrize("options", [{}, {"rate": 1.5}, {"fit": 4}])
def test_prosody_duration_is_exact_across_sentences(english, options):
    body = 'Go. <prosody duration="2500ms">Count one. Count two.</prosody> Stop.'
    words = ssml(english, body, **options).words
    assert words[4].end - words[1].start == pytest.approx(2.5)


def test_a_prosody_duration_that_cannot_fit_is_refused(english):
    with pytest.raises(MoraeError, match=r"prosody duration.*shortest possible"):
        ssml(english, '<prosody duration="50ms">far too many words</prosody>')


def test_prosody_pitch_and_volume_touch_only_their_words(english):
    plain = ssml(english, "many more lemons remain")
    marked = 'many <prosody pitch="+4st">more</prosody> <prosody volume="silent">lemons</prosody>'
    changed = ssml(english, f"{marked} remain")
    middles = [round((word.start + word.end) / 2 / 0.005) for word in plain.words]
    shifts = 12 * np.log2(changed.pitch[middles] / plain.pitch[middles])
    assert shifts == pytest.approx([0, 4, 0, 0], abs=0.01)

    def peak(word):
        start, end = (round(t * changed.sample_rate) for t in (word.start + 0.01, word.end - 0.01))
        return np.abs(changed.samples[start:end]).max()

    assert peak(changed.words[2]) == 0
    assert peak(changed.words[3]) > 0.05


def test_emphasis_lengthens_and_marks_are_timed(english):
    plain = ssml(english, "it was never mine")
    speech = ssml(
        english, 'it was <mark name="m"/><emphasis>never</emphasis> mine<mark name="end"/>'
    )
    assert length(speech.words[2]) > length(plain.words[2]) + 0.01
    marks = [(mark.name, mark.time) for mark in speech.marks]
    assert marks == [("m", speech.words[2].start), ("end", speech.words[3].end)]


def test_words_and_phones_can_be_given_any_length(english):
    (timing,) = english.time("Pay $2 now, please.")
    pause = timing.phones.index("pau")
    edited = timing.with_word("$2", 1.5).with_phone(2, 0.4).with_phone(pause, 0).with_word(-1, 0.02)
    speech = english.synthesize(edited)
    pay, price, now, please = speech.words
    lengths = [length(price), length(pay.phones[1]), please.start - now.end, length(please)]
    assert lengths == pytest.approx([1.5, 0.4, 0, 0.02])
    assert len(please.phones) == 4
    assert speech.duration == pytest.approx(edited.seconds)
    assert np.array_equal(timing.states, english.time(timing.utterance).states)


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda timing: timing.with_word("absent", 1), "has 2: Two, words"),
        (lambda timing: timing.with_word(2, 1), "no word 2"),
        (lambda timing: timing.with_phone(99, 1), "no phone 99"),
        (lambda timing: timing.with_phone(1, 0), "give 0.005 to 30 s"),
        (lambda timing: timing.with_word(0, float("nan")), "not possible"),
    ],
)
def test_impossible_edits_are_refused(english, edit, message):
    with pytest.raises(MoraeError, match=message):
        edit(english.time("Two words.")[0])


@pytest.mark.parametrize("lang", TEXTS)
@pytest.mark.parametrize("suffix", ["TextGrid", "lab"])
def test_a_saved_timing_can_be_brought_back(load, tmp_path, lang, suffix):
    voice = load(lang)
    original = load(lang, duration="tree").speak(TEXTS[lang], rate=0.8)
    original.save_timings(path := tmp_path / f"times.{suffix}")
    assert voice.synthesize(voice.read_timing(TEXTS[lang], path)).phones == original.phones


def test_a_label_file_brings_its_own_pauses(english, tmp_path):
    rows = [(0, 2, "sil"), (2, 3, "n"), (3, 7, "ow"), (7, 12, "sp"), (12, 13, "g"), (13, 15, "ow")]
    path = tmp_path / "slow.lab"
    path.write_text("".join(f"{a}000000 {b}000000 {phone}\n" for a, b, phone in rows))
    no, go = english.synthesize(english.read_timing("No go.", path)).words
    assert (no.start, no.end, go.start, go.end) == (0.2, 0.7, 1.2, 1.5)
    with pytest.raises(MoraeError, match="does not match the text"):
        english.read_timing("Something else entirely.", path)
