import itertools

import numpy as np
import pytest
import soundfile
from scipy import signal, stats
from sketches import sketch

from morae.corpus.alignment.aligner import align_transcripts
from morae.corpus.alignment.gmm import Mixtures, expand
from morae.corpus.alignment.lattice import Lattice
from morae.corpus.alignment.mfcc import cepstra_of, is_lull
from morae.corpus.alignment.search import best_path, occupancy
from morae.corpus.recording import Recording
from morae.corpus.transcripts import Transcript
from morae.support.store import Store

# 0 → (1 → 2 | 3) → optional 4 → 5
SOURCES = [[], [0], [1], [0], [2, 3], [2, 3, 4]]
LATTICE = Lattice(
    models=np.array([0, 1, 2, 3, 0, 1], np.int32),
    arc_starts=np.cumsum([0, *map(len, SOURCES)], dtype=np.int32),
    sources=np.array(list(itertools.chain(*SOURCES)), np.int32),
    entry_costs=np.array([0, 0, 0, 0.7, 0.3, 0], np.float32),
    words=np.zeros(6),
    variants=np.zeros(6),
    vowel_models=np.zeros(0),
)


def every_path(scores):
    for middle in itertools.combinations_with_replacement(range(6), len(scores) - 2):
        path = (0, *middle, 5)
        moves = [(a, b) for a, b in itertools.pairwise(path) if a != b]
        if all(a in SOURCES[b] for a, b in moves):
            heard = scores[np.arange(len(path)), LATTICE.models[list(path)]].sum()
            yield path, heard - sum(LATTICE.entry_costs[b] for _, b in moves)


@pytest.mark.parametrize("frames", [3, 4, 6, 9])
def test_the_searches_match_enumeration(frames):
    scores = np.random.default_rng(frames).normal(0, 2, (frames, 4)).astype(np.float32)
    paths = dict(every_path(scores))
    assert tuple(best_path(LATTICE, scores)) == max(paths, key=paths.get)
    expected = np.zeros(scores.shape)
    for path, score in paths.items():
        expected[np.arange(frames), LATTICE.models[list(path)]] += np.exp(0.5 * score)
    np.testing.assert_allclose(occupancy(LATTICE, scores, 0.5), expected / expected[0].sum(), 1e-4)


def test_too_few_frames_have_no_path():
    scores = np.zeros((2, 4), np.float32)
    assert best_path(LATTICE, scores) is None
    assert not occupancy(LATTICE, scores, 1).any()


def test_mixture_scores_match_scipy():
    random = np.random.default_rng(0)
    counts, means = random.uniform(1, 9, (2, 3)), random.normal(size=(2, 3, 4))
    variances, frames = random.uniform(0.5, 2, (2, 3, 4)), random.normal(size=(5, 4))
    densities = stats.norm.logpdf(frames[:, None, None], means, np.sqrt(variances)).sum(axis=-1)
    expected = (densities + np.log(counts / counts.sum(axis=0))).max(axis=1)
    np.testing.assert_allclose(
        Mixtures(counts, means, variances).scores(expand(frames)), expected, 1e-4
    )


RESONANCES = {"a": 700, "i": 2300, "o": 350, "s": 6000, "k": 1400, "t": 3800}


def record(random, phones):
    """Each phone is a band of noise. Returns the samples and each phone's last frame."""
    lengths = [random.integers(30, 50) if p == "_" else random.integers(12, 30) for p in phones]
    sounds = []
    for phone, length in zip(phones, lengths, strict=True):
        noise = random.standard_normal(80 * length)
        band = phone != "_" and signal.lfilter(*signal.iirpeak(RESONANCES[phone], 6, 16_000), noise)
        sounds.append(0.2 * band + 3e-4 * noise)
    return np.concatenate(sounds), np.cumsum(lengths)


def test_a_flat_start_finds_boundaries_pauses_and_pronunciations(tmp_path):
    random = np.random.default_rng(0)
    transcripts, truths = [], []
    for number in range(50):
        words = [random.choice(list("skt")) + random.choice(list("aio")) for _ in range(5)]
        other = words[2][0] + ("a" if words[2][1] != "a" else "i")
        said = [*words[:2], other if number % 5 == 0 else words[2], *words[3:]]
        phones = "_" + "".join(said[:3]) + "_" * (number % 3 == 0) + "".join(said[3:]) + "_"
        samples, ends = record(random, phones)
        path = tmp_path / f"{number}.wav"
        soundfile.write(path, samples, 16_000)
        # The comma is never paused at, and the real pause is never marked.
        utterance = sketch(f"{words[0]}, {words[1]} {words[2]}/{other} {words[3]} {words[4]}")
        transcripts.append(Transcript(Recording("", ""), 16_000, 1, str(number), path, utterance))
        truths.append((phones, ends))
    overlong = Transcript(Recording("", ""), 16_000, 1, "0", tmp_path / "0.wav", sketch("sa " * 99))

    *results, refused = align_transcripts([*transcripts, overlong], "aikost", Store(tmp_path))
    assert refused is None
    inner, edges = [], []
    for result, (phones, ends) in zip(results, truths, strict=True):
        segments = result.timing.utterance.segments()
        assert "".join(phone.base if word >= 0 else "_" for phone, word in segments) == phones
        errors = np.abs(np.cumsum(result.timing.states.sum(axis=1)) - ends)
        for place, error in enumerate(errors[:-1]):
            (edges if "_" in phones[place : place + 2] else inner).append(error)
    assert np.mean(np.less_equal(inner, 3)) > 0.9
    # The window and the differences reach into silence, so a phone seems to begin a little early.
    assert np.mean(np.less_equal(edges, 8)) > 0.9


def test_digital_padding_is_heard_as_the_room(tmp_path):
    samples, _ = record(np.random.default_rng(0), "sa_ti")
    noisy = samples + 0.01 * np.random.default_rng(1).standard_normal(len(samples))
    soundfile.write(tmp_path / "padded.wav", np.pad(noisy, 4000), 16_000)
    levels = cepstra_of(tmp_path / "padded.wav")[:, 0]
    room = levels[60:-60].min()
    assert levels[:40].mean() == pytest.approx(room, abs=0.5)
    assert levels[-40:].mean() == pytest.approx(room, abs=0.5)


def test_padding_around_unbroken_speech_stays_silent(tmp_path):
    noise = 0.1 * np.random.default_rng(0).standard_normal(16_000)
    syllables = 1.02 + np.cos(2 * np.pi * 5 * np.arange(16_000) / 16_000)
    soundfile.write(tmp_path / "padded.wav", np.pad(noise * syllables, 4000), 16_000)
    levels = cepstra_of(tmp_path / "padded.wav")[:, 0]
    assert levels[:40].max() < levels[60:-60].min() - 2


def test_a_lull_is_a_long_quiet_stretch_without_its_edges():
    levels = np.repeat([0.0, -10, 0, -10, 0], [50, 30, 50, 100, 50])[:, None]
    assert np.flatnonzero(is_lull(levels)).tolist() == list(range(140, 220))
