"""Tables that are edited in the app. They lie in the programme's folder, where the commands can read them.

Every edit is saved at once, mistakes and all, and can be undone. It names the `edition` that the user saw,
and is refused if the tables have changed since.
"""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.reading.load import Reading
from paretosched.reading.tidy import plain_tables
from paretosched.workspace import storage
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_history import TABLES_FOLDER, History, TableFolder
from paretosched.workspace.table_rows import FILE_OF, SCHEMA, TABLE_IN, Rows, decoded, encoded, rows_from

Files = Mapping[str, bytes | None]
"""Files that the user brought in, by name. None removes one."""


def is_editable(programme: Programme) -> bool:
    """Whether the tables are the app's own, rather than linked to files of the user's."""
    return programme.settings.tables == TABLES_FOLDER


def create(programme_folder: Path, tables: Mapping[str, Rows]) -> str:
    """Give a new programme its tables, and return their place for its settings."""
    for name, content in _changes(tables, {}).items():
        if content is not None:
            storage.write_file(programme_folder / TABLES_FOLDER / name, content)
    return TABLES_FOLDER


def make_editable(programme: Programme) -> None:
    """Go on with a copy of the linked tables as they were understood. The user's files stay as they are."""
    with programme.lock:
        if is_editable(programme):
            return
        programme.reading()
        overlay, folder = programme.settings.overlay, TableFolder(programme.folder)
        rows = rows_from(plain_tables(replace(overlay, absences=()).read(programme.place)))
        if earlier := folder.files():
            folder.change(f"Copied {programme.place.name}", dict.fromkeys(earlier) | _changes(rows, {}))
        else:
            create(programme.folder, rows)
        overlay = replace(overlay, joiners=(), leavers=(), history=())
        programme.change_settings(tables=TABLES_FOLDER, copied=False, overlay=overlay)


def history_of(programme: Programme) -> History:
    """Its `edition`, and what can be undone and redone."""
    with programme.lock:
        return _folder(programme).history()


def tables_of(programme: Programme) -> dict[str, Rows]:
    """Every table, `sources` and `words` among them. The caller may change what it is given."""
    with programme.lock:
        files = _folder(programme).files()
    return {name: decoded(name, files[file]) if file in files else [] for name, file in FILE_OF.items()}


def files_of(programme: Programme) -> dict[str, Path]:
    """The files that were brought in, by name."""
    folder = _folder(programme).path
    paths = storage.visible_in(folder) if folder.is_dir() else []
    return {path.name: path for path in paths if path.name not in TABLE_IN and path.is_file()}


def edit(
    programme: Programme,
    edition: str,
    said: str,
    tables: Mapping[str, Rows] | None = None,
    files: Files | None = None,
) -> None:
    """Replace these tables and files as one step. `said` tells what it did, as in `Removed Ann`."""
    with programme.lock:
        _history_at(programme, edition)
        _folder(programme).change(said, _changes(tables or {}, files or {}))


def undo(programme: Programme, edition: str) -> None:
    """Take back the latest edit."""
    with programme.lock:
        if _history_at(programme, edition).to_undo is None:
            raise UsageError("There is nothing to undo.")
        _folder(programme).step(-1)


def redo(programme: Programme, edition: str) -> None:
    """Make again the edit that was last taken back."""
    with programme.lock:
        if _history_at(programme, edition).to_redo is None:
            raise UsageError("There is nothing to redo.")
        _folder(programme).step(1)


def read_with(
    programme: Programme, tables: Mapping[str, Rows] | None = None, files: Files | None = None
) -> Reading:
    """What such an edit would give, with nothing saved. Raises InputError for its mistakes."""
    with programme.lock:
        contents = _folder(programme).files() | _changes(tables or {}, files or {})
    with tempfile.TemporaryDirectory(prefix=".", dir=programme.folder) as folder:
        for name, content in contents.items():
            if content is not None:
                Path(folder, name).write_bytes(content)
        return programme.settings.overlay.read(Path(folder))


def _folder(programme: Programme) -> TableFolder:
    if not is_editable(programme):
        raise UsageError("These tables are in your own files, which the app never changes.")
    return TableFolder(programme.folder)


def _history_at(programme: Programme, edition: str) -> History:
    history = history_of(programme)
    if history.edition != edition:
        raise StaleError("The tables changed meanwhile, perhaps in another tab, so nothing was done.")
    return history


def _changes(tables: Mapping[str, Rows], files: Files) -> dict[str, bytes | None]:
    for name in files:
        if name.casefold() in TABLE_IN or Path(name).name != name or name.startswith((".", "~")):
            raise UsageError(f'A file cannot be kept under the name "{name}". Give it another.')
    if unknown := tables.keys() - SCHEMA.keys():
        raise UsageError(f'There is no table "{min(unknown)}".')
    return {**{FILE_OF[name]: encoded(name, rows) for name, rows in tables.items()}, **files}
