"""Modern Standard Arabic."""

from morae.frontend.arabic.analyzer import ArabicAnalyzer

__all__ = ["ArabicAnalyzer"]
