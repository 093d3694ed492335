"""The installed plug-in, through h5py, h5repack and nccopy. HDF5_PLUGIN_PATH leads to it."""

import ctypes
import itertools
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import h5py
import numpy as np
import pytest

FILTER = 46210
HEADER = 12
RISING = np.cumsum(np.arange(10_000) % 100).astype("<u4")
ERRORS = (OSError, RuntimeError, ValueError)


def write(data, name="a.h5", chunks=(1000,), **options):
    with h5py.File(name, "w") as file:
        file.create_dataset("x", data=data, chunks=chunks, **options)


def read(name="a.h5"):
    with h5py.File(name) as file:
        return file["x"][...]


def parameters(name):
    with h5py.File(name) as file:
        return file["x"].id.get_create_plist().get_filter_by_id(FILTER)[1]


def stored_size(name="a.h5"):
    with h5py.File(name) as file:
        return file["x"].id.get_storage_size()


def hdf5_library():
    """The one that h5py has loaded."""
    loaded = [Path(line.split()[-1]) for line in Path("/proc/self/maps").read_text().splitlines()]
    return next(p for p in loaded if p.name.startswith("libhdf5") and "_hl" not in p.name)


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("level", [None, (0,), (3,)])
@pytest.mark.parametrize("dtype", ["".join(p) for p in itertools.product("<>", "iu", "1248")])
def test_integers_come_back_and_no_chunk_grows(dtype, level):
    noise = np.frombuffer(np.random.default_rng(1).bytes(8000), dtype)[:1000]
    limits = np.iinfo(dtype)
    extremes = np.array([limits.min, limits.max, 0, 1] * 250, dtype)
    steps = np.arange(1000)
    parts = [noise, extremes] + [p.astype(dtype) for p in (steps % 50, steps % 50 - 25, -steps)]
    data = np.concatenate(parts).astype(dtype)[:-7]
    write(data, compression=FILTER, compression_opts=level)
    assert read().tobytes() == data.tobytes()
    with h5py.File("a.h5") as file:
        chunks = [file["x"].id.read_direct_chunk((at,)) for at in range(0, 5000, 1000)]
    assert all(skipped == 0 for skipped, _ in chunks)
    assert max(len(chunk) for _, chunk in chunks) <= HEADER + noise.nbytes
    assert len(chunks[2][1]) <= HEADER + 1000


@pytest.mark.parametrize("level", [0, 3])
@pytest.mark.parametrize(
    "data",
    [
        RISING / 7,
        RISING % 2 == 0,
        RISING.astype("S7"),
        np.array([(i, i / 2) for i in range(2000)], "i2,f4"),
        np.array([b"x" * (i % 9) for i in range(2000)], h5py.string_dtype()),
        np.array([(i, b"x") for i in range(2000)], [("a", "i2"), ("b", h5py.string_dtype())]),
    ],
)
def test_other_types_come_back(data, level):
    write(data, compression=FILTER, compression_opts=(level,))
    assert read().tolist() == data.tolist()


@pytest.mark.parametrize("level", [0, 3])
@pytest.mark.parametrize("earlier", ["shuffle", "fletcher32", "scaleoffset", "deflate"])
@pytest.mark.parametrize("data", [RISING.astype("i8"), RISING * np.uint32(2654435761)])
def test_an_earlier_filters_work_comes_back(data, earlier, level):
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    properties.set_chunk((999,))
    arguments = {"scaleoffset": (h5py.h5z.SO_INT, 0), "deflate": (1,)}.get(earlier, ())
    getattr(properties, "set_" + earlier)(*arguments)

    def store():
        with h5py.File("a.h5", "w") as file:
            kind, space = h5py.h5t.py_create(data.dtype), h5py.h5s.create_simple(data.shape)
            h5py.Dataset(h5py.h5d.create(file.id, b"x", kind, space, properties))[...] = data

    store()
    try:
        read()
    except OSError:
        pytest.skip("this HDF5 cannot read that filter's work even without ours")
    properties.set_filter(FILTER, h5py.h5z.FLAG_MANDATORY, (level,))
    store()
    assert (read() == data).all()


@pytest.mark.parametrize(
    "kind, element",
    [
        (h5py.h5t.py_create(h5py.enum_dtype({"a": 0, "b": 1, "c": 2}, ">i4"), logical=True), 0x34),
        (h5py.h5t.STD_B16LE, 2),
        (h5py.h5t.STD_B64BE, 0x28),
        (h5py.h5t.array_create(h5py.h5t.STD_I16LE, (2, 3)), 0x12),
        (h5py.h5t.array_create(h5py.h5t.array_create(h5py.h5t.STD_B32LE, (2,)), (3,)), 4),
    ],
)
def test_types_that_are_made_of_integers_are_coded_as_those(kind, element):
    size = element & 0x0F
    values = np.arange(1000 * kind.get_size() // size) % 3
    values = values.astype(f"{'>' if element & 0x20 else '<'}u{size}")
    properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
    properties.set_chunk((1000,))
    properties.set_filter(FILTER, h5py.h5z.FLAG_MANDATORY, ())
    everything = h5py.h5s.ALL, h5py.h5s.ALL
    with h5py.File("a.h5", "w") as file:
        dataset = h5py.h5d.create(file.id, b"x", kind, h5py.h5s.create_simple((1000,)), properties)
        dataset.write(*everything, values, kind)
    assert parameters("a.h5")[2] == element
    assert stored_size() == HEADER + values.size
    again = np.zeros_like(values)
    with h5py.File("a.h5") as file:
        file["x"].id.read(*everything, again, kind)
    assert (again == values).all()


@pytest.mark.parametrize("name", ["enum", "bits", "array"])
def test_what_0_3_stored_raw_opens_and_grows(name):
    shutil.copyfile(Path(__file__).parents[1] / "released/0.3/raw_types.h5", "a.h5")
    expected = np.arange(450) % 3
    if name == "array":
        expected = np.stack([expected, expected], axis=1)
    with h5py.File("a.h5", "r+") as file:
        assert (file[name][...] == expected[:200]).all()
        file[name].resize((450,))
        file[name][200:] = expected[200:].astype(file[name].dtype.base)
    with h5py.File("a.h5") as file:
        assert (file[name][...] == expected).all()


@pytest.mark.parametrize("level", [(), (3,)])
@pytest.mark.parametrize("flag", [h5py.h5z.FLAG_MANDATORY, h5py.h5z.FLAG_OPTIONAL])
def test_a_group_with_the_filter_takes_many_links(flag, level):
    properties = h5py.h5p.create(h5py.h5p.GROUP_CREATE)
    # h5py sets filters on datasets alone.
    set_filter = ctypes.CDLL(hdf5_library()).H5Pset_filter
    values = (ctypes.c_uint * len(level))(*level)
    count = ctypes.c_size_t(len(level))
    assert set_filter(ctypes.c_int64(properties.id), FILTER, flag, count, values) == 0
    names = [f"link {i:04}" for i in range(2000)]
    with h5py.File("a.h5", "w", libver="latest") as file:
        group = h5py.Group(h5py.h5g.create(file.id, b"g", gcpl=properties))
        for name in names:
            group[name] = h5py.SoftLink("/")
    with h5py.File("a.h5") as file:
        assert list(file["g"]) == names


def test_a_copy_gets_parameters_of_its_own():
    write(RISING, compression=FILTER, compression_opts=(3,))
    assert parameters("a.h5") == (3, 1, 4, 1, 4000, 0)
    table = RISING.astype(">i8").reshape(100, 100)
    write(table, "b.h5", (30, 7), compression=FILTER, compression_opts=parameters("a.h5"))
    assert parameters("b.h5") == (3, 1, 0x38, 1, 1680, 0)
    assert (read("b.h5") == table).all()


@pytest.mark.parametrize(
    "options, cause",
    [((23,), "zstd level from 0 to 22"), ((1, 2), "one parameter"), ((0, 2, 4, 1, 4, 0), "newer")],
)
def test_bad_parameters_are_refused(options, cause):
    with pytest.raises(ERRORS, match=cause):
        write(RISING, compression=FILTER, compression_opts=options)


def damage_first_chunk(damage):
    with h5py.File("a.h5", "r+") as file:
        chunk = file["x"].id.read_direct_chunk((0,))[1]
        file["x"].id.write_direct_chunk((0,), damage(bytes(chunk)))


@pytest.mark.parametrize("level", [0, 3])
@pytest.mark.parametrize(
    "damage, cause",
    [
        (lambda chunk: chunk[:-1], "damaged or cut"),
        (lambda chunk: chunk[:5], "header has 5 of 12"),
        (lambda chunk: chunk + b"\0", "damaged"),
        (lambda chunk: b"\2" + chunk[1:], "newer plug-in"),
        (lambda chunk: b"\1\7" + chunk[2:], "coding at byte 1"),
        (lambda chunk: chunk[:9] + b"\1" + chunk[10:], "the dataset's is 4000"),
    ],
)
def test_damage_is_named(damage, cause, level):
    write(RISING, compression=FILTER, compression_opts=(level,))
    damage_first_chunk(damage)
    with pytest.raises(ERRORS, match=cause):
        read()


def test_fletcher32_finds_damage_that_still_parses():
    write(RISING, compression=FILTER, fletcher32=True)
    assert (read() == RISING).all()
    damage_first_chunk(lambda chunk: chunk[:50] + bytes([chunk[50] ^ 1]) + chunk[51:])
    with pytest.raises(ERRORS):
        read()


def test_h5repack_adds_rechunks_and_removes():
    write(RISING)
    run("h5repack", "-f", f"UD={FILTER},0,1,3", "a.h5", "b.h5")
    run("h5repack", "-l", "CHUNK=2500", "b.h5", "c.h5")
    run("h5repack", "-f", "NONE", "c.h5", "d.h5")
    assert parameters("b.h5") == (3, 1, 4, 1, 4000, 0)
    assert parameters("c.h5") == (3, 1, 4, 1, 10_000, 0)
    assert stored_size("c.h5") < RISING.size
    assert stored_size("d.h5") == RISING.nbytes
    assert all((read(name) == RISING).all() for name in ["b.h5", "c.h5", "d.h5"])


def test_h5dump_shows_the_cause():
    write(RISING, compression=FILTER)
    damage_first_chunk(lambda chunk: chunk[:-1])
    with pytest.raises(subprocess.CalledProcessError) as failure:
        run("h5dump", "--enable-error-stack", "a.h5")
    assert "in filter(): leadbyte: the chunk is damaged or cut at value" in failure.value.stderr


def test_nccopy_adds_rechunks_and_removes():
    numbers = ", ".join(map(str, RISING))
    Path("a.cdl").write_text(
        "netcdf a { dimensions: n = 10000; variables: int x(n); x:_ChunkSizes = 5000;"
        f" data: x = {numbers}; }}"
    )
    run("ncgen", "-k", "nc4", "-o", "a.nc", "a.cdl")
    run("nccopy", "-F", f"x,{FILTER},3", "a.nc", "b.nc")
    run("nccopy", "-c", "x:2500", "b.nc", "c.nc")
    run("nccopy", "-F", "none", "c.nc", "d.nc")
    assert parameters("b.nc") == (3, 1, 0x14, 1, 20_000, 0)
    assert parameters("c.nc") == (3, 1, 0x14, 1, 10_000, 0)
    assert stored_size("b.nc") < RISING.size
    assert stored_size("d.nc") == RISING.nbytes
    dumps = {run("ncdump", "-n", "a", name) for name in ["a.nc", "b.nc", "c.nc", "d.nc"]}
    assert len(dumps) == 1


def test_threads_read_at_once():
    write(RISING, compression=FILTER, compression_opts=(1,))
    with ThreadPoolExecutor(4) as threads:
        assert all((data == RISING).all() for data in threads.map(read, ["a.h5"] * 16))


def test_a_second_copy_of_hdf5_in_the_process_writes():
    """As a wheel's copy is: private, and with handles that mean nothing to the first."""
    write(RISING, compression=FILTER)
    second = ctypes.CDLL(shutil.copy(hdf5_library(), Path.cwd() / "private.so"))
    handle = ctypes.c_int64

    def call(name, *arguments):
        function = getattr(second, name)
        function.restype = handle if "create" in name else ctypes.c_int
        answer = function(*arguments)
        assert answer >= 0, name
        return handle(answer)

    call("H5open")
    default, kind = handle(0), handle.in_dll(second, "H5T_NATIVE_UINT32_g")
    sides = (ctypes.c_uint64 * 1)(RISING.size)
    properties = call("H5Pcreate", handle.in_dll(second, "H5P_CLS_DATASET_CREATE_ID_g"))
    call("H5Pset_chunk", properties, 1, sides)
    call("H5Pset_filter", properties, FILTER, 0, ctypes.c_size_t(0), None)
    file = call("H5Fcreate", b"b.h5", h5py.h5f.ACC_TRUNC, default, default)
    space = call("H5Screate_simple", 1, sides, None)
    dataset = call("H5Dcreate2", file, b"x", kind, space, default, properties, default)
    call("H5Dwrite", dataset, kind, default, default, default, RISING.tobytes())
    call("H5Dclose", dataset)
    call("H5Fclose", file)
    assert stored_size("b.h5") == HEADER + RISING.size
    assert (read("b.h5") == RISING).all()
