import json
import shutil
import subprocess

import numpy as np
import pytest

from morae import MoraeError, MoraeWarning
from morae.jobs.video import dub_video

pytestmark = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
RATE, TONE = 48_000, 15_000  # the voices have nothing so high
LINE = "00:00:02,000 --> 00:00:03,000\nCome in and sit down.\n"


def ffmpeg(*arguments):
    command = ["ffmpeg", "-v", "error", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=True).stdout


def described(path):
    command = ["ffprobe", "-v", "error", "-of", "json", "-show_format", "-show_streams", path]
    found = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    return [each["codec_type"] for each in found["streams"]], float(found["format"]["duration"])


def make_film(path, sound="aac"):
    picture = ["-f", "lavfi", "-i", "testsrc=d=5:s=32x24:r=10"]
    tone = ["-f", "lavfi", "-i", f"sine={TONE}:d=5:r={RATE}", "-c:a", sound] if sound else []
    ffmpeg(*picture, *tone, "-c:v", "mpeg4", path)
    return path


def levels(path, start, end):
    """Of the original's tone and of the speech, in the first sound track, in decibels."""
    samples = np.frombuffer(ffmpeg("-i", path, "-af", "pan=mono|c0=c0", "-f", "f32le", "-"), "<f4")
    part = samples[round(start * RATE) : round(end * RATE)]
    power = np.abs(np.fft.rfft(part * np.hanning(len(part))) / len(part)) ** 2
    is_high = np.fft.rfftfreq(len(part), 1 / RATE) > TONE - 500
    return 10 * np.log10([power[is_high].sum() + 1e-15, power[~is_high].sum() + 1e-15])


@pytest.fixture(scope="module")
def film(tmp_path_factory):
    return make_film(tmp_path_factory.mktemp("film") / "-a film: 1.mp4")


@pytest.fixture
def dub(load, tmp_path):
    def run(video, output="dubbed.mp4", cues=LINE, **keywords):
        (tmp_path / "film.srt").write_text(cues)
        dub_video(load(), tmp_path / "film.srt", video, tmp_path / output, **keywords)
        return tmp_path / output

    return run


def test_the_picture_and_sound_are_copied_and_the_sound_is_lowered_under_the_speech(dub, film):
    dubbed = dub(film)
    assert described(dubbed) == (["video", "audio", "audio"], pytest.approx(5, abs=0.05))
    for theirs, ours in (("0:v", "0:v"), ("0:a", "0:a:1")):
        copies = ((film, theirs), (dubbed, ours))
        assert (
            len({ffmpeg("-i", f, "-map", s, "-c", "copy", "-f", "md5", "-") for f, s in copies})
            == 1
        )
    (before, quiet), (under, speech), (after, _) = (
        levels(dubbed, *times) for times in ((0.5, 1.4), (2, 3), (4.2, 4.8))
    )
    assert (before, after) == pytest.approx([levels(film, 0.5, 1.4)[0]] * 2, abs=1)
    assert under == pytest.approx(before - 15, abs=2)
    assert speech > quiet + 25


def test_a_film_without_sound_gets_the_dub_alone(dub, tmp_path):
    dubbed = dub(make_film(tmp_path / "mute.mp4", sound=None), "dubbed.mkv")
    assert described(dubbed) == (["video", "audio"], pytest.approx(5, abs=0.05))
    assert levels(dubbed, 2, 3)[1] > levels(dubbed, 0, 1)[1] + 40


def test_sound_that_the_new_format_cannot_hold_is_encoded(dub, tmp_path):
    assert described(dub(make_film(tmp_path / "old.avi", "pcm_u8")))[0].count("audio") == 2


def test_the_films_subtitles_are_kept_or_named(dub, film, tmp_path):
    (tmp_path / "own.srt").write_text(f"1\n{LINE}")
    ffmpeg("-i", film, "-i", tmp_path / "own.srt", "-c", "copy", subtitled := tmp_path / "own.mkv")
    assert "subtitle" in described(dub(subtitled, "dubbed.mkv"))[0]
    with pytest.warns(MoraeWarning, match="own subtitles are left out"):
        dub(subtitled)


def test_the_last_line_ends_with_the_film_and_later_cues_are_named(dub, film, tmp_path):
    cues = "00:04.000 --> 00:09.000\nCome in and sit down by the fire.\n\n00:09.0 --> 00:10.0\nNo."
    with pytest.warns(MoraeWarning) as listed:
        dubbed = dub(film, cues=cues, timings=tmp_path / "times.json")
    assert "the film ends at 00:00:05.000, so cue 2 at 00:00:09.000" in str(listed[0].message)
    last = json.loads((tmp_path / "times.json").read_text())["words"][-1]
    assert (last["text"], last["end"] <= 5) == ("fire", True)
    assert described(dubbed)[1] == pytest.approx(5, abs=0.05)


def test_what_cannot_be_done_is_refused_and_leaves_nothing(dub, film, tmp_path, monkeypatch):
    content = film.read_bytes()
    for video, output, message in (
        (film, film, "replace"),
        (film, "dubbed.wav", "end it in .mp4"),
        (film, "dubbed.webm", r"\.mkv takes any picture"),
        (tmp_path / "absent.mp4", "dubbed.mp4", "no such file"),
        (tmp_path / "film.srt", "dubbed.mp4", "has no picture"),
    ):
        with pytest.raises(MoraeError, match=message):
            dub(video, output)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(MoraeError, match="needs ffmpeg"):
        dub(film)
    assert (film.read_bytes(), [each.name for each in tmp_path.iterdir()]) == (
        content,
        ["film.srt"],
    )
