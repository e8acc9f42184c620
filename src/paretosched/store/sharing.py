"""Reading files that another program, such as Excel, OneDrive or a virus scanner, may be using."""

from __future__ import annotations

import os
import sys
from functools import partial
from pathlib import Path

from paretosched.store import obstacles
from paretosched.store.atomic import patiently

_PATIENCE = 0.5  # seconds, which outlast a save but keep nobody waiting


def read_shared(path: Path, most: int = -1) -> bytes:
    """The file's bytes, or its first `most`. It locks nobody out, and waits briefly for another's lock."""

    def read() -> bytes:
        with open(path, "rb", opener=_open) as file:
            return file.read(most)

    with obstacles.noted(("file", path), read):
        return patiently(read, _PATIENCE)


def list_folder(folder: Path) -> list[Path]:
    """What is in the folder, in order."""
    with obstacles.noted(("folder", folder), partial(os.listdir, folder)):
        return sorted(folder.iterdir())


if sys.platform == "win32":
    import ctypes
    import msvcrt
    from ctypes.wintypes import DWORD, HANDLE, LPCWSTR, LPVOID

    _GENERIC_READ, _SHARE_READ_WRITE_DELETE, _OPEN_EXISTING = 0x80000000, 7, 3
    _INVALID_HANDLE = HANDLE(-1).value
    # Before Python 3.13, `_winapi.CreateFile` garbles a path that is not ASCII.
    _create_file = ctypes.WinDLL("kernel32", use_last_error=True).CreateFileW
    _create_file.argtypes = (LPCWSTR, DWORD, DWORD, LPVOID, DWORD, DWORD, HANDLE)
    _create_file.restype = HANDLE

    def _open(path: str, flags: int) -> int:
        """Python's own way does not share deletion, so it fails while anyone holds the right to delete."""
        if "\0" in path:
            raise ValueError("embedded null character")
        handle = _create_file(path, _GENERIC_READ, _SHARE_READ_WRITE_DELETE, None, _OPEN_EXISTING, 0, None)
        if handle == _INVALID_HANDLE:
            code = ctypes.get_last_error()
            raise OSError(None, ctypes.FormatError(code).rstrip(". "), path, code)
        return msvcrt.open_osfhandle(handle, flags)

else:
    _open = os.open
