"""The report's figures."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from morae.evaluation.metrics import Reference
from morae.support.pages import Html, figure, new_figure

_INK, _GREY = "#1f5fa8", "#c9ced6"
_MOST_BARS = 40
_CURVES_IN_A_ROW = 4


def _plain(text: str) -> str:
    """matplotlib would read what stands between two dollar signs as a formula."""
    return text.replace("$", r"\$")


def error_bars(backends: Mapping[str, Any]) -> Html:
    drawing, grid = new_figure(1, 2, 0.9 + 0.3 * len(backends))
    rows = np.arange(len(backends))
    for axes, measure, title in zip(grid[0], ("rmse_ms", "mae_ms"), ("RMSE", "MAE"), strict=True):
        axes.hlines(
            rows, *np.array([b["intervals"][measure] for b in backends.values()]).T, _GREY, lw=5
        )
        axes.plot([each[measure] for each in backends.values()], rows, "o", color=_INK)
        axes.set_yticks(rows, [_plain(name) for name in backends])
        axes.set(xlabel=f"{title} (ms)", ylim=(len(rows) - 0.5, -0.5))
    return figure(drawing, "RMSE and MAE of each backend, with 95% intervals")


def histograms(reference: Reference, predicted: Mapping[str, np.ndarray]) -> Html:
    """A row for each backend and a column for each class."""
    classes = reference.by_class()
    drawing, grid = new_figure(len(predicted), len(classes), 0.7 + 1.15 * len(predicted))
    for column, (kind, mask) in zip(grid.T, classes.items(), strict=True):
        natural = reference.natural[mask]
        # Labels often lie on a 10 ms grid: other widths, or edges on it, would give a comb.
        longest = 1.1 * np.percentile(natural, 99) + 20
        width = 10 * np.ceil(longest / 10 / _MOST_BARS)
        edges = np.arange(-2.5 if np.any(np.rint(natural) % 10) else -5, longest + width, width)
        counts = [np.histogram(lengths[mask], edges)[0] for lengths in predicted.values()]
        natural_counts = np.histogram(natural, edges)[0]
        for axes, own in zip(column, counts, strict=True):
            axes.stairs(natural_counts, edges, fill=True, color=_GREY)
            axes.stairs(own, edges, color=_INK, linewidth=1.4)
            axes.set(
                yticks=[], xlim=(0, edges[-1]), ylim=(0, 1.05 * np.max([natural_counts, *counts]))
            )
            axes.tick_params(labelbottom=axes is column[-1], labelsize=9)
            axes.spines["left"].set_visible(False)
        column[0].set_title(f"{kind.replace('_', ' ')} ({len(natural):,})", fontsize=10)
        column[-1].set_xlabel("ms")
    for axes, name in zip(grid[:, 0], predicted, strict=True):
        axes.set_ylabel(_plain(name), rotation=0, horizontalalignment="right")
    return figure(drawing, "Histograms of predicted and natural lengths, by backend and class")


def learning_curves(curves: Mapping[str, list[list[float | None]]]) -> Html:
    rows = -(-len(curves) // _CURVES_IN_A_ROW)
    drawing, grid = new_figure(rows, _CURVES_IN_A_ROW, 2.1 * rows)
    for axes in grid.flat[len(curves) :]:
        axes.set_visible(False)
    for axes, (name, curve) in zip(grid.flat, curves.items(), strict=False):
        training, development = np.array(curve, float).T
        epochs = np.arange(1, len(curve) + 1)
        axes.plot(epochs, training, ".-", color="#8b94a1", markersize=3)
        axes.plot(epochs, development, ".-", color=_INK, markersize=3)
        axes.xaxis.get_major_locator().set_params(integer=True)
        axes.set_title(_plain(name), fontsize=10)
        axes.set_xlabel("epoch")
    return figure(drawing, "Training and development loss of each backend")
