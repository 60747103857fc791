"""Mandarin: simplified or traditional text as initials and toned finals."""

from morae.frontend.mandarin.analyzer import MandarinAnalyzer

__all__ = ["MandarinAnalyzer"]
