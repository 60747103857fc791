"""The letter-to-sound model, for words that the dictionary lacks.

Each letter gets one sound: a phone, two phones or none. An encoder reads the letters, along with
the sounds that the same letters have in the dictionary's words that begin or end most alike. That
is how a small network gets stems, compounds and rare endings right. A decoder then chooses the
sounds from the last letter back, since English stress is counted from the end of a word.
`recipes/english/letter_to_sound.py` trains both.
"""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import numpy as np

from morae.frontend.english.g2p.dictionary import Dictionary, decode, shipped_dictionary
from morae.support.runtime import Graph

MODEL_FOLDER = Path(__file__).parents[1] / "data" / "letter_to_sound"
LETTERS = "abcdefghijklmnopqrstuvwxyz"

_NEIGHBOURS = 4
# Caps on: the letters that a neighbour shares, those from here to where it stops sharing, and
# those of its own that are left over.
_SHARED, _MARGIN, _LEFT_OVER = 8, 4, 4
_MATCHES = _SHARED * _MARGIN * _LEFT_OVER
_BEAM = 4
_FORBIDDEN = -1e4


def feature_count(sounds: int) -> int:
    """How many feature numbers there are in a model that knows this many sounds."""
    return 1 + len(LETTERS) + _NEIGHBOURS * (sounds + _MATCHES)


def describe(word: str, dictionary: Dictionary, sounds: Mapping[str, int]) -> list[list[int]]:
    """The encoder's input, [letters, 9]: each letter, and two features for each neighbour.

    One is the letter's sound in that neighbour, and the other says how well the neighbour matches.
    0 stands for no feature. `sounds` numbers the model's sounds from 0.
    """
    rows = [[1 + LETTERS.index(letter)] + [0] * (2 * _NEIGHBOURS) for letter in word]
    for side, found in enumerate((dictionary.starting_like(word), dictionary.ending_like(word))):
        step = -1 if side else 1
        matches = [
            (_shared_start(word[::step], other[::step]), -len(other), said[::step])
            for other, said in found
        ]
        for slot, (shared, shortness, said) in enumerate(sorted(matches, reverse=True), 2 * side):
            first = 1 + len(LETTERS) + slot * (len(sounds) + _MATCHES)
            left_over = min(-shortness - shared, _LEFT_OVER - 1)
            match = ((min(shared, _SHARED) - 1) * _LEFT_OVER + left_over) * _MARGIN
            for at, (row, sound) in enumerate(zip(rows[::step], said[:shared], strict=False)):
                if sound in sounds:
                    row[1 + 2 * slot] = first + sounds[sound]
                    row[2 + 2 * slot] = first + len(sounds) + match + min(shared - at, _MARGIN) - 1
    return rows


def _shared_start(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (a, b) in pairs if a != b), min(len(one), len(other)))


class LetterToSound:
    """The model in `folder`, which takes its analogies from `dictionary`."""

    def __init__(self, folder: Path, dictionary: Dictionary) -> None:
        self._encoder, self._decoder = (
            Graph(folder / "encoder.onnx"),
            Graph(folder / "decoder.onnx"),
        )
        self._dictionary = dictionary
        self._sounds = self._decoder.metadata["sounds"].split()
        self._numbers = {sound: number for number, sound in enumerate(self._sounds)}
        self._stressed = np.array(["1" in sound for sound in self._sounds])
        self._state_size = int(self._decoder.metadata["state_size"])

    def __call__(self, word: str) -> str:
        """The reading of a word of the letters a to z. It is empty if all are judged silent."""
        features = np.array(describe(word, self._dictionary, self._numbers))
        letters = self._encoder({"features": features})["letters"]
        paths: list[tuple[int, ...]] = [()]
        scores, stressed = np.zeros(1, np.float32), np.zeros(1, bool)
        previous, state = np.array([len(self._sounds)]), np.zeros((1, self._state_size), np.float32)
        for letter in letters[::-1]:
            step = self._decoder({"letter": letter, "previous": previous, "state": state})
            # A word has one primary stress.
            totals = (
                step["scores"] + scores[:, None] + _FORBIDDEN * np.outer(stressed, self._stressed)
            )
            best = np.argpartition(totals, -_BEAM, axis=None)[-_BEAM:]
            parents, previous = np.divmod(best, len(self._sounds))
            scores, state = totals.ravel()[best], step["next_state"][parents]
            stressed = stressed[parents] | self._stressed[previous]
            paths = [
                (n, *paths[p]) for p, n in zip(parents.tolist(), previous.tolist(), strict=True)
            ]
        path = paths[np.argmax(scores + _FORBIDDEN * ~stressed)]
        return decode("".join(self._sounds[number] for number in path))


@cache
def shipped_model() -> LetterToSound:
    return LetterToSound(MODEL_FOLDER, shipped_dictionary())
