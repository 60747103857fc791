"""The routes' OpenAPI description."""

import dataclasses
import types
import typing
from functools import cache
from importlib import resources
from typing import Annotated, Any, Literal

import yaml

from morae import __version__
from morae.server import bodies

_JSON_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string"}
_REQUESTS = {
    "OpenAIRequest": bodies.OpenAIBody,
    "CaptionedRequest": bodies.CaptionedBody,
    "CartesiaRequest": bodies.CartesiaBody,
    "SpeechRequest": bodies.SpeechBody,
    "EventsRequest": bodies.EventsBody,
    "TimingsRequest": bodies.TimingsBody,
}


@cache
def openapi() -> dict[str, Any]:
    """openapi.yaml, with the schemas of the requests."""
    source = resources.files(__package__).joinpath("openapi.yaml").read_bytes()
    document = yaml.load(source, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    document["info"]["version"] = __version__
    meanings = document.pop("x-fields")
    for name, kind in _REQUESTS.items():
        schema = document["components"]["schemas"][name] = _schema_of(kind)
        schema["additionalProperties"] = issubclass(kind, bodies.Foreign)
        for field, described in schema["properties"].items():
            described["description"] = meanings.get(name, {}).get(field) or meanings["any"][field]
    return document


def _schema_of(hint: Any) -> dict[str, Any]:
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is Annotated:
        kind, bounds = arguments
        names = ("minLength", "maxLength") if kind is str else ("minimum", "maximum")
        return _schema_of(kind) | dict(zip(names, (bounds.low, bounds.high), strict=True))
    if origin in (types.UnionType, typing.Union):
        choices = [_schema_of(each) for each in arguments if each is not types.NoneType]
        return choices[0] if len(choices) == 1 else {"oneOf": choices}
    if origin is Literal:
        return {"type": "string", "enum": list(arguments)}
    if origin is tuple:
        return {"type": "array", "items": _schema_of(arguments[0])}
    if hint in _JSON_TYPES:
        return {"type": _JSON_TYPES[hint]}
    hints, properties, required = typing.get_type_hints(hint, include_extras=True), {}, []
    for field in dataclasses.fields(hint):
        default = {"default": field.default} if type(field.default) in _JSON_TYPES else {}
        properties[field.name] = _schema_of(hints[field.name]) | default
        if field.default is field.default_factory is dataclasses.MISSING:
            required.append(field.name)
    return {"type": "object", "properties": properties, "required": required}
