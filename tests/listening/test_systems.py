"""Tests of vocoders, voices and folders of clips."""

import csv
import shutil
from pathlib import Path

import numpy as np
import pyloudnorm
import pytest
import soundfile
from listening.scripted import preferring, save_all, submission

from morae import MoraeError, MoraeWarning, Voice, listening

LINES = [f"Say {number}." for number in range(1, 12)]
TINY_VOICE = Path(__file__).parents[1] / "release/0.1.0/voice"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write_tones(folder, hertz, rate, suffix="wav", level=0.1, silence=0.0, channels=1):
    """The clip of line n is a tone of `hertz` + 10n, with that number as its name."""
    Path(folder).mkdir()
    for n in range(1, len(LINES) + 1):
        tone = level * np.sin(2 * np.pi * (hertz + 10 * n) * np.arange(rate) / rate)
        sound = np.tile(np.pad(tone, int(silence * rate))[:, None], channels)
        soundfile.write(f"{folder}/{n}.{suffix}", sound, rate)


def clip(name):
    return soundfile.read(f"test/page/clips/{name}")


def pitch_of(name):
    sound, rate = clip(name)
    return np.abs(np.fft.rfft(sound, 2 * rate)).argmax() / 2


def test_only_the_sound_tells_two_folders_apart():
    write_tones("ours", 300, 22_050, "flac", level=0.02, silence=0.7, channels=2)
    write_tones("theirs", 600, 44_100, level=0.8)
    key = listening.make(["ours", "theirs"], "test", sentences=LINES, pairs=11)
    assert sorted(pair.text for pair in key.pairs) == sorted(LINES)
    for pair in key.pairs:
        n = LINES.index(pair.text) + 1
        assert [pitch_of(name) for name in pair.clips] == [300 + 10 * n, 600 + 10 * n]
        assert len({Path("test/page/clips", name).stat().st_size for name in pair.clips}) == 1
        for sound, rate in map(clip, pair.clips):
            assert (rate, sound.ndim) == (22_050, 1)
            assert np.argmax(abs(sound) > 0.01) / rate == pytest.approx(0.1, abs=0.01)
            assert pyloudnorm.Meter(rate).integrated_loudness(sound) == pytest.approx(-23, abs=0.2)
    page = Path("test/page/index.html").read_text("utf-8")
    assert "theirs" not in page and "rhythm" not in page and "Which sounds more natural" in page


def test_transcripts_match_clips_whatever_their_names_and_give_the_language():
    write_tones("one", 300, 16_000)
    write_tones("other", 600, 16_000)
    Path("one/metadata.csv").write_text("1|你好。\n2|再见。\n3|谢谢。\n", "utf-8")
    Path("other/metadata.csv").write_text("5|再见。\n7|你好。\n", "utf-8")
    with pytest.warns(MoraeWarning) as caught:
        key = listening.make(["one", "other"], "test", pairs=2, sample_rate=24_000)
    assert any("'谢谢。' has no clip in other" in str(each.message) for each in caught)
    heard = {pair.text: [pitch_of(name) for name in pair.clips] for pair in key.pairs}
    assert heard == {"你好。": [310, 670], "再见。": [320, 650]}
    assert (key.design.language, clip(key.volume_clip)[1]) == ("zh", 24_000)


@pytest.mark.parametrize(
    ("names", "kinds", "loading"),
    [
        (["batched", "pyworld"], "vocoder vocoder", {"voice": "en", "vocoder": "pyworld"}),
        (["en", TINY_VOICE], "voice voice", {"voice": TINY_VOICE}),
        (["pyworld", "tree"], "vocoder backend", {"voice": "en", "duration": "tree"}),
    ],
)
def test_each_clip_is_its_own_systems_speech(names, kinds, loading):
    key = listening.make(names, "test", sentences=LINES, voice="en", pairs=1, checks=1)
    assert (key.design.kinds, key.design.selection) == (tuple(kinds.split()), "random")
    assert len({pair.text for pair in key.pairs}) == 2
    own = Voice.load(**loading).speak(key.pairs[0].text).samples

    def likeness(name):
        sound = clip(name)[0]
        products = np.fft.irfft(np.fft.rfft(sound, 2**17) * np.fft.rfft(own, 2**17).conj())
        return products.max() / np.linalg.norm(sound) / np.linalg.norm(own)

    first, second = map(likeness, key.pairs[0].clips)
    assert first < 0.999 < second


def test_a_voice_against_a_folder_from_the_command_to_the_report(tts):
    write_tones("tree", 300, 8000)
    Path("lines.txt").write_text("\n\n".join(LINES))
    status, output, _ = tts(
        "abtest", "make", "en", "./tree", "-f", "lines.txt", "--pairs=2", "-otest"
    )
    assert status == 0 and "2 pairs from 11 sentences, chosen at random" in output
    key = listening.report("test").key
    save_all(Path("returned"), [submission(key, f"l{n}", preferring("en")) for n in range(6)])
    status, output, _ = tts("abtest", "report", "test", "returned")
    assert status == 0 and "Listeners prefer en to ./tree" in output
    with Path("test/report/sentences.csv").open(encoding="utf-8-sig") as file:
        assert [row["first_count"] for row in csv.DictReader(file)] == ["12", "12"]
    report = Path("test/report/report.html").read_text("utf-8")
    assert key.pairs[0].text in report and "8000 Hz" in report and "backend" not in report


def test_clips_may_be_in_a_language_that_no_voice_speaks():
    write_tones("one", 300, 8000)
    write_tones("other", 600, 8000)
    lines = [f"Juna Helsinkiin lähtee tänään valitettavasti vasta kello {n}." for n in range(11)]
    assert (
        listening.make(["one", "other"], "test", sentences=lines, pairs=1).design.language == "fi"
    )
    with pytest.raises(MoraeError, match=r"Finnish|'fi'"):
        listening.make(["pyworld", "one"], "spoken", sentences=lines, pairs=1)


def test_a_silent_or_overlong_clip_is_left_out():
    write_tones("one", 300, 8000)
    write_tones("other", 600, 8000)
    soundfile.write("one/1.wav", np.zeros(8000), 8000)
    soundfile.write("other/2.wav", np.full(31 * 8000, 0.1), 8000)
    with pytest.warns(MoraeWarning) as caught:
        key = listening.make(["one", "other"], "test", sentences=LINES)
    assert sorted(pair.text for pair in key.pairs) == sorted(LINES[2:])
    for reason in ("is silent in one", "over 30 s in other", "fewer than 20 pairs"):
        assert any(reason in str(each.message) for each in caught)


@pytest.mark.parametrize(
    ("names", "options", "message"),
    [
        (["en", "tones"], {}, "cannot tell what the clips in tones say"),
        (["en", "tones"], {"sentences": LINES[:3]}, "has 11 clips for 3 sentences"),
        (["tones", "copy"], {"sentences": LINES}, "sound exactly the same"),
        (["tones", "broken"], {"sentences": LINES}, r"3\.wav is damaged"),
        (["en", "zh"], {}, "give voices of one language"),
        (["batched", "pywold"], {}, "did you mean 'pyworld'"),
        (["pmt", "tree"], {"sample_rate": 16}, "give 8000 to 96000"),
    ],
)
def test_bad_input_writes_nothing(names, options, message):
    write_tones("tones", 300, 8000)
    shutil.copytree("tones", "copy")
    (shutil.copytree("tones", Path("broken")) / "3.wav").write_text("not sound")
    with pytest.raises(MoraeError, match=message):
        listening.make(names, "test", pairs=11, **options)
    assert not Path("test").exists()
