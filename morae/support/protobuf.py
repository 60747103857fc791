"""As much of Protocol Buffers' wire format as it takes to edit an ONNX graph without `onnx`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

Message = defaultdict[int, list[Any]]
"""The values of each field, by its number. They are whole numbers or bytes."""
_NUMBER, _BYTES = 0, 2


def parsed(data: bytes | memoryview) -> Message:
    """Raises `ValueError` or `IndexError` if the data is damaged, or has a fixed-width field."""
    data, place = memoryview(data), 0
    message: Message = defaultdict(list)
    while place < len(data):
        key, place = _read_number(data, place)
        number, place = _read_number(data, place)
        if key & 7 == _NUMBER:
            message[key >> 3].append(number)
        elif key & 7 == _BYTES and place + number <= len(data):
            message[key >> 3].append(data[place : (place := place + number)])
        else:
            raise ValueError("not a message that can be read")
    return message


def serialised(message: Mapping[int, Sequence[Any]]) -> bytes:
    parts: list[bytes] = []
    for field, values in message.items():
        for value in values:
            if isinstance(value, int):
                parts += _number(field << 3 | _NUMBER), _number(value)
            else:
                parts += _number(field << 3 | _BYTES), _number(len(value)), value
    return b"".join(parts)


def _read_number(data: memoryview, place: int) -> tuple[int, int]:
    number = shift = 0
    while (byte := data[place]) & 128 and shift < 63:
        number, shift, place = number | (byte & 127) << shift, shift + 7, place + 1
    return number | byte << shift, place + 1


def _number(value: int) -> bytes:
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _number(value >> 7)
