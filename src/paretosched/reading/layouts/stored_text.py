"""Undoing what the way a file was saved has done to its cells."""

from __future__ import annotations

import re
from dataclasses import replace
from datetime import date, timedelta

from paretosched.reading.files.csv_files import without_guard
from paretosched.reading.files.grid import Grid
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.target import TargetTable


def as_meant(grid: Grid, target: TargetTable, findings: Findings) -> Grid:
    """`grid` less an export's apostrophes, and with its serial numbers counted from its own first day."""
    if grid.epoch:
        return _with_serials_dated(grid, grid.epoch, target, findings)
    return _unguarded(grid, target, findings) if grid.is_text else grid


def _unguarded(grid: Grid, target: TargetTable, findings: Findings) -> Grid:
    guarded = {text for row in grid.rows for text in row if without_guard(text) != text}
    names = {*target.known.people.names, *target.known.shift_names.names}
    bare = {
        text: without_guard(text) for text in guarded if text not in names or without_guard(text) in names
    }
    if not bare:
        return grid
    findings.assume("In a text file, an apostrophe before =, +, - or @ is dropped. To keep one, write two.")
    return replace(grid, rows=[[bare.get(text, text) for text in row] for row in grid.rows])


def _with_serials_dated(grid: Grid, epoch: date, target: TargetTable, findings: Findings) -> Grid:
    """`grid` with serial numbers as dates, but only where a date can stand.

    Elsewhere they may be staff numbers.
    """
    table, header = target.table, target.names.find(grid)
    dated = {column.name for column in table.columns if column.kind in ("date", "days")} | {"value"}
    columns = {at for name, at in header.positions.items() if name in dated} if header else set()

    def meant(at: int, text: str) -> str:
        found = re.fullmatch(r"([2-6][0-9]{4})(\.[0-9]+)?", text)
        if not found or not (target.is_dated or at in columns) or target.known.people.fitting(text):
            return text
        findings.assume(
            f"In {grid.place}, a date given as a number counts from {epoch.year}, as the workbook does."
        )
        return f"{epoch + timedelta(int(found[1]))}{' 12:00' if found[2] else ''}"

    return replace(grid, rows=[[meant(at, text) for at, text in enumerate(row)] for row in grid.rows])
