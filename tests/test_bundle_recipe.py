"""The checks by which the bundle's build fails. `tests/windows` builds and runs the bundle itself."""

import shutil
import struct

import pytest

from bundle import dlls
from bundle.archive import write_zip
from bundle.errors import BundleError
from bundle.notices import Component, write_notices
from bundle.start import LONGEST_PATH


def binary(path, needs):
    """The least DLL that imports another. Its one section lies at 0x200, in the file and in memory."""
    image = bytearray(0x400)
    for offset, layout, *values in (
        (0x00, "2s58xI", b"MZ", 0x40),
        (0x40, "4sHH12xHH", b"PE", 0x8664, 1, 240, 0x2022),
        (0x58, "H30xII16xII44xI8xII", 0x20B, 0x200, 0x200, 0x400, 0x200, 16, 0x200, 40),
        (0x148, "8s4I", b".idata", 0x200, 0x200, 0x200, 0x200),
        (0x200, "I8xII", 0x240, 0x260, 0x240),  # the table of imports
        (0x240, "Q", 1 << 63 | 1),
        (0x260, "32s", needs.encode()),
    ):
        struct.pack_into(f"<{layout}", image, offset, *values)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(image)


def test_a_dll_that_windows_lacks_is_supplied_with_those_that_it_needs_or_the_build_fails(tmp_path):
    python, spares = tmp_path / "python", tmp_path / "spares"
    site = python / "Lib" / "site-packages"
    binary(site / "one" / "fast.pyd", "FIRST.dll")
    binary(site / "two.libs" / "first.dll", "gdi32.dll")  # which Windows would not search for `one`
    binary(site / "two" / "fast.pyd", "first.dll")
    with pytest.raises(BundleError, match=r"one.fast\.pyd needs first\.dll"):
        dlls.supply(python, spares)

    for name, needs in (("first", "second.dll"), ("second", "gdi32.dll"), ("third", "gdi32.dll")):
        binary(spares / f"{name}.dll", needs)
    dlls.supply(python, spares)
    assert {path.name for path in python.glob("*.dll")} == {"first.dll", "second.dll"}


def test_a_component_without_a_notice_fails_the_build(tmp_path):
    components = [Component("kept", "1", {"LICENSE": b"Terms"}), Component("bare", "2", {})]
    with pytest.raises(BundleError, match=r"came with bare\.$"):
        write_notices(components, tmp_path / "LICENCES.txt")


def test_a_long_path_fails_the_build(tmp_path):
    (folder := tmp_path / "bundle").mkdir()
    (longest := folder / ("a" * LONGEST_PATH)).touch()
    assert write_zip(folder, tmp_path / "out.zip") == 1
    shutil.move(longest, f"{longest}a")
    with pytest.raises(BundleError, match="might not unzip"):
        write_zip(folder, tmp_path / "out.zip")
