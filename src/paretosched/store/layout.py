"""The files of a run folder, and how one run atomically replaces another.

A new run is written whole into STAGING. Renaming that to INCOMING is the commit point: from then on readers
prefer its files, while they are moved up one by one. The next writer finishes a move that was interrupted.
Moving needs no disk space.
"""

from __future__ import annotations

import contextlib
import errno
import hashlib
import json
import os
import re
import stat
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from paretosched.instance import Instance
from paretosched.instance.formats import NEWEST_FORMAT, oldest_format
from paretosched.store.atomic import TEMPORARY_SUFFIX, move_file, replace_file
from paretosched.store.sharing import read_shared

FORMAT_VERSION = NEWEST_FORMAT
"""The newest that this release reads."""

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
PLACEHOLDERS = {_PLACEHOLDER + name: name for name in (RUN, FRONTIER)}
# In the order of writing, apart from replaced schedules.
STAGED = (*WRITE_ORDER, *PLACEHOLDERS)
_LEFT_BY_FILE_MANAGERS = (".DS_Store", "Thumbs.db", "desktop.ini")


def format_version(instance: Instance) -> int:
    """The oldest format that holds the instance, so that as many releases as possible can open its run."""
    return oldest_format(instance)


def replaced_file(number: int) -> str:
    """Where the schedule of a replaced candidate is kept, within the folder."""
    return f"{REPLACED}/{number}.parquet"


def replaced_files(folder: Path) -> list[Path]:
    """The files in `folder` that `replaced_file` could have named."""
    return [path for path in folder.glob(f"{REPLACED}/*.parquet") if re.fullmatch("[1-9][0-9]*", path.stem)]


def is_link(path: Path) -> bool:
    """Whether the path is a symbolic link or, on Windows, a junction."""
    try:
        os.readlink(path)
    except (OSError, ValueError):
        return False
    return True


def is_leftover(name: str) -> bool:
    """Whether this is the name of a file that a killed writer or a file manager leaves behind."""
    return name in _LEFT_BY_FILE_MANAGERS or _is_temporary(name)


def _is_temporary(name: str) -> bool:
    return name.startswith(".") and name.endswith(TEMPORARY_SUFFIX)


def seal(content: bytes, rows: list[dict[str, Any]]) -> str:
    """A checksum that shows that `content` and `rows` were written together, and have not changed since."""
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
    """The newest version of a run's file. Run folders get mailed around, so no link in one is followed."""
    with contextlib.suppress(FileNotFoundError, NotADirectoryError):
        if not is_link(folder / INCOMING):
            return _read_plain_file(folder, f"{INCOMING}/{name}")
    return _read_plain_file(folder, name)


def _read_plain_file(folder: Path, name: str) -> bytes:
    _refuse_links(folder, name)
    if not stat.S_ISREG((folder / name).stat().st_mode):  # a pipe would keep us waiting for ever
        raise OSError(errno.EINVAL, "it is not a plain file")
    return read_shared(folder / name)


def _refuse_links(folder: Path, name: str) -> None:
    for step in (Path(name), *Path(name).parents[:-1]):
        if is_link(folder / step):
            raise OSError(errno.ELOOP, f"{step} is a link, and links in a run folder are not followed")


def write_file(folder: Path, name: str, content: bytes) -> None:
    """Replace one of the run's files atomically, and flush it to the disk."""
    path = folder / name
    if path.parent != folder:
        _refuse_links(folder, name)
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
    """Whether the folder holds no more than a writer leaves before its first run is in place."""
    return all(name in (LOCK, STAGING) or is_leftover(name) for name in os.listdir(folder))


def looks_like_run(folder: Path) -> bool:
    """Whether the folder has a run's file names. That is true of a damaged run too."""
    if os.path.lexists(folder / INCOMING / RUN):  # the last to move up
        return True
    return sum(os.path.lexists(folder / name) for name in WRITE_ORDER) >= 3


def install(folder: Path, files: Mapping[str, bytes], placeholders: Mapping[str, bytes]) -> None:
    """Make `files` the run of a folder that has passed `guards.check_run_folder`.

    `placeholders` are a run.json that claims nothing and an empty frontier. They go in first, so that
    whoever reads the tables directly never pairs one run's frontier with another's schedules.
    """
    staging = folder / STAGING
    finish_install(folder)
    staging.mkdir()
    try:
        for name, content in files.items():
            write_file(staging, name, content)
        for name, content in placeholders.items():
            write_file(staging, _PLACEHOLDER + name, content)
        move_file(staging, folder / INCOMING, patience=PATIENCE)
    finally:
        _discard(staging)
    finish_install(folder)


def finish_install(folder: Path) -> None:
    """Complete an install that has passed its commit point, and delete what a killed writer left."""
    incoming = folder / INCOMING
    if incoming.exists():
        moves = list(PLACEHOLDERS.items())
        moves += [(f"{REPLACED}/{path.name}",) * 2 for path in replaced_files(incoming)]
        for source, target in [*moves, *((name, name) for name in WRITE_ORDER)]:
            if (incoming / source).exists():
                (folder / target).parent.mkdir(exist_ok=True)
                move_file(incoming / source, folder / target, patience=PATIENCE)
    _discard(incoming)
    _discard(folder / STAGING)
    _delete(path for path in _entries(folder) if _is_temporary(path.name))


def drop_replaced(folder: Path, keep: set[int]) -> None:
    """Remove the schedules of an earlier run's replaced candidates."""
    _delete(path for path in replaced_files(folder) if int(path.stem) not in keep)


def _discard(unfinished: Path) -> None:
    """Delete STAGING or INCOMING. instance.json goes last, so that what a kill leaves is known for ours."""
    _delete(path for path in _entries(unfinished) if is_leftover(path.name))
    _delete([*replaced_files(unfinished), *(unfinished / name for name in reversed(STAGED))])
    for emptied in (unfinished / REPLACED, unfinished):
        with contextlib.suppress(OSError):
            emptied.rmdir()


def _entries(folder: Path) -> list[Path]:
    return [*folder.glob("*"), *folder.glob(f"{REPLACED}/*")]


def _delete(paths: Iterable[Path]) -> None:
    for path in paths:
        with contextlib.suppress(OSError):
            path.unlink()
