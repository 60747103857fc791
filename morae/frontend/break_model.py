"""A small phrase-break model that any language can train: where a reader pauses.

The language describes each gap between two words by a list of feature names, such as
`next=because`. The model is a logistic regression on those names. Using it needs no NumPy.
"""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate, repeat
from pathlib import Path
from typing import Self

from morae.errors import MoraeError
from morae.files import write_whole

_HEADER = "# break model, format 1"
_SMALLEST_WEIGHT = 0.02
_STEPS = 200


@dataclass(frozen=True, slots=True)
class BreakModel:
    """A weight for each feature name. A name that it does not know weighs nothing."""

    weights: dict[str, float]

    def score(self, features: Iterable[str]) -> float:
        """The log-odds of a pause in a gap with these features: 0 is an even chance."""
        return sum(map(self.weights.get, features, repeat(0.0)))

    @classmethod
    def load(cls, path: Path) -> Self:
        """Read a file that `save` wrote."""
        header, _, rows = path.read_text("utf-8").partition("\n")
        if header != _HEADER:
            raise MoraeError(f"{path} is not a break model of this version; reinstall morae")
        fields = rows.replace("\n", "\t").split("\t")
        return cls(dict(zip(fields[:-1:2], map(float, fields[1::2]), strict=True)))

    def save(self, path: Path) -> None:
        """Write a header, then a name, a tab and a weight on each line."""
        rows = (f"{name}\t{weight:.2f}\n" for name, weight in sorted(self.weights.items()))
        write_whole(path, f"{_HEADER}\n{''.join(rows)}")

    @classmethod
    def fit(
        cls,
        gaps: Sequence[Sequence[str]],
        paused: Sequence[bool],
        *,
        penalty: float = 4.0,
        min_count: int = 5,
    ) -> Self:
        """Learn the weights. This needs SciPy, from the `train` extra.

        Args:
            gaps: The feature names of each gap. Give every gap one name in common, as a bias.
            paused: Whether the reader paused in each gap.
            penalty: The strength of the L2 penalty. A larger one trusts rare features less.
            min_count: A feature that is seen fewer times than this is left out.
        """
        import numpy as np
        from scipy import optimize, sparse, special

        counts = Counter(name for gap in gaps for name in gap)
        names = [name for name, count in counts.items() if count >= min_count]
        column = {name: index for index, name in enumerate(names)}
        rows = [[column[name] for name in gap if name in column] for gap in gaps]
        columns = np.array([index for row in rows for index in row])
        starts = np.array([0, *accumulate(map(len, rows))])
        # Scaling the columns of common features down makes the search converge much sooner.
        scale = np.array([(penalty + counts[name] / 50) ** -0.5 for name in names])
        matrix = sparse.csr_array((scale[columns], columns, starts), (len(rows), len(names)))
        labels = np.array(paused, float)

        def loss(scaled: np.ndarray) -> tuple[float, np.ndarray]:
            scores, weights = matrix @ scaled, scaled * scale
            value = np.logaddexp(0, scores).sum() - scores @ labels
            slope = matrix.T @ (special.expit(scores) - labels)
            return value + penalty / 2 * weights @ weights, slope + penalty * weights * scale

        options = {"maxiter": _STEPS, "ftol": 1e-6}
        found = optimize.minimize(
            loss, np.zeros(len(names)), jac=True, method="L-BFGS-B", options=options
        )
        weights = zip(names, (found.x * scale).tolist(), strict=True)
        return cls({name: round(w, 2) for name, w in weights if abs(w) >= _SMALLEST_WEIGHT})


def choose_pauses(
    scores: Sequence[float], lengths: Sequence[int], *, threshold: float, shortest: int
) -> list[bool]:
    """Whether to pause after each word. The likeliest pauses are placed first.

    Args:
        scores: The log-odds of a pause after each word. Infinity marks a pause that is certain,
            and minus infinity a place that can have none. The last word's score is not used, and
            it is given no pause.
        lengths: The length of each word, in syllables or moras.
        threshold: The lowest score that makes a pause.
        shortest: The fewest syllables or moras between an uncertain pause and any other, or
            either end of the sentence.
    """
    ends = list(accumulate(lengths))
    pauses = [False] * len(ends)
    likely = [index for index in range(len(ends) - 1) if scores[index] >= threshold]
    crowded = {*range(shortest), *range(ends[-1] - shortest + 1, ends[-1] + 1)} if likely else set()
    for index in sorted(likely, key=scores.__getitem__, reverse=True):
        if scores[index] == math.inf or ends[index] not in crowded:
            pauses[index] = True
            crowded.update(range(ends[index] - shortest + 1, ends[index] + shortest))
    return pauses
