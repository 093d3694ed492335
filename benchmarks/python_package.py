"""Races the Python package against C++, protobuf's package and NumPy, and prints Markdown tables.

usage: python_package.py FOLDER PROGRAM

FOLDER holds columns as *.txt, and fields as packed/*.bin. PROGRAM is count_and_decode.cc, built.
"""

import math
import subprocess
import sys
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import leadbyte
import numpy as np
from google.protobuf import __version__ as protobuf_version
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from numpy.typing import NDArray

VALUES = 1_000_000
ROUNDS = 9


def message_types() -> tuple[Any, Any]:
    """A message with one packed field, and one with many of those."""
    field = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="race.proto", syntax="proto3")
    repeated = {"number": 1, "label": field.LABEL_REPEATED}
    file.message_type.add(name="List").field.add(name="values", type=field.TYPE_UINT64, **repeated)
    file.message_type.add(name="Lists").field.add(
        name="lists", type=field.TYPE_MESSAGE, type_name="List", **repeated
    )
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    one, many = (pool.FindMessageTypeByName(name) for name in ("List", "Lists"))
    return message_factory.GetMessageClass(one), message_factory.GetMessageClass(many)


LIST, LISTS = message_types()


def as_field(payload: bytes) -> bytes:
    return b"\x0a" + leadbyte.encode([len(payload)], "leb128") + payload


def decode_by_numpy(data: bytes) -> NDArray[np.uint64]:
    """One pass for each place of a byte, over the values that are so long. It checks nothing."""
    raw = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero(raw < 128)
    values = raw[ends].astype(np.uint64)
    longer = np.flatnonzero(raw[ends - 1] >= 128)
    at = ends[longer] - 1
    while at.size:
        values[longer] = values[longer] << np.uint64(7) | raw[at] & 127
        goes_on = raw[at - 1] >= 128
        longer, at = longer[goes_on], at[goes_on] - 1
    return values


def best_seconds(call: Callable[[], object], number: int = 1, repeat: int = 5) -> float:
    return min(timeit.repeat(call, number=number, repeat=repeat)) / number


def race(*timers: Callable[[], float]) -> list[float]:
    """The contenders take turns, and each keeps its best time."""
    best = [math.inf] * len(timers)
    for _ in range(ROUNDS):
        best = [min(seconds, timer()) for seconds, timer in zip(best, timers)]
    return best


def race_column(path: Path, program: str) -> None:
    numbers = [int(word) for word in path.read_text().split()]
    data = leadbyte.encode(
        (numbers * (VALUES // len(numbers) + 1))[:VALUES],
        "leb128-zigzag" if min(numbers) < 0 else "leb128",
    )
    message, writable = as_field(data), bytearray(data)
    expected = LIST.FromString(message).values
    assert leadbyte.decode(data, "leb128").tolist() == expected == decode_by_numpy(data).tolist()
    seconds = race(
        lambda: best_seconds(lambda: leadbyte.decode(data, "leb128"), repeat=20),
        lambda: best_seconds(lambda: leadbyte.decode(writable, "leb128"), repeat=20),
        lambda: float(subprocess.check_output([program], input=data)),
        lambda: best_seconds(lambda: LIST.FromString(message)),
        lambda: best_seconds(lambda: decode_by_numpy(data), repeat=1),
    )
    print(f"| {path.stem} |", " | ".join(f"{1e3 * each:.2f}" for each in seconds), "|")


def race_fields(path: Path) -> None:
    data = path.read_bytes()
    places, at = [], 0
    while at < len(data):
        end = next(i for i in range(at, len(data)) if data[i] < 128) + 1
        places.append((end, int(leadbyte.decode(data[at:end], "leb128")[0])))
        at = sum(places[-1])
    if len(places) < 100:
        return
    starts, sizes = np.array(places).T
    fields = [data[start:start + size] for start, size in places]
    message = b"".join(as_field(as_field(field)) for field in fields)
    expected = [value for each in LISTS.FromString(message).lists for value in each.values]
    assert leadbyte.decode_lists(data, starts, sizes, "leb128")[0].tolist() == expected
    seconds = race(
        lambda: best_seconds(lambda: leadbyte.decode_lists(data, starts, sizes, "leb128")),
        lambda: best_seconds(lambda: [leadbyte.decode(one, "leb128") for one in fields], repeat=1),
        lambda: best_seconds(lambda: LISTS.FromString(message)),
    )
    print(f"| {path.stem} |", " | ".join(f"{1e9 * one / len(fields):.0f}" for one in seconds), "|")


def main() -> None:
    folder, program = Path(sys.argv[1]), sys.argv[2]
    print("| ms for a million values | `decode` | from a `bytearray` | C++ |", end=" ")
    print(f"protobuf {protobuf_version} | NumPy |\n| --- |" + " --: |" * 5)
    for path in sorted(folder.glob("*.txt")):
        race_column(path, program)
    print("\n| ns for a field | `decode_lists` | `decode` | protobuf |\n| --- | --: | --: | --: |")
    for path in sorted(folder.glob("packed/*.bin")):
        race_fields(path)
    ten = bytes(range(10))
    plain, protobuf = race(
        lambda: best_seconds(lambda: leadbyte.decode(ten, "leb128"), 10_000),
        lambda: best_seconds(lambda: leadbyte.decode_protobuf(ten, "int32"), 10_000),
    )
    print(f"\nOn ten bytes, `decode` takes {1e9 * plain:.0f} ns", end=" ")
    print(f"and `decode_protobuf` {1e9 * protobuf:.0f} ns.")


if __name__ == "__main__":
    main()
