"""Mandarin: simplified or traditional text as initials and toned finals."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from morae.frontend.mandarin.analyzer import MandarinAnalyzer

__all__ = ["MandarinAnalyzer"]


def __getattr__(name: str) -> object:
    # Imported when first used, so that `language` loads without the analyzer.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.analyzer"), name)
