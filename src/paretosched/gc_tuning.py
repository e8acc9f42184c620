"""How often a process of paretosched's own looks for garbage."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's default is 700


def collect_rarely() -> None:
    """Imports and models make many objects and free few, so frequent collections only cost time."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


@contextmanager
def not_collecting() -> Iterator[None]:
    """For building a model, where nothing is garbage yet, and looking for some takes a fifth of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
