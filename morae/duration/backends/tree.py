"""The baseline of Wang et al.: decision-tree-clustered Gaussians over state durations."""

from torch import Tensor, nn

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import Sentence, export_states
from morae.duration.fitting.states import StateTrees, TreeSettings, fit_trees
from morae.duration.fitting.table import Data, tabulate
from morae.timing import STATES


class _Model(nn.Module):
    def __init__(self, trees: StateTrees) -> None:
        super().__init__()
        self.trees = trees

    def forward(self, sentence: Sentence) -> tuple[Tensor, Tensor]:
        return self.trees(sentence.features, sentence.kinds)


def tree_graph(trees: StateTrees, data: Data) -> bytes:
    """The graph of a backend whose lengths come from the trees alone."""
    return export_states(_Model(trees), data, runs={})


class Tree(Backend):
    Settings = TreeSettings

    def fit(self, job: Job) -> Fitted:
        job.progress("tree", 0, 1)
        data = tabulate(job)
        trees = fit_trees(data, self.settings)
        graph = tree_graph(trees, data)
        job.progress("tree", 1, 1)
        details = {
            "parameters": 2 * STATES * trees.leaves,
            "leaves": trees.leaves,
            "mdl_factor": trees.factor,
        }
        return Fitted(graph, details=details)
