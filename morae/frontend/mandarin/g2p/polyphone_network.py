"""g2pM's polyphone network (Park and Lee 2020), run faster than that package runs it."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from morae.support.matrices import product

_BEGIN, _END, _UNKNOWN = "시", "끝", "<UNK>"


class PolyphoneNetwork:
    """A bidirectional LSTM over characters. Both directions take each step together."""

    def __init__(self) -> None:
        from g2pM import G2pM

        source = G2pM()
        self._source = source
        self._classes = {name.replace("u:", "v"): index for index, name in source.idx2class.items()}
        size = source.weight_hh.shape[1]
        # sigmoid(x) = (tanh(x/2) + 1) / 2, so one tanh serves all four gates.
        scale = np.repeat(np.array([0.5, 0.5, 1, 0.5], np.float32), size)
        self._inputs = np.stack([source.weight_ih.T, source.weight_ih_reverse.T]) * scale
        self._recurrent = np.stack([source.weight_hh.T, source.weight_hh_reverse.T]) * scale
        biases = [source.bias_ih + source.bias_hh, source.bias_ih_reverse + source.bias_hh_reverse]
        self._biases = np.stack(biases)[:, None] * scale

    def readings(self, character: str) -> list[str]:
        """Those that it was taught to choose between."""
        return [name.replace("u:", "v") for name in self._source.cedict.get(character, ())]

    def scores(self, text: str, places: Sequence[int]) -> list[dict[str, float]]:
        """For the character at each of `places`, which are in order, its readings' logits."""
        source, index = self._source, self._source.char2idx
        ids = [index.get(character, index[_UNKNOWN]) for character in (_BEGIN, *text, _END)]
        forward = np.array(places) + 1
        backward = len(ids) - 1 - forward
        steps = max(forward[-1], backward[0]) + 1
        embedded = source.embeddings[[ids[:steps], ids[::-1][:steps]]]
        gates = np.stack(list(map(product, embedded, self._inputs))) + self._biases
        states = self._run(gates.transpose(1, 0, 2)[:, :, None])
        logits = source.fc_layer(np.hstack([states[forward, 0, 0], states[backward, 1, 0]]))
        return [
            {r: float(row[self._classes[r]]) for r in self.readings(text[p]) if r in self._classes}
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
