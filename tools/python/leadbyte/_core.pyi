from typing import Any

import numpy as np
from numpy.typing import NDArray

_Array = NDArray[Any]
_Type = np.dtype[Any]
_Fault = tuple[str, int, int] | None

FORMATS: list[tuple[str, int, bool, bool]]
VERSION: str

def decode(
    data: object, format: int, dtype: _Type, type: int, delta: bool, previous: int, /
) -> tuple[_Array, _Fault]: ...
def decode_protobuf(
    data: object, field_type: int, dtype: _Type, type: int, /
) -> tuple[_Array, _Fault]: ...
def decode_lists(
    data: object, ranges: _Array, offsets: _Array, format: int, dtype: _Type, type: int,
    delta: bool, /
) -> tuple[_Array, int, _Fault]: ...
def skip(data: object, format: int, most: int, /) -> tuple[int, int, _Fault]: ...
def encode(
    values: _Array, type: int, format: int, delta: bool, previous: int, /
) -> tuple[bytes, _Fault]: ...
def choose(values: _Array, type: int, /) -> tuple[str, bool, int]: ...
def zappy_encode(text: bytes, /) -> tuple[bytes, _Fault]: ...
def zappy_decode(message: bytes, /) -> tuple[bytes, _Fault]: ...
