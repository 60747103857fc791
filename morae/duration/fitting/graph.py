"""Exporting a backend's model with the signature that `DurationModel` runs."""

import json
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any, NamedTuple

import torch
from torch import Tensor, nn

from morae.duration.backend import Fitted
from morae.duration.fitting.layers import Counted
from morae.duration.fitting.states import StateTrees, TreeSettings, fit_trees, share
from morae.duration.fitting.table import Data, kinds_of
from morae.duration.model import graph_inputs
from morae.support.onnx_export import export_graph

_LEAST_LENGTH = 2.0
_LEAST_VARIANCE = 0.5


class Sentence(NamedTuple):
    """One sentence as a backend's PyTorch module gets it, with a row for each segment."""

    features: Tensor
    """The features that `Data.columns` selects, as float32 [segments, features]."""
    kinds: Tensor
    """Each segment's `PhoneClass`, or 5 for the silence at either end."""
    units: Tensor
    """The number of each segment's syllable or mora."""
    words: Tensor
    """The CRC-32 of each segment's word, in lower case."""
    lengths: Tensor
    """The observed lengths in frames during an audit, and zeros when speaking."""


class Lengths(NamedTuple):
    """What a model of whole phones says about each segment of a `Sentence`, in frames."""

    mean: Tensor
    """The expected length of each segment."""
    variance: Tensor | None = None
    """The variance of each length. Without it, the state trees' variances are used."""
    distribution: Tensor | None = None
    """The probability of each bin of lengths, as [segments, bins], if the model has them."""

    @classmethod
    def of_distribution(cls, distribution: Tensor, values: Tensor) -> "Lengths":
        """The mean and variance of a `distribution` over bins whose lengths are `values`."""
        mean = (distribution * values).sum(dim=-1)
        variance = (distribution * (values - mean[..., None]) ** 2).sum(dim=-1)
        return cls(mean, variance, distribution)


class _Signature(nn.Module):
    columns: Tensor

    def __init__(self, model: nn.Module, columns: Tensor) -> None:
        super().__init__()
        self.model = model
        self.networks = [each for each in model.modules() if isinstance(each, Counted)]
        self.register_buffer("columns", columns)

    def forward(self, features: Tensor, classes: Tensor, *others: Tensor) -> tuple[Tensor, ...]:
        """The model's outputs, and then the number of runs if it has networks that count."""
        runs: list[Tensor] = []

        def count(_: nn.Module, arguments: tuple[Tensor, ...]) -> None:
            runs.append(torch.ones_like(arguments[-1][..., 0]).sum())

        selected = features.index_select(1, self.columns)
        with ExitStack() as hooks:
            for network in self.networks:
                hooks.enter_context(network.register_forward_pre_hook(count))
            outputs = self.model(Sentence(selected, kinds_of(classes), *others))
        return (*outputs, torch.stack(runs).sum()) if runs else outputs


class _SharedOut(nn.Module):
    def __init__(self, model: nn.Module, trees: StateTrees) -> None:
        super().__init__()
        self.model, self.trees = model, trees

    def forward(self, sentence: Sentence) -> tuple[Tensor, ...]:
        mean, variance, distribution = self.model(sentence)
        means, variances = self.trees(sentence.features, sentence.kinds)
        learned = self.trees.learned[sentence.kinds]
        lengths = torch.where(learned, mean.clamp(min=_LEAST_LENGTH), means.sum(dim=1))
        means = share(lengths, means, variances)
        if variance is not None:
            scale = variance.clamp(min=_LEAST_VARIANCE) / variances.sum(dim=1)
            variances = variances * torch.where(learned, scale, 1.0)[:, None]
        return (means, variances) if distribution is None else (means, variances, distribution)


def export_states(
    model: nn.Module,
    data: Data,
    outputs: Sequence[str] = ("means", "variances"),
    **metadata: Any,
) -> bytes:
    """Export a model of state lengths as an ONNX graph.

    Args:
        model: A module that takes a `Sentence` and returns a tensor for each of `outputs`.
        data: What `tabulate` gave.
        outputs: The names of the graph's outputs.
        **metadata: Values to store in the graph as JSON.
    """
    context = data.job.train[0].context
    inputs = {name: torch.tensor(x) for name, x in graph_inputs(context, context.names).items()}
    signature = _Signature(model, torch.from_numpy(data.columns))
    return export_graph(
        signature,
        inputs,
        [*outputs, *(["runs"] if signature.networks else [])],
        {name: {0: "segments"} for name in inputs} | {n: {0: f"{n}_rows"} for n in outputs},
        {key: json.dumps(value) for key, value in metadata.items()},
    )


def export_lengths(
    model: nn.Module, data: Data, trees: TreeSettings, details: dict[str, Any], **metadata: Any
) -> Fitted:
    """Export a model of phone lengths, with trees that share each length among its states.

    Args:
        model: A module that takes a `Sentence` and returns `Lengths`.
        data: What `tabulate` gave. The trees are fitted to it.
        trees: The settings of those trees.
        details: Facts about the training, which go into reports as JSON.
        **metadata: Values to store in the graph as JSON. A model with a distribution gives
            `bin_edges`, the frames at which each bin but the first begins.
    """
    outputs = ("means", "variances", *(["distribution"] if "bin_edges" in metadata else []))
    graph = export_states(_SharedOut(model, fit_trees(data, trees)), data, outputs, **metadata)
    return Fitted(graph, details={"parameters": parameter_count(model), **details})


def parameter_count(model: nn.Module) -> int:
    """How many numbers training can change."""
    return sum(parameter.numel() for parameter in model.parameters())
