"""The messages of `midpath serve`, as docs/serve.md states them."""

import struct
from collections.abc import Mapping
from typing import IO, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

GREETING = b"midpath-serve 1\n"
SOLVE, CANCEL, LOG, RESULT, ERROR = b"S", b"C", b"L", b"R", b"E"

Field = str | NDArray[np.float64] | NDArray[np.int32]

_HEAD = struct.Struct("<cii")
_SHAPE = struct.Struct("<ci")
_DOUBLE, _INTEGER = np.dtype("<f8"), np.dtype("<i4")
_ELEMENTS: dict[bytes, np.dtype[Any]] = {b"d": _DOUBLE, b"i": _INTEGER, b"s": np.dtype("u1")}
_MOST = 2**31 - 1


class Message(NamedTuple):
    kind: bytes
    id: int
    fields: Mapping[str, Any]


def doubles(numbers: ArrayLike) -> NDArray[np.float64]:
    return np.ascontiguousarray(numbers, dtype=_DOUBLE)


def integers(numbers: ArrayLike) -> NDArray[np.int32]:
    return np.ascontiguousarray(numbers, dtype=_INTEGER)


def encode(message: Message) -> bytes:
    """The bytes are a copy, so the caller's arrays may change while they are on their way."""
    parts: list[bytes | memoryview] = [_HEAD.pack(message.kind, message.id, len(message.fields))]
    for name, value in message.fields.items():
        data: bytes | memoryview
        if isinstance(value, str):
            letter, data = b"s", value.encode()
        else:
            letter, data = b"d" if value.dtype == _DOUBLE else b"i", value.data
        label = name.encode()
        if len(label) > 255 or len(data) > _MOST:
            raise ValueError(f"the field {name!r} is too long to send")
        parts += (bytes([len(label)]), label, _SHAPE.pack(letter, len(data)), data)
    return b"".join(parts)


def read(stream: IO[bytes]) -> Message:
    """Raises EOFError if the stream ends, and ValueError if it holds something else."""
    kind, number, count = _HEAD.unpack(_exactly(stream, _HEAD.size))
    if kind not in (LOG, RESULT, ERROR):
        raise ValueError(f"no message begins with {kind!r}")
    fields: dict[str, Field] = {}
    for _ in range(count):
        name = _exactly(stream, _exactly(stream, 1)[0]).decode()
        letter, length = _SHAPE.unpack(_exactly(stream, _SHAPE.size))
        if letter not in _ELEMENTS or length < 0:
            raise ValueError(f"the field {name!r} is malformed")
        data = _exactly(stream, length * _ELEMENTS[letter].itemsize)
        fields[name] = data.decode() if letter == b"s" else np.frombuffer(data, _ELEMENTS[letter])
    return Message(kind, number, fields)


def _exactly(stream: IO[bytes], size: int) -> bytearray:
    """A bytearray, so that an array over it can be written to."""
    data = bytearray()
    while len(data) < size:
        part = stream.read(size - len(data))
        if not part:
            raise EOFError
        data += part
    return data
