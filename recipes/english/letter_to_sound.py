"""Train the English letter-to-sound model on the package's dictionary.

    python -m recipes.english.letter_to_sound

It needs the `train` extra. No word that shares a stem with a held-out word is learned from.
"""

import argparse
import random
import re
import tempfile
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn

from morae.frontend.english.g2p.dictionary import Dictionary, parse_line, write_dictionary
from morae.frontend.english.g2p.letter_to_sound import MODEL_FOLDER, describe
from morae.support.muon import optimizers_for
from morae.support.training_loop import descend
from recipes.english.held_out import plain_words, stems, training_lines
from recipes.english.letter_to_sound_network import Network, export

_FOLDS = 16
_SHARE_WITH_RELATIVES = 0.2
_SHARE_OF_REGULAR_FORMS = 0.3
_RAREST_SOUND = 20
_BATCH_LETTERS = 2400

Examples = dict[int, tuple[Tensor, Tensor]]
"""By the length of the word: features [words, letters, 9] and sounds [words, letters]."""


def _targets(lines: Sequence[str]) -> dict[str, list[str]]:
    """The sounds to learn for each word, with one primary stress. Most plurals are left out."""
    chance, said = random.Random(0), dict(map(parse_line, lines))
    targets = {}
    for word in plain_words(lines):
        regular = word.endswith("s") and said.get(word[:-1]) == said[word][:-1]
        sounds = re.sub("1(?=.*1)", "2", " ".join(said[word]))
        if "1" in sounds and (not regular or chance.random() < _SHARE_OF_REGULAR_FORMS):
            targets[word] = sounds.split()
    return targets


def prepare() -> tuple[Examples, list[str]]:
    """The examples, and the sounds that the model will choose from.

    A new word is not in the dictionary, so each example takes its hints from a dictionary that
    lacks it. Most lack its relatives too, or the model would learn only to copy.
    """
    lines = training_lines()
    targets = _targets(lines)
    counts = Counter(sound for sounds in targets.values() for sound in sounds)
    sounds = sorted(sound for sound, count in counts.items() if count >= _RAREST_SOUND)
    numbers = {sound: number for number, sound in enumerate(sounds)}
    words = [line.partition(" ")[0] for line in lines]
    by_stem = [zlib.crc32(stems(word)[-1].encode()) % _FOLDS for word in words]
    chance = random.Random(0)
    folds = [
        chance.randrange(_FOLDS) if chance.random() < _SHARE_WITH_RELATIVES else f for f in by_stem
    ]
    rows = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        for fold in range(_FOLDS):
            path = Path(folder, f"{fold}.txt")
            places = zip(lines, folds, by_stem, strict=True)
            write_dictionary(path, (line for line, *own in places if fold not in own))
            dictionary = Dictionary(path)
            for word, own in zip(words, folds, strict=True):
                if own == fold and word in targets and numbers.keys() >= set(targets[word]):
                    answer = [numbers[sound] for sound in targets[word]]
                    features = np.array(describe(word, dictionary, numbers))
                    rows[len(word)].append((features, answer))
    return {
        length: (torch.tensor(np.array([f for f, _ in each])), torch.tensor([a for _, a in each]))
        for length, each in rows.items()
    }, sounds


def _batches(examples: Examples, epochs: int) -> Iterator[tuple[int, Tensor]]:
    """A length, and which words of that length. Equal lengths need no padding."""
    for _ in range(epochs):
        batches = [
            (length, rows)
            for length, (_, sounds) in examples.items()
            for rows in torch.randperm(len(sounds)).tensor_split(
                -(-sounds.numel() // _BATCH_LETTERS)
            )
            if len(rows) * length > _BATCH_LETTERS / 3
        ]
        yield from (batches[index] for index in torch.randperm(len(batches)))


def train(examples: Examples, sounds: int, epochs: int, rate: float = 0.008) -> Network:
    torch.manual_seed(0)
    torch.set_flush_denormal(True)
    network = Network(sounds)
    plain = [network.encoder.embedding, network.decoder.embedding, network.decoder.output]
    optimizers = optimizers_for(network, plain, 0.1, (0.9, 0.98))
    batches, losses = list(_batches(examples, epochs)), []
    for step, (length, rows) in enumerate(batches, 1):
        features, answers = (each[rows] for each in examples[length])
        loss = nn.functional.cross_entropy(
            network(features, answers).flatten(0, 1), answers.flatten()
        )
        share = min(step / 20, 1, 1.3 * (1 - step / len(batches)))
        losses.append(descend(loss, optimizers, rate * share).item())
        if step % 200 == 0:
            print(f"step {step} of {len(batches)}: loss {sum(losses[-200:]) / 200:.4f}", flush=True)
    return network


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--epochs", type=int, default=5)
    parser.add_argument("--output", type=Path, default=MODEL_FOLDER, help="by default, the package")
    arguments = parser.parse_args()
    examples, sounds = prepare()
    export(train(examples, len(sounds), arguments.epochs), sounds, arguments.output)


if __name__ == "__main__":
    main()
