"""Tuning Python's garbage collector, in the processes that paretosched starts."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's default is 700


def collect_rarely() -> None:
    """Raise the collector's threshold. Imports and models make many objects and free few."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


@contextmanager
def not_collecting() -> Iterator[None]:
    """Turn the collector off within the block. While a model is built, it would take a fifth of the time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()
