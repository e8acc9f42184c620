"""Writing a file so that it is either wholly new or left as it was."""

from __future__ import annotations

import contextlib
import errno
import os
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from paretosched.errors import UsageError

TEMPORARY_SUFFIX = ".paretosched-tmp"
_PAUSE = 0.02

Result = TypeVar("Result")


def replace_file(path: Path, content: bytes, *, patience: float = 0.0) -> None:
    """Put `content` at `path` in one step, once it is safely on disk."""
    temporary = path.with_name(f".{os.urandom(6).hex()}{TEMPORARY_SUFFIX}")
    try:
        with temporary.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        move_file(temporary, path, patience=patience)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def move_file(source: Path, target: Path, *, patience: float) -> None:
    """Rename a file, retrying for `patience` seconds, since Windows will not replace one that is open."""
    patiently(lambda: os.replace(source, target), patience)


def patiently(attempt: Callable[[], Result], patience: float) -> Result:
    """Try again for up to `patience` seconds while permission is denied, as it is for a file in use."""
    deadline = time.monotonic() + patience
    while True:
        try:
            return attempt()
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(_PAUSE)


def cannot_write(path: Path, error: OSError) -> UsageError:
    """`error` as a UsageError that says what to do."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        reason = "the disk is full, or your share of it is used up. Free some space and try again."
    elif isinstance(error, IsADirectoryError):
        reason = "it is a folder. Give a file name."
    elif isinstance(error, FileNotFoundError | NotADirectoryError) and not os.path.isdir(path.parent):
        reason = f"there is no folder {path.parent}. Create it first, or choose another place."
    elif isinstance(error, PermissionError) and os.path.isfile(path):
        reason = "it is open in another program, such as Excel, or is read-only. Close it and try again."
    elif isinstance(error, PermissionError):
        reason = "you may not write in that folder. Choose another place."
    else:
        reason = f"{error.strerror or error}."
    return UsageError(f"Cannot write {path}: {reason}")
