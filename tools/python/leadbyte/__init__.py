"""Fast, checked decoding of varints into NumPy arrays, and encoding back.

Encoded `data` is any contiguous buffer of bytes. Any integer type goes with any integer format.
A value that does not fit raises `Error`: none is wrapped or rounded.
"""

import sys
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.ma import MaskedArray
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _arguments, _core, zappy
from ._arguments import ELEMENT_TYPES, as_numbers, converted, first_misfit, plan_decoding
from ._error import Error

if TYPE_CHECKING:
    from typing_extensions import Buffer

__all__ = [
    "FORMATS", "Choice", "Error", "choose_encoding", "count", "decode", "decode_lists",
    "decode_protobuf", "encode", "zappy",
]

__version__: str = _core.VERSION

FORMATS: tuple[str, ...] = tuple(_arguments.FORMATS)
"""The names of the formats."""

# In the order of the C++ library's ProtobufType, which writes a bool as a byte of 0 or 1.
_PROTOBUF_TYPES: dict[str, tuple[int, np.dtype[Any], int]] = {
    name: (number, np.dtype(dtype), ELEMENT_TYPES[np.dtype("u1" if dtype == "?" else dtype)])
    for number, (name, dtype) in enumerate(
        dict(int32="i4", int64="i8", uint32="u4", uint64="u8", sint32="i4", sint64="i8", bool="?")
        .items()
    )
}


def decode(
    data: "Buffer | NDArray[np.uint8]", format: str, dtype: DTypeLike | None = None, *,
    delta: bool = False, previous: int = 0,
) -> NDArray[Any]:
    """Decodes all of `data`, so a last value that is cut off raises `Error`.

    `dtype` defaults to the format's widest: uint64, int64 or float64. With `delta`, the data holds
    differences, and the result is their running sum from `previous`.
    """
    if isinstance(data, MaskedArray):
        raise TypeError(_arguments.MASKED)
    number, result, working, element_type, start = plan_decoding(format, dtype, delta, previous)
    values, fault = _core.decode(data, number, working, element_type, bool(delta), start)
    if working is not result:
        if (index := first_misfit(values, result)) is not None:
            raise Error("overflow", _core.skip(data, number, index)[0], index)
        values = converted(values, result)
    if fault:
        raise Error(*fault)
    return values


def decode_protobuf(data: "Buffer | NDArray[np.uint8]", type: str) -> NDArray[Any]:
    """Decodes the payload of a packed field, and casts each value as protobuf's parsers do.

    `type` is int32, int64, uint32, uint64, sint32, sint64 or bool. An enum is an int32.
    """
    if isinstance(data, MaskedArray):
        raise TypeError(_arguments.MASKED)
    if type not in _PROTOBUF_TYPES:
        raise ValueError(f"unknown type {type!r}; the types are {', '.join(_PROTOBUF_TYPES)}")
    number, dtype, element_type = _PROTOBUF_TYPES[type]
    values, fault = _core.decode_protobuf(data, number, dtype, element_type)
    if fault:
        raise Error(*fault)
    return values


def decode_lists(
    data: "Buffer | NDArray[np.uint8]", starts: ArrayLike, sizes: ArrayLike, format: str,
    dtype: DTypeLike | None = None, *, delta: bool = False,
) -> tuple[NDArray[Any], NDArray[np.int32]]:
    """Decodes list i from the `sizes[i]` bytes at `starts[i]`, and returns values and offsets.

    List i is `values[offsets[i]:offsets[i + 1]]`, as in an Arrow list array. The ranges may overlap
    or come in any order. With `delta`, each list's sum starts at 0.
    """
    if isinstance(data, MaskedArray):
        raise TypeError(_arguments.MASKED)
    number, result, working, element_type, _ = plan_decoding(format, dtype, delta, 0)
    ranges = _byte_ranges(starts, sizes)
    offsets = np.empty(len(ranges) + 1, np.int32)
    values, whole_lists, fault = _core.decode_lists(
        data, ranges, offsets, number, working, element_type, bool(delta)
    )
    bad_list = whole_lists
    if (index := first_misfit(values, result)) is not None:
        bad_list = int(np.searchsorted(offsets[: whole_lists + 1], index, "right")) - 1
    elif not fault:
        return converted(values, result), offsets
    # Decoding the bad list alone finds the place of its first bad value.
    start, size = ranges[bad_list].tolist()
    before = int(offsets[bad_list])
    field = memoryview(data)[start:][:size]  # type: ignore[arg-type, unused-ignore]
    if len(field) == size:
        try:
            decode(field, format, dtype, delta=delta)
        except Error as bad:
            raise Error(bad.reason, start + bad.offset, before + bad.index, bad_list) from None
    raise Error(fault[0] if fault else "overflow", fault[1] if fault else start, before, bad_list)


def _byte_ranges(starts: ArrayLike, sizes: ArrayLike) -> NDArray[np.uintp]:
    """The pairs of a C++ ByteRange, in a copy that no other thread can change."""
    columns = {"starts": as_numbers(starts, "starts"), "sizes": as_numbers(sizes, "sizes")}
    if len(columns["starts"]) != len(columns["sizes"]):
        raise ValueError("starts and sizes must have the same length")
    ranges = np.empty((len(columns["starts"]), 2), np.uintp)
    for place, (name, column) in enumerate(columns.items()):
        if (index := first_misfit(column, ranges.dtype)) is not None:
            raise ValueError(f"{name}[{index}] is {column[index]}, which is no count of bytes")
        ranges[:, place] = column
    return ranges


def count(data: "Buffer | NDArray[np.uint8]", format: str) -> int:
    """Counts the values in `data` by their lengths alone. A last one that is cut off raises."""
    if isinstance(data, MaskedArray):
        raise TypeError(_arguments.MASKED)
    _, values, fault = _core.skip(data, _arguments.find_format(format).number, sys.maxsize)
    if fault:
        raise Error(*fault)
    return values


def encode(values: ArrayLike, format: str, *, delta: bool = False, previous: int = 0) -> bytes:
    """Encodes an array or a list of numbers. A value outside the format's range raises `Error`.

    With `delta`, it stores each value less the one before it, and the first less `previous`.
    """
    found = _arguments.find_format(format, delta)
    previous = _arguments.starting_sum(found, delta, previous)
    array = as_numbers(values, "values", takes_floats=found.widest.kind == "f")
    working = _arguments.working_type(found, array.dtype, previous)
    # The values before a misfit are encoded too: one may be bad, and their size is its offset.
    misfit = first_misfit(array, working)
    data, fault = _core.encode(
        converted(array[:misfit], working), ELEMENT_TYPES[working], found.number, bool(delta),
        previous % 2**64,
    )
    if fault:
        raise Error(*fault)
    if misfit is not None:
        raise Error("inexact" if working.kind == "f" else "out_of_range", len(data), misfit)
    return data


class Choice(NamedTuple):
    """The arguments for `encode`, and the number of bytes that it then returns."""

    format: str
    delta: bool
    size: int


def choose_encoding(values: ArrayLike) -> Choice:
    """Finds the smallest of varlen and ubinteger, each plain or as deltas, for some integers."""
    array = as_numbers(values, "values")
    is_signed = array.size != 0 and int(array.min()) < 0
    widest = _arguments.find_format("ubinteger" if is_signed else "varlen")
    working = _arguments.working_type(widest, array.dtype)
    if (index := first_misfit(array, working)) is not None:
        raise Error("out_of_range", 0, index)
    array = converted(array, working)
    choice = Choice(*_core.choose(array.copy(), ELEMENT_TYPES[working]))
    if choice.format == "ubinteger" and first_misfit(array, _arguments.I64) is not None:
        # C++ lets signed deltas reach values past 2**63, but they would decode as negative here.
        sizes = (Choice("varlen", d, len(encode(array, "varlen", delta=d))) for d in (False, True))
        return min(sizes, key=lambda candidate: candidate.size)
    return choice
