"""Runs each recipe of docs/hdf5.md as it is written there, on the input that would trip it up."""

import os
import re
import subprocess
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest

FILTER = 46210
BLOSC = 32001
VALUES = np.arange(32768)
MANUAL = (Path(__file__).parents[2] / "docs/hdf5.md").read_text()
SET_UP, APPEND, H5REPACK, NCCOPY, PLAIN_NC, PLAIN_H5 = re.findall(
    r"```\w+\n(.*?)```", MANUAL, re.S
)


@pytest.fixture(autouse=True)
def as_a_new_user(tmp_path, monkeypatch):
    """Who has installed the plug-in in ~/.local, and set nothing up."""
    # This process keeps the plug-in, to make the input and to look at the output.
    assert h5py.h5z.filter_avail(FILTER)
    (tmp_path / ".local/lib/hdf5").mkdir(parents=True)
    (tmp_path / ".local/lib/hdf5/plugin").symlink_to(os.environ["HDF5_PLUGIN_PATH"])
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("HDF5_PLUGIN_PATH")


def succeeds(recipe, set_up=SET_UP):
    """A recipe that fails must say so."""
    done = subprocess.run(["bash", "-c", set_up + recipe], stderr=subprocess.PIPE, text=True)
    assert done.returncode == 0 or "FAILED" in done.stderr, done.stderr
    return done.returncode == 0


def run_python(recipe, count=32768):
    Path("recipe.py").write_text(f"import h5py, numpy\nvalues = numpy.arange({count})\n" + recipe)
    assert succeeds(f"{sys.executable} recipe.py")


def filters(path, name):
    with h5py.File(path) as file:
        properties = file[name].id.get_create_plist()
        return [properties.get_filter(i)[0] for i in range(properties.get_nfilters())]


def write_beside_blosc():
    run_python(
        f"""with h5py.File("in.h5", "w") as f:
        f.create_dataset("x", data=values, compression="gzip", shuffle=True)
        options = (2, 2, 8, values.nbytes, 5, 1, 1)
        f.create_dataset("b", data=values, chunks=values.shape, compression={BLOSC},
                         compression_opts=options)"""
    )


def test_a_new_process_appends_whole_chunks_through_the_filter():
    for count in (0, 32768, 0, 32768):
        run_python(APPEND, count)
    with h5py.File("out.h5") as file:
        assert (file["x"][...] == np.tile(VALUES, 2)).all()
        assert file["x"].id.get_storage_size() < 1000


def test_h5repack_keeps_the_datasets_of_other_plug_ins():
    write_beside_blosc()
    assert succeeds(H5REPACK)
    assert filters("out.h5", "x") == [FILTER]
    assert filters("out.h5", "b") == [BLOSC]


@pytest.mark.parametrize(
    "set_up, option",
    [
        ("", "0,1,3"),
        ("export HDF5_PLUGIN_PATH=~/.local/lib/hdf5/plugin\n", "0,1,3"),
        (SET_UP, "0,1,33"),
        (SET_UP, "3"),
    ],
)
def test_the_checks_find_what_h5repack_passes_over(set_up, option):
    write_beside_blosc()
    assert not succeeds(H5REPACK.replace("0,1,3", option), set_up)


def test_nccopy_replaces_deflate_and_shuffle_and_then_takes_the_filter_off():
    Path("a.cdl").write_text(
        "netcdf a { dimensions: n = 32768; variables: int x(n); x:_DeflateLevel = 3;"
        f' x:_Shuffle = "true"; data: x = {", ".join(map(str, VALUES))}; }}'
    )
    assert succeeds("ncgen -k nc4 -o in.nc a.cdl")
    assert not succeeds(NCCOPY, set_up="")
    assert succeeds(NCCOPY)
    assert filters("out.nc", "x") == [FILTER]
    Path("out.nc").replace("in.nc")
    assert succeeds(PLAIN_NC)
    assert filters("plain.nc", "x") == []
    with h5py.File("plain.nc") as file:
        assert (file["x"][...] == VALUES).all()


def test_a_plain_copy_opens_without_the_plug_in():
    with h5py.File("in.h5", "w") as file:
        file.create_dataset("x", data=VALUES, compression=FILTER)
    assert succeeds(PLAIN_H5)
    assert succeeds("h5dump plain.h5 >/dev/null", set_up="")

    with h5py.File("in.h5", "r+") as file:
        references = [file["x"].ref] * 1000
        file.create_dataset("refs", data=references, dtype=h5py.ref_dtype, compression=FILTER)
    assert succeeds(PLAIN_H5) == (filters("plain.h5", "refs") == [])


@pytest.mark.parametrize("kind", ["compound", "variable-length"])
@pytest.mark.parametrize("recipe, copy", [(H5REPACK, "out.h5"), (PLAIN_H5, "plain.h5")])
def test_a_file_with_nested_references_is_refused(kind, recipe, copy):
    with h5py.File("in.h5", "w") as file:
        reference = file.create_dataset("x", data=VALUES, compression="gzip").ref
        if kind == "compound":
            file["nested"] = np.array([(1, reference)], [("n", "i4"), ("to", h5py.ref_dtype)])
        else:
            nested = file.create_dataset("nested", (1,), h5py.vlen_dtype(h5py.ref_dtype))
            nested[0] = np.array([reference, reference], h5py.ref_dtype)
    assert not succeeds(recipe)
    assert not Path(copy).exists()


@pytest.mark.parametrize("recipe, copy", [(H5REPACK, "out.h5"), (PLAIN_H5, "plain.h5")])
def test_plain_references_and_dimension_scales_survive(recipe, copy):
    with h5py.File("in.h5", "w") as file:
        file["x"] = file["scale"] = VALUES
        file["scale"].make_scale()
        file["x"].dims[0].attach_scale(file["scale"])
        file.create_dataset("refs", data=[file["x"].ref], dtype=h5py.ref_dtype)
    assert succeeds(recipe)
    with h5py.File(copy) as file:
        assert file[file["refs"][0]].name == "/x" and file["x"].dims[0][0].name == "/scale"


def test_every_recipe_says_when_its_input_is_missing():
    for recipe in (H5REPACK, NCCOPY, PLAIN_NC, PLAIN_H5):
        assert not succeeds(recipe)
