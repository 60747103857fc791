"""The state trees, and the rule by which they share a phone's length among its states."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import torch
from torch import Tensor, nn

from morae.duration.fitting.clustering import Clustering, Node
from morae.duration.fitting.table import EDGE, Data
from morae.duration.fitting.validated import Validated
from morae.timing import STATES
from morae.utterance import PhoneClass

_KINDS = range(EDGE + 1)
_FEWEST_EXAMPLES = 10
_MDL_FACTORS = (0.5, 0.7, 1.0, 1.4, 2.0, 3.0, 5.0)
_MOST_JUDGED = 16_000
_SHORT_OF: dict[int, int] = {
    PhoneClass.GEMINATE: PhoneClass.CONSONANT,
    PhoneClass.LONG_VOWEL: PhoneClass.SHORT_VOWEL,
}
_LONG_TO_SHORT = 1.8
_USUAL_FRAMES = (14, 26, 16, 28, 50, 24)
"""The length of each kind of segment, for a corpus that has no example of that kind."""
_USUAL_SPREAD = 0.5


@dataclass(frozen=True)
class TreeSettings(Validated):
    """Settings of the decision trees that share a phone's length among its states."""

    mdl_factor: float | None = None
    """Larger gives smaller trees. Without it, the best on the development data is taken."""
    smallest_leaf: int = 10
    """The fewest segments that a leaf may hold."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.smallest_leaf < 1 or not (self.mdl_factor is None or self.mdl_factor > 0):
            raise ValueError("mdl_factor and smallest_leaf must be above 0")


class StateTrees(nn.Module):
    """A tree for each kind of segment, so that a long phone never shares a short one's leaf."""

    roots: Tensor
    stretch: Tensor
    learned: Tensor
    """For each kind of segment, whether a network had enough examples of it to be trusted."""
    columns: Tensor
    thresholds: Tensor
    """With `columns`, the questions, each of which many nodes ask."""
    questions: Tensor
    """The index of each node's question."""
    lower: Tensor
    """The index of each node's first child. Its second comes next, and a leaf names itself."""
    gaussians: Tensor

    def __init__(self, trees: Mapping[int, Node], counts: np.ndarray, factor: float) -> None:
        super().__init__()
        self.factor, self.depth, self.leaves = factor, 0, 0
        nodes = [(trees[kind], 0) for kind in _KINDS]
        lower, asked = [], []
        for index, (node, depth) in enumerate(nodes):
            if node.factor > factor:
                lower.append(len(nodes))
                asked.append((node.column, node.threshold))
                nodes += [(child, depth + 1) for child in node.children]
            else:
                lower.append(index)
                asked.append((0, np.inf))
                self.depth, self.leaves = max(self.depth, depth), self.leaves + 1
        distinct, questions = np.unique(asked, axis=0, return_inverse=True)
        enough = counts >= _FEWEST_EXAMPLES
        roots = [kind if enough[kind] else _SHORT_OF.get(kind, kind) for kind in _KINDS]
        buffers = {
            "roots": np.array(roots),
            "stretch": np.where(np.equal(roots, _KINDS), 1, _LONG_TO_SHORT).astype(np.float32),
            "learned": enough & np.not_equal(_KINDS, EDGE),
            "columns": distinct[:, 0].astype(np.int64),
            "thresholds": distinct[:, 1:].astype(np.float32),
            "questions": questions.ravel(),
            "lower": np.array(lower),
            "gaussians": np.array([(node.means, node.variances) for node, _ in nodes], np.float32),
        }
        for name, values in buffers.items():
            self.register_buffer(name, torch.from_numpy(values))

    def forward(self, features: Tensor, kinds: Tensor) -> tuple[Tensor, Tensor]:
        """The mean and the variance of each state's length, both as [segments, 5]."""
        # Every question is answered at once, so that a step down the trees is four small nodes.
        answers = (features.T[self.columns] > self.thresholds).long()
        nodes = self.roots[kinds][None]
        for _ in range(self.depth):
            nodes = self.lower[nodes] + answers.gather(0, self.questions[nodes])
        gaussians, stretch = self.gaussians[nodes[0]], self.stretch[kinds].unsqueeze(1)
        return gaussians[:, 0] * stretch, gaussians[:, 1] * stretch * stretch


def fit_trees(data: Data, settings: TreeSettings) -> StateTrees:
    """Grow the trees, and prune them by the MDL factor that does best on the development data."""
    train, dev = data.train, data.dev
    factors = _MDL_FACTORS if settings.mdl_factor is None else (settings.mdl_factor,)
    clustering = Clustering(train.features, train.states, settings.smallest_leaf)
    trees = {}
    for kind in _KINDS:
        rows = np.flatnonzero(train.kinds == kind)
        means = np.full(STATES, _USUAL_FRAMES[kind] / STATES)
        variances = (_USUAL_SPREAD * means) ** 2
        trees[kind] = (
            clustering.grow(rows, factors[0], variances) if len(rows) else Node(means, variances)
        )
    counts = np.bincount(train.kinds, minlength=len(_KINDS))

    judged = np.flatnonzero(dev.spoken)
    judged = judged[:: len(judged) // _MOST_JUDGED + 1]
    chunks = [
        (dev.features_at(rows).float(), torch.from_numpy(dev.kinds[rows]))
        for rows in np.array_split(judged, len(judged) // 256 + 1)
    ]

    def error(pruned: StateTrees) -> float:
        lengths = torch.cat([pruned(*chunk)[0].sum(dim=1) for chunk in chunks]).numpy()
        return float(np.sum((lengths - dev.lengths[judged]) ** 2))

    return min((StateTrees(trees, counts, factor) for factor in factors), key=error)


def share(lengths: Tensor, means: Tensor, variances: Tensor) -> Tensor:
    """d = μ + ρσ², adding up to each length, with no state under a frame where there is room.

    The total of max(floor, μ + ρσ²) is convex in ρ, so the ρ that gives a length is the least of
    those found by leaving each subset of the states free and holding the others at the floor.
    """
    free = means.new_tensor(list(itertools.product((0, 1), repeat=STATES))[1:]).T
    floor = (lengths[:, None] / STATES).clamp(max=1)
    spare = lengths[:, None] - STATES * floor - (means - floor) @ free
    rho = (spare / (variances @ free)).amin(dim=1, keepdim=True)
    return torch.maximum(means + rho * variances, floor)
