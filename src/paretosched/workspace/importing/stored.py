"""The files that were dropped in, each in a numbered folder of `files`.

A folder that holds only the file is waiting for the user. Confirming it adds `sources.csv`, `words.csv` and
`record.json`, after which the folder never changes, so that an undone edit finds it as it was.
"""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from paretosched.instance import Description
from paretosched.reading.described.tables import description_tables, take_description
from paretosched.reading.files.opening import open_instance
from paretosched.reading.findings import Findings
from paretosched.report.tabular import csv_text
from paretosched.store.sharing import read_shared
from paretosched.workspace import storage
from paretosched.workspace.names import Renaming
from paretosched.workspace.programme import Programme
from paretosched.workspace.records import Document
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import Cells

_FILES, _ORIGINAL, _RECORD = "files", "original", "record.json"


@dataclass(frozen=True)
class Record:
    """What was confirmed of a file."""

    table: str
    rows: dict[str, list[Cells]]
    """What it gave, by table. A grid of rotations also gives its blocks, as named days."""
    unread: list[str]
    """The dates and names that were left out."""
    header: list[str]
    """By which another download of the same form is known."""
    day: date
    kind: str


def add(programme: Programme, name: str, content: bytes) -> int:
    """Keep a file as waiting, and return its number. The same file twice waits once."""
    with programme.lock:
        for number in waiting(programme):
            if (path := path_of(programme, number)).name == name and read_shared(path) == content:
                return number
        number = storage.next_number(programme.folder / _FILES)
        storage.write_file(_folder(programme, number) / _ORIGINAL / name, content)
        return number


def waiting(programme: Programme) -> list[int]:
    """The files that have been neither confirmed nor discarded."""
    numbers = storage.numbers_in(programme.folder / _FILES)
    return [each for each in numbers if not is_confirmed(programme, each) and _originals(programme, each)]


def is_confirmed(programme: Programme, number: int) -> bool:
    """Whether the file has a record, even if it has since been removed or replaced."""
    return (_folder(programme, number) / _RECORD).exists()


def discard(programme: Programme, number: int) -> None:
    """Delete the app's copy of a waiting file. Its folder stays, so that no other file gets its number."""
    with programme.lock:
        if number in waiting(programme):
            shutil.rmtree(_folder(programme, number) / _ORIGINAL)


def path_of(programme: Programme, number: int) -> Path:
    """The file as it was dropped in."""
    if found := _originals(programme, number):
        return found[0]
    raise StaleError("That file is no longer here. Drop it in again.")


@contextmanager
def confirming(programme: Programme, number: int, record: Record, description: Description) -> Iterator[None]:
    """Keep what the user confirmed beside the file. If the edit within fails, the file goes on waiting."""
    folder = _folder(programme, number)
    for path in folder.glob("*.csv"):
        path.unlink()
    for name, (header, *rows) in description_tables(description).items():
        storage.write_file(folder / f"{name}.csv", csv_text(header, rows).encode("utf-8-sig"))
    renames = len(programme.settings.overlay.renames)
    storage.write_record(folder / _RECORD, {**vars(record), "renames": renames})
    try:
        yield
    except BaseException:
        (folder / _RECORD).unlink()
        raise


def record_of(programme: Programme, number: int) -> Record:
    """With its rows under today's names."""

    def decode(saved: Document) -> Record:
        names = programme.names_since(saved["renames"])
        rows = {table: [_renamed(row, names) for row in own] for table, own in saved["rows"].items()}
        day = date.fromisoformat(saved["day"])
        return Record(saved["table"], rows, saved["unread"], saved["header"], day, saved["kind"])

    path = _folder(programme, number) / _RECORD
    stamp = storage.stamp_of(path), programme.settings.overlay.renames
    return programme.cached(path, stamp, lambda: storage.read_record(path, decode))


def description_of(programme: Programme, number: int) -> Description:
    """It has no ranges if the layout was guessed."""
    findings = Findings()
    return take_description(open_instance(_folder(programme, number), findings), findings)[0]


def _renamed(row: Cells, names: Renaming) -> Cells:
    rename = {"resident": names.resident, "who": names.resident, "shift": names.shift, "shifts": names.shift}
    return {column: rename.get(column, str)(text) for column, text in row.items()}


def _folder(programme: Programme, number: int) -> Path:
    return programme.folder / _FILES / str(number)


def _originals(programme: Programme, number: int) -> list[Path]:
    folder = _folder(programme, number) / _ORIGINAL
    return [path for path in folder.iterdir() if path.name[0] != "."] if folder.is_dir() else []
