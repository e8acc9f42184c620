"""The year by person: each rotation and request as it was read, and changing one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.reading.cells.names import Names
from paretosched.reading.rows import Row
from paretosched.reading.schema import TABLES
from paretosched.reading.tidy import plain_cells
from paretosched.text import say_dates
from paretosched.workspace import editable
from paretosched.workspace.importing import merging, stored
from paretosched.workspace.plain_rows import laid_over, meaning, span_of
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.table_rows import FILE_OF, Cells

SHOWN = ("rotations", "requests")


@dataclass(frozen=True)
class Stretch:
    """One rotation or request."""

    table: str
    cells: Cells
    """As they were understood."""
    origin: str
    """Where it was read, or the file that brought it in. Blank for one that was entered in the app."""
    index: int | None = None
    """Its row in the app's own table; None if it cannot be edited on the timeline."""
    bars_calls: bool = False


def stretches(programme: Programme) -> list[Stretch]:
    """From every source. The tables must have no mistakes."""
    reading, is_own = programme.reading(), editable.is_editable(programme)
    found: list[Stretch] = []
    for table in SHOWN:
        rows, files = reading.tables.get(table, []), _files_by_row(programme, table)
        counts = Counter((row.file, row.number) for row in rows)
        for row in rows:
            for cells in _cells_of(table, row):
                stretch = Stretch(table, cells, str(row.source))
                if (
                    is_own
                    and row.file == FILE_OF[table]
                    and counts[row.file, row.number] == 1
                    and not row.blocks
                ):
                    names = files.get(meaning(cells))
                    stretch = Stretch(table, cells, names.pop() if names else "", row.number - 2)
                found.append(
                    replace(stretch, bars_calls=table == "rotations" and _bars(reading.instance, cells))
                )
    return found


def change(
    programme: Programme, edition: str, table: str, index: int | None, cells: Cells | None, calls: bool = True
) -> None:
    """Add a stretch, change the one at `index`, or with no `cells` remove it.

    A rotation takes its dates from the resident's others. If its service is new, `calls` says whether that
    takes call.
    """
    with programme.lock:
        tables = editable.tables_of(programme)
        rows = tables[table] if table in SHOWN else []
        if table not in SHOWN or not (cells if index is None else index < len(rows)):
            raise StaleError("That is no longer in the tables. Look again.")
        old = {} if index is None else rows.pop(index)
        edited = {table: rows}
        if cells:
            row = _checked(programme.instance(), old | cells)
            if table == "requests":
                rows.insert(len(rows) if index is None else index, row)
            else:
                edited = _with_rotation(rows, tables["services"], row, old, calls)
        verb = "Removed" if not cells else "Added" if index is None else "Changed"
        editable.edit(programme, edition, f"{verb} {_said(table, old | (cells or {}))}", edited)


def _with_rotation(
    rows: list[Cells], services: list[Cells], row: Cells, old: Cells, calls: bool
) -> dict[str, list[Cells]]:
    name = row.get("service", "")
    if name != old.get("service", ""):  # the service alone then says what it means
        row = row | {"hospital": "", "calls": ""}
    known = Names([each.get("service", "") for each in services], "service", "services").fitting(name)
    if known or name == old.get("service", ""):
        row |= {"service": known[0]} if known else {}
    elif not services and any(each.get("service") for each in rows):  # those are labels, so this is one too
        row |= {"calls": "yes" if calls else "no"}
    elif name:
        services = [*services, {"service": name, "calls": "yes" if calls else "no"}]
    # A change that moves no date leaves alone whatever the rotation already lay on.
    is_moved = (row["resident"], span_of(row)) != (old.get("resident"), span_of(old))
    return {"rotations": laid_over(rows, [row]) if is_moved else [*rows, row], "services": services}


def _checked(instance: Instance, row: Cells) -> Cells:
    if row.get("resident") not in instance.resident_names:
        raise UsageError(f'No resident is called "{row.get("resident", "")}".')
    if not (span := span_of(row)):
        raise UsageError("Give the first and the last day.")
    if span[1] < span[0]:
        raise UsageError("This ends before it starts. Check both dates.")
    if span[1] < instance.first_known or instance.end < span[0]:
        raise UsageError(f"This lies outside the schedule ({say_dates(instance.start, instance.end)}).")
    return row | {"metric": ""} if row.get("kind") == "unavailable" else row


def _said(table: str, row: Cells) -> str:
    what = (row.get("service") or "rotation") if table == "rotations" else "request"
    span = span_of(row)
    return f"{row.get('resident', '')}’s {what}" + (f", {say_dates(*span)}" if span else "")


def _cells_of(table: str, row: Row) -> Iterator[Cells]:
    if row.blocks:
        pieces = row.understood.get("stretches")
        for start, end, service in pieces if isinstance(pieces, list) else ():
            yield {
                "resident": str(row.understood["resident"]),
                "start": f"{start}",
                "end": f"{end}",
                "service": service,
            }
    else:
        yield {column: str(value) for column, value in plain_cells(row, TABLES[table]).items() if value}


def _bars(instance: Instance, cells: Cells) -> bool:
    days: tuple[date, ...] = instance.within_horizon(*span) if (span := span_of(cells)) else ()
    barring = (instance.no_call_rotation.get((cells["resident"], day)) for day in days)
    return bool(days) and all(each and not each.stands_for for each in barring)


def _files_by_row(programme: Programme, table: str) -> dict[object, list[str]]:
    files: dict[object, list[str]] = {}
    for number in merging.in_use(programme):
        name = stored.path_of(programme, number).name
        for row in stored.record_of(programme, number).rows.get(table, []):
            files.setdefault(meaning(row), []).append(name)
    return files
