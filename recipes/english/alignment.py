"""Sharing out a word's phones among its letters, by expectation maximisation.

Each letter takes no phone, one or two: the x of "box" takes K S, and the e of "cake" nothing.
"""

from collections.abc import Sequence

import numpy as np
from numba import njit

from morae.frontend.english.phones import PHONES

_LETTERS = "abcdefghijklmnopqrstuvwxyz"
_NUMBERS = {name: n for n, name in enumerate(sorted({p.rstrip("012") for p in PHONES}), 1)}
_SIZE = len(_NUMBERS) + 1
_ROUNDS = 8
_SAMPLE = 20_000
_RAREST = 2e-5
"""A letter never takes phones that it has less often than this."""


def align(entries: Sequence[tuple[str, str]]) -> list[list[str] | None]:
    """For each word and reading, the phones of each letter; None if they fit no spelling."""
    letters = [np.array([_LETTERS.find(c) + 1 for c in word]) for word, _ in entries]
    phones = [np.array([_NUMBERS[p.rstrip("012")] for p in r.split()]) for _, r in entries]
    # chances[letter, first phone, second phone], where 0 stands for no phone.
    chances = np.full((len(_LETTERS) + 1, _SIZE, _SIZE), 0.01)
    chances[:, :, 0] = 1
    for turn in range(_ROUNDS):
        counts = np.full_like(chances, 1e-9)
        step = max(len(entries) // _SAMPLE, 1) if turn < _ROUNDS - 1 else 1
        for word, said in zip(letters[::step], phones[::step], strict=True):
            _count(word, said, chances, counts)
        chances = counts / counts.sum(axis=(1, 2), keepdims=True)
    chances[chances < _RAREST] = 0
    aligned: list[list[str] | None] = []
    for word, said, (_, reading) in zip(letters, phones, entries, strict=True):
        ends, symbols = _best_ends(word, said, chances).tolist(), reading.split()
        sounds = [" ".join(symbols[ends[at] : ends[at + 1]]) for at in range(len(ends) - 1)]
        aligned.append(sounds or None)
    return aligned


@njit(cache=True)
def _chunk(phones: np.ndarray, start: int, size: int) -> tuple[int, int]:
    return phones[start] if size else 0, phones[start + 1] if size == 2 else 0


@njit(cache=True)
def _count(word: np.ndarray, phones: np.ndarray, chances: np.ndarray, counts: np.ndarray) -> None:
    """Add one word's expected counts, by the forward-backward algorithm."""
    n, m = len(word), len(phones)
    forward, backward = np.zeros((n + 1, m + 1)), np.zeros((n + 1, m + 1))
    forward[0, 0] = backward[n, m] = 1
    for i in range(n):
        for j in range(m + 1):
            for size in range(min(2, m - j) + 1):
                a, b = _chunk(phones, j, size)
                forward[i + 1, j + size] += forward[i, j] * chances[word[i], a, b]
    if forward[n, m] == 0:
        return
    for i in range(n - 1, -1, -1):
        for j in range(m + 1):
            for size in range(min(2, m - j) + 1):
                a, b = _chunk(phones, j, size)
                rest = chances[word[i], a, b] * backward[i + 1, j + size]
                backward[i, j] += rest
                counts[word[i], a, b] += forward[i, j] * rest / forward[n, m]


@njit(cache=True)
def _best_ends(word: np.ndarray, phones: np.ndarray, chances: np.ndarray) -> np.ndarray:
    """How many phones lie before each letter, and the total; empty if there is no path."""
    n, m = len(word), len(phones)
    best, taken = np.zeros((n + 1, m + 1)), np.zeros((n + 1, m + 1), np.int64)
    best[0, 0] = 1
    for i in range(n):
        for j in range(m + 1):
            for size in range(min(2, m - j) + 1):
                a, b = _chunk(phones, j, size)
                # The margin settles ties, as in "ll", the same way in every word.
                score = best[i, j] * chances[word[i], a, b] * (1 - 1e-6 * i * size)
                if score > best[i + 1, j + size]:
                    best[i + 1, j + size], taken[i + 1, j + size] = score, size
    ends = np.full(n + 1 if best[n, m] else 0, m)
    for i in range(len(ends) - 1, 0, -1):
        ends[i - 1] = ends[i] - taken[i, ends[i]]
    return ends
