"""The files of a run folder, and how one run takes the place of another in a single step.

A new run is written whole into STAGING. Renaming that to INCOMING is the step: from then on readers
prefer its files, while they are moved up one by one. Whoever opens the folder for writing next finishes
a move that was cut short. Moving needs no disk space.
"""

from __future__ import annotations

import contextlib
import hashlib
import json
import os
import shutil
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from paretosched.store.atomic import TEMPORARY_SUFFIX, move_file, replace_file

FORMAT_VERSION = 1

RUN = "run.json"
INSTANCE = "instance.json"
FRONTIER = "frontier.parquet"
SCHEDULES = "schedules.parquet"
LEDGER = "candidates.json"
CHECKPOINT = "checkpoint.json"
REPLACED = "replaced"
LOCK = ".lock"
STAGING = ".staging"
INCOMING = ".incoming"

# Each file is written before any that relies on it.
WRITE_ORDER = (INSTANCE, SCHEDULES, LEDGER, FRONTIER, CHECKPOINT, RUN)
# Seconds to wait on Windows for a reader to close a file.
PATIENCE = 10.0

_PLACEHOLDER = "placeholder-"
_HARMLESS = {LOCK, STAGING, ".DS_Store", "Thumbs.db", "desktop.ini"}


def replaced_file(number: int) -> str:
    return f"{REPLACED}/{number}.parquet"


def seal(content: bytes, rows: list[dict[str, Any]]) -> str:
    """Shows that `content` and `rows` were written together, and that neither has changed since."""
    return hashlib.sha256(content + json.dumps(rows, default=_plain).encode("ascii")).hexdigest()


def json_bytes(document: Mapping[str, Any]) -> bytes:
    """JSON with a line for each key, and for each row of a table."""

    def spell(value: Any) -> str:
        return json.dumps(value, ensure_ascii=False, default=_plain)

    def entry(value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict | str):
            return "[\n    " + ",\n    ".join(map(spell, value)) + "\n  ]"
        return spell(value)

    lines = ",\n".join(f"  {spell(key)}: {entry(value)}" for key, value in document.items())
    return f"{{\n{lines}\n}}\n".encode("utf-8", "backslashreplace")


def _plain(value: Any) -> Any:
    """Numpy's numbers and arrays as Python's; paths and dates as text."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, os.PathLike) or hasattr(value, "isoformat"):
        return str(value)
    raise TypeError(f"{type(value).__name__} cannot be stored as JSON")


def read_file(folder: Path, name: str) -> bytes:
    try:
        return (folder / INCOMING / name).read_bytes()
    except FileNotFoundError:
        return (folder / name).read_bytes()


def write_file(folder: Path, name: str, content: bytes) -> None:
    path = folder / name
    if path.parent != folder:
        path.parent.mkdir(exist_ok=True)
    replace_file(path, content, patience=PATIENCE)
    # So that the order of the renames survives a power cut. Windows cannot open a folder this way.
    with contextlib.suppress(OSError):
        descriptor = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def is_vacant(folder: Path) -> bool:
    return all(name in _HARMLESS or name.endswith(TEMPORARY_SUFFIX) for name in os.listdir(folder))


def looks_like_run(folder: Path) -> bool:
    """True of a damaged run too, but not of a folder with some other program's run.json."""
    names = set(os.listdir(folder))
    return INCOMING in names or len(names.intersection(WRITE_ORDER)) >= 3


def install(folder: Path, files: Mapping[str, bytes], placeholders: Mapping[str, bytes]) -> None:
    """Make `files` the folder's run.

    `placeholders` are a run.json that claims nothing and an empty frontier. They go in first, so that
    whoever reads the tables directly never pairs one run's frontier with another's schedules.
    """
    staging = folder / STAGING
    finish_install(folder)
    try:
        staging.mkdir()
        for name, content in files.items():
            write_file(staging, name, content)
        for name, content in placeholders.items():
            write_file(staging, _PLACEHOLDER + name, content)
        move_file(staging, folder / INCOMING, patience=PATIENCE)
    finally:
        shutil.rmtree(staging, ignore_errors=True)
    finish_install(folder)


def finish_install(folder: Path) -> None:
    """Complete an install that has taken its step, and sweep up what a killed writer left."""
    incoming = folder / INCOMING
    if incoming.exists():
        moves = [(_PLACEHOLDER + name, name) for name in (RUN, FRONTIER)]
        moves += [(f"{REPLACED}/{path.name}",) * 2 for path in incoming.glob(f"{REPLACED}/*.parquet")]
        for source, target in [*moves, *((name, name) for name in WRITE_ORDER)]:
            if (incoming / source).exists():
                (folder / target).parent.mkdir(exist_ok=True)
                move_file(incoming / source, folder / target, patience=PATIENCE)
    for leftover in (incoming, folder / STAGING):
        shutil.rmtree(leftover, ignore_errors=True)
    for pattern in (f".*{TEMPORARY_SUFFIX}", f"{REPLACED}/.*{TEMPORARY_SUFFIX}"):
        for path in folder.glob(pattern):
            with contextlib.suppress(OSError):
                path.unlink()


def drop_replaced(folder: Path, keep: set[int]) -> None:
    """Remove the schedules of an earlier run's replaced candidates."""
    for path in folder.glob(f"{REPLACED}/*.parquet"):
        if path.stem.isdecimal() and int(path.stem) not in keep:
            with contextlib.suppress(OSError):
                path.unlink()
