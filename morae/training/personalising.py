"""What makes shared models one speaker's, beside the acoustic network: tempo and state outputs."""

from collections.abc import Sequence

import numpy as np
import onnx
from onnx import numpy_helper

from morae.duration.backend import Example
from morae.duration.model import DurationModel
from morae.utterance import PhoneClass

_TEMPO_RANGE = (0.6, 1.6)


def tempo_of(examples: Sequence[Example], backend: bytes, features: Sequence[str]) -> float:
    """How much faster the speaker is than the backend's graph, pauses aside."""
    model, predicted, real = DurationModel(backend, features), 0.0, 0.0
    for each in examples:
        spoken = each.context.classes != PhoneClass.PAUSE
        predicted += model.predict(each.context).means[spoken].sum()
        real += each.states[spoken].sum()
    return round(float(np.clip(predicted / real, *_TEMPO_RANGE)), 2)


def state_outputs_for(graph: bytes, examples: Sequence[Example]) -> bytes:
    """A graph of state outputs, moved to the mean and the spread of this speaker's frames."""
    frames = np.concatenate([each.frames.with_dynamics() for each in examples if each.frames])
    statistics = {"centre": frames.mean(axis=0), "spread": np.maximum(frames.std(axis=0), 1e-4)}
    model = onnx.load_from_string(graph)
    for weight in model.graph.initializer:
        if (values := statistics.get(weight.name.rpartition(".")[2])) is not None:
            weight.CopyFrom(numpy_helper.from_array(values.astype(np.float32), weight.name))
    return model.SerializeToString()
