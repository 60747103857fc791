"""Helpers that know nothing of speech: settings, workers, caches, HTML, ONNX and torch."""
