import pickle
from dataclasses import dataclass
from typing import Annotated, Literal

import pytest

from morae.support.settings import Between, SettingError, from_mapping


@dataclass(frozen=True)
class Speaker:
    id: Annotated[str, Between(1, 5)]


@dataclass(frozen=True)
class Request:
    voice: str | Speaker
    speed: Annotated[float, Between(0.25, 4)] | None = None
    format: Literal["wav", "mp3"] = "wav"
    cast: tuple[Speaker, ...] = ()


def test_nested_values_become_dataclasses():
    values = {"voice": {"id": "ann"}, "speed": 2, "cast": [{"id": "bo"}]}
    assert from_mapping(Request, values) == Request(Speaker("ann"), 2.0, cast=(Speaker("bo"),))
    assert from_mapping(Request, {"voice": "ann", "speed": None}) == Request("ann")


def test_unknown_keys_may_be_ignored_at_every_depth():
    values = {"voice": {"id": "ann", "mode": "id"}, "model": "x"}
    assert from_mapping(Request, values, ignore_unknown=True) == Request(Speaker("ann"))


@pytest.mark.parametrize(
    ("more", "key", "problem", "words"),
    [
        ({"sped": 1}, "sped", "unknown", "did you mean 'speed'?"),
        ({"x" * 9999: 1}, "x" * 50, "unknown", "choose from voice"),
        ({"voice": {}}, "voice.id", "missing", "field 'voice.id' is missing"),
        ({"voice": {"id": "x" * 9}}, "voice.id", "invalid", "a length from 1 to 5, not 9"),
        ({"voice": 3}, "voice", "invalid", "must be text, not 3"),
        ({"speed": 10**400}, "speed", "invalid", "must be a number"),
        ({"speed": float("nan")}, "speed", "invalid", "from 0.25 to 4"),
        ({"speed": True}, "speed", "invalid", "must be a number"),
        ({"format": "wave" * 999}, "format", "invalid", "choose from wav, mp3"),
        ({"cast": ["bo"]}, "cast", "invalid", "'key: value' pairs"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_an_error_is_short_and_points_at_its_key(more, key, problem, words):
    with pytest.raises(SettingError) as caught:
        from_mapping(Request, {"voice": "ann"} | more, noun="field")
    error = pickle.loads(pickle.dumps(caught.value))  # as from a worker process
    assert (error.key, error.problem) == (key, problem)
    assert words in str(error) and len(str(error)) < 150
