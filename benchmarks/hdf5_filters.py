"""Races the HDF5 filter against others through h5py, and prints a Markdown table.

usage: hdf5_filters.py FOLDER

FOLDER holds columns as *.txt, a number on a line. HDF5_PLUGIN_PATH leads to our plug-in and
to Blosc's.
"""

import math
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

CHUNK_VALUES = 32_768
ROUNDS = 25


def blosc(level: int, codec: int) -> dict[str, Any]:
    """With Blosc's own byte shuffle."""
    return {"compression": 32001, "compression_opts": (0, 0, 0, 0, level, 1, codec)}


FILTERS: dict[str, dict[str, Any]] = {
    "none": {},
    "shuffle and gzip": {"shuffle": True, "compression": "gzip"},
    "Blosc, lz4": blosc(5, 1),
    "Blosc, zstd 5": blosc(5, 5),
    "leadbyte": {"compression": 46210},
    "leadbyte, zstd 1": {"compression": 46210, "compression_opts": (1,)},
}


@dataclass
class Outcome:
    """Each figure is for one value. The times are those of the best round."""

    size: float = 0
    read_seconds: float = math.inf
    write_seconds: float = math.inf


def load(path: Path) -> NDArray[Any]:
    """In 32 bits if the values fit, and signed only if they must be."""
    values = [int(word) for word in path.read_text().split()]
    # Whole chunks, since HDF5 would pad the last, and its zeros would count as data.
    values = values[: len(values) // CHUNK_VALUES * CHUNK_VALUES] or values
    types = (np.iinfo(name) for name in ("u4", "i4", "u8", "i8"))
    fitting = next(kind for kind in types if kind.min <= min(values) and max(values) <= kind.max)
    return np.array(values, fitting.dtype)


def run_round(column: NDArray[Any], options: dict[str, Any], path: Path, best: Outcome) -> None:
    """Opening and closing the file are not timed. Writing includes emptying the chunk cache."""
    chunks = (min(CHUNK_VALUES, column.size),)
    with h5py.File(path, "w") as file:
        dataset = file.create_dataset("x", column.shape, column.dtype, chunks=chunks, **options)
        start = time.perf_counter()
        dataset[...] = column
        file.flush()
        best.write_seconds = min(best.write_seconds, (time.perf_counter() - start) / column.size)
        best.size = dataset.id.get_storage_size() / column.size
    with h5py.File(path) as file:
        dataset = file["x"]
        start = time.perf_counter()
        values = dataset[...]
        best.read_seconds = min(best.read_seconds, (time.perf_counter() - start) / column.size)
    path.unlink()
    if not np.array_equal(values, column):
        sys.exit(f"the values changed with {options}")


def race(column: NDArray[Any]) -> dict[str, Outcome]:
    outcomes = {name: Outcome() for name in FILTERS}
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(ROUNDS):
            for name, options in FILTERS.items():
                run_round(column, options, Path(folder) / "column.h5", outcomes[name])
    return outcomes


def main(folder: Path) -> None:
    # No filter can shrink the hashes.
    paths = [path for path in sorted(folder.glob("*.txt")) if path.stem != "hashes"]
    if not paths:
        sys.exit(f"{folder} holds no *.txt")
    columns = [load(path) for path in paths]
    races = [race(column) for column in columns]
    unsorted = [r for r, column in zip(races, columns) if (column[1:] < column[:-1]).any()]
    print(f"HDF5 {h5py.version.hdf5_version}, on", ", ".join(path.stem for path in paths), "\n")
    print("| filter | bytes a value | without sorted columns | billions read a second | written |")
    print("| --- | --: | --: | --: | --: |")
    for name in FILTERS:
        figures = [
            geometric_mean(r[name].size for r in races),
            geometric_mean(r[name].size for r in unsorted) if unsorted else math.nan,
            1e-9 / geometric_mean(r[name].read_seconds for r in races),
            1e-9 / geometric_mean(r[name].write_seconds for r in races),
        ]
        print(f"| {name} |", " | ".join(f"{figure:.2f}" for figure in figures), "|")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
