import io
import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

from morae import MoraeError, MoraeWarning
from morae.output import ffmpeg
from morae.output.audio_files import write_audio
from morae.output.encoding import encode, encode_whole

needs_ffmpeg = pytest.mark.skipif(not ffmpeg.has_ffmpeg(), reason="needs ffmpeg")
RATE = 22_000  # which neither MP3, AAC nor Opus can hold
TONE = (0.5 * np.sin(2 * np.pi * 440 * np.arange(2 * RATE) / RATE)).astype(np.float32)
PIECES = np.split(TONE, [RATE, RATE, RATE + 7])


@pytest.fixture
def no_ffmpeg(monkeypatch):
    monkeypatch.setenv("PATH", "")


def assert_is_the_tone(samples, rate, slack=0.0):
    assert 2 <= len(samples) / rate <= 2 + slack
    assert np.abs(np.fft.rfft(samples)).argmax() * rate / len(samples) == pytest.approx(440, abs=1)
    assert np.std(samples[rate // 2 : rate]) == pytest.approx(np.std(TONE), rel=0.1)


@pytest.mark.parametrize(
    ("format", "rate"),
    [("wav", RATE), ("flac", RATE), ("ogg", RATE), ("mp3", 22_050), ("opus", 24_000)],
)
def test_a_whole_file_has_its_exact_length_without_ffmpeg(no_ffmpeg, format, rate):
    samples, found = soundfile.read(io.BytesIO(encode_whole(PIECES, RATE, format)))
    assert found == rate
    assert_is_the_tone(samples, rate)


@needs_ffmpeg
@pytest.mark.parametrize("format", ["wav", "flac", "ogg", "mp3", "opus", "aac", "m4a"])
def test_a_stream_plays_for_as_long_as_the_sound(format):
    blocks = list(encode(PIECES, RATE, format))
    assert all(blocks)
    arguments = "-i pipe:0 -f f32le -ar 16000 pipe:1".split()
    decoded = b"".join(ffmpeg.through_ffmpeg(arguments, "decoding", [b"".join(blocks)]))
    assert_is_the_tone(np.frombuffer(decoded, "<f4"), 16_000, slack=0.11)


@pytest.mark.parametrize("format", ["wav", "flac", "mp3", "pcm"])
def test_sound_is_sent_before_the_next_piece_is_asked_for(format):
    pieces = iter(PIECES)
    assert len(next(encode(pieces, RATE, format))) > 2000
    assert len(list(pieces)) == 3


def test_resampling_leaves_no_seam_or_delay():
    samples = np.frombuffer(b"".join(encode(PIECES, RATE, "raw", to_rate=48_000)), "<i2") / 32767
    true = 0.5 * np.sin(2 * np.pi * 440 * np.arange(96_000) / 48_000)
    assert np.abs(samples - true)[500:-500].max() < 1e-3


@pytest.mark.parametrize(("rate", "kilobits"), [(8_000, 32), (24_000, 64), (44_100, 96)])
def test_mp3_has_a_constant_bit_rate(rate, kilobits):
    pieces = [TONE, np.zeros(8 * RATE)]
    size = sum(map(len, encode(pieces, RATE, "mp3", to_rate=rate)))
    assert size * 8 / (1000 * kilobits) == pytest.approx(10.15, abs=0.15)


@pytest.mark.parametrize(
    ("format", "wanted", "written"),
    [("mp3", 20_000, 22_050), ("mp3", 96_000, 48_000), ("flac", 70_001, 70_010)],
)
def test_a_rate_that_the_format_cannot_hold_is_reported(format, wanted, written):
    with pytest.warns(MoraeWarning, match=f"written at {written} Hz"):
        data = encode_whole([TONE[:2000]], RATE, format, to_rate=wanted)
    assert soundfile.info(io.BytesIO(data)).samplerate == written


@needs_ffmpeg
@pytest.mark.parametrize("suffix", ["mp3", "flac", "opus", "m4a"])
def test_tags_keep_any_script(tmp_path, suffix):
    tags = {"title": "第一章 -i " + "é" * 100, "artist": "كاتب", "album": "A=B", "track": "3"}
    write_audio(path := tmp_path / f"-a:b.{suffix}", PIECES, RATE, tags=tags)
    command = ["ffprobe", "-v", "error", "-show_format", "-show_streams", "-of", "json", path]
    found = json.loads(subprocess.check_output(command))
    stored = found["format"].get("tags") or found["streams"][0]["tags"]
    assert tags.items() <= {name.lower(): value for name, value in stored.items()}.items()
    assert float(found["format"]["duration"]) == pytest.approx(2, abs=0.11)


@pytest.mark.parametrize(
    ("format", "rate", "message"),
    [
        ("mp4a", None, "did you mean 'm4a'"),
        ("m4a", None, "needs ffmpeg"),
        ("wav", 44, "from 8000 to 96000"),
        ("wav", "16000", "whole number"),
    ],
)
def test_a_bad_choice_is_refused_at_the_call(no_ffmpeg, format, rate, message):
    with pytest.raises(MoraeError, match=message):
        encode(PIECES, RATE, format, to_rate=rate)


@needs_ffmpeg
def test_a_failure_on_either_side_of_ffmpeg_leaves_no_file(tmp_path):
    def failing():
        yield TONE
        raise MoraeError("the text ran out")

    with pytest.raises(MoraeError, match="the text ran out"):
        write_audio(tmp_path / "a.m4a", failing(), RATE)
    assert not list(tmp_path.iterdir())
    with pytest.raises(MoraeError, match=r"ffmpeg failed in a trial: .*no-such-option"):
        ffmpeg.run_ffmpeg(["-no-such-option"], "a trial", [bytes(1 << 20)])


@needs_ffmpeg
@pytest.mark.parametrize("coding", ["mulaw", "alaw"])
def test_telephone_sound_is_what_ffmpeg_decodes(tmp_path, coding):
    write_audio(wav := tmp_path / "a.wav", PIECES, RATE, format=coding)
    assert soundfile.info(wav).subtype == coding.upper().removeprefix("M")
    assert_is_the_tone(*soundfile.read(wav))
    raw = b"".join(encode(PIECES, RATE, coding))
    assert (len(raw), wav.read_bytes()[-16_000:]) == (16_000, raw)
    arguments = f"-f {coding} -ar 8000 -i pipe:0 -f f32le pipe:1".split()
    decoded = np.frombuffer(b"".join(ffmpeg.through_ffmpeg(arguments, "decoding", [raw])), "<f4")
    exact = np.frombuffer(b"".join(encode(PIECES, RATE, "f32", to_rate=8000)), "<f4")
    assert np.abs(decoded - exact).max() < 0.02


@needs_ffmpeg
@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a full device")
def test_a_full_disk_fails_though_ffmpeg_exits_with_0():
    arguments = "-f s16le -ar 24000 -i pipe:0 -f adts /dev/full".split()
    with pytest.raises(MoraeError, match="No space left"):
        ffmpeg.run_ffmpeg(arguments, "a trial", [bytes(4800)])


@pytest.mark.parametrize("suffix", ["wav", "flac", "ogg", "mp3", "opus"])
def test_the_old_file_stays_if_the_last_byte_does_not_fit(no_ffmpeg, tmp_path, suffix):
    resource = pytest.importorskip("resource")
    write_audio(path := tmp_path / f"a.{suffix}", PIECES, RATE)
    whole, limits = path.read_bytes(), resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(whole) - 1, limits[1]))
    try:
        with pytest.raises(MoraeError, match="File too large"):
            write_audio(path, PIECES, RATE)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert path.read_bytes() == whole
