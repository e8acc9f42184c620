"""A copy of the tables as they last read well, so that the programme's folder is whole without them.

It serves when the user's workbook is out of reach, as on another computer, and when that workbook moves on
to another year.
"""

from __future__ import annotations

import hashlib
import os
import shutil
from collections.abc import Mapping
from pathlib import Path

from paretosched.reading.load import Reading, files_beside
from paretosched.store.sharing import read_shared
from paretosched.workspace import storage

_KEPT = "kept"


def latest(programme_folder: Path) -> Path | None:
    """The workbook or folder that was kept last."""
    copies = _copies(programme_folder)
    inside = storage.visible_in(copies[max(copies)]) if copies else []
    # Beside a workbook lie the files that it describes.
    return max(inside, key=lambda each: len(inside) > 1 and len(files_beside(each)), default=None)


def files_of(place: Path, reading: Reading | None = None) -> dict[str, bytes]:
    """The files by their paths from the parent of `place`. Of a folder, only those that `reading` used."""
    if not place.is_dir():
        return {path.name: read_shared(path) for path in (place, *files_beside(place))}
    used = reading and reading.books
    paths = [path for path in storage.visible_in(place) if path.is_file()]
    return {f"{place.name}/{path.name}": read_shared(path) for path in paths if not used or path.name in used}


def keep(programme_folder: Path, files: Mapping[str, bytes]) -> None:
    """Make these the latest copy. Earlier ones go, unless someone has edited them."""
    copies, digest = _copies(programme_folder), _digest(files)
    untouched = [folder for folder in copies.values() if _is_untouched(folder)]
    if copies and copies[max(copies)] in untouched and copies[max(copies)].name.endswith(digest):
        return
    staging = programme_folder / _KEPT / ".new"
    shutil.rmtree(staging, ignore_errors=True)
    for name, content in files.items():
        storage.write_file(staging / name, content)
    os.replace(staging, staging.with_name(f"{max(copies, default=0) + 1}-{digest}"))
    for folder in untouched:
        shutil.rmtree(folder, ignore_errors=True)


def _copies(programme_folder: Path) -> dict[int, Path]:
    folders = (programme_folder / _KEPT).glob("[0-9]*-*")
    return {int(number): each for each in folders if (number := each.name.partition("-")[0]).isdecimal()}


def _is_untouched(folder: Path) -> bool:
    files = {name: content for each in storage.visible_in(folder) for name, content in files_of(each).items()}
    return folder.name.endswith(_digest(files))


def _digest(files: Mapping[str, bytes]) -> str:
    parts = (name.encode(errors="replace") + hashlib.sha256(files[name]).digest() for name in sorted(files))
    return hashlib.sha256(b"".join(parts)).hexdigest()[:10]
