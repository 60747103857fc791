"""General American English."""

from morae.frontend.english.analyzer import EnglishAnalyzer

__all__ = ["EnglishAnalyzer"]
