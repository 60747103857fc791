"""The letter-to-sound network in PyTorch, and its export to ONNX."""

from collections.abc import Sequence
from pathlib import Path

import torch
from torch import Tensor, nn

from morae.files import write_whole
from morae.frontend.english.g2p.letter_to_sound import feature_count
from morae.support.onnx_export import export_graph

_WIDTH = 128
_MIXED = 256


class Encoder(nn.Module):
    """From features [words, letters, 9] to a vector for each letter."""

    def __init__(self, sounds: int) -> None:
        super().__init__()
        self.embedding = nn.Embedding(feature_count(sounds), _WIDTH, padding_idx=0)
        self.lstm = nn.LSTM(_WIDTH, _WIDTH, 2, batch_first=True, bidirectional=True)
        self.mix = nn.Linear(3 * _WIDTH, _WIDTH + _MIXED)
        with torch.no_grad():
            # The letters start out much louder than the hints from the dictionary.
            self.embedding.weight[27:] *= 0.15

    def forward(self, features: Tensor) -> Tensor:
        if self.training:
            flat = features.flatten(0, 1)
            summed = nn.functional.embedding_bag(
                flat, self.embedding.weight, mode="sum", padding_idx=0
            )
            embedded = summed.view(*features.shape[:2], -1)
        else:
            embedded = self.embedding(features).sum(-2)
        return self.mix(torch.cat([self.lstm(embedded)[0], embedded], -1))


class Decoder(nn.Module):
    """From the letters' vectors and the sound chosen before each, to scores for its own sound."""

    def __init__(self, sounds: int) -> None:
        super().__init__()
        self.embedding = nn.Embedding(sounds + 1, _WIDTH)
        self.lstm = nn.LSTM(_WIDTH, _WIDTH, batch_first=True)
        self.mix = nn.Linear(_WIDTH, _MIXED)
        self.output = nn.Linear(_MIXED, sounds)
        with torch.no_grad():
            self.embedding.weight *= 0.5

    def forward(
        self, letters: Tensor, previous: Tensor, state: tuple[Tensor, Tensor] | None = None
    ) -> tuple[Tensor, tuple[Tensor, Tensor]]:
        history, state = self.lstm(letters[..., :_WIDTH] + self.embedding(previous), state)
        return self.output((self.mix(history) + letters[..., _WIDTH:]).relu()), state


class Network(nn.Module):
    def __init__(self, sounds: int) -> None:
        super().__init__()
        self.encoder, self.decoder, self._start = Encoder(sounds), Decoder(sounds), sounds

    def forward(self, features: Tensor, sounds: Tensor) -> Tensor:
        """Scores [words, letters, sounds], given the true sounds of the later letters."""
        previous = nn.functional.pad(sounds.flip(1)[:, :-1], (1, 0), value=self._start)
        return self.decoder(self.encoder(features).flip(1), previous)[0].flip(1)


class _OneWord(nn.Module):
    def __init__(self, encoder: Encoder) -> None:
        super().__init__()
        self.encoder = encoder

    def forward(self, features: Tensor) -> Tensor:
        return self.encoder(features[None])[0]


class _OneStep(nn.Module):
    """One letter, for each of several paths of a beam search."""

    def __init__(self, decoder: Decoder) -> None:
        super().__init__()
        self.decoder = decoder

    def forward(self, letter: Tensor, previous: Tensor, state: Tensor) -> tuple[Tensor, Tensor]:
        before = state[None, :, :_WIDTH].contiguous(), state[None, :, _WIDTH:].contiguous()
        scores, after = self.decoder(letter, previous[:, None], before)
        return scores[:, 0].log_softmax(-1), torch.cat(after, -1)[0]


def export(network: Network, sounds: Sequence[str], folder: Path) -> None:
    """Write the two graphs that `LetterToSound` loads."""
    features = {"features": torch.ones(5, 9, dtype=torch.long)}
    write_whole(
        folder / "encoder.onnx", export_graph(_OneWord(network.encoder), features, ["letters"])
    )
    inputs = {
        "letter": torch.zeros(_WIDTH + _MIXED),
        "previous": torch.zeros(3, dtype=torch.long),
        "state": torch.zeros(3, 2 * _WIDTH),
    }
    outputs = ["scores", "next_state"]
    axes = {name: {0: "paths"} for name in ("previous", "state", *outputs)}
    metadata = {"format": "1", "sounds": " ".join(sounds), "state_size": str(2 * _WIDTH)}
    write_whole(
        folder / "decoder.onnx",
        export_graph(_OneStep(network.decoder), inputs, outputs, axes, metadata),
    )
