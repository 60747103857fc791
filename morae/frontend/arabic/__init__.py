"""Modern Standard Arabic."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from morae.frontend.arabic.analyzer import ArabicAnalyzer
    from morae.frontend.arabic.g2p.buckwalter import from_buckwalter

__all__ = ["ArabicAnalyzer", "from_buckwalter"]
_HOMES = {"ArabicAnalyzer": "analyzer", "from_buckwalter": "g2p.buckwalter"}


def __getattr__(name: str) -> object:
    # Imported when first used, so that `language` loads without the analyzer.
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
