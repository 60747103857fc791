"""What the stored formats of a listening test have in common: JSON, and a version."""

import json
from typing import Any

from morae.errors import MoraeError


def check_version(version: int, newest: int, source: object) -> None:
    if version > newest:
        raise MoraeError(
            f"{source} has format {version} and this Morae reads up to {newest}; upgrade Morae"
        )


def versioned_json(content: bytes, newest: int, source: object) -> dict[str, Any] | None:
    """An object's fields besides `format`, or None if `content` is no such object."""
    try:
        fields = json.loads(content)
    except (ValueError, RecursionError):
        return None
    version = fields.pop("format", None) if isinstance(fields, dict) else None
    if type(version) is not int or version < 1:
        return None
    check_version(version, newest, source)
    return fields
