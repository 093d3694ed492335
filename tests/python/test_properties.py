"""Seeded random values, held against Python's own integers."""

import random

import leadbyte
import numpy as np
import pytest

TYPES = [np.dtype(kind + size) for kind in "ui" for size in "1248"] + [np.dtype(">i4")]
UNSIGNED, SIGNED = (0, 2**64 - 1), (-(2**63), 2**63 - 1)
RANGES = {
    **dict.fromkeys(["ilint", "varlen", "ubnatural", "ubenatural", "leb128"], UNSIGNED),
    **dict.fromkeys(
        ["ilint-signed", "ubinteger", "ubeinteger", "leb128-zigzag", "protobuf-int"], SIGNED
    ),
    "flexdelta": (0, 362797055),
}
CASES = [(format, False) for format in RANGES] + [
    (format, True) for format in RANGES if not format.startswith(("ube", "flex"))
]


def limits(dtype):
    return int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)


def draw(rng, least, most, longest=300):
    """Of all magnitudes up to a random one, with the extremes of that."""
    bits = rng.choice([6, 7, 8, 15, 16, 31, 32, 63, 64])
    least, most = max(least, -(2**bits)), min(most, 2**bits - 1)
    return [
        rng.choice([least, most]) if rng.random() < 0.02
        else rng.randint(least, most) >> rng.randrange(bits)
        for _ in range(rng.randrange(longest))
    ]


def first_outside(values, least, most):
    return next((i for i, value in enumerate(values) if not least <= value <= most), None)


def place_of(call, *arguments, **options):
    with pytest.raises(leadbyte.Error) as caught:
        call(*arguments, **options)
    error = caught.value
    return error.reason, error.offset, error.index, error.list_index


@pytest.mark.parametrize("format, delta", CASES)
def test_decoding_keeps_each_value_or_names_the_first_misfit(format, delta):
    rng = random.Random(format)
    for dtype in TYPES * 20:
        values = draw(rng, *RANGES[format])
        options = dict(delta=True, previous=rng.choice([0, 7, RANGES[format][1]])) if delta else {}
        data = leadbyte.encode(values, format, **options)
        if (index := first_outside(values, *limits(dtype))) is None:
            decoded = leadbyte.decode(data, format, dtype, **options)
            assert decoded.dtype == dtype and decoded.tolist() == values
        else:
            offset = len(leadbyte.encode(values[:index], format, **options))
            # A later error must not hide this one.
            damaged = data + leadbyte.encode([300_000], format)[:-1]
            assert place_of(leadbyte.decode, damaged, format, dtype, **options) == (
                "overflow", offset, index, None
            )


@pytest.mark.parametrize("format, delta", CASES)
def test_encoding_depends_on_the_values_alone(format, delta):
    rng = random.Random(format)
    for dtype in TYPES * 20:
        values = draw(rng, *limits(dtype))
        array = np.array(values, dtype)
        unaligned = np.frombuffer(b"\0" + array.tobytes(), dtype, offset=1)
        index = first_outside(values, *RANGES[format])
        good = leadbyte.encode(values[:index], format, delta=delta)
        for form in (values, array, np.repeat(array, 2)[::2], unaligned):
            if index is None:
                assert leadbyte.encode(form, format, delta=delta) == good
            else:
                assert place_of(leadbyte.encode, form, format, delta=delta) == (
                    "out_of_range", len(good), index, None
                )


@pytest.mark.parametrize("format, delta", CASES)
def test_lists_are_their_fields_end_to_end(format, delta):
    rng = random.Random(format)
    for dtype in TYPES * 5:
        least, most = RANGES[format]
        if rng.random() < 0.7:
            least, most = max(least, limits(dtype)[0]), min(most, limits(dtype)[1])
        lists = [draw(rng, least, most, 12) for _ in range(rng.randrange(1, 60))]
        fields = [leadbyte.encode(values, format, delta=delta) for values in lists]
        places = np.cumsum([0] + [len(field) for field in fields])
        chosen = rng.choices(range(len(lists)), k=80)
        arguments = b"".join(fields), places[chosen], np.diff(places)[chosen], format, dtype
        expected = [value for i in chosen for value in lists[i]]
        ends = np.cumsum([0] + [len(lists[i]) for i in chosen]).tolist()
        if (index := first_outside(expected, *limits(dtype))) is None:
            values, offsets = leadbyte.decode_lists(*arguments, delta=delta)
            assert (values.dtype, offsets.dtype) == (dtype, np.int32)
            assert (values.tolist(), offsets.tolist()) == (expected, ends)
            values, offsets = leadbyte.decode_lists(
                bytearray(arguments[0]), *arguments[1:], delta=delta
            )
            assert (values.tolist(), offsets.tolist()) == (expected, ends)
        else:
            bad = next(i for i, end in enumerate(ends[1:]) if end > index)
            inside = len(leadbyte.encode(expected[ends[bad]:index], format, delta=delta))
            assert place_of(leadbyte.decode_lists, *arguments, delta=delta) == (
                "overflow", places[chosen[bad]] + inside, index, bad
            )


@pytest.mark.parametrize("format", leadbyte.FORMATS)
def test_any_bytes_decode_or_raise_after_a_good_part(format):
    rng = random.Random(format)
    for _ in range(300):
        data = rng.randbytes(rng.randrange(40))
        try:
            assert len(leadbyte.decode(data, format)) == leadbyte.count(data, format)
        except leadbyte.Error as error:
            assert error.offset < len(data)
            assert len(leadbyte.decode(data[: error.offset], format)) == error.index


def test_the_choice_is_the_smallest_encoding_that_keeps_the_values():
    rng = random.Random(1)
    for dtype in TYPES * 30:
        values = draw(rng, *limits(dtype))
        if rng.random() < 0.5:
            values.sort(reverse=rng.random() < 0.5)
        sizes = [
            len(leadbyte.encode(values, format, delta=delta))
            for format in ("varlen", "ubinteger") for delta in (False, True)
            if first_outside(values, *RANGES[format]) is None
        ]
        choice = leadbyte.choose_encoding(np.array(values, dtype))
        assert choice == leadbyte.choose_encoding(values)
        data = leadbyte.encode(values, choice.format, delta=choice.delta)
        assert len(data) == choice.size == min(sizes)
        assert leadbyte.decode(data, choice.format, delta=choice.delta).tolist() == values
