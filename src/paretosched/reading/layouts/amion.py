"""Amion's report of assignments: a few lines of preamble, then nine or more fields a line and no header."""

from __future__ import annotations

import re

from paretosched.reading.cells.date_lists import one_day
from paretosched.reading.cells.date_text import parse_date
from paretosched.reading.files.grid import Grid
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import report_unread
from paretosched.reading.rows import Place, Row

_NAME, _ASSIGNMENT, _DATE = 0, 3, 6
_PREAMBLE = re.compile(r"Assignments for |Field \d")
_PREAMBLE_ROWS = 30


def _is_assignment(cells: list[str]) -> bool:
    if len(cells) <= _DATE or not (cells[1] and cells[4]) or cells[_ASSIGNMENT].isdecimal():
        return False
    return all(re.fullmatch(r"-?\d*", text) for text in (*cells[1:3], *cells[4:6]))


def read_amion(grid: Grid, target: TargetTable, findings: Findings) -> list[Row] | None:
    """A row for each assignment; None if this is no such report."""
    top = grid.rows[:_PREAMBLE_ROWS]
    if not any(
        _is_assignment(cells) and cells[_NAME] and cells[_ASSIGNMENT] and parse_date(cells[_DATE])
        for cells in top
    ):
        return None
    rows, unread = [], []
    for index, cells in enumerate(grid.rows):
        if _is_assignment(cells):
            columns = {target.person: _NAME, target.label: _ASSIGNMENT, target.date: _DATE}
            places = {name: Place.of(grid, (index, at)) for name, at in columns.items()}
            typed = {name: place.text for name, place in places.items()}
            rows.append(
                Row(grid.file, index + 1, typed, {}, findings, places=places, joins=True, is_exported=True)
            )
        elif cells and not _PREAMBLE.match(cells[0]):
            unread += [(index, at) for at in range(len(cells))]
    dates = [parse_date(row[target.date]) for row in rows]
    # Amion writes 11-1-26, month first. A spreadsheet that saved the file again may have swapped them.
    as_exported = all(re.fullmatch(r"(?:0?\d|1[0-2])-\d\d?-\d\d", row[target.date]) for row in rows)
    for row, written in zip(rows, dates, strict=True):
        row.when = one_day(written._replace(style=None) if as_exported else written) if written else None
    findings.assume(
        f"{grid.place} is read as Amion's report: field 1 is the resident, 4 the assignment and 7 the date."
    )
    report_unread(grid, unread, target.recognise, findings)
    return rows
