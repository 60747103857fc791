"""Text to speech in which timing can be swapped, measured and controlled."""

__version__ = "0.1.0"
