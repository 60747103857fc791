"""What stands beside a number."""

from dataclasses import dataclass

from morae.frontend.arabic.script import LETTER, MARK

END = rf"(?!{LETTER}|{MARK}|[A-Za-z\d])"


@dataclass(frozen=True, slots=True)
class Setting:
    """What comes before a number."""

    word: str = ""
    genitive: bool = False
    definite: bool = False
