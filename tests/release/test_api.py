"""Every name, parameter, command and flag that a manual showed still works. Additions are allowed.

The last release passed these tests for those before it, so its record covers them all.
"""

import copy
import json

import pytest
from release import recorded, surface

API = recorded.read(recorded.RELEASES[-1] / "api.json")
COMMANDS = recorded.read(recorded.RELEASES[-1] / "commands.json")
BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")


def broken_calls(old, new):
    """The ways in which a call that fitted the `old` parameters may not fit the `new` ones."""
    now = {each["name"]: each for each in new}
    positions = [each["name"] for each in new if each["kind"] in BY_POSITION]
    for position, before in enumerate(old):
        name, kind = before["name"], before["kind"]
        if kind.startswith("VAR"):
            if kind not in [each["kind"] for each in new]:
                yield f"*{name} is gone"
        elif name not in now:
            yield f"{name} is gone"
        elif kind in BY_POSITION and positions[position : position + 1] != [name]:
            yield f"{name} has moved"
        elif now[name]["kind"] == "POSITIONAL_ONLY" != kind:
            yield f"{name} is no longer a keyword"
        elif "default" in before and "default" not in now[name]:
            yield f"{name} is now required"
        elif "default" in before and now[name]["default"] != before["default"]:
            yield f"{name} has another default"
    for name in now.keys() - {each["name"] for each in old}:
        if "default" not in now[name] and not now[name]["kind"].startswith("VAR"):
            yield f"{name} is new and required"


def broken_uses(old, item):
    new = json.loads(json.dumps(surface.describe(item)))
    if "parameters" in old:
        yield from broken_calls(old["parameters"], surface.parameters_of(item))
    for name, value in old.get("values", {}).items():
        if new["values"].get(name) != value:
            yield f"{name} is no longer {value}"
    for name in old.get("attributes", ()):
        if name not in new["attributes"] and not hasattr(item, name):
            yield f"{name} is gone"
    for name, parameters in old.get("methods", {}).items():
        if not hasattr(item, name):
            yield f"{name}() is gone"
        else:
            faults = broken_calls(parameters, surface.parameters_of(getattr(item, name)))
            yield from (f"{name}(): {fault}" for fault in faults)
    for name in set(new.get("abstract", ())) - set(old.get("abstract", ())):
        yield f"subclasses must now define {name}"


def broken_command_lines(old, new):
    arguments = dict(enumerate(old["arguments"])), dict(enumerate(new["arguments"]))
    for before, now in (arguments, (old["flags"], new["flags"])):
        yield from (f"{name} is gone" for name in before.keys() - now.keys())
        for name, facts in now.items():
            if facts["required"] and not before.get(name, {}).get("required"):
                yield f"{name} is now required"
            if (was := before.get(name)) is None:
                continue
            if facts["values"] not in (was["values"], -1) or was["repeats"] > facts["repeats"]:
                yield f"{name} takes another number of values"
            if facts["choices"] and not set(was["choices"] or [None]) <= set(facts["choices"]):
                yield f"{name} has lost a choice"
            if facts["default"] != was["default"]:
                yield f"{name} has another default"


@pytest.mark.parametrize("path", API)
def test_a_class_or_function_is_where_it_was_and_takes_what_it_took(path):
    assert list(broken_uses(API[path], surface.resolve(path))) == []


def test_attributes_that_constructors_set(english):
    for name in ("folder", "manifest", "lang", "sample_rate", "duration"):
        assert getattr(english, name)


@pytest.mark.parametrize("words", COMMANDS)
def test_a_command_takes_what_it_took(words):
    assert list(broken_command_lines(COMMANDS[words], surface.commands()[words])) == []


@pytest.mark.parametrize(
    ("later", "faults"),
    [
        (lambda a, b=1, d=0, *, c=2, e=0: None, []),
        (lambda a, b=1, c=2: None, []),
        (lambda a, *, b=1, c=2: None, ["b has moved"]),
        (lambda a, b=3, *, c: None, ["b has another default", "c is now required"]),
        (lambda a, b=1, *, d: None, ["c is gone", "d is new and required"]),
    ],
)
def test_the_guard_tells_additions_from_breaks(later, faults):
    old = surface.parameters_of(lambda a, b=1, *, c=2: None)
    assert list(broken_calls(old, surface.parameters_of(later))) == faults


def test_the_guard_sees_a_lost_flag():
    later = copy.deepcopy(COMMANDS["tts speak"])
    later["flags"]["--speed"] = later["flags"].pop("--rate")
    assert list(broken_command_lines(COMMANDS["tts speak"], later)) == ["--rate is gone"]
