"""Japanese: Open JTalk's readings and accent phrases, as moras."""

from morae.frontend.japanese.analyzer import JapaneseAnalyzer

__all__ = ["JapaneseAnalyzer"]
