"""The context features that every model reads."""
