"""Against protobuf's Python package, and with Arrow."""

import random

import leadbyte
import numpy as np
import pyarrow
import pytest
from google.protobuf import descriptor_pb2, descriptor_pool, message_factory
from google.protobuf.message import DecodeError

FORMAT_OF = {
    "int32": "protobuf-int", "int64": "protobuf-int", "uint32": "leb128", "uint64": "leb128",
    "sint32": "leb128-zigzag", "sint64": "leb128-zigzag", "bool": "leb128",
}


def message_type(type):
    """With one packed field, `values`."""
    field = descriptor_pb2.FieldDescriptorProto
    file = descriptor_pb2.FileDescriptorProto(name="packed.proto", syntax="proto3")
    file.message_type.add(name="Packed").field.add(
        name="values", number=1, label=field.LABEL_REPEATED,
        type=field.Type.Value(f"TYPE_{type.upper()}"),
    )
    pool = descriptor_pool.DescriptorPool()
    pool.Add(file)
    return message_factory.GetMessageClass(pool.FindMessageTypeByName("Packed"))


def message(payload):
    return b"\x0a" + leadbyte.encode([len(payload)], "leb128") + payload


@pytest.mark.parametrize("type", FORMAT_OF)
def test_any_varints_are_read_as_protobuf_reads_them(type):
    rng = random.Random(type)
    packed = message_type(type)
    for _ in range(200):
        payload = b"".join(
            bytes(rng.choice([128, 255, rng.randrange(128, 256)]) for _ in range(length - 1))
            + bytes([rng.randrange(2 if length == 10 else 128)])
            for length in rng.choices([1, 1, 1, 2, 3, 5, 7, 10], k=rng.randrange(200))
        )
        theirs = list(packed.FromString(message(payload)).values)
        ours = leadbyte.decode_protobuf(payload, type)
        assert ours.tolist() == theirs and ours.dtype == np.dtype(type.removeprefix("s"))
        if theirs:
            written = packed(values=theirs).SerializeToString()
            assert message(leadbyte.encode(ours, FORMAT_OF[type])) == written


@pytest.mark.parametrize("type", FORMAT_OF)
@pytest.mark.parametrize(
    "bad, reason", [(b"\x80", "truncated"), (b"\x80" * 10 + b"\0", "overflow")]
)
def test_both_refuse(type, bad, reason):
    with pytest.raises(DecodeError):
        message_type(type).FromString(message(b"\xac\x02" + bad))
    with pytest.raises(leadbyte.Error) as caught:
        leadbyte.decode_protobuf(b"\xac\x02" + bad, type)
    assert (caught.value.reason, caught.value.offset, caught.value.index) == (reason, 2, 1)


def test_arrow_takes_the_lists_without_a_copy():
    data = pyarrow.py_buffer(b"\x01\xac\x02\x07")
    values, offsets = leadbyte.decode_lists(data, [0, 3, 3], [3, 0, 1], "leb128", np.uint32)
    lists = pyarrow.ListArray.from_arrays(offsets, values)
    lists.validate(full=True)
    assert lists.to_pylist() == [[1, 300], [], [7]]
    assert lists.buffers()[1].address == offsets.ctypes.data
    assert lists.buffers()[3].address == values.ctypes.data
