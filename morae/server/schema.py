"""The routes' OpenAPI description, which is also what request bodies are checked against."""

import asyncio
import dataclasses
import json
import typing
from functools import cache
from importlib import resources
from typing import Any

import yaml
from aiohttp import web

from morae import __version__
from morae.output.audio_formats import FORMATS
from morae.output.timing_files import TIMING_FORMATS
from morae.output.visemes import SHAPE_SETS
from morae.server.errors import RequestError
from morae.server.settings import BODY_SECONDS
from morae.support.settings import suggestion
from morae.voices.options import Options

_JSON_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string"}
_ACCEPTED = {
    "boolean": ((bool,), "true or false"),
    "integer": ((int,), "a whole number"),
    "number": ((int, float), "a number"),
    "string": ((str,), "text"),
    "array": ((list,), "a list"),
    "object": ((dict,), "an object"),
}


@cache
def openapi() -> dict[str, Any]:
    """openapi.yaml, completed with what the rest of Morae defines."""
    source = resources.files(__package__).joinpath("openapi.yaml").read_bytes()
    document = yaml.load(source, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    document["info"]["version"] = __version__
    schemas = document["components"]["schemas"]
    hints = typing.get_type_hints(Options)
    for name in ("SpeechRequest", "EventsRequest", "TimingsRequest"):
        properties = schemas[name]["properties"]
        for field in dataclasses.fields(Options):
            kind = next(iter(typing.get_args(hints[field.name])), hints[field.name])
            if kind not in _JSON_TYPES:  # such an option could not be given in JSON
                continue
            described = {"type": _JSON_TYPES[kind]} | properties.get(field.name, {})
            default = {} if field.default is None else {"default": field.default}
            properties[field.name] = described | default
    schemas["SpeechRequest"]["properties"]["format"]["enum"] = list(FORMATS)
    schemas["EventsRequest"]["properties"]["format"]["enum"] = list(FORMATS)
    schemas["EventsRequest"]["properties"]["mouth_shapes"]["enum"] = list(SHAPE_SETS)
    schemas["TimingsRequest"]["properties"]["format"]["enum"] = list(TIMING_FORMATS)
    return document


async def read_body(request: web.Request, schema_name: str) -> dict[str, Any]:
    """The request's JSON, checked against a schema and with that schema's defaults filled in."""
    most = request.client_max_size
    too_large = RequestError(
        f"the request is over {most:,} bytes; send the text in parts", "request_too_large", 413
    )
    if (request.content_length or 0) > most:
        raise too_large
    try:
        async with asyncio.timeout(BODY_SECONDS):
            body = json.loads(await request.read())
    except web.HTTPRequestEntityTooLarge:
        raise too_large from None
    except TimeoutError:
        raise RequestError("the request did not arrive; send it again", "timeout", 408) from None
    except (ValueError, RecursionError, web.RequestPayloadError):
        raise RequestError(
            "the body is not JSON; send an object in UTF-8", "invalid_json"
        ) from None
    return _checked(body, openapi()["components"]["schemas"][schema_name], None)


def _checked(value: Any, schema: dict[str, Any], name: str | None) -> Any:
    """This understands only as much of JSON Schema as the requests' schemas use."""

    def refusal(wanted: str) -> RequestError:
        return RequestError(f"{repr(name) if name else 'the body'} must be {wanted}", param=name)

    kinds = schema["type"] if isinstance(schema["type"], list) else [schema["type"]]
    if not any(type(value) in _ACCEPTED[kind][0] for kind in kinds):
        raise refusal(" or ".join(_ACCEPTED[kind][1] for kind in kinds))
    if type(value) is int and value.bit_length() > 64:
        raise refusal("a number of ordinary size")
    if "enum" in schema and value not in schema["enum"]:
        raise refusal(f"one of {', '.join(schema['enum'])}")
    if "maximum" in schema and not schema["minimum"] <= value <= schema["maximum"]:
        raise refusal(f"from {schema['minimum']:g} to {schema['maximum']:g}")
    if isinstance(value, str) and len(value) > schema.get("maxLength", len(value)):
        raise refusal(f"at most {schema['maxLength']} characters long")
    if isinstance(value, list):
        return [_checked(item, schema["items"], name) for item in value]
    return _checked_object(value, schema, name) if isinstance(value, dict) else value


def _checked_object(given: dict[str, Any], schema: dict[str, Any], name: str | None) -> Any:
    properties, prefix = schema["properties"], f"{name}." if name else ""
    checked = {key: each["default"] for key, each in properties.items() if "default" in each}
    for key, value in given.items():
        if key in properties and value is not None:
            checked[key] = _checked(value, properties[key], prefix + key)
        elif key not in properties and schema.get("additionalProperties") is False:
            message = f"unknown field '{prefix}{key[:50]}'; {suggestion(key[:50], properties)}"
            raise RequestError(message, "unknown_parameter", param=prefix + key[:50])
    for key in schema.get("required", ()):
        if key not in checked:
            message = f"the field '{prefix}{key}' is missing; add it"
            raise RequestError(message, "missing_required_parameter", param=prefix + key)
    return checked
