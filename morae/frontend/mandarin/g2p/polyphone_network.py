"""g2pM's polyphone network (Park and Lee 2020), from the weights that its recipe converts."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from morae.errors import MoraeError
from morae.support.matrices import product

WEIGHTS = Path(__file__).parents[1] / "data" / "polyphone_network.npz"
FORMAT = 1
_BEGIN, _END, _UNKNOWN, _FIRST_CHARACTER = range(4)


class PolyphoneNetwork:
    """A bidirectional LSTM over characters. Both directions take each step together."""

    def __init__(self) -> None:
        with np.load(WEIGHTS, allow_pickle=False) as file:
            if file["format"] != FORMAT:
                raise MoraeError(f"{WEIGHTS} is from another version; install Morae again")
            stored = dict(file)
        weights = {k: v.astype(np.float32) for k, v in stored.items() if v.dtype == np.float16}
        self._ids = {c: i for i, c in enumerate(str(stored["characters"]), _FIRST_CHARACTER)}
        self._classes = {name: i for i, name in enumerate(str(stored["classes"]).split())}
        self._choices = {row[0]: row.split()[1:] for row in str(stored["choices"]).split("\n")}
        self._embeddings = weights["embeddings"]
        # sigmoid(x) = (tanh(x/2) + 1) / 2, so one tanh serves all four gates.
        scale = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), weights["recurrent"].shape[1])
        self._inputs = weights["inputs"] * scale
        self._recurrent = weights["recurrent"] * scale
        self._biases = weights["biases"][:, None] * scale
        self._hidden = weights["hidden"], weights["hidden_biases"]
        self._output = weights["output"], weights["output_biases"]

    def readings(self, character: str) -> list[str]:
        """Those that it was taught to choose between."""
        return self._choices.get(character, [])

    def scores(self, text: str, places: Sequence[int]) -> list[dict[str, float]]:
        """For the character at each of `places`, which are in order, its readings' logits."""
        ids = [_BEGIN, *(self._ids.get(character, _UNKNOWN) for character in text), _END]
        forward = np.array(places) + 1
        backward = len(ids) - 1 - forward
        steps = max(forward[-1], backward[0]) + 1
        embedded = self._embeddings[[ids[:steps], ids[::-1][:steps]]]
        gates = np.stack(list(map(product, embedded, self._inputs))) + self._biases
        states = self._run(gates.transpose(1, 0, 2)[:, :, None])
        both = np.hstack([states[forward, 0, 0], states[backward, 1, 0]])
        hidden = np.maximum(product(both, self._hidden[0]) + self._hidden[1], 0)
        logits = product(hidden, self._output[0]) + self._output[1]
        return [
            {r: float(row[self._classes[r]]) for r in self.readings(text[p])}
            for p, row in zip(places, logits, strict=True)
        ]

    def _run(self, inputs: np.ndarray) -> np.ndarray:
        """[steps, 2, 1, gates] to hidden states [steps, 2, 1, size]."""
        size = self._recurrent.shape[1]
        states = np.empty((len(inputs), 2, 1, size), np.float32)
        hidden = cell = np.zeros((2, 1, size), np.float32)
        for step, row in enumerate(inputs):
            raw = np.tanh(row + hidden @ self._recurrent)
            gates = raw * 0.5 + 0.5
            kept = gates[..., size : 2 * size] * cell
            cell = kept + gates[..., :size] * raw[..., 2 * size : 3 * size]
            hidden = states[step] = gates[..., 3 * size :] * np.tanh(cell)
        return states


@cache
def polyphone_network() -> PolyphoneNetwork:
    return PolyphoneNetwork()
