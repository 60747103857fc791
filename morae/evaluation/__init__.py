"""Comparing duration backends on one split of a corpus."""

from morae.evaluation.run import evaluate

__all__ = ["evaluate"]
