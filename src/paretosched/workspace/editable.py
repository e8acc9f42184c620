"""Tables that are edited in the app. They lie in the programme's folder, where the commands can read them.

Every edit is saved at once, mistakes and all, and can be undone. It names the `edition` that the user saw,
and is refused if the tables have changed since.
"""

from __future__ import annotations

import shutil
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from pathlib import Path

from paretosched.errors import UsageError
from paretosched.reading.load import Reading
from paretosched.reading.tidy import plain_tables
from paretosched.store.sharing import read_shared
from paretosched.workspace import storage
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_history import TABLES_FOLDER, History, Renames, TableFolder
from paretosched.workspace.table_rows import FILE_OF, SCHEMA, TABLE_IN, Rows, decoded, encoded, rows_from

_BROUGHT_IN = "files"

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


def copy_to(programme: Programme, programme_folder: Path, name: str) -> str:
    """As `create`, with another programme's tables and the files that were brought into them."""
    tables = tables_of(programme) if is_editable(programme) else linked_rows(programme)
    create(programme_folder, tables | {"settings": with_name(tables["settings"], name)})
    if is_editable(programme):
        for file, path in files_of(programme).items():
            storage.write_file(programme_folder / TABLES_FOLDER / file, read_shared(path))
        if (programme.folder / _BROUGHT_IN).is_dir():
            shutil.copytree(programme.folder / _BROUGHT_IN, programme_folder / _BROUGHT_IN)
    return TABLES_FOLDER


def go_back_to_dates(programme: Programme, start: date, end: date) -> None:
    """Have the tables as they last were with these dates. Failing that, only the dates are put back."""
    dates = [{"setting": "start", "value": str(start)}, {"setting": "end", "value": str(end)}]
    said, folder = "Went back to the published year", _folder(programme)
    with programme.lock:
        history = folder.history()
        for state in reversed(history.states[: history.position]):
            rows = decoded("settings", folder.content(state, FILE_OF["settings"]))
            if all(any(each.items() <= row.items() for row in rows) for each in dates):
                files = {name: folder.content(state, name) for name in state.files}
                return folder.change(said, dict.fromkeys(folder.files()) | files)
        others = [
            row for row in tables_of(programme)["settings"] if row.get("setting") not in ("start", "end")
        ]
        return edit(programme, None, said, {"settings": [*others, *dates]})


def make_editable(programme: Programme) -> None:
    """Go on with a copy of the linked tables as they were understood. The user's files stay as they are."""
    with programme.lock:
        if is_editable(programme):
            return
        rows, folder = linked_rows(programme), TableFolder(programme.folder)
        if title := programme.settings.title:
            rows["settings"] = with_name(rows["settings"], title)
        if earlier := folder.files():
            folder.change(f"Copied {programme.place.name}", dict.fromkeys(earlier) | _changes(rows, {}))
        else:
            create(programme.folder, rows)
        overlay = replace(programme.settings.overlay, joiners=(), leavers=(), history=(), timezone=None)
        programme.change_settings(tables=TABLES_FOLDER, copied=False, title=None, overlay=overlay)


def linked_rows(programme: Programme) -> dict[str, Rows]:
    """Linked tables as they were understood, with all that is laid over them but the absences."""
    programme.reading()
    return rows_from(plain_tables(replace(programme.settings.overlay, absences=()).read(programme.place)))


def with_name(settings: Rows, name: str) -> Rows:
    """The table `settings`, with this for the programme's name."""
    return [{"setting": "name", "value": name}, *(row for row in settings if row.get("setting") != "name")]


def history_of(programme: Programme) -> History:
    """Its `edition`, and what can be undone and redone."""
    with programme.lock:
        return _folder(programme).history()


def tables_of(programme: Programme) -> dict[str, Rows]:
    """Every table, `sources` and `words` among them. The caller may change what it is given."""
    with programme.lock:
        files = _folder(programme).files()
    return {name: decoded(name, files[file]) if file in files else [] for name, file in FILE_OF.items()}


def tables_at(programme: Programme, edition: str) -> dict[str, Rows]:
    """The same, provided that they are still as the user saw them."""
    with programme.lock:
        _history_at(programme, edition)
        return tables_of(programme)


def files_of(programme: Programme) -> dict[str, Path]:
    """The files that were brought in, by name."""
    folder = _folder(programme).path
    paths = storage.visible_in(folder) if folder.is_dir() else []
    return {path.name: path for path in paths if path.name not in TABLE_IN and path.is_file()}


def edit(
    programme: Programme,
    edition: str | None,
    said: str,
    tables: Mapping[str, Rows] | None = None,
    files: Files | None = None,
    renames: Renames = (),
) -> None:
    """Replace these tables and files as one step. `said` tells what it did, as in `Removed Ann`.

    A caller that has held the lock since it read the tables needs no `edition`.
    """
    with programme.lock:
        if edition is not None:
            _history_at(programme, edition)
        _folder(programme).change(said, _changes(tables or {}, files or {}), renames)
        _note(programme, renames)


def undo(programme: Programme, edition: str) -> None:
    """Take back the latest edit."""
    with programme.lock:
        if (state := _history_at(programme, edition).to_undo) is None:
            raise UsageError("There is nothing to undo.")
        _folder(programme).step(-1)
        _note(programme, tuple((kind, new, old) for kind, old, new in reversed(state.renames)))


def redo(programme: Programme, edition: str) -> None:
    """Make again the edit that was last taken back."""
    with programme.lock:
        if (state := _history_at(programme, edition).to_redo) is None:
            raise UsageError("There is nothing to redo.")
        _folder(programme).step(1)
        _note(programme, state.renames)


def read_with(
    programme: Programme, tables: Mapping[str, Rows] | None = None, files: Files | None = None
) -> Reading:
    """What such an edit would give, with nothing saved. Raises InputError for its mistakes."""
    with programme.lock:
        contents = _folder(programme).files() | _changes(tables or {}, files or {})
    return programme.reading_of({name: content for name, content in contents.items() if content is not None})


def _note(programme: Programme, renames: Renames) -> None:
    """Until something is stored under a name, a change to it is only the mending of a slip."""
    kinds = ("searches", "drafts", "versions", _BROUGHT_IN)
    begun = (storage.numbers_in(programme.folder / each) for each in kinds)
    if renames and (any(begun) or programme.settings.previous):
        for rename in renames:
            programme.note_rename(*rename)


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
