"""What every lexicon format is read into, before its entries are checked."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Row:
    line: int
    word: str
    fields: dict[str, str] = field(default_factory=dict)
    """Some of `reading`, `respelling`, `accent`, `lang`, `alphabet` and `role`, or `value` for
    what may be a reading or a respelling."""


class LineError(Exception):
    """Its arguments are the line and the message."""
