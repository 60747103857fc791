import warnings

import numpy as np
import pyloudnorm
import pytest
import soundfile
from release.recorded import RELEASES

from morae import listening
from morae.cli import main
from morae.errors import MoraeError, MoraeWarning
from morae.evaluation.fitting import fit
from morae.listening.backend_pairs import difference
from morae.listening.clips import trimmed
from morae.listening.key import Difference, read_key
from morae.voices.voice import Voice

TWO = ["pmt", "tree"]
LINES = [
    "The cat sat down.",
    "Open the window, please.",
    "Is it raining?",
    "We left early. They stayed.",
    "Nobody knows why.",
    "Bring a warm coat.",
]


def page_of(folder):
    return {p.name: p.read_bytes() for p in (folder / "page").rglob("*") if p.is_file()}


def texts(key):
    return [pair.text for pair in key.pairs]


def test_the_distance_is_the_largest_difference_in_one_phone():
    (timing,) = Voice.load("en").time("Well, cats sleep.")
    pause, vowel = timing.phones.index("pau"), timing.phones.index("AE1")

    def longer(timing, index, seconds):
        return timing.with_phone(index, timing.phone_seconds[index] + seconds)

    paused = longer(timing, pause, 0.5)
    other = longer(longer(paused, vowel, 0.06), 1, 0.02)
    assert difference([timing], [other]) == Difference(60, "AE1", "cats")
    assert difference([timing], [paused]).milliseconds == 0
    assert difference([timing], [timing]) is None


def test_it_keeps_the_sentences_that_differ_most(tmp_path):
    key = listening.make(TWO, tmp_path, sentences=LINES, pairs=3)

    def phones(text, backend):
        spoken = Voice.load(duration=backend).speak(text)
        return np.array([p.end - p.start for word in spoken.words for p in word.phones])

    gaps = {t: round(1000 * abs(phones(t, "pmt") - phones(t, "tree")).max()) for t in LINES}
    assert [gaps[text] for text in texts(key)] == sorted(gaps.values(), reverse=True)[:3]
    assert [pair.difference.milliseconds for pair in key.pairs] == [gaps[t] for t in texts(key)]
    for pair in key.pairs:
        for backend, clip in zip(pair.backends, pair.clips, strict=True):
            sound, rate = soundfile.read(tmp_path / "page/clips" / clip)
            own = trimmed(Voice.load(duration=backend).speak(pair.text).samples, rate)
            assert 0 <= len(sound) - len(own) < 0.1 * rate
            assert np.corrcoef(own, sound[: len(own)])[0, 1] > 0.999
            assert pyloudnorm.Meter(rate).integrated_loudness(sound) == pytest.approx(-23, abs=0.1)


@pytest.mark.filterwarnings("ignore::morae.MoraeWarning")
def test_a_backend_fitted_on_another_corpus_is_compared_with_the_voices_own(tmp_path):
    (file,) = fit(RELEASES[0] / "labelled", "en", tmp_path, backends=["tree"], split=(6, 2, 2))
    key = listening.make([file, "pmt"], tmp_path / "test", sentences=LINES[:2], pairs=1)
    assert key.design.timing_only and key.pairs[0].backends == (str(file), "pmt")
    assert key.pairs[0].difference.milliseconds > 0


def test_a_seed_repeats_a_random_test_byte_for_byte(tmp_path):
    options = {"sentences": LINES, "pairs": 3, "selection": "random", "checks": 1}
    one, again, other = (
        listening.make(TWO, tmp_path / name, seed=seed, **options)
        for name, seed in (("one", 1), ("again", 1), ("other", 2))
    )
    assert one == again
    assert page_of(tmp_path / "one") == page_of(tmp_path / "again")
    assert texts(one) != texts(other)
    assert len(set(texts(one))) == 4
    listening.report(tmp_path / "one")
    assert "chosen at random (seed 1)" in (tmp_path / "one/report/report.html").read_text("utf-8")


def test_three_backends_give_three_comparisons_from_a_file_in_any_encoding(tmp_path, capsys):
    file = tmp_path / "sentences.txt"
    file.write_text("今天天气很好。\n\n我们去公园吧。\n", "utf-16", newline="\r\n")
    with pytest.raises(SystemExit, match=r"^0$"):
        main(["abtest", "make", *TWO, "binned", "--pairs=1", f"-f{file}", f"-o{tmp_path}/test"])
    key = read_key(tmp_path / "test")
    assert key.design.language == "zh"
    assert [" ".join(p.backends) for p in key.pairs] == ["pmt tree", "pmt binned", "tree binned"]
    assert "3 pairs from 2 sentences" in capsys.readouterr().out


@pytest.mark.parametrize("language", ["en", "zh", "ja", "ar"])
def test_every_built_in_sentence_is_spoken_whole(tmp_path, language):
    with warnings.catch_warnings():
        warnings.simplefilter("error", MoraeWarning)
        key = listening.make(TWO, tmp_path, voice=language, pairs=1)
    assert key.design.candidates >= 50


def test_lines_that_cannot_be_used_are_reported(tmp_path):
    lines = [LINES[0], LINES[0], "...", "这是一个中文句子。", "This goes on and on. " * 40]
    with pytest.warns(MoraeWarning) as caught:
        key = listening.make(TWO, tmp_path, sentences=lines, voice="en")
    assert texts(key) == LINES[:1]
    for reason in ("cannot be spoken", "voice's language", "over 30 s", "fewer than 20 pairs"):
        assert any(reason in str(warning.message) for warning in caught)


def test_pairs_that_came_out_the_same_are_left_out(tmp_path, monkeypatch):
    tree, time = Voice.load(duration="tree"), Voice.time

    def same_for_cats(voice, utterances):
        return time(tree if utterances[0].words[1].text == "cat" else voice, utterances)

    monkeypatch.setattr(Voice, "time", same_for_cats)
    with pytest.raises(MoraeError, match="time every sentence the same"):
        listening.make(TWO, tmp_path, sentences=LINES[:1])
    with pytest.warns(MoraeWarning, match="differ in 1 of the 2 sentences"):
        key = listening.make(TWO, tmp_path, sentences=LINES[:2], selection="random")
    assert texts(key) == LINES[1:2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("pmt", "two or more backends"),
        ("pmt pmt", "name each once"),
        ("pmt tre", "did you mean 'tree'"),
        ("pmt tree --pairs 0", "pairs cannot be 0"),
        ("pmt tree --seed -1", "seed cannot be -1"),
        ("pmt tree --per-listener 0", "give 1 or more"),
        ("pmt tree --lang en --voice zh", "not both"),
        ("pmt tree -f missing.txt", "cannot read missing.txt"),
        ("pmt tree -f empty.txt", "no sentence"),
    ],
)
def test_bad_input_gets_one_line_and_writes_nothing(
    tmp_path, monkeypatch, capsys, arguments, message
):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty.txt").write_text("\n \n")
    with pytest.raises(SystemExit, match=r"^[12]$"):
        main(["abtest", "make", "-o", "test", *arguments.split()])
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line
    assert not (tmp_path / "test").exists()
