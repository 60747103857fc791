"""Modern Standard Arabic."""

from morae.frontend.arabic.analyzer import ArabicAnalyzer
from morae.frontend.arabic.g2p.buckwalter import from_buckwalter

__all__ = ["ArabicAnalyzer", "from_buckwalter"]
