"""What an evaluation compares, from its options and its YAML file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from morae.duration.backend import Backend
from morae.duration.registry import STANDARD_BACKENDS, backend_names, create_backend
from morae.errors import MoraeError
from morae.support.settings import from_mapping, read_yaml, suggestion

FEATURE_GROUPS = (
    *("phone", "neighbours", "stress", "tone", "pause"),
    *("onset", "position", "word", "sentence"),
)


@dataclass(frozen=True)
class EvaluationSettings:
    """The keys of the file that `--config` names."""

    split: tuple[int, ...] | None = None
    seed: int = 0
    backends: dict[str, Any] = field(default_factory=dict)
    """Each row's name and its backend's settings, beside the keys of `_Choice`."""
    ablate: tuple[str, ...] = ()
    resamples: int = 2000
    seeds: int = 1
    """How many times each backend is trained, with seeds that count up from `seed`."""

    def __post_init__(self) -> None:
        if self.split is not None and (len(self.split) != 3 or min(self.split) < 1):
            raise ValueError("split must be three counts of at least 1, such as 600,300,200")
        if not 100 <= self.resamples <= 100_000:
            raise ValueError("resamples must be from 100 to 100000")
        if not 1 <= self.seeds <= 100:
            raise ValueError("seeds must be from 1 to 100")
        if not 0 <= self.seed < 2**31:
            raise ValueError("seed must be from 0 to 2147483647")


@dataclass(frozen=True)
class _Choice:
    backend: str
    without: tuple[str, ...] = ()


@dataclass(frozen=True)
class Variant:
    """One row of the comparison."""

    name: str
    kind: str
    """The backend's name in the registry."""
    backend: Backend
    without: tuple[str, ...] = ()
    """Groups of features that it is not told."""

    def lacking(self, group: str) -> "Variant":
        return replace(self, name=f"{self.name} without {group}", without=(*self.without, group))

    def features(self, names: Sequence[str]) -> tuple[str, ...]:
        return tuple(name for name in names if name.partition(":")[0] not in self.without)


def settings_from(
    config: str | Path | Mapping[str, Any] | None, **options: Any
) -> EvaluationSettings:
    """The settings of a file or of its contents, overruled by those `options` that are given."""
    values = read_yaml(Path(config)) if isinstance(config, str | Path) else config
    given = {
        key: value if isinstance(value, int) else list(value)
        for key, value in options.items()
        if value is not None
    }
    if values is None or isinstance(values, Mapping):
        values = {**(values or {}), **given}
    return from_mapping(EvaluationSettings, values)


def variants_of(settings: EvaluationSettings, names: Sequence[str] | None) -> list[Variant]:
    """The variants in `names`, or else those in the settings, or else the standard backends."""
    # All of the file is checked, so that a slip shows now and not in some later run.
    configured = {name: _variant(name, values) for name, values in settings.backends.items()}
    variants = []
    for name in dict.fromkeys(names or configured or STANDARD_BACKENDS):
        if name not in (known := [*configured, *backend_names()]):
            remedy = suggestion(name, dict.fromkeys(known))
            raise MoraeError(f"unknown duration backend '{name}'; {remedy}")
        variants.append(configured.get(name) or _variant(name, None))
    return variants


def groups_of(names: Sequence[str]) -> tuple[str, ...]:
    """Feature groups, checked. `all` stands for every group."""
    for name in names:
        if name not in (known := (*FEATURE_GROUPS, "all")):
            raise MoraeError(f"unknown feature group '{name}'; {suggestion(name, known)}")
    return FEATURE_GROUPS if "all" in names else tuple(dict.fromkeys(names))


def _variant(name: str, values: Any) -> Variant:
    where = f"backends.{name}"
    if not isinstance(values := {} if values is None else values, Mapping):
        raise MoraeError(f"'{where}' must hold 'key: value' lines, not {values!r}")
    rest = dict(values)
    own = {key: rest.pop(key) for key in ("backend", "without") if key in rest}
    if "backend" not in own and name not in backend_names():
        raise MoraeError(
            f"'{where}' is not a backend; add 'backend: NAME' to it, "
            f"or {suggestion(name, backend_names())}"
        )
    choice = from_mapping(_Choice, {"backend": name} | own, where)
    backend = create_backend(choice.backend, rest, where)
    return Variant(name, choice.backend, backend, groups_of(choice.without))
