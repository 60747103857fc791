import numpy as np
import pytest
import soundfile

from morae.corpus.audio import read_audio
from morae.corpus.checks import check_corpus
from morae.corpus.given import given_timing
from morae.corpus.problems import accept_losses
from morae.corpus.recording import Problem, Recording
from morae.errors import MoraeError, MoraeWarning
from morae.frontend.registry import analyzer_for


def tone(hertz=220, seconds=0.5, rate=16000, level=0.5):
    return level * np.sin(2 * np.pi * hertz * np.arange(int(seconds * rate)) / rate)


@pytest.mark.parametrize(
    ("name", "subtype", "rate", "gains"),
    [
        ("a.WAV", "PCM_24", 44100, [1, 1]),
        ("a.wav", "FLOAT", 96000, [1, -1]),
        ("a.wav", "PCM_U8", 8000, [1]),
        ("a.flac", "PCM_24", 48000, [0, 1]),
        ("a.ogg", "VORBIS", 22050, [1]),
        ("a.mp3", "MPEG_LAYER_III", 44100, [1, 1]),
    ],
)
def test_any_audio_gives_the_same_mono_sound(tmp_path, name, subtype, rate, gains):
    soundfile.write(tmp_path / name, np.outer(tone(rate=rate), gains), rate, subtype)
    samples, found = read_audio(tmp_path / name, 16000)
    assert (found, samples.dtype, samples.shape) == (16000, np.float32, (8000,))
    assert samples[500:-500] == pytest.approx(tone()[500:-500], abs=0.04)
    assert read_audio(tmp_path / name)[1] == rate


def test_every_fault_is_listed_at_once(tmp_path):
    burst = tone(230)
    burst[:100] *= 3
    sounds = {
        "good": tone(),
        "loud": tone(225, level=0.999),
        "copy": tone(),
        "blemished": burst.clip(-1, 1),
        "clipped": tone(level=3).clip(-1, 1) / 2,
        "silent": tone(level=0.0001) + 0.01,
        "nothing": tone(seconds=0),
        "long": tone(seconds=3),
        "broken": tone() * np.nan,
        "wordless": tone(240),
    }
    for name, samples in sounds.items():
        soundfile.write(tmp_path / f"{name}.wav", samples, 16000, "FLOAT")
    (tmp_path / "blank.wav").touch()
    (tmp_path / "junk.wav").write_text("not a sound")
    recordings = [
        Recording(
            name, "Hi." * (name != "wordless"), audio=tmp_path / f"{name}.wav", origin=f"line {n}"
        )
        for n, name in enumerate([*sounds, "blank", "junk", "good"], 1)
    ]
    usable, problems = check_corpus(
        [*recordings, Recording("lost", "Hi.", origin="line 14")], longest=2
    )

    assert [each.recording.id for each in usable] == ["good", "loud", "blemished"]
    assert (usable[0].sample_rate, usable[0].seconds) == (16000, 0.5)
    assert len({each.digest for each in usable}) == 3
    expected = {
        "good": "line 13: 'good' is also at line 1;",
        "copy": "copy.wav: it has the same sound as",
        "blemished": "of it is clipped",
        "clipped": "of it is clipped",
        "silent": "silent.wav: it is silent",
        "nothing": "nothing.wav: it is empty",
        "long": "long.wav: it lasts 3 s",
        "broken": "broken.wav: it has samples that are not numbers",
        "wordless": "line 10: 'wordless' has no text",
        "blank": "blank.wav: it is empty",
        "junk": "junk.wav: it is damaged",
        "lost": "line 14: found no audio",
    }
    assert [problem.id for problem in problems] == list(expected)
    for problem in problems:
        assert expected[problem.id] in str(problem)
        assert problem.skipped == (problem.id != "blemished")


@pytest.mark.parametrize(
    ("lost", "kept", "stops"),
    [(5, 10, False), (6, 10, True), (10, 90, False), (11, 89, True), (1, 0, True)],
)
def test_a_few_are_named_and_too_many_stop(lost, kept, stops):
    problems = [Problem(str(n), f"{n}.wav", "it is silent") for n in range(lost)]
    with pytest.warns(MoraeWarning, match="skipped .*wav: it is silent") as named:
        if stops:
            with pytest.raises(MoraeError, match="listed above"):
                accept_losses(problems, kept)
        else:
            accept_losses(problems, kept)
    assert len(named) == lost


def test_a_given_alignment_gives_frames_or_a_problem(tmp_path):
    path, utterance = tmp_path / "a.lab", analyzer_for("en").analyze_transcript("go")
    recording = Recording("a", "go", labels=path)
    path.write_text("0.0 0.1 sil\n0.1 0.15 g\n0.15 0.4 ow\n")
    assert given_timing(recording, utterance).lengths.tolist() == [20, 10, 50, 0]
    path.write_text("0.0 0.1 sil\ng\n")
    assert given_timing(recording, utterance).where == f"{path} line 2"
