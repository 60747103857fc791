import tracemalloc
from itertools import pairwise

import numpy as np
import pytest

from morae import MoraeError, MoraeWarning, Speech, Voice
from morae.subtitles import read_cues
from morae.subtitles.speakers import turns_of
from morae.voices.dubbing.casting import roles_for

pytestmark = pytest.mark.filterwarnings("error::morae.MoraeWarning")

LONG = "This line is rather long for the time that it has."
SRT = f"""1
00:00:01,000 --> 00:00:04,000
<i>Plenty</i> of {{\\an8}}<font color="#ff0">room</font>.

2
00:00:04,002 --> 00:00:05,000
{LONG.replace("long ", "long" + chr(10))}

3
00:01:00,000 --> 00:01:03,000
- Yes.
- 42
"""
VTT = """WEBVTT - a title

STYLE
::cue { color: red }

opening
00:01.000 --> 00:03.000 align:start line:0
<v Ann Lee>Salt &amp; <c.loud>pep</c>per<00:02.500> now</v>

NOTE nobody says this
or this

00:03.000 --> 00:04.000
<ruby>Done<rt>finished</rt></ruby>
"""


@pytest.fixture
def voice(load):
    return load()


@pytest.fixture
def film(tmp_path):
    def write(content, encoding="utf-8"):
        (path := tmp_path / "film.srt").write_bytes(content.encode(encoding))
        return path

    return write


@pytest.fixture
def dub(voice, film):
    return lambda content, **keywords: Speech.join(voice.dub(film(content), **keywords))


@pytest.fixture
def natural(voice):
    """The seconds from a sentence's first word to the end of its last."""
    return lambda text: round(float(voice.time(text)[0].phone_seconds[1:-1].sum()), 3)


def cues(*timed):
    return "".join(f"00:00:{a:06.3f} --> 00:00:{b:06.3f}\n{text}\n\n" for a, b, text in timed)


def said(speech):
    return " ".join(word.text for word in speech.words)


def lengths(track):
    return [cue.end - cue.start for cue in track.timeline.captions]


def median_pitch(track, timed):
    pitch = track.pitch[round(timed.start * 200) : round(timed.end * 200)]
    return 12 * np.log2(np.median(pitch[pitch > 0]))


def test_cues_start_on_time_and_run_into_the_silence_after_them(dub, natural):
    track = dub(SRT)
    assert said(track) == f"Plenty of room {LONG[:-1]} Yes 42"
    assert [cue.start for cue in track.timeline.captions[:3]] == [1, 4.005, 60]
    assert lengths(track)[:2] == pytest.approx(
        [natural("Plenty of room."), natural(LONG)], abs=0.01
    )
    assert track.duration == 63
    assert all(SRT[slice(*word.span)] == word.text for word in track.words)
    assert not track.samples[9 * track.sample_rate : 59 * track.sample_rate].any()


def test_cues_can_be_held_to_their_slots(dub):
    with pytest.warns(MoraeWarning) as listed:
        track = dub(cues((0, 1.5, LONG), (5, 5.3, LONG), (9, 10, "Go.")), hold_to_slots=True)
    assert track.timeline.captions[0].end == 1.5
    fast, over = (str(warning.message) for warning in listed)
    assert "cue 1 at 00:00:00.000 is spoken at 1." in fast
    assert over.startswith("cue 2") and over.endswith("s over")


def test_a_line_hurries_for_a_breath_only_up_to_the_greatest_rate(dub, natural):
    content = cues((0, 1, LONG), (room := round(natural(LONG) / 1.25, 2), 9, "Go."))
    assert lengths(dub(content))[0] == pytest.approx(natural(LONG) / 1.3, abs=0.01)
    assert lengths(dub(content, max_rate=1.6))[0] == pytest.approx(room - 0.12)
    with pytest.warns(MoraeWarning, match=r"cue 1 at 00:00:00.000 is spoken at 1\.2\d times"):
        assert lengths(dub(content, max_rate=1.1))[0] == pytest.approx(room - 0.03)


def test_speed_changes_by_steps_among_neighbours(dub, natural):
    length = natural(LONG)
    starts = np.cumsum([0, *[length + 0.15] * 4, length / 1.7, *[length + 0.15] * 4])
    with pytest.warns(MoraeWarning, match="cue 5 ") as listed:
        rates = length / np.array(lengths(dub(cues(*((at, at + 1, LONG) for at in starts)))))
    assert len(listed) == 1
    assert rates[[0, 3, 5, 9]] == pytest.approx([1, 1.3, 1.3, 1], abs=0.01)
    assert 1.05 < min(rates[[2, 6]]) <= max(rates[[2, 6]]) < 1.25


def test_a_cue_that_cannot_fit_loses_no_word_and_delays_only_the_next(dub):
    with pytest.warns(MoraeWarning) as listed:
        track = dub(cues((0, 0.3, LONG), (0.5, 2, "Next."), (5, 6, "Last.")))
    assert said(track) == f"{LONG[:-1]} Next Last"
    first, second, third = track.timeline.captions
    assert first.end <= second.start and third.start == 5
    assert f"cue 2 at 00:00:00.500 starts {second.start - 0.5:.3f} s late" in str(
        listed[-1].message
    )


@pytest.mark.parametrize("spare", [0.95, 1.1, 2])
def test_a_sentence_over_two_cues_is_one_sentence_with_each_part_on_time(dub, voice, spare):
    whole = voice.speak("I really think that we should talk.")
    due = round((whole.words[5].start - whole.words[0].start) * spare, 2)
    track = dub(cues((0, due, "I really think that we"), (due, 6, "should talk.")))
    we, should = track.words[4:6]
    assert (len(track.timeline.sentences), should.start, we.end == due) == (1, due, spare < 2)
    assert [cue.text for cue in track.timeline.captions] == [
        "I really think that we",
        "should talk.",
    ]
    assert we.end - we.start < 1.25 * (whole.words[4].end - whole.words[4].start)
    assert median_pitch(track, we) > median_pitch(whole, whole.words[4]) - 2


def test_time_to_spare_goes_to_a_comma_before_it_breaks_a_phrase(dub):
    well, *_, we, should, _ = dub(cues((0, 2, "Well, I think we"), (2, 4, "should go."))).words
    assert (well.start, we.end, should.start) == (0, 2, 2)


def test_speakers_get_voices_of_their_own_and_the_cast_chooses(dub, film):
    content = cues((0, 2, "TOM: Who goes there?"), (2, 4, "ANNA: Only me."), (4, 6, "Let me in."))
    track = dub(content)
    tom, anna, unlabelled = (median_pitch(track, cue) for cue in track.timeline.captions)
    assert min(anna, unlabelled) > tom + 1
    voice = Voice.load(cast={"anna": "en-michael", "*": "en-sarah"})
    track = Speech.join(voice.dub(film(content)))
    tom, anna, unlabelled = (median_pitch(track, cue) for cue in track.timeline.captions)
    assert max(anna, unlabelled) < tom - 4


def roles(path, voice, cast=()):
    return roles_for(turns_of(read_cues(path)), voice.folder, dict(cast))


@pytest.mark.parametrize("lang", ["en", "ar"])
def test_speakers_who_talk_together_never_sound_the_same(film, load, lang):
    path = film(cues(*((at, at + 1, f"[SPEAKER_{at:02}] Word {at}.") for at in range(58))))
    cast = list(roles(path, load(lang=lang)).values())
    assert len(set(cast[:5])) == 5
    assert all(one != two for one, two in pairwise(cast))
    assert {role.manifest.language for role in cast} == {lang}


def test_the_main_voice_leads_and_a_voice_that_is_cast_is_not_given_out_again(film, voice):
    path = film(cues((0, 1, "ZED: A long line."), (1, 2, "QI: No."), (2, 3, "XU: No!")))
    cast = roles(path, voice)
    assert (cast["ZED"].voice, cast["ZED"].shift, cast["QI"].shift) == (None, 0, 0)
    assert cast["QI"].manifest.is_male != cast["ZED"].manifest.is_male
    assert len(set(roles(path, voice, {"xu": voice.folder}).values())) == 3
    with pytest.warns(MoraeWarning, match="no speaker is called 'Zedd'; the speakers are ZED, QI"):
        roles(path, voice, {"Zedd": "en"})


def test_a_name_that_tells_a_sex_gets_such_a_voice(film, voice):
    names = {"TOM": True, "Old Man": True, "ANNA": False, "Mrs. Qi": False}
    path = film(cues(*((at, at + 1, f"<v {name}>Yes.") for at, name in enumerate(names))))
    assert {name: role.manifest.is_male for name, role in roles(path, voice).items()} == names


def test_a_voice_that_was_asked_for_is_heard_even_if_it_suits_nobody(film, load):
    path = film(cues((0, 1, "ANNA: A long line."), (1, 2, "MARY: No.")))
    assert roles(path, load("en-michael"))["ANNA"].voice is None


def test_two_speakers_whose_cues_overlap_are_heard_at_once(dub, natural, tmp_path):
    anna, tom = (0, 4, f"ANNA: {LONG}"), (1, 2, "TOM: Excuse me.")
    both, alone = dub(cues(anna, tom)), dub(cues(anna))
    assert [cue.start for cue in both.timeline.captions] == [0, 1]
    assert lengths(both)[0] == pytest.approx(natural(LONG), abs=0.01)
    added = (both.samples - alone.samples).reshape(4, -1).std(axis=1)
    assert added[1] > 0.01 and added[0] < added[1] / 20
    assert all(one.end == two.start for one, two in pairwise(both.phones))
    assert all(one.start <= two.start for one, two in pairwise(both.words))


def test_one_speaker_ends_in_time_for_a_cue_that_overlaps(dub):
    first, second = dub(cues((0, 4, LONG), (2.5, 5, "Excuse me."))).timeline.captions
    assert first.end <= second.start == 2.5


def test_cues_at_one_time_take_turns(dub):
    with pytest.warns(MoraeWarning, match="cue 2 at 00:00:01.000 starts .* late"):
        track = dub(cues((1, 4, "Who goes there?"), (1, 4, "Only the baker.")))
    assert said(track) == "Who goes there Only the baker"
    assert track.words[-1].end <= 4


def test_a_windows_file_sounds_the_same(dub, voice, film):
    windows = Speech.join(voice.dub(film(SRT.replace("\n", "\r\n"), "utf-16")))
    assert np.array_equal(windows.samples, dub(SRT).samples)


def test_webvtt_notes_names_and_tags_are_not_spoken(dub):
    assert said(dub(VTT)) == "Salt & pepper now Done"


def test_captions_that_each_stay_on_during_the_next_are_not_listed(dub):
    track = dub(cues(*((at, at + 2, word) for at, word in enumerate(["One", "two", "and", "go"]))))
    assert [word.start for word in track.words] == [0, 1, 2, 3]


def test_captions_of_the_track_hold_nothing_of_the_file_but_its_words(dub):
    track = dub(cues((0, 1, "We went\nho"), (1, 3, "We went\nhome,"), (3, 4, "home,\nto bed.")))
    assert [cue.text for cue in track.timeline.captions] == ["We went home,", "to bed."]


def test_cues_out_of_order_or_without_words(dub):
    with pytest.warns(MoraeWarning, match="cue 2 .*left silent"):
        track = dub(cues((6, 7, "Two."), (2, 3, "Да."), (3, 4, "?"), (0, 1, "One.")))
    assert [(word.text, word.start) for word in track.words] == [("One", 0), ("Two", 6)]


def test_a_late_cue_takes_no_more_memory(voice, film):
    chunks = voice.dub(film("11:59:00,000 --> 11:59:02,000\nAt last.\n"))
    tracemalloc.start()
    words = [word for chunk in chunks for word in chunk.words]
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert words[0].start == 11 * 3600 + 59 * 60 and peak < 50e6


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Just some prose.", {}, "has no cues"),
        ("1\n00:00:01,000 --> soon\nHello.\n", {}, "line 2: cannot read these times"),
        ("1\n100:00:01,000 --> 100:00:02,000\nHello.\n", {}, "12 hours"),
        (SRT, {"fit": 5}, "leave out fit"),
        (SRT, {"max_rate": 0.5}, "from 1 to 4"),
    ],
)
def test_bad_subtitles_are_refused(dub, content, options, message):
    with pytest.raises(MoraeError, match=message):
        dub(content, **options)
