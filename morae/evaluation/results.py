"""The contents of `results.json`."""

import dataclasses
import json
from collections.abc import Mapping
from itertools import combinations
from typing import Any

from morae import __version__
from morae.evaluation.bootstrap import Bootstrap, differences, intervals
from morae.evaluation.dataset import PARTS, Dataset
from morae.evaluation.metrics import Reference, scores, unit_spread
from morae.evaluation.plan import EvaluationSettings, Variant
from morae.evaluation.trial import Trial

FORMAT = 1
_TIMES = ("training_seconds", "training_cpu_seconds")


class Results:
    """Gathers the trials of one run."""

    def __init__(self, corpus: str, lang: str, data: Dataset, settings: EvaluationSettings) -> None:
        self.reference = Reference.of([each.context for each in data.test], data.natural)
        self.trials: dict[str, Trial] = {}
        self._bootstrap = Bootstrap(self.reference, settings.resamples, settings.seed)
        self._seconds = float(self.reference.natural.sum() / 1000)
        self._values: dict[str, Any] = {
            "format": FORMAT,
            "morae": __version__,
            "corpus": corpus,
            "lang": lang,
            "seed": settings.seed,
            "resamples": settings.resamples,
            "split": {part: len(getattr(data, part)) for part in PARTS},
            "alignment": data.alignment,
            "features": {"source": data.features, "count": len(data.train[0].context.names)},
            "states": "aligned" if data.states_given else "equal shares",
            "natural": {
                "phones": int(self.reference.spoken.sum()),
                "seconds": self._seconds,
                "syllable_sd_ms": unit_spread(self.reference, self.reference.natural),
            },
            "backends": {},
            "comparisons": [],
            "ablation": {},
            "skipped": {},
            "problems": [dataclasses.asdict(problem) for problem in data.problems],
        }

    def add(self, variant: Variant, trial: Trial) -> None:
        self.trials[variant.name] = trial
        fitted, details = trial.fitted, dict(trial.fitted.details)
        self._values["backends"][variant.name] = {
            "backend": variant.kind,
            **scores(self.reference, trial.predicted, trial.probabilities),
            "intervals": intervals(self._bootstrap.draws(trial.predicted)),
            "comparable": not trial.told_rate,
            "distortion": trial.distortion,
            "parameters": details.pop("parameters", None),
            "size_bytes": len(fitted.graph),
            **{name: details.pop(name) for name in _TIMES},
            "times_real_time": self._seconds / max(trial.predicting_seconds, 1e-6),
            "network_runs_per_second": trial.network_runs / self._seconds,
            "without": variant.without,
            "settings": dataclasses.asdict(variant.backend.settings),
            "details": details,
        }

    def add_ablation(self, variant: Variant, group: str, trial: Trial) -> None:
        measured = scores(self.reference, trial.predicted, trial.probabilities)
        kept = ("rmse_ms", "mae_ms", "precision", "precision_3", "log_likelihood")
        self._values["ablation"].setdefault(variant.name, {})[group] = {
            **{name: measured[name] for name in kept},
            "change": self._difference(trial, self.trials[variant.name]),
        }

    def skip(self, variant: Variant, reason: str) -> None:
        self._values["skipped"][variant.name] = reason

    def as_json(self) -> dict[str, Any]:
        """Plain values only. A loss that is not a number becomes null."""
        rivals = [name for name, trial in self.trials.items() if not trial.told_rate]
        comparisons = [self._comparison(*pair) for pair in combinations(rivals, 2)]
        text = json.dumps(self._values | {"comparisons": comparisons}, default=str)
        return json.loads(text, parse_constant=lambda _: None)

    def _comparison(self, first: str, second: str) -> dict[str, Any]:
        pair = self.trials[first], self.trials[second]
        classes = {
            name: self._difference(*pair, mask) for name, mask in self.reference.by_class().items()
        }
        return {"first": first, "second": second, **self._difference(*pair), "classes": classes}

    def _difference(self, first: Trial, second: Trial, among: Any = None) -> Mapping[str, Any]:
        return differences(*(self._bootstrap.draws(t.predicted, among) for t in (first, second)))
