"""Train the `pmt` network that new voices start from, on a large corpus with alignments.

    python recipes/durations/pretrain.py DATA/en_ljspeech_timings --lang en \
        -o morae/duration/pretrained/en.onnx

It learns from the first 80% of the corpus, and the next 10% decide when it stops. No audio is read.
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

from morae.corpus.layouts import read_corpus
from morae.duration.backend import Example, Fitted, Job
from morae.duration.registry import create_backend
from morae.evaluation.fitting import LONGEST, labelled_examples
from morae.files import write_whole

SETTINGS = {
    "dense": [256, 128],
    "lstm": [64],
    "vocabulary": 1500,
    "longest": LONGEST,
    "dropout": 0.1,
    "input_dropout": 0.05,
    "weight_decay": 0.1,
    "learning_rate": 0.004,
    "most_steps": None,
    # Only the network is used later, so the state trees may be as small as they can be.
    "mdl_factor": 1e6,
}
MOST_DEVELOPMENT = 300


def pretrain(train: Sequence[Example], dev: Sequence[Example], epochs: int) -> Fitted:
    return create_backend("pmt", SETTINGS | {"epochs": epochs}).fit(Job(train, dev))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path, help="a folder with metadata.csv and labels/")
    parser.add_argument("--lang", required=True)
    parser.add_argument("-o", "--output", type=Path, required=True, help="the graph to write")
    parser.add_argument("--epochs", type=int, default=4)
    arguments = parser.parse_args()
    recordings, _ = read_corpus(arguments.corpus, None, arguments.lang)
    cut, tenth = round(0.8 * len(recordings)), len(recordings) // 10
    ids = {recording.id for recording in recordings[:cut]}
    examples = labelled_examples(
        recordings[: cut + min(tenth, MOST_DEVELOPMENT)], [], arguments.lang
    )
    train, dev = ([each for each in examples if (each.id in ids) is side] for side in (True, False))
    fitted = pretrain(train, dev, arguments.epochs)
    write_whole(arguments.output, fitted.graph)
    print(f"{len(train)} utterances; development loss {fitted.details['curve'][-1][1]:.3f}")


if __name__ == "__main__":
    main()
