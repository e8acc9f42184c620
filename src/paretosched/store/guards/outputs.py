"""Whether a path may be written: its name, the links on the way, and a file there that nobody named."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.store import layout
from paretosched.store.atomic import cannot_write
from paretosched.store.file_names import DEVICE, FORBIDDEN
from paretosched.store.sharing import read_shared

_MOST_LINKS = 40  # as many as Linux follows
_HEAD_BYTES = 4096


def check_unnamed_output(path: Path, mark: bytes) -> None:
    """Refuse a file whose name paretosched chose, unless it is new or has `mark`, as an earlier one would."""
    check_path(path.parent)
    if layout.is_link(path):
        raise _link_refused(path)
    try:
        if not os.path.exists(path):
            return
        if path.is_file():
            head = read_shared(path, _HEAD_BYTES)
            if mark in head or not head:
                return
    except OSError as error:
        raise cannot_write(path, error) from error
    raise UsageError(
        f"{path} is in the way, and paretosched did not write it. Move it, or choose another place."
    )


def check_path(path: Path) -> None:
    """Refuse a path at which what is written would be lost, or would land somewhere else."""
    if sys.platform == "win32":
        _check_windows_names(path)
    check_links(path)


def _check_windows_names(path: Path) -> None:
    for name in path.parts[bool(path.anchor) :]:
        if device := DEVICE.match(name):
            reason = f"Windows keeps the name {device[0]} for a device"
        elif name != ".." and (found := FORBIDDEN.search(name)):
            where = "at the end of" if found[0] in ". " else "in"
            reason = f'Windows does not allow "{found[0]}" {where} a name'
        else:
            continue
        raise UsageError(f"Cannot write {path}: {reason}. Choose another name.")


def check_links(path: Path) -> None:
    """Refuse a path that passes through a link in a run folder: whoever sent the folder chose its target."""
    for name in link_chain(path.absolute()):
        for step in filter(layout.is_link, (name, *name.parents)):
            around = Path(os.path.realpath(step.parent))
            if any(map(layout.looks_like_run, (around, *around.parents))):
                raise _link_refused(step)


def link_chain(path: Path) -> Iterator[Path]:
    """`path`, and if it is a link, each path on the way to the file behind it."""
    for _ in range(_MOST_LINKS):
        yield path
        if not layout.is_link(path):
            return
        path = path.parent / os.readlink(path)
    raise UsageError(f"{path} is a link that leads back to itself. Choose another name.")


def _link_refused(link: Path) -> UsageError:
    return UsageError(
        f"{link} is a link, so writing there would change files elsewhere. Delete the link, or choose "
        "another place."
    )
