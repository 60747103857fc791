"""Starting a `pmt` network from the weights of an earlier one."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import torch
from torch import Tensor, nn

from morae.errors import MoraeError
from morae.support.onnx_export import read_weights
from morae.support.runtime import Graph

SHIPPED = Path(__file__).parents[1] / "pretrained"
"""The networks that come with Morae, each named by the code of its language."""

_FORMAT = 1
_ARCHITECTURE = ("dense", "lstm", "bidirectional", "activation", "bumps")
_FIRST_NETWORK = "networks.0."
_FIRST_DENSE = re.compile(r"\.dense\.1\.weight$")
_FIRST_LSTM = re.compile(r"\.lstms\.0\.weight_ih_")


def shipped_for(lang: str) -> bool:
    """Whether Morae comes with a network that voices of this language can start from."""
    return lang in (path.stem for path in SHIPPED.glob("*.onnx"))


def find_graph(name: str) -> Path:
    """The file that `start_from` names: a shipped network, a voice's folder, or a graph."""
    if shipped_for(name):
        return SHIPPED / f"{name}.onnx"
    path = Path(name, "duration", "pmt.onnx") if Path(name).is_dir() else Path(name)
    if not path.is_file():
        shipped = "".join(f"'{each.stem}', " for each in sorted(SHIPPED.glob("*.onnx")))
        raise MoraeError(
            f"there is no network to start from at {path}; "
            f"set start_from to {shipped}a voice's folder or its pmt.onnx"
        )
    return path


def description(settings: Any, features: Sequence[str], bins: int) -> dict[str, Any]:
    """What a graph must record about its network for another to start from it."""
    architecture = {key: getattr(settings, key) for key in _ARCHITECTURE}
    return {"format": _FORMAT, "architecture": architecture, "features": features, "bins": bins}


@dataclass(frozen=True)
class PretrainedNetwork:
    """An earlier network, read from its graph."""

    architecture: dict[str, Any]
    """The settings that decide the shapes of its weights."""
    features: Sequence[str]
    """The names of its inputs, in order."""
    bins: int
    """How many lengths its distribution covers."""
    weights: dict[str, Tensor]
    """Its parameters and buffers, by their names in the network."""

    @classmethod
    def read(cls, path: Path) -> "PretrainedNetwork":
        recorded = json.loads(Graph(path).metadata.get("pmt", "{}"))
        if recorded.get("format") != _FORMAT:
            raise MoraeError(
                f"{path} is not a 'pmt' network from this version of Morae; start from another, "
                "or fit it again with 'tts train --add pmt'"
            )
        weights = {
            name.partition(_FIRST_NETWORK)[2]: tensor
            for name, tensor in read_weights(path.read_bytes()).items()
            if _FIRST_NETWORK in name
        }
        architecture = {
            key: tuple(value) if isinstance(value, list) else value
            for key, value in recorded["architecture"].items()
        }
        return cls(architecture, recorded["features"], recorded["bins"], weights)

    def places(self, features: Sequence[str]) -> list[int]:
        """Where each feature is among this network's inputs, or -1 if it is new.

        Labels often write phones in another case than the analyzer does, so case is ignored when
        no name matches exactly.
        """
        exact = {name: place for place, name in enumerate(self.features)}
        loose = {name.lower(): place for name, place in exact.items() if name not in features}
        return [exact.get(name, loose.get(name.lower(), -1)) for name in features]

    def copy_into(self, network: nn.Module, features: Sequence[str]) -> None:
        """Give `network` these weights. A feature that is new to it starts with no effect."""
        own, places = network.state_dict(), torch.tensor(self.places(features))
        first_layer = _FIRST_DENSE if self.architecture["dense"] else _FIRST_LSTM
        weights = {}
        for name, _ in network.named_parameters():
            if (tensor := self.weights.get(name)) is None:
                continue
            if first_layer.search(name):
                known = tensor[:, places] * (places >= 0)
                tensor = torch.cat([known, tensor[:, len(self.features) :]], dim=1)
            if tensor.shape == own[name].shape:
                weights[name] = tensor
        network.load_state_dict(weights, strict=False)
