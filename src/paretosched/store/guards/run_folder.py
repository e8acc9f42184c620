"""Whether a run may be written in a folder: all that a writer would replace or delete must be a run's own."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.store import layout
from paretosched.store.sharing import read_shared

# Names such as run.json are common, so a file is known by keys that every release has written.
_OWN_KEYS = {
    layout.RUN: {"instance_hash", "candidates_stored"},
    layout.INSTANCE: {"date_sets", "residents"},
    layout.LEDGER: {"seal", "candidates"},
    layout.CHECKPOINT: {"seal", "candidates_stored"},
}
# Empty, but for a process and a host where the file system has no locks of its own.
_OWN_LOCK = re.compile(rb"[0-9]+\n(.*\n){1,2}")
_FOLDERS = (layout.STAGING, layout.INCOMING, layout.REPLACED)


def check_run_folder(folder: Path) -> None:
    """Refuse `folder` unless it is vacant or holds a run, which may be damaged or half installed."""
    for path in _touched_by_a_writer(folder):
        if layout.is_link(path):
            raise UsageError(
                f"{path} is a link, and links in a run folder are not followed. Delete the link, or choose "
                "another folder."
            )
    is_run = layout.looks_like_run(folder) and any(map(_has_own_file, (folder, folder / layout.INCOMING)))
    if not (is_run or layout.is_vacant(folder)):
        raise UsageError(f"{folder} holds other files and is not a run. Choose a new or empty folder.")
    for path in _touched_by_a_writer(folder):
        if not (path.is_dir() if path.name in _FOLDERS else path.is_file()) or _is_foreign(path):
            raise _in_the_way(path)
    for unfinished in (folder / layout.STAGING, folder / layout.INCOMING):
        if unfinished.exists() and not _is_unfinished_run(unfinished):
            raise _in_the_way(unfinished)


def check_lock(folder: Path) -> None:
    """Refuse a lock file that is not paretosched's own, since taking the lock may empty or delete it."""
    lock = folder / layout.LOCK
    if layout.is_link(lock) or (lock.exists() and not lock.is_file()):
        raise _in_the_way(lock)
    with suppress(FileNotFoundError):  # Windows will not let a held lock be read, so the size comes first
        if lock.stat().st_size and not _OWN_LOCK.fullmatch(lock.read_bytes()):
            raise _in_the_way(lock)


def _touched_by_a_writer(folder: Path) -> Iterator[Path]:
    """What exists under the names that a run uses. Links are listed, and not entered."""
    for name in (*_FOLDERS, *layout.WRITE_ORDER, *layout.PLACEHOLDERS):
        path = folder / name
        if os.path.lexists(path):
            yield path
            if name in _FOLDERS and path.is_dir() and not layout.is_link(path):
                is_replaced = name == layout.REPLACED
                yield from layout.replaced_files(folder) if is_replaced else _touched_by_a_writer(path)


def _is_unfinished_run(folder: Path) -> bool:
    """Whether a writer left the folder half done. instance.json arrives first, and run.json leaves last."""
    own = {*layout.replaced_files(folder), *(folder / name for name in layout.STAGED)}
    files = {path for path in folder.rglob("*") if path != folder / layout.REPLACED}
    files = {path for path in files if not layout.is_leftover(path.name)}
    return not files or (files <= own and _has_own_file(folder))


def _has_own_file(folder: Path) -> bool:
    return any(keys <= _keys_in(folder / name) for name, keys in _OWN_KEYS.items())


def _is_foreign(path: Path) -> bool:
    """Whether the file is another program's: it has other keys. A damaged one keeps some, or is not JSON."""
    keys = _keys_in(path) if path.name in _OWN_KEYS else set()
    return bool(keys) and keys.isdisjoint(_OWN_KEYS[path.name])


def _keys_in(path: Path) -> set[str]:
    try:
        document = json.loads(read_shared(path)) if path.is_file() else None
    except (ValueError, RecursionError):
        return set()
    return set(document) if isinstance(document, dict) else set()


def _in_the_way(path: Path) -> UsageError:
    return UsageError(
        f"{path} is not a run's own, and a run needs that name. Move it, or choose another folder."
    )
