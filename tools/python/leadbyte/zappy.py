"""Zappy, a text codec for short JSON in URLs."""

from collections.abc import Callable

from . import _core
from ._error import Error

__all__ = ["decode", "encode"]


def _convert(call: Callable[[bytes], tuple[bytes, tuple[str, int, int] | None]], text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    # A lone surrogate passes here, so that the library refuses it with its position.
    utf8 = text.encode("utf-8", "surrogatepass")
    converted, fault = call(utf8)
    if fault:
        reason, offset, _ = fault
        raise Error(reason, offset, len(utf8[:offset].decode("utf-8", "ignore")))
    return converted.decode()


def encode(text: str) -> str:
    """Returns the shortest message for `text`, in characters that are safe in a URL."""
    return _convert(_core.zappy_encode, text)


def decode(message: str) -> str:
    """Returns the text of `message`, or raises `leadbyte.Error`."""
    return _convert(_core.zappy_decode, message)
