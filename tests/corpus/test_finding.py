"""The aligner that needs no training, on speech whose true times are known."""

import itertools
import subprocess
import sys
from importlib import resources

import numpy as np
import pytest
import soundfile

from morae.corpus.alignment import mfcc
from morae.corpus.alignment.viterbi import likeliest_path
from morae.voices import aligning
from morae.voices.aligning import find_sentences

LINES = resources.files("morae.listening").joinpath("sentences/en.txt").read_text("utf-8")
LINES = LINES.splitlines()


@pytest.fixture(autouse=True)
def no_other_voices(monkeypatch):
    """Or the aligner would take its models from the very voice that made the recording."""
    monkeypatch.setattr(aligning, "installed_voices", dict)


@pytest.fixture
def record(load, tmp_path):
    """Have a man say some texts over noise. Gives the file, and when each word starts in it."""

    def make(texts, name="talk.wav", man="en-michael"):
        takes = [load(man).speak(text, rate=0.9) for text in texts]
        samples = np.concatenate([take.samples for take in takes])
        noise = np.random.default_rng(0).normal(0, 0.03 * samples.std(), len(samples))
        soundfile.write(tmp_path / name, 0.3 * (samples + noise), takes[0].sample_rate)
        offsets = np.cumsum([0, *(take.duration for take in takes[:-1])])
        starts = [[at + w.start for w in t.words] for at, t in zip(offsets, takes, strict=True)]
        return tmp_path / name, starts

    return make


@pytest.fixture
def find(load):
    voice = load("en-sarah")
    return lambda texts, *paths: find_sentences(voice, voice.analyze("\n\n".join(texts)), paths)


def word_starts(found):
    owners = found.timing.frame_owners
    return [(found.start + np.argmax(owners == w)) * 0.005 for w in range(owners.max() + 1)]


@pytest.mark.parametrize("frames", [1, 2, 5, 6])
def test_the_search_matches_enumeration(frames):
    random = np.random.default_rng(frames)
    pairs = [(s, s) for s in range(5)] + [(0, 1), (1, 2), (1, 3), (0, 4), (3, 4), (4, 1), (2, 1)]
    costs = {pair: random.uniform(0, 1) for pair in pairs}
    models, scores = np.array([0, 1, 2, 1, 3]), random.normal(0, 2, (frames, 4))
    first, last = random.normal(size=(2, 5))

    def total(path):
        moves = sum(costs.get(pair, np.inf) for pair in itertools.pairwise(path))
        return (
            first[path[0]] + scores[range(frames), models[[*path]]].sum() + last[path[-1]] - moves
        )

    best = max(itertools.product(range(5), repeat=frames), key=total)
    arcs = [(*pair, cost) for pair, cost in costs.items()]
    path, score = likeliest_path(arcs, models, scores, first, last)
    assert (tuple(path), score) == (best, pytest.approx(total(best), abs=1e-4))


def test_sound_is_heard_alike_however_it_is_cut():
    samples = np.random.default_rng(0).normal(size=4321).astype(np.float32)
    whole = mfcc.band_powers([samples])
    assert len(whole) == len(samples) // 80
    np.testing.assert_allclose(mfcc.band_powers(np.split(samples, [500, 500, 510])), whole, 1e-3)


def test_sentences_are_found_among_other_talk_repeats_and_gaps(record, find):
    heard = [LINES[30], LINES[0], LINES[1], LINES[1], LINES[31], LINES[3], LINES[32]]
    path, starts = record(heard)
    found = find(LINES[:4], path)
    assert [each.sentence for each in found] == [0, 1, 1, 3]
    assert all(a.stop <= b.start for a, b in itertools.pairwise(found))
    errors = np.concatenate(
        [np.subtract(word_starts(f), starts[i]) for f, i in zip(found, [1, 2, 3, 5], strict=True)]
    )
    assert np.mean(np.abs(errors) <= 0.04) > 0.85


def test_slips_are_noticed_and_pauses_are_the_speakers(record, find):
    path, _ = record(
        [
            '<speak>She poured the tea <break time="450ms"/> and sat by the window.</speak>',
            "We should leave before the roads get busy.",
            "A thin layer of sparkling ice covered the pond.",
            "They asked for more chocolate to finish the job.",
        ],
        man="en-eric",
    )
    written = [
        "She poured the tea and sat by the window.",
        "We should leave before the mountain roads get busy.",
        "A thin layer of ice covered the pond.",
        "They asked for more minerals to finish the job.",
    ]
    paused, skipped, *_ = found = find(written, path)
    assert [each.faithful for each in found] == [True, False, False, False]
    pause = paused.timing.phones.index("pau")
    assert paused.timing.utterance.words[paused.timing.owners[pause - 1]].text == "tea"
    assert paused.timing.phone_seconds[pause] == pytest.approx(0.5, abs=0.15)
    assert "mountain" not in [word.text for word in skipped.timing.utterance.words]


def test_recordings_may_take_up_a_long_text_anywhere(record, find):
    late, _ = record(LINES[33:36], "late.wav")
    early, _ = record(LINES[1:4], "early.wav")
    found = [(each.recording, each.sentence) for each in find(LINES[:36], late, early)]
    assert found == [(0, 33), (0, 34), (0, 35), (1, 1), (1, 2), (1, 3)]


def test_other_words_and_noise_are_not_found(record, find, tmp_path):
    soundfile.write(tmp_path / "hiss.wav", np.random.default_rng(0).normal(0, 0.1, 80_000), 16_000)
    assert find(LINES[:3], record(LINES[3:6])[0], tmp_path / "hiss.wav") == []


def test_it_needs_nothing_of_the_train_extra():
    code = (
        "import sys, morae.voices.imitation, morae.jobs.word_times;"
        "print({'torch', 'numba', 'scipy'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
