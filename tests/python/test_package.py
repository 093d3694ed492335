"""Arguments, errors, memory, threads, the manual and the wheel itself."""

import array
import contextlib
import ctypes
import importlib.metadata
import mmap
import os
import pickle
import random
import re
import signal
import sys
import threading
import tracemalloc
from fractions import Fraction
from pathlib import Path

import leadbyte
import numpy as np
import pytest

PROJECT = Path(__file__).parents[2]
MASKED = np.ma.array([1, 2], np.uint8, mask=[False, True])


def test_any_buffer_of_bytes_is_data():
    data = b"\x05\xac\x02"
    mapped = mmap.mmap(-1, 3)
    mapped.write(data)
    for form in (bytearray(data), memoryview(b"x" + data)[1:], np.frombuffer(data, np.int8),
                 array.array("B", data), mapped):
        assert leadbyte.decode(form, "leb128").tolist() == [5, 300]
    mapped.close()  # This raises if the buffer is still held.


@pytest.mark.parametrize("format, dtype", [("varlen", "u8"), ("ubinteger", "i8"), ("ubreal", "f8")])
def test_nothing_gives_an_empty_array_of_the_widest_type(format, dtype):
    assert leadbyte.encode([], format) == b""
    assert leadbyte.decode(b"", format).dtype == dtype
    values, offsets = leadbyte.decode_lists(b"", [], [], format)
    assert (values.dtype, values.size, offsets.tolist()) == (dtype, 0, [0])


@pytest.mark.parametrize("data, error", [
    ("05", TypeError), ([5], TypeError), (np.arange(4), TypeError), (MASKED, TypeError),
    (np.zeros((2, 2), np.uint8), ValueError), (memoryview(b"abcd")[::2], ValueError),
])
def test_other_data_is_refused(data, error):
    for call in (
        lambda: leadbyte.decode(data, "leb128"), lambda: leadbyte.count(data, "leb128"),
        lambda: leadbyte.decode_protobuf(data, "bool"),
        lambda: leadbyte.decode_lists(data, [0], [1], "leb128"),
    ):
        with pytest.raises(error):
            call()


@pytest.mark.parametrize("values, error", [
    ([1.0], TypeError), (np.ones(2), TypeError), (MASKED, TypeError), (list(MASKED), TypeError),
    (["1"], TypeError), ([None], TypeError), ([[1], [2, 3]], TypeError),
    (np.array([1], "M8[s]"), TypeError), ([[1, 2]], ValueError), (np.ones((2, 2), int), ValueError),
    (5, ValueError), ({1, 2}, ValueError), ([-1, 2**63], leadbyte.Error), ([2**64], leadbyte.Error),
])
def test_other_values_are_refused(values, error):
    for call in (
        lambda: leadbyte.encode(values, "varlen"), lambda: leadbyte.encode(values, "ubinteger"),
        lambda: leadbyte.choose_encoding(values),
    ):
        with pytest.raises(error):
            call()


def test_a_list_is_not_rounded():
    values = [1, 2**63 + 1, np.uint64(2**64 - 1), np.int8(3), True]
    assert leadbyte.decode(leadbyte.encode(values, "varlen"), "varlen").tolist() == values


def test_reals_take_exact_numbers_alone():
    for values in ([0.5, 2**60], np.array([0.1], np.float32), np.array([-3, 2**62])):
        assert leadbyte.decode(leadbyte.encode(values, "ubreal"), "ubreal").tolist() == list(values)
    inexact = [[0.5, 2**53 + 1], np.array([1, 2**63 - 1]), [1, 10**400], [1, Fraction(1, 3)]]
    if np.finfo(np.longdouble).nmant > 52:
        inexact.append(1 / np.array([1, 3], np.longdouble))
    for values in inexact:
        with pytest.raises(leadbyte.Error, match="inexact at byte 2, index 1"):
            leadbyte.encode(values, "ubreal")


@pytest.mark.parametrize("format, options, error, words", [
    ("varint", {}, ValueError, "'varint'.*ilint, .*leb128-zigzag"),
    ("ubreal", dict(delta=True), ValueError, "no deltas"),
    ("ubreal", dict(dtype=np.float32), TypeError, "float64"),
    ("varlen", dict(dtype=float), TypeError, "integers"),
    ("varlen", dict(dtype=bool), TypeError, "integers"),
    ("varlen", dict(previous=1), ValueError, "delta=True"),
    ("varlen", dict(delta=True, previous=-1), ValueError, "previous is -1"),
    ("ubinteger", dict(delta=True, previous=2**63), ValueError, "previous is"),
    ("varlen", dict(delta=True, previous=1.0), TypeError, "float"),
])
def test_bad_options_are_explained(format, options, error, words):
    leadbyte.decode(b"", "varlen", delta=True, previous=1)  # The cache must not take 1.0 for it.
    with pytest.raises(error, match=words):
        leadbyte.decode(b"", format, **options)
    if "dtype" not in options:
        with pytest.raises(error, match=words):
            leadbyte.encode([], format, **options)


@pytest.mark.parametrize("starts, sizes, words", [
    ([0], [1, 1], "same length"), ([0, -1], [1, 1], r"starts\[1\] is -1"),
    ([0], [2**64], r"sizes\[0\]"), ([0, 2], [1, 2], "truncated at byte 2, index 1, in list 1"),
    ([2**31], [0], "truncated at byte 2147483648"),
    ([0, 0], [1, 2], "truncated at byte 1, index 2, in list 1"),
])
def test_bad_ranges_are_explained(starts, sizes, words):
    with pytest.raises(ValueError, match=words):
        leadbyte.decode_lists(b"\x05\xac\x02", starts, sizes, "leb128")


def test_an_error_reads_well_and_crosses_processes():
    for call in (leadbyte.decode, leadbyte.count):
        with pytest.raises(leadbyte.Error) as caught:
            call(b"\xac\x02\x80", "leb128")
        error = pickle.loads(pickle.dumps(caught.value))
        assert (error.reason, error.offset, error.index) == ("truncated", 2, 1)
        assert str(error) == "truncated at byte 2, index 1: the input ends too soon"
    with pytest.raises(leadbyte.Error, match="invalid_character at byte 2, index 1"):
        leadbyte.zappy.encode("é\ud800")
    with pytest.raises(ValueError, match="int32, int64"):
        leadbyte.decode_protobuf(b"", "fixed32")


def test_memory_is_that_of_the_result():
    data = leadbyte.encode(np.full(100_000, 2**62), "leb128")
    for call in (
        lambda: leadbyte.decode(data, "leb128"), lambda: leadbyte.decode(data, "leb128", np.int64),
        lambda: leadbyte.decode_protobuf(data, "uint64"),
        lambda: leadbyte.decode_lists(data, [0], [len(data)], "leb128")[0],
    ):
        tracemalloc.start()
        values = call()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        assert values.nbytes == 800_000 <= peak < 850_000


def test_long_calls_let_another_thread_change_the_data():
    """With so long a switch interval, the other thread runs only where a call releases the GIL."""
    data = bytearray(b"\x01" * 3_000_000)
    versions = [bytes(data), b"\x81\x81\x01" * 1_000_000]
    may_start, changes = threading.Event(), []

    def change():
        may_start.wait()
        for turn in range(5):
            data[:] = versions[turn % 2 - 1]
            changes.append(turn)

    interval = sys.getswitchinterval()
    thread = threading.Thread(target=change)
    sys.setswitchinterval(1000)
    try:
        thread.start()
        may_start.set()
        for _ in range(10_000):
            try:
                assert len(leadbyte.decode(data, "leb128", np.uint32)) <= len(data)
            except leadbyte.Error as error:
                assert error.offset <= len(data)
            if changes:
                break
        assert changes
    finally:
        sys.setswitchinterval(interval)
        thread.join()


@pytest.mark.parametrize("format", ["leb128", "varlen", "ilint", "ubinteger"])
def test_changing_data_causes_no_stray_access(format):
    """The data ends at an unreadable page, and another process keeps rewriting it."""
    size = 6 * mmap.PAGESIZE
    memory = np.frombuffer(mmap.mmap(-1, size + mmap.PAGESIZE), np.uint8)
    guard = ctypes.c_void_p(memory.ctypes.data + size)
    assert ctypes.CDLL(None).mprotect(guard, ctypes.c_size_t(mmap.PAGESIZE), 0) == 0
    data = memory[:size]
    versions = [
        np.frombuffer(leadbyte.encode(np.full(size, value), format), np.uint8)[:size]
        for value in (1, 300, 2**25, 2**62)
    ]
    data[:] = versions[0]
    parent = os.getpid()
    if (child := os.fork()) == 0:
        while os.getppid() == parent:
            for version in versions * 100:
                data[-1500:] = version[:1500]
        os._exit(0)
    try:
        rng, counts = random.Random(1), set()
        for _ in range(20_000):
            part = data[-rng.choice([1500, 1504, size]):]
            with contextlib.suppress(leadbyte.Error):
                counts.add(leadbyte.count(part, format))
                assert len(leadbyte.decode(part, format)) <= len(part)
                leadbyte.decode_lists(part, [len(part) - 1500] * 5, [40] * 4 + [1500], format)
                leadbyte.encode(part[-1496:].view(np.int64), "ubinteger")
        assert len(counts) > 3
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)


@pytest.mark.parametrize("format", leadbyte.FORMATS)
def test_a_buffer_that_can_change_gives_what_bytes_do(format):
    """Such a buffer is read in pieces, whose ends fall inside values."""
    rng = np.random.default_rng(1)
    values = np.sort(rng.integers(0, 2**27, 40_000) >> rng.integers(0, 27, 40_000))
    delta = not format.startswith(("ube", "ubr"))
    data = leadbyte.encode(values / 2**27 if format == "ubratio" else values, format, delta=delta)
    assert format == "ubratio" or (leadbyte.decode(data, format, delta=delta) == values).all()
    starts = np.sort(rng.integers(0, len(data), 3000)) * (rng.random(3000) < 0.99)

    def outcome(call, *arguments, **options):
        try:
            return pickle.dumps(call(*arguments, **options))
        except leadbyte.Error as error:
            return error.args

    for form in (data, data[:-1], data + b"\x80" * 40_000 + b"\1", data + b"\xff" * 40_000):
        for call, *arguments in (
            (leadbyte.count, format), (leadbyte.decode, format),
            (leadbyte.decode_protobuf, "sint32"),
            (leadbyte.decode_lists, [0, 0, len(form)], [len(data), 0, 1], format),
            (leadbyte.decode_lists, starts[:-50], np.zeros(2950, int) + 9, format),
        ):
            assert outcome(call, bytearray(form), *arguments) == outcome(call, form, *arguments)
        for dtype in (None, np.int32, np.uint16) if delta else ():
            assert outcome(leadbyte.decode, bytearray(form), format, dtype, delta=True) == outcome(
                leadbyte.decode, form, format, dtype, delta=True
            )


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(page):
    examples = re.findall(r"```python\n(.*?)```", (PROJECT / page).read_text(), re.S)
    assert examples
    names = {}
    for example in examples:
        exec(example, names)


def test_the_wheel_stands_alone():
    version = re.search(r"VERSION (\S+)\n  DESC", (PROJECT / "CMakeLists.txt").read_text())[1]
    assert leadbyte.__version__ == importlib.metadata.version("leadbyte") == version
    package = Path(leadbyte.__file__).parent
    assert "site-packages" in package.parts
    assert (package / "py.typed").exists() and (package / "_core.pyi").exists()
    highway = set(re.findall(r"/\S*libhwy\S*", Path("/proc/self/maps").read_text()))
    assert all(Path(library).parent == package.resolve() for library in highway)
    for name in set(leadbyte.__all__) - {"FORMATS"}:
        assert getattr(leadbyte, name).__doc__
