"""How often a process of paretosched's own looks for garbage."""

from __future__ import annotations

import gc

_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # Python's default is 700


def collect_rarely() -> None:
    """Imports and models make many objects and free few, so frequent collections only cost time."""
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
