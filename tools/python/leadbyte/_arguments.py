"""Turns Python's arguments into those that the C++ library takes, without changing a value."""

import functools
import numbers
import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from . import _core

U64, I64, F64 = np.dtype("u8"), np.dtype("i8"), np.dtype("f8")

# The numbers of the C++ library's ElementType.
ELEMENT_TYPES: dict[np.dtype[Any], int] = {
    np.dtype(name): number
    for name, number in dict(u4=0, u8=1, i4=2, i8=3, f8=4, u1=8, u2=9, i1=10, i2=11).items()
}

MASKED = "a masked array would lose its mask; pass its compressed() or filled() values"


class Format(NamedTuple):
    number: int
    widest: np.dtype[Any]
    has_infinity: bool
    has_deltas: bool


FORMATS = {
    name: Format(number, (U64, I64, F64)[kind], has_infinity, has_deltas)
    for number, (name, kind, has_infinity, has_deltas) in enumerate(_core.FORMATS)
}


def find_format(name: str, delta: bool = False) -> Format:
    if name not in FORMATS:
        raise ValueError(f"unknown format {name!r}; the formats are {', '.join(FORMATS)}")
    if delta and not FORMATS[name].has_deltas:
        raise ValueError(f"{name} has no deltas")
    return FORMATS[name]


@functools.cache
def limits(dtype: np.dtype[Any]) -> tuple[int, int]:
    return np.iinfo(dtype).min, np.iinfo(dtype).max


def first_misfit(values: NDArray[Any], dtype: np.dtype[Any]) -> int | None:
    """The index of the first value that `dtype` does not hold exactly."""
    if values.size == 0 or values.dtype == dtype:
        return None
    if dtype == F64:
        return _first_inexact(values)
    least, most = limits(dtype)
    own_least, own_most = limits(values.dtype) if values.dtype != object else (-np.inf, np.inf)
    misfits = []
    if own_least < least and int(values.min()) < least:
        misfits.append(int(np.argmax(values < values.dtype.type(least))))
    if own_most > most and int(values.max()) > most:
        misfits.append(int(np.argmax(values > values.dtype.type(most))))
    return min(misfits, default=None)


def _first_inexact(values: NDArray[Any]) -> int | None:
    if values.dtype.kind == "f" and values.itemsize <= 8:
        return None
    if values.dtype.kind in "iu" and -(2**53) <= int(values.min()) and int(values.max()) <= 2**53:
        return None
    # Python compares an int with a float exactly, where NumPy would round the int first.
    for index, value in enumerate(values.tolist()):
        try:
            if float(value) != value and value == value:
                return index
        except OverflowError:
            return index
    return None


def as_numbers(values: ArrayLike, what: str, takes_floats: bool = False) -> NDArray[Any]:
    """An array of one dimension. A list becomes one of objects, since NumPy might round it."""
    if isinstance(values, np.ma.MaskedArray):
        raise TypeError(MASKED)
    is_listed = isinstance(values, Sequence) and not isinstance(values, str | bytes)
    array = np.array(values, object) if is_listed else np.asarray(values)
    if array.ndim != 1:
        raise ValueError(f"{what} must have one dimension, not {array.ndim}")
    if array.dtype == object:
        return np.array([_as_number(item, what, takes_floats) for item in array], object)
    if array.dtype.kind not in ("iubf" if takes_floats else "iub"):
        raise TypeError(f"{what} must be integers{' or floats' * takes_floats}, not {array.dtype}")
    return array.astype(np.uint8) if array.dtype == bool else array


def _as_number(item: Any, what: str, takes_floats: bool) -> Any:
    if takes_floats and isinstance(item, numbers.Real) and not isinstance(item, numbers.Integral):
        return item
    try:
        return operator.index(item)
    except TypeError:
        raise TypeError(f"{what} must be integers{' or floats' * takes_floats}: {item!r}") from None


def converted(values: NDArray[Any], dtype: np.dtype[Any]) -> NDArray[Any]:
    """`values`, which all fit `dtype`, contiguous and aligned. They are copied only if need be."""
    old = values.dtype
    if old.kind + dtype.kind in ("iu", "ui") and old.itemsize == dtype.itemsize:
        if old.isnative and dtype.isnative:
            values = values.view(dtype)
    return np.require(values, dtype, ["C", "A"])


def working_type(format: Format, dtype: np.dtype[Any], previous: int = 0) -> np.dtype[Any]:
    """The type in which the library handles those values of `format` that fit `dtype`."""
    # In a narrower type, the library would take the greatest value for infinity.
    if format.has_infinity or format.widest.kind + dtype.kind not in ("uu", "ui", "ii"):
        return format.widest
    narrow = np.dtype(f"{format.widest.kind}{dtype.itemsize}")
    least, most = limits(narrow)
    return narrow if least <= previous <= most else format.widest


def starting_sum(format: Format, delta: bool, previous: int) -> int:
    previous = operator.index(previous)
    if previous != 0:
        if not delta:
            raise ValueError("previous needs delta=True")
        least, most = limits(format.widest)
        if not least <= previous <= most:
            raise ValueError(f"previous is {previous}, outside the format's {least} to {most}")
    return previous


# How to decode: the format's number, the result's type, the library's type and its number, and the
# starting sum's bits. A plain tuple is the quickest to unpack.
Plan = tuple[int, np.dtype[Any], np.dtype[Any], int, int]


def _make_plan(name: str, dtype: DTypeLike | None, delta: bool, previous: int) -> Plan:
    format = find_format(name, delta)
    result = format.widest if dtype is None else np.dtype(dtype)
    if format.widest == F64 and result.newbyteorder("=") != F64:
        raise TypeError(f"{name} decodes to float64, not {result}")
    if format.widest != F64 and result.kind not in "iu":
        raise TypeError(f"{name} decodes to integers, not {result}")
    previous = starting_sum(format, delta, previous)
    working = working_type(format, result, previous)
    same = result if working == result else working
    return format.number, result, same, ELEMENT_TYPES[working], previous % 2**64


# Making a plan takes longer than decoding a short field.
plan_decoding: Callable[[str, DTypeLike | None, bool, int], Plan]
plan_decoding = functools.lru_cache(maxsize=256, typed=True)(_make_plan)  # type: ignore[assignment]
