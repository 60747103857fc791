"""Describes the Python API and the commands of whichever Morae is imported, as plain JSON."""

import dataclasses
import enum
import functools
import importlib
import inspect
import pkgutil
import re
import sys
import typing

import click

# Users get these from `Voice.load` and `listening.serve`, and never call the class.
_NOT_CONSTRUCTED = {"Voice", "Server"}
_SPECIAL_METHODS = {"__call__", "__enter__", "__exit__", "__getitem__", "__iter__", "__len__"}
PROPERTIES = (property, functools.cached_property)


def resolve(path):
    """The object at `module:name`."""
    return pkgutil.resolve_name(path)


def home_of(item):
    return f"{item.__module__}:{item.__qualname__}"


def is_ours(item):
    return (inspect.isclass(item) or inspect.isfunction(item)) and re.match(
        r"morae(\.|$)", item.__module__
    )


def members_of(kind):
    """A class's public methods and properties, by name, with those of its bases in Morae."""
    return {
        name: inspect.getattr_static(kind, name)
        for base in reversed(kind.__mro__)
        if is_ours(base)
        for name, value in vars(base).items()
        if (not name.startswith("_") or name in _SPECIAL_METHODS)
        and (
            inspect.isfunction(value) or isinstance(value, (classmethod, staticmethod, *PROPERTIES))
        )
    }


def fields_of(kind):
    """The annotations of a class's public fields, by name."""
    return {
        name: annotation
        for base in reversed(kind.__mro__)
        for name, annotation in inspect.get_annotations(base).items()
        if not name.startswith("_")
    }


def function_of(member):
    for attribute in ("fget", "func", "__func__"):
        member = getattr(member, attribute, member)
    return member


def reachable(roots):
    """The roots, and every class of Morae's that they take, return or hold."""
    found, waiting = {}, list(roots)
    while waiting:
        item = waiting.pop()
        if is_ours(item) and home_of(item) not in found:
            found[home_of(item)] = item
            waiting += _mentioned_by(item)
    return dict(sorted(found.items()))


def _mentioned_by(item):
    if inspect.isfunction(item):
        annotations, others = inspect.get_annotations(item).values(), []
    else:
        annotations = fields_of(item).values()
        functions = map(function_of, members_of(item).values())
        others = [kind for each in functions for kind in _mentioned_by(each)]
    names = vars(sys.modules[item.__module__])
    return [*others, *(kind for each in annotations for kind in _types_in(each, names))]


def _types_in(annotation, names):
    annotation = getattr(annotation, "__forward_arg__", annotation)
    if isinstance(annotation, str):
        return [names[word] for word in re.findall(r"\w+", annotation) if word in names]
    if typing.get_origin(annotation) is typing.Literal:
        return []
    inner = annotation if isinstance(annotation, list) else typing.get_args(annotation)
    return [annotation, *(kind for each in inner for kind in _types_in(each, names))]


def describe(item):
    if not inspect.isclass(item):
        return {"parameters": parameters_of(item)}
    if issubclass(item, enum.Enum):
        return {"values": {member.name: member.value for member in item}}
    description = {
        "attributes": sorted(fields_of(item)),
        "methods": {},
        "abstract": sorted(getattr(item, "__abstractmethods__", ())),
    }
    for name, member in members_of(item).items():
        if isinstance(member, PROPERTIES):
            description["attributes"].append(name)
        else:
            description["methods"][name] = parameters_of(getattr(item, name))
    if inspect.isfunction(item.__init__) and item.__name__ not in _NOT_CONSTRUCTED:
        description["parameters"] = parameters_of(item)
    return description


def parameters_of(function):
    return [
        {"name": each.name, "kind": each.kind.name}
        | ({} if each.default is each.empty else {"default": _plain(each.default)})
        for each in inspect.signature(function).parameters.values()
    ]


def _plain(default):
    """A default as JSON. A dataclass or function may gain fields or move, so it gives its name."""
    if isinstance(default, enum.Enum):
        return default.name
    if dataclasses.is_dataclass(default):
        return type(default).__name__
    if default is None or isinstance(default, bool | int | float | str):
        return default
    return getattr(default, "__name__", repr(default))


def commands():
    """Every command by its words, such as `tts abtest make`, with its arguments and flags."""
    found, waiting = {}, [("tts", importlib.import_module("morae.cli").tts)]
    for words, command in waiting:
        context = click.Context(command)
        found[words] = {"arguments": [], "flags": {}}
        for parameter in command.params:
            if isinstance(parameter, click.Argument):
                found[words]["arguments"].append(_describe_parameter(parameter))
            else:
                for flag in (*parameter.opts, *parameter.secondary_opts):
                    found[words]["flags"][flag] = _describe_parameter(parameter)
        if isinstance(command, click.Group):
            names = command.list_commands(context)
            waiting += [(f"{words} {name}", command.get_command(context, name)) for name in names]
    return found


def _describe_parameter(parameter):
    facts = parameter.to_info_dict()
    return {
        "values": 0 if facts.get("is_flag") else facts["nargs"],
        "repeats": facts["multiple"],
        "required": facts["required"],
        "default": _plain(facts["default"]),
        "choices": list(facts["type"].get("choices", ())),
    }
