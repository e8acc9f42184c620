"""Editable tables as a workbook to work on in Excel, and such a workbook brought back."""

from __future__ import annotations

import re
import tempfile
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import NamedTuple

from paretosched import terms
from paretosched.errors import InputProblem, ParetoschedError, UsageError
from paretosched.examples.help import help_lines
from paretosched.examples.programmes.building import Cell
from paretosched.examples.workbook import workbook_bytes
from paretosched.reading.load import Reading, read_instance
from paretosched.reading.schema import SETTINGS, TABLES
from paretosched.reading.tidy import plain_tables
from paretosched.store.differences import instance_differences, wording_differences
from paretosched.workspace import editable
from paretosched.workspace.programme import Programme
from paretosched.workspace.table_rows import SCHEMA, Rows, rows_from

_STEPS = (
    "Change what you like. This is a copy, so the app does not see what you save.",
    "In the app, go to “Set up”, then “Settings”, and press “Bring a workbook back”.",
)


class WorkbookComparison(NamedTuple):
    """What taking a workbook would do. Only the tables that would change are given."""

    tables: dict[str, Rows]
    differences: list[str]
    warnings: tuple[InputProblem, ...]


def as_workbook(programme: Programme) -> bytes:
    """The tables as typed, mistakes and all, with hints and drop-downs."""
    tables = editable.tables_of(programme)
    typed = {row.get("setting"): row for row in tables["settings"]}
    known = [typed.pop(each.name, {"setting": each.name}) for each in SETTINGS]
    tables["settings"] = [*known, *typed.values()]  # in the order of their drop-downs

    def cells(table: str, row: dict[str, str]) -> list[Cell]:
        kinds = {"value": "date"} if row.get("setting") in ("start", "end") else {}
        return [_cell(row.get(c.name), kinds.get(c.name, c.kind)) for c in TABLES[table].columns]

    sheets: dict[str, list[list[Cell]]] = {
        name: [[column.name for column in table.columns], *(cells(name, row) for row in tables[name])]
        for name, table in TABLES.items()
    }
    return workbook_bytes(sheets, help_lines(sheets, _STEPS, is_example=False))


def compare(programme: Programme, name: str, content: bytes) -> WorkbookComparison:
    """Nothing is saved. Raises InputError if the workbook has mistakes."""
    typed = editable.tables_of(programme)
    with tempfile.TemporaryDirectory(prefix=".", dir=programme.folder) as folder:
        (path := Path(folder, name)).write_bytes(content)
        new = read_instance(path, strict=True)
    theirs, ours = _plain(new), typed
    differences: list[str] = []
    try:
        with programme.lock:
            old = read_instance(programme.place, strict=True)
    except ParetoschedError:
        unexplained = "replaced whole, since the mistakes in the app's tables keep them from being compared"
    else:
        with suppress(UsageError):
            ours = _plain(old)
        differences += instance_differences(old.instance, new.instance)
        differences += wording_differences(old.instance, new.instance)
        unexplained = "changed only in ways that bear on no schedule, such as a note or the order of the rows"
    tables = {table: rows for table, rows in theirs.items() if rows not in (ours[table], typed[table])}
    told = {line.partition(":")[0] for line in differences}
    differences += [f"{title}: {unexplained}" for title in map(terms.table, tables) if title not in told]
    return WorkbookComparison(tables, differences, new.warnings)


def _plain(reading: Reading) -> dict[str, Rows]:
    tables: dict[str, Rows] = {name: [] for name in SCHEMA} | rows_from(plain_tables(reading))
    settings = sorted((row for row in tables["settings"] if "value" in row), key=lambda row: row["setting"])
    return tables | {"settings": settings}


def _cell(text: str | None, kind: str) -> Cell:
    if text and kind == "date" and re.fullmatch(r"(19|20)\d\d-\d\d-\d\d", text):
        with suppress(ValueError):
            return date.fromisoformat(text)
    is_number = kind in ("number", "decimal", "bound") and re.fullmatch(r"\d{1,9}(\.\d{1,4})?", text or "")
    return float(text) if text and is_number else text
