"""The baseline of Zangar et al.: Merlin's duration network, six tanh layers for all phones."""

from dataclasses import dataclass
from typing import Literal

from morae.duration.backend import Backend, Fitted, Job
from morae.duration.fitting.graph import export_lengths
from morae.duration.fitting.layers import Shape
from morae.duration.fitting.objective import LengthObjective, PauseWeight
from morae.duration.fitting.regression import Regression
from morae.duration.fitting.states import TreeSettings
from morae.duration.fitting.table import tabulate
from morae.duration.fitting.trainer import Schedule, seed_for, train


@dataclass(frozen=True)
class MerlinDnnSettings(Shape, Schedule, PauseWeight, TreeSettings):
    dense: tuple[int, ...] = (96,) * 6
    activation: Literal["relu", "tanh", "sigmoid"] = "tanh"
    input_dropout: float = 0.15
    weight_decay: float = 0.1
    epochs: int = 25
    most_steps: int | None = 5000


class MerlinDnn(Backend):
    Settings = MerlinDnnSettings

    def fit(self, job: Job) -> Fitted:
        settings, data = self.settings, tabulate(job)
        seed_for(data, "merlin-dnn")
        lengths = data.train.lengths[data.train.spoken]
        network = Regression(len(data.columns), settings, lengths, logarithmic=False)
        objective = LengthObjective(data, settings.weights, bool(settings.lstm))
        curve = train(network, objective, settings, data, "merlin-dnn")
        return export_lengths(network, data, settings, {"curve": curve})
