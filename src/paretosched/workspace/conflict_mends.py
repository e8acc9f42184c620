"""Making the change that a conflict suggests, in the plain tables."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from typing import Any

from paretosched.errors import InputError, UsageError
from paretosched.instance import date_range, stretches_of
from paretosched.reading.cells.selectors import joined_wording, list_parts
from paretosched.reading.load import Reading
from paretosched.reading.rows import Row
from paretosched.reading.schema import TABLES
from paretosched.reading.tidy import plain_cells
from paretosched.store.instance_json import row_hash
from paretosched.wording.conflicts.conflict import RowChange
from paretosched.workspace import editable
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import Cells, Rows

# Rows that agree in these are read as one, so a change must reach them all.
_COUNT_ONCE = {
    "preassigned": ("resident", "date", "shift"),
    "requests": ("resident", "start", "end", "kind", "shifts"),
    "rotations": ("resident", "start", "end", "calls", "service"),
}
MENDED_TABLES = (*_COUNT_ONCE, "shifts", "rules", "quotas")


def apply_mend(programme: Programme, said: str, changes: Sequence[RowChange]) -> None:
    """One edit, which can be undone. Linked tables first become an editable copy."""
    with programme.lock:
        for change in changes:
            _read_as(programme.reading(), change)  # so that no copy is made in vain
        editable.make_editable(programme)
        tables = mended(editable.tables_of(programme), programme.reading(), changes)
        try:
            editable.read_with(programme, tables)
        except InputError as error:
            raise UsageError(f"Other rows stand in the way, so make this change by hand. {error}") from None
        editable.edit(programme, editable.history_of(programme).edition, said, tables)


def mended(tables: Mapping[str, Rows], reading: Reading, changes: Iterable[RowChange]) -> dict[str, Rows]:
    """The tables that change. `reading` is that of `tables`, whose first rows are number 2."""
    new: dict[str, dict[int, Rows]] = {}
    for change in changes:
        for each in _read_as(reading, change):
            for row in _rows_behind(reading, change.table, each):
                old = tables[change.table][row.number - 2]
                new.setdefault(change.table, {})[row.number - 2] = _in_place_of(old, row, each, change)
    return {
        name: [each for at, row in enumerate(tables[name]) for each in rows.get(at, [row])]
        for name, rows in new.items()
    }


def _read_as(reading: Reading, change: RowChange) -> list[Any]:
    if found := [each for each in getattr(reading.instance, change.table) if row_hash(each) == change.row]:
        return found
    raise StaleError("That row has changed since the conflict was found, so nothing was done.")


def _rows_behind(reading: Reading, table: str, read: Any) -> list[Row]:
    def identity(row: Row) -> object:
        cells = plain_cells(row, TABLES[table])
        cells["end"] = cells.get("end") or cells.get("start")
        return [cells[column] for column in _COUNT_ONCE[table]] if table in _COUNT_ONCE else row.number

    rows = [row for row in reading.tables[table] if row.file == read.source.file]
    own = identity(next(row for row in rows if row.number == read.source.row))
    return [row for row in rows if identity(row) == own]


def _in_place_of(old: Cells, row: Row, read: Any, change: RowChange) -> Rows:
    dates = set(map(date.fromisoformat, change.dates))
    if not dates:
        return [{name: text for name, text in (old | cells).items() if text} for cells in change.cells]
    if change.table == "shifts":
        is_a_list = read.eoc_days and not {"except", "during"} & set(old["eoc"].casefold().split())
        kept, dates = (list_parts(old["eoc"]), dates) if is_a_list else ([], dates | read.eoc_days)
        return [old | {"eoc": joined_wording([*kept, *map(str, sorted(dates))])}]
    cells = plain_cells(row, TABLES[change.table])
    first, last = cells["start"], cells["end"] or cells["start"]
    assert isinstance(first, date) and isinstance(last, date)
    rows = [old | _span(*each) for each in stretches_of(set(date_range(first, last)) - dates)]
    if change.table == "requests":  # still a wish, and still `vacation` to the rules that speak of it
        rows += [old | _span(*each) | {"kind": "vacation"} for each in stretches_of(dates)]
    return sorted(rows, key=lambda each: each["start"])


def _span(first: date, last: date) -> Cells:
    return {"start": f"{first}", "end": f"{last}"}
