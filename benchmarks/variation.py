"""What `--variation` costs in RMSE, and how much of speech's unevenness it gives back.

    python benchmarks/variation.py DATA/en_slt --lang en

`pmt` is trained on the first 600 utterances, with the features that a voice gets and the times of
the corpus's labels. It is scored on the 200 that follow the next 300, with five seeds of variation.
"""

import argparse
from pathlib import Path

import numpy as np

from morae.corpus.given import given_timing
from morae.corpus.layouts import read_corpus
from morae.corpus.recording import Problem
from morae.duration.backend import Example, Job
from morae.duration.fitting.pretrained import shipped_for
from morae.duration.model import DurationModel
from morae.duration.registry import create_backend
from morae.evaluation.metrics import Reference, scores, unit_spread
from morae.frontend.features.context import context_of
from morae.frontend.registry import analyzer_for
from morae.labels.intervals import equal_states
from morae.timing import FRAME_SECONDS
from morae.utterance import Utterance
from morae.voices.variation import varied

PARTS = slice(600), slice(600, 900), slice(900, 1100)
AMOUNTS = 0, 0.25, 0.5, 1
FRAME_MS = 1000 * FRAME_SECONDS


def read_parts(corpus: Path, lang: str) -> list[list[tuple[Utterance, Example]]]:
    analyzer, (recordings, _) = analyzer_for(lang), read_corpus(corpus, None, lang)
    parts: list[list[tuple[Utterance, Example]]] = [[] for _ in PARTS]
    for part, rows in zip(parts, PARTS, strict=True):
        for recording in recordings[rows]:
            utterance = analyzer.analyze_transcript(recording.text, recording.reading)
            if not isinstance(given := given_timing(recording, utterance), Problem):
                states = equal_states(given.lengths) if given.states is None else given.states
                context = context_of(given.utterance, analyzer.phones)
                part.append((given.utterance, Example(recording.id, context, states)))
    return parts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path, help="a folder with metadata.csv and labels/")
    parser.add_argument("--lang", required=True)
    arguments = parser.parse_args()
    *learning, test = read_parts(arguments.corpus, arguments.lang)
    train, dev = ([example for _, example in part] for part in learning)
    settings = {"start_from": arguments.lang} if shipped_for(arguments.lang) else {}
    fitted = create_backend("pmt", settings).fit(Job(train, dev))
    model = DurationModel(fitted.graph, train[0].context.names)

    contexts = [example.context for _, example in test]
    reference = Reference.of(contexts, [FRAME_MS * each.states.sum(axis=1) for _, each in test])
    predicted = [
        (p.means.sum(axis=1), p.variances.sum(axis=1)) for p in map(model.predict, contexts)
    ]

    def measure(amount: float, seed: int) -> tuple[float, float]:
        pairs = zip(test, predicted, strict=True)
        lengths = [varied(utterance, *each, amount, seed) for (utterance, _), each in pairs]
        found = scores(reference, FRAME_MS * np.concatenate(lengths), None)
        return found["rmse_ms"], found["syllable_sd_ms"]

    print(f"{len(test)} test utterances\nvariation  RMSE ms  syllable SD ms")
    for amount in AMOUNTS:
        rmse, spread = np.mean([measure(amount, seed) for seed in range(5)], axis=0)
        print(f"{amount:9}  {rmse:7.2f}  {spread:14.1f}")
    print(f"{'speech':>9}  {'':7}  {unit_spread(reference, reference.natural):14.1f}")


if __name__ == "__main__":
    main()
