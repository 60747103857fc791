"""Japanese: Open JTalk's readings and accent phrases, as moras."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from morae.frontend.japanese.analyzer import JapaneseAnalyzer

__all__ = ["JapaneseAnalyzer"]


def __getattr__(name: str) -> object:
    # Imported when first used, so that `language` loads without the analyzer.
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.analyzer"), name)
