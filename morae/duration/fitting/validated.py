"""The base that lets a backend's settings inherit from several groups of settings."""


class Validated:
    def __post_init__(self) -> None:
        """Raise `ValueError` for a bad value. Each override calls the next."""
