"""Training a `BreakModel`. This needs the `train` extra."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from pathlib import Path

import torch
from torch import Tensor, nn

from morae.files import write_whole
from morae.frontend.break_model import FORMAT
from morae.support.onnx_export import export_graph

Sentence = tuple[Sequence[Sequence[str]], Sequence[bool]]
"""Each word's feature names, and whether a break follows each word but the last."""

_WIDTH = 48
_BATCH = 48
_DROPOUT = 0.15
_RATE = 0.008


class _Network(nn.Module):
    def __init__(self, features: int) -> None:
        super().__init__()
        self.embedding = nn.Embedding(features + 1, _WIDTH, padding_idx=0)
        self.lstm = nn.LSTM(_WIDTH, _WIDTH, batch_first=True, bidirectional=True)
        self.gap = nn.Linear(4 * _WIDTH, _WIDTH)
        self.outputs = nn.ModuleList(nn.Linear(_WIDTH, 1) for _ in range(2))
        with torch.no_grad():
            self.embedding.weight *= 0.2

    def forward(self, features: Tensor, task: int = 0) -> Tensor:
        """From features [sentences, words, names] to scores [sentences, words]."""
        if self.training:
            # This also prepares the model for words that it does not know.
            features = features * (torch.rand(features.shape) > _DROPOUT)
        words = nn.functional.dropout(self.embedding(features).sum(2), _DROPOUT, self.training)
        states = self.lstm(words)[0]
        following = torch.cat([states[:, 1:], states[:, :1]], 1)
        return self.outputs[task](self.gap(torch.cat([states, following], 2)).relu())[..., 0]


def _batches(
    sentences: Sequence[Sentence], numbers: Mapping[str, int], task: int
) -> list[tuple[Tensor, Tensor, int]]:
    """Sentences of one length go together, so that none needs padding."""
    by_length = defaultdict(list)
    for words, breaks in sentences:
        if breaks:
            rows = [[numbers.get(name, 0) for name in word] for word in words]
            by_length[len(words)].append((rows, breaks))
    batches = []
    for group in by_length.values():
        order = torch.randperm(len(group))
        features = torch.tensor([rows for rows, _ in group])[order]
        labels = torch.tensor([breaks for _, breaks in group]).float()[order]
        pairs = zip(features.split(_BATCH), labels.split(_BATCH), strict=True)
        batches += [(*pair, task) for pair in pairs]
    return batches


def train_break_model(
    sentences: Sequence[Sentence],
    path: Path,
    *,
    written: Sequence[Sentence] = (),
    epochs: int = 6,
    min_count: int = 12,
) -> None:
    """Learn where a reader pauses, and write the model.

    Args:
        sentences: Sentences with the reader's pauses. Every word has equally many features.
        path: The ONNX file to write.
        written: Further sentences, described without their punctuation, whose breaks are the
            places where it stood. Learning to restore it teaches grammar and a wider vocabulary.
        epochs: How many times to go through `sentences`. `written` joins the first half of them.
        min_count: A feature that is seen fewer times than this is left out.
    """
    counts = Counter(name for words, _ in chain(sentences, written) for name in chain(*words))
    names = [name for name, count in counts.items() if count >= min_count]
    numbers = {name: number for number, name in enumerate(names, 1)}
    with torch.random.fork_rng():
        torch.manual_seed(0)
        network = _Network(len(names))
        spoken, restored = _batches(sentences, numbers, 0), _batches(written, numbers, 1)
        steps = []
        for epoch in range(epochs):
            batches = spoken + restored if epoch < epochs / 2 else spoken
            steps += [batches[index] for index in torch.randperm(len(batches))]
        optimiser = torch.optim.AdamW(network.parameters(), weight_decay=0.1, fused=True)
        for step, (features, labels, task) in enumerate(steps):
            optimiser.param_groups[0]["lr"] = _RATE * (1 - step / len(steps))
            optimiser.zero_grad()
            scores = network(features, task)[:, :-1]
            nn.functional.binary_cross_entropy_with_logits(
                scores, labels, reduction="sum"
            ).backward()
            optimiser.step()
    axes = {"features": {1: "words"}, "scores": {1: "words"}}
    metadata = {"format": FORMAT, "features": "\n".join(names)}
    write_whole(
        path, export_graph(network, {"features": spoken[0][0][:1]}, ["scores"], axes, metadata)
    )
