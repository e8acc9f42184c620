"""Starting under a cap on memory, such as `ulimit -v` or a batch system sets."""

from __future__ import annotations

import ctypes
import mmap
import os
import platform
import sys

_M_ARENA_MAX = -8  # from malloc.h
_ROOM_FOR_NUMPY = 160 * 2**20
_NEEDS_A_BUFFER = 200  # rows and columns of a product that is too large for OpenBLAS's shortcuts


def prepare_for_memory_cap() -> None:
    """Under a cap, have numpy's OpenBLAS take all the memory that it will need now, while there is some.

    If it is refused memory it raises nothing, but ends the process with status 1: "no schedule exists".
    """
    if not is_memory_capped():
        return
    os.environ.setdefault("POLARS_MAX_THREADS", "1")  # each thread would reserve a share
    if platform.libc_ver()[0] == "glibc":  # which would reserve 64 MB for every thread
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
    mmap.mmap(-1, _ROOM_FOR_NUMPY, access=mmap.ACCESS_COPY).close()  # this one does raise
    import numpy as np

    square = np.ones((_NEEDS_A_BUFFER, _NEEDS_A_BUFFER))
    np.matmul(square, square)


def is_memory_capped() -> bool:
    """Whether the system has set this process a limit on its memory."""
    if sys.platform == "win32":
        return False
    import resource

    kinds = resource.RLIMIT_AS, resource.RLIMIT_DATA
    return any(resource.getrlimit(kind)[0] != resource.RLIM_INFINITY for kind in kinds)
