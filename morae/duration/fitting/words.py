"""Telling a network which word each phone belongs to."""

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.table import Table
from morae.duration.model import word_ids

EMBEDDING_SIZE = 12


def words_of(table: Table) -> np.ndarray:
    """The id of each row's word."""
    return np.concatenate([word_ids(example.context.words) for example in table.examples])


def commonest_words(table: Table, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The ids of the `count` commonest words, and how often each occurs."""
    ids = words_of(table)
    tokens = ids[(np.diff(ids, prepend=-1) != 0) & table.spoken]
    words, counts = np.unique(tokens, return_counts=True)
    commonest = np.argsort(-counts, kind="stable")[:count]
    return words[commonest], counts[commonest]


class WordEmbedding(nn.Module):
    """Replaces the last column of its input, a word's number, by a learned vector.

    The words of the vocabulary count from 1, and every other word has the number 0.
    """

    vocabulary: Tensor

    def __init__(self, vocabulary: np.ndarray) -> None:
        super().__init__()
        self.register_buffer("vocabulary", torch.from_numpy(vocabulary))
        self.vectors = nn.Parameter(0.1 * torch.randn(1 + len(vocabulary), EMBEDDING_SIZE))

    def numbers(self, words: Tensor) -> Tensor:
        """The number of each word id, as a float."""
        places = torch.ones_like(self.vocabulary).cumsum(0).float()
        return (words[:, None] == self.vocabulary).float() @ places

    def forward(self, x: Tensor) -> Tensor:
        return torch.cat(
            [x[..., :-1], nn.functional.embedding(x[..., -1].long(), self.vectors)], -1
        )


def word_numbers(table: Table, vocabulary: np.ndarray) -> np.ndarray:
    """`WordEmbedding.numbers` for every row of a table, without comparing all pairs."""
    numbers = {word: number for number, word in enumerate(vocabulary.tolist(), 1)}
    return np.array([numbers.get(word, 0) for word in words_of(table).tolist()], np.float32)
