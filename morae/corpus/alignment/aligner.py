"""Training the aligner on a corpus, and aligning that corpus."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from morae.corpus.alignment import mfcc
from morae.corpus.alignment.gmm import Mixtures, expand
from morae.corpus.alignment.lattice import (
    SILENCE_MODEL,
    Lattice,
    lattice_of,
    model_count,
    read_path,
)
from morae.corpus.alignment.search import best_path, occupancy
from morae.corpus.transcripts import Transcript
from morae.support.parallel import ordered_map
from morae.support.progress import Progress, silent
from morae.support.store import Arrays, Store, fingerprint
from morae.timing import Timing

# First soft passes that sharpen, which escape the flat start; then Viterbi passes, each with this
# many components to a state.
_SOFT_PASSES = (0.02, 0.04, 0.06, 0.1, 0.15, 0.2)
_HARD_PASSES = (1, 1, 2, 2, 4, 4, 8, 8, 8)
_QUIET_COST = 10.0
_SOFT_FRAMES = 250_000
_HARD_FRAMES = 900_000
# Work is cut the same way for any number of workers, so sums come out the same.
_CHUNK = 40


@dataclass(frozen=True)
class Aligned:
    timing: Timing
    """Of the utterance as it was said, from the start of the recording to its end."""
    misfit: np.ndarray
    """[frames]: by how much log likelihood the best of all states beats the aligned one."""


@dataclass(frozen=True)
class _Item:
    audio: Path
    digest: str
    lattice: Lattice


@dataclass(frozen=True)
class _Hearing:
    """What a worker needs in order to observe a recording."""

    store: Store
    corpus_mean: np.ndarray

    def observe(self, item: _Item) -> np.ndarray:
        return mfcc.observations(
            stored_cepstra(self.store, item.audio, item.digest), self.corpus_mean
        )


def align_transcripts(
    transcripts: Sequence[Transcript],
    phones: Sequence[str],
    store: Store,
    executor: Executor | None = None,
    progress: Progress = silent,
) -> list[Aligned | None]:
    """Align each; None where a recording is too short to hold its text."""
    items = [_Item(t.audio, t.digest, lattice_of(t.utterance, phones)) for t in transcripts]
    summaries = []
    for summary in ordered_map(partial(_summarise, store), items, executor):
        summaries.append(summary)
        progress("listening", len(summaries), len(items))
    frames, means = map(np.array, zip(*summaries, strict=True))
    hearing = _Hearing(store, means.mean(axis=0))

    plain = [
        replace(items[i], lattice=lattice_of(transcripts[i].utterance, phones, alternatives=False))
        for i in _sample(frames, _SOFT_FRAMES)
    ]
    full = [items[i] for i in _sample(frames, _HARD_FRAMES)]
    mixtures = _train(plain, full, model_count(phones), hearing, executor, progress)

    results: list[Aligned | None] = []
    for chunk in ordered_map(partial(_decode, hearing, mixtures), _chunks(items), executor):
        for found in chunk:
            utterance, lattice = transcripts[len(results)].utterance, items[len(results)].lattice
            results.append(
                found and Aligned(Timing(*read_path(utterance, lattice, found[0])), found[1])
            )
        progress("aligning", len(results), len(items))
    return results


def _train(
    plain: list[_Item],
    full: list[_Item],
    models: int,
    hearing: _Hearing,
    executor: Executor | None,
    progress: Progress,
) -> Mixtures:
    lattices = (array for item in full for array in (item.digest, *vars(item.lattice).values()))
    corpus = fingerprint(models, hearing.corpus_mean, _SOFT_PASSES, _HARD_PASSES, *lattices)
    steps = 1 + len(_SOFT_PASSES) + len(_HARD_PASSES)
    done = 0

    def reestimate(gather: partial[np.ndarray], items: list[_Item]) -> Mixtures:
        nonlocal done

        def compute() -> Arrays:
            return {"sums": np.sum(list(ordered_map(gather, _chunks(items), executor)), axis=0)}

        sums = hearing.store.remember("aligner", f"{corpus}-{done}", compute)["sums"]
        done += 1
        progress("training the aligner", done, steps)
        return Mixtures.estimate(sums)

    mixtures = reestimate(partial(_flat_sums, hearing, models), plain)
    for sharpness in _SOFT_PASSES:
        mixtures = reestimate(partial(_soft_sums, hearing, mixtures, sharpness), plain)
    for components in _HARD_PASSES:
        if components > len(mixtures.counts):
            mixtures = mixtures.split()
        mixtures = reestimate(partial(_hard_sums, hearing, mixtures), full)
    return mixtures


def _sample(frames: np.ndarray, budget: int) -> list[int]:
    """Indices spread over the corpus, whose frames add up to about `budget` at most."""
    count = max(1, min(len(frames), round(budget / frames.mean())))
    return np.linspace(0, len(frames) - 1, count).round().astype(int).tolist()


def _chunks(items: list[_Item]) -> list[list[_Item]]:
    return [items[start : start + _CHUNK] for start in range(0, len(items), _CHUNK)]


def stored_cepstra(store: Store, audio: Path, digest: str) -> np.ndarray:
    def compute() -> Arrays:
        return {"cepstra": mfcc.cepstra_of(audio)}

    return store.remember("cepstra", fingerprint(digest), compute)["cepstra"]


def _summarise(store: Store, item: _Item) -> tuple[int, np.ndarray]:
    values = stored_cepstra(store, item.audio, item.digest)
    return len(values), mfcc.speech_mean(values)


def _empty_sums(components: int, models: int) -> np.ndarray:
    return np.zeros((components, models, 1 + 2 * mfcc.DIMENSIONS))


def _flat_sums(hearing: _Hearing, models: int, items: list[_Item]) -> np.ndarray:
    """Silence starts from the quiet frames, and every phone alike from the loud ones."""
    sums = _empty_sums(1, models)
    for item in items:
        observations = hearing.observe(item)
        loud, expanded = mfcc.is_loud(observations), expand(observations)
        sums[0, SILENCE_MODEL] += expanded[~loud].sum(axis=0)
        sums[0, SILENCE_MODEL + 1 :] += expanded[loud].sum(axis=0)
    return sums


def _for_training(
    hearing: _Hearing, mixtures: Mixtures, item: _Item
) -> tuple[np.ndarray, np.ndarray, Lattice, np.ndarray]:
    """The expanded frames, the models in use, the lattice numbered by them, and their scores."""
    observations = hearing.observe(item)
    expanded = expand(observations)
    used, renumbered = np.unique(item.lattice.models, return_inverse=True)
    scores = mixtures.scores(expanded, used) - _quiet_costs(observations, used, item.lattice)
    return expanded, used, replace(item.lattice, models=renumbered.astype(np.int32)), scores


def _quiet_costs(observations: np.ndarray, models: np.ndarray, lattice: Lattice) -> np.ndarray:
    """[frames, models]: what a phone pays for lying where the recording is quiet.

    Or a vowel that is written but often unsaid, as Arabic endings are, learns to match silence, and
    a consonant swallows the noisier recordings' pauses.
    """
    costs = np.zeros((len(observations), len(models)), np.float32)
    costs[np.ix_(~mfcc.is_loud(observations), np.isin(models, lattice.vowel_models))] += 1
    costs[np.ix_(mfcc.is_lull(observations), models != SILENCE_MODEL)] += 1
    return _QUIET_COST * costs


def _soft_sums(
    hearing: _Hearing, mixtures: Mixtures, sharpness: float, items: list[_Item]
) -> np.ndarray:
    sums = _empty_sums(*mixtures.counts.shape)
    for item in items:
        expanded, used, lattice, scores = _for_training(hearing, mixtures, item)
        posteriors = occupancy(lattice, scores, sharpness)
        posteriors[posteriors < 1e-8] = 0
        sums[0, used] += posteriors.T @ expanded
    return sums


def _hard_sums(hearing: _Hearing, mixtures: Mixtures, items: list[_Item]) -> np.ndarray:
    sums = _empty_sums(*mixtures.counts.shape)
    for item in items:
        expanded, _, lattice, scores = _for_training(hearing, mixtures, item)
        path = best_path(lattice, scores)
        if path is not None:
            mixtures.accumulate(sums, expanded, item.lattice.models[path])
    return sums


def _decode(
    hearing: _Hearing, mixtures: Mixtures, items: list[_Item]
) -> list[tuple[np.ndarray, np.ndarray] | None]:
    results: list[tuple[np.ndarray, np.ndarray] | None] = []
    for item in items:
        observations = hearing.observe(item)
        scores = mixtures.scores(expand(observations))
        costs = _quiet_costs(observations, np.arange(scores.shape[1]), item.lattice)
        path = best_path(item.lattice, scores - costs)
        if path is None:
            results.append(None)
            continue
        aligned = scores[np.arange(len(path)), item.lattice.models[path]]
        results.append((path, scores.max(axis=1) - aligned))
    return results
