"""How a server is set up, and how much it will do for one client."""

from dataclasses import dataclass, field
from pathlib import Path

STALL_SECONDS = 300.0
"""How long a client may take no sound, or send no more of its text, before it is dropped."""
BODY_SECONDS = 30.0
"""How long a request may take to arrive once it has begun."""
STUCK_SECONDS = 60.0
"""How long one turn may take before /health says that the server is stuck."""
RECORDING_SECONDS = 60
RECORDING_BYTES = 4_000_000
"""The longest recording that a request may give to be imitated, and its size in base64."""
GRACE_SECONDS = 30.0
"""How long requests may go on after the server is told to stop."""


@dataclass(frozen=True)
class Limits:
    characters: int = 20_000
    """The longest text of a request, markup included."""
    seconds: float = 1800.0
    """The most speech that a request may ask for."""
    requests: int = 100
    """How many requests may be under way or waiting at once."""

    @property
    def body_bytes(self) -> int:
        """The largest request. In JSON, one character can take twelve bytes."""
        return 12 * self.characters + (1 << 16)


@dataclass(frozen=True)
class Settings:
    """The flags of `tts serve`."""

    host: str = "127.0.0.1"
    port: int = 8800
    wyoming_port: int | None = None
    wyoming_host: str | None = None
    voices: tuple[str, ...] = ()
    lexicon: Path | None = None
    api_key: str | None = field(default=None, repr=False)
    origins: tuple[str, ...] = ()
    jobs: int = 1
    limits: Limits = Limits()
