import numpy as np
import pytest

from morae import MoraeError, MoraeWarning, Speech

LONG = "This line is rather long for the time that it has."
SRT = f"""1
00:00:01,000 --> 00:00:04,000
<i>Plenty</i> of {{\\an8}}<font color="#ff0">room</font>.

2
00:00:04,002 --> 00:00:05,900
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
def dub(english, tmp_path):
    def run(content, encoding="utf-8", **options):
        (path := tmp_path / "film.srt").write_bytes(content.encode(encoding))
        return Speech.join(english.dub(path, **options))

    return run


def cues(*timed):
    return "".join(f"00:00:{a:06.3f} --> 00:00:{b:06.3f}\n{text}\n\n" for a, b, text in timed)


def said(speech):
    return " ".join(word.text for word in speech.words)


@pytest.mark.filterwarnings("error")
def test_cues_start_on_time_and_hurry_only_if_they_must(dub, english):
    track = dub(SRT)
    assert said(track) == f"Plenty of room {LONG[:-1]} Yes 42"
    first, second, third = track.timeline.captions[:3]
    assert (first.start, second.start, second.end, third.start) == (1, 4.005, 5.9, 60)
    natural = english.speak("Plenty of room.").words
    assert first.end - first.start == pytest.approx(natural[-1].end - natural[0].start)
    assert track.duration == 63
    assert all(SRT[slice(*word.span)] == word.text for word in track.words)
    assert not track.samples[7 * track.sample_rate : 59 * track.sample_rate].any()


def test_a_windows_file_sounds_the_same(dub):
    assert np.array_equal(dub(SRT.replace("\n", "\r\n"), "utf-16").samples, dub(SRT).samples)


def test_webvtt_notes_names_and_tags_are_not_spoken(dub):
    assert said(dub(VTT)) == "Salt & pepper now Done"


def test_an_overlap_is_listed_and_both_cues_start_on_time(dub):
    with pytest.warns(MoraeWarning, match="cue 2 at 00:00:02.000 overlaps cue 1"):
        first, second = dub(cues((0, 4, LONG), (2, 5, "Excuse me."))).timeline.captions
    assert (first.start, first.end, second.start) == (0, 2, 2)


@pytest.mark.filterwarnings("error")
def test_captions_that_each_stay_on_during_the_next_are_not_listed(dub):
    track = dub(cues(*((at, at + 2, word) for at, word in enumerate(["One", "two", "and", "go"]))))
    assert [word.start for word in track.words] == [0, 1, 2, 3]


def test_captions_of_the_track_hold_nothing_of_the_file_but_its_words(dub):
    track = dub(cues((0, 1, "We went\nho"), (1, 3, "We went\nhome,"), (3, 4, "home,\nto bed.")))
    assert [cue.text for cue in track.timeline.captions] == ["We went home,", "to bed."]


def test_cues_at_one_time_take_turns(dub):
    with pytest.warns(MoraeWarning, match="overlaps cue 1, and starts .* late"):
        track = dub(cues((1, 3, "Who goes there?"), (1, 3, "Only the baker.")))
    assert said(track) == "Who goes there Only the baker"
    assert track.words[-1].end <= 3


def test_a_cue_that_cannot_fit_is_listed_and_delays_no_other(dub):
    with pytest.warns(MoraeWarning) as listed:
        track = dub(cues((0, 0.3, LONG), (0.5, 2, "Next."), (3, 3.3, LONG), (9, 10, "Last.")))
    stopped, overrun = (str(warning.message) for warning in listed)
    assert "cue 1 at 00:00:00.000 cannot fit in 0.300 s and stops for the next cue" in stopped
    assert "runs over: the shortest possible is" in overrun
    assert [cue.start for cue in track.timeline.captions] == [0, 0.5, 3, 9]
    assert said(track).endswith(f"Next {LONG[:-1]} Last")


def test_cues_out_of_order_or_without_words(dub):
    with pytest.warns(MoraeWarning, match="cue 2 .*left silent"):
        track = dub(cues((4, 5, "Two."), (2, 3, "♪ ♪"), (0, 1, "One.")))
    assert [(word.text, word.start) for word in track.words] == [("One", 0), ("Two", 4)]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Just some prose.", {}, "has no cues"),
        ("1\n00:00:01,000 --> soon\nHello.\n", {}, "line 2: cannot read these times"),
        ("1\n99:00:01,000 --> 99:00:02,000\nHello.\n", {}, "12 hours"),
        (SRT, {"fit": 5}, "leave out fit"),
    ],
)
def test_bad_subtitles_are_refused(dub, content, options, message):
    with pytest.raises(MoraeError, match=message):
        dub(content, **options)
