"""The contents of `results.json`."""

import dataclasses
import json
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from morae import __version__
from morae.evaluation.bootstrap import Bootstrap, Draws, differences, intervals
from morae.evaluation.dataset import PARTS, Dataset
from morae.evaluation.metrics import Reference, bins_off, errors, scores, unit_spread
from morae.evaluation.plan import EvaluationSettings, Variant
from morae.evaluation.trial import Trial

FORMAT = 1
_TIMES = ("training_seconds", "training_cpu_seconds")


class Scoreboard:
    """Gathers the trials of one evaluation. Each variant has one trial for every seed."""

    def __init__(self, corpus: str, lang: str, data: Dataset, settings: EvaluationSettings) -> None:
        self.reference = Reference.of([each.context for each in data.test], data.natural)
        self.trials: dict[str, Sequence[Trial]] = {}
        self._bootstrap = Bootstrap(self.reference, settings.resamples, settings.seed)
        self._draws: dict[str, dict[str, Draws]] = {}
        self._seconds = float(self.reference.natural.sum() / 1000)
        self._values: dict[str, Any] = {
            "format": FORMAT,
            "morae": __version__,
            "corpus": corpus,
            "lang": lang,
            "seed": settings.seed,
            "seeds": settings.seeds,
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
            "told_rate_comparisons": [],
            "ablation": {},
            "skipped": {},
            "problems": [dataclasses.asdict(problem) for problem in data.problems],
        }

    def add(self, variant: Variant, trials: Sequence[Trial]) -> None:
        name, first = variant.name, trials[0]
        self.trials[name] = trials
        masks = {"with_pauses": self.reference.inner, **self.reference.by_class()}
        self._draws[name] = {"phones": self._over_seeds(name, trials, self._all_measures)} | {
            group: self._errors(name, trials, mask) for group, mask in masks.items()
        }
        measured = [self._measured(trial) for trial in trials]
        details = {key: value for key, value in first.fitted.details.items() if key not in _TIMES}
        self._values["backends"][name] = {
            "backend": variant.kind,
            **_mean(measured),
            "intervals": intervals(self._draws[name]["phones"]),
            "rmse_ms_by_seed": [each["rmse_ms"] for each in measured],
            "from_text": self._from_text(name, trials),
            "comparable": not first.told_rate,
            "parameters": details.pop("parameters", None),
            "size_bytes": len(first.fitted.graph),
            "without": variant.without,
            "settings": dataclasses.asdict(variant.backend.settings),
            "details": details,
        }

    def add_ablation(self, variant: Variant, group: str, trials: Sequence[Trial]) -> None:
        measured = _mean([self._measured(trial) for trial in trials])
        draws = self._over_seeds(variant.lacking(group).name, trials, self._all_measures)
        kept = ("rmse_ms", "mae_ms", "precision", "precision_3", "log_likelihood")
        self._values["ablation"].setdefault(variant.name, {})[group] = {
            **{name: measured[name] for name in kept},
            "change": differences(draws, self._draws[variant.name]["phones"]),
        }

    def skip(self, variant: Variant, reason: str) -> None:
        self._values["skipped"][variant.name] = reason

    def as_json(self) -> dict[str, Any]:
        """Plain values only. A loss that is not a number becomes null."""
        pairs: dict[str, list[Any]] = {"comparisons": [], "told_rate_comparisons": []}
        for pair in combinations(self.trials, 2):
            is_told = any(self.trials[name][0].told_rate for name in pair)
            key = "told_rate_comparisons" if is_told else "comparisons"
            pairs[key].append(self._comparison(*pair))
        text = json.dumps(self._values | pairs, default=str)
        return json.loads(text, parse_constant=lambda _: None)

    def _measured(self, trial: Trial) -> dict[str, Any]:
        return {
            **scores(self.reference, trial.predicted, trial.probabilities),
            "distortion": trial.sound.distortion if trial.sound else None,
            **{name: trial.fitted.details[name] for name in _TIMES},
            "times_real_time": self._seconds / max(trial.predicting_seconds, 1e-6),
            "network_runs_per_second": trial.network_runs / self._seconds,
        }

    def _from_text(self, name: str, trials: Sequence[Trial]) -> dict[str, Any] | None:
        """The errors with Morae's own pauses, over the utterances whose text could be used."""
        reference, among = self.reference, np.isfinite(trials[0].from_text)
        if not among.any():
            return None
        own = [self._bootstrap.draws(trial.from_text, among) for trial in trials]
        true = [self._bootstrap.draws(trial.predicted, among) for trial in trials]
        # One model made both predictions, so the two share their luck in training.
        gaps = [{key: a[key] - b[key] for key in a} for a, b in zip(own, true, strict=True)]
        change = self._bootstrap.over_seeds(gaps, name)
        return {
            "utterances": len(np.unique(reference.utterances[among])),
            **_mean([errors(reference.natural[among], trial.from_text[among]) for trial in trials]),
            "intervals": intervals(self._bootstrap.over_seeds(own, name)),
            "change": differences(change, {key: 0 * values for key, values in change.items()}),
        }

    def _all_measures(self, trial: Trial) -> Draws:
        reference, spoken = self.reference, self.reference.spoken
        off = bins_off(reference.natural, trial.predicted, trial.probabilities)
        draws = self._bootstrap.draws(trial.predicted)
        draws["precision"] = self._bootstrap.mean(off[spoken] == 0, reference.utterances[spoken])
        if sound := trial.sound:
            draws["mcd_db"] = self._bootstrap.mean(sound.mcd_db, sound.utterances, sound.frames)
        return draws

    def _errors(self, name: str, trials: Sequence[Trial], among: np.ndarray) -> Draws:
        return self._over_seeds(name, trials, lambda t: self._bootstrap.draws(t.predicted, among))

    def _over_seeds(
        self, name: str, trials: Sequence[Trial], measure: Callable[[Trial], Draws]
    ) -> Draws:
        return self._bootstrap.over_seeds([measure(trial) for trial in trials], name)

    def _comparison(self, first: str, second: str) -> dict[str, Any]:
        ours, theirs = self._draws[first], self._draws[second]
        gaps = {group: differences(ours[group], theirs[group]) for group in ours}
        overall, with_pauses = gaps.pop("phones"), gaps.pop("with_pauses")
        names = {"first": first, "second": second}
        return {**names, **overall, "with_pauses": with_pauses, "classes": gaps}


def _mean(values: Sequence[Any]) -> Any:
    """The mean of numbers, or key by key of mappings. If any is undefined, so is the mean."""
    if any(value is None for value in values):
        return None
    if isinstance(values[0], Mapping):
        return {key: _mean([value[key] for value in values]) for key in values[0]}
    return values[0] if len(set(values)) == 1 else float(np.mean(values))
