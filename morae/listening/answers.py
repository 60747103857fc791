"""Listeners' answers, as the page sends them to the server or saves them in a file."""

import dataclasses
import json
import re
import unicodedata
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from morae.errors import MoraeError, MoraeWarning
from morae.listening.formats import versioned_json
from morae.listening.key import Key

FORMAT = 2
"""A file holds a list of `listeners`. In format 1 it was itself one of them."""
LONGEST_NAME = 80
MOST_PLAYS = 100
_LISTENER = re.compile(r"[A-Za-z0-9_-]{1,64}")
_PLAYS = re.compile(f"[ab]{{2,{MOST_PLAYS}}}")


@dataclass(frozen=True)
class Answer:
    """One listener's choice between the two clips of a pair, offered in one order."""

    listener: str
    """The random id that the page gave the listener."""
    name: str
    """The name that the listener typed, which may be empty."""
    position: int
    """The answer's place in the listener's session, from 1."""
    a: str
    """The name of the file that was offered as A."""
    b: str
    """The name of the file that was offered as B."""
    choice: str
    """`a`, `b` or `none`."""
    played: str
    """The clips that were heard to their end, in order, such as `aba`."""
    seconds: float
    """How long the listener took."""

    @property
    def chosen_clip(self) -> str | None:
        """The name of the file that was preferred, or None for no preference."""
        return {"a": self.a, "b": self.b}.get(self.choice)


def parse_answers(content: bytes, key: Key, source: object) -> list[Answer]:
    """All the answers of a submission, or a `MoraeError` if any part of it is wrong."""
    fields = versioned_json(content, FORMAT, source)
    if fields is None or not isinstance(fields.get("listeners", fields.get("answers")), list):
        raise MoraeError(f"{source} holds no answers; give a file that the test's page saved")
    if fields.get("test") != key.test:
        raise MoraeError(f"{source} belongs to another test; give that test's folder")
    try:
        return [each for one in fields.get("listeners", [fields]) for each in _session(one, key)]
    except ValueError as error:
        raise MoraeError(f"{source} is damaged ({error}); save it from the page again") from error


def _session(fields: Any, key: Key) -> list[Answer]:
    if not isinstance(fields, dict) or not isinstance(fields.get("answers"), list):
        raise ValueError("a listener has no 'answers'")
    listener, name = fields.get("listener"), fields.get("name", "")
    if not isinstance(listener, str) or not _LISTENER.fullmatch(listener):
        raise ValueError("bad 'listener'")
    if not isinstance(name, str) or len(name) > LONGEST_NAME:
        raise ValueError("bad 'name'")
    return [_answer(listener, printable(name), item, key) for item in fields["answers"]]


def _answer(listener: str, name: str, item: Any, key: Key) -> Answer:
    if not isinstance(item, dict):
        raise ValueError("an answer is not an object")
    position, a, b, choice, played, seconds = (
        item.get(field, "") for field in ("position", "a", "b", "choice", "played", "seconds")
    )
    pair = key.pair_of.get(a) if isinstance(a, str) else None
    sound = {
        "clips": pair is not None and pair.clips in ((a, b), (b, a)),
        "position": type(position) is int and 1 <= position <= 2 * len(key.pairs),
        "choice": choice in ("a", "b", "none"),
        "played": isinstance(played, str) and _PLAYS.fullmatch(played) and len(set(played)) == 2,
        "seconds": type(seconds) in (int, float) and 0 <= seconds < 1e9,
    }
    for field, is_sound in sound.items():
        if not is_sound:
            raise ValueError(f"bad '{field}' in an answer")
    return Answer(listener, name, position, a, b, choice, played, float(seconds))


def printable(text: str) -> str:
    """One line, without the characters that would steer a terminal or cannot be stored."""
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
    return " ".join("".join(kept).split())


def answer_file(answers: Sequence[Answer], key: Key) -> bytes:
    """What `parse_answers` reads."""
    listeners: dict[str, dict[str, Any]] = {}
    for item in map(dataclasses.asdict, answers):
        who = {field: item.pop(field) for field in ("listener", "name")}
        listeners.setdefault(who["listener"], who | {"answers": []})["answers"].append(item)
    content = {"format": FORMAT, "test": key.test, "listeners": list(listeners.values())}
    return json.dumps(content, ensure_ascii=False).encode()


def merge(answers: Iterable[Answer]) -> list[Answer]:
    """Keep a listener's first answer to each pair in each order."""
    first: dict[tuple[str, str], Answer] = {}
    conflicting = set()
    for answer in answers:
        if first.setdefault((answer.listener, answer.a), answer).choice != answer.choice:
            conflicting.add(answer.listener)
    for listener in sorted(conflicting):
        message = f"copies of the answers of listener {listener} disagree; the first is used"
        warnings.warn(message, MoraeWarning, stacklevel=2)
    return sorted(first.values(), key=lambda answer: (answer.listener, answer.position))
