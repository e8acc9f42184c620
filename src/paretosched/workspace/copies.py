"""The user's files, copied into a programme's folder."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from paretosched.reading.files.opening import WORKBOOK_SUFFIXES, bare_name
from paretosched.reading.schema import TABLES
from paretosched.spelling import key
from paretosched.store.sharing import read_shared
from paretosched.workspace import storage


def is_whole_workbook(files: Mapping[str, bytes]) -> bool:
    """Whether this is one workbook with every table, rather than a file for each of some."""
    path = Path(next(iter(files)))
    return len(files) == 1 and path.suffix.lower() in WORKBOOK_SUFFIXES and key(bare_name(path)) not in TABLES


def keep(programme_folder: Path, files: Mapping[str, bytes]) -> str:
    """Save the files in a new folder of copies, and return its path within the programme's."""
    place = f"copies/{storage.next_number(programme_folder / 'copies')}"
    for name, content in files.items():
        storage.write_file(programme_folder / place / name, content)
    return place


def keep_tables(programme_folder: Path, files: Mapping[str, bytes], earlier: Path | None = None) -> str:
    """Save tables as `keep` does. Those of the `earlier` copies that nothing replaces are carried over."""
    if is_whole_workbook(files):
        return f"{keep(programme_folder, files)}/{next(iter(files))}"
    new = {key(bare_name(Path(name))) for name in files}
    old = earlier.iterdir() if earlier and earlier.is_dir() else ()
    rest = {
        path.name: read_shared(path) for path in old if path.is_file() and key(bare_name(path)) not in new
    }
    return keep(programme_folder, {**rest, **files})
