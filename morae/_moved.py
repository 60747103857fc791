"""Keeps the modules of earlier releases importable under the names that they had there."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

_NEW_NAMES = {
    "morae.frontend.arabic.buckwalter": "morae.frontend.arabic.g2p.buckwalter",
    "morae.parallel": "morae.support.parallel",
    "morae.progress": "morae.support.progress",
    "morae.training.evaluation": "morae.evaluation",
    "morae.training.evaluation.run": "morae.evaluation.run",
    "morae.voices.batch": "morae.jobs.batch",
    "morae.voices.choice": "morae.voices.default_voice",
    "morae.voices.outputs": "morae.voices.saving",
    "morae.voices.timeline": "morae.output.timeline",
}


class _MovedModules:
    """A finder and loader that answers an old name with the very module that has the new one."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _NEW_NAMES else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(_NEW_NAMES[module.__name__])


def install() -> None:
    # First in line, or the modules inside a moved package would be found there and run twice.
    sys.meta_path.insert(0, _MovedModules())
