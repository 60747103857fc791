"""PyTorch helpers for training. Speaking never imports this package."""
