"""One table on several sheets, such as a sheet for each month: all of them together are the table."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from paretosched.errors import FileName, InputError, InputProblem
from paretosched.reading import limits
from paretosched.reading.files.grid import Grid, InputSheet, refusal
from paretosched.reading.findings import Findings, quoted
from paretosched.reading.layouts.any_layout import read_sheet
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import DESCRIBE, amount_on
from paretosched.reading.rows import Row, reporting_to, within_limit
from paretosched.reading.schema import SCHEDULE
from paretosched.spelling import key


def read_parts(sheets: list[InputSheet], target: TargetTable, findings: Findings) -> list[Row] | None:
    """The rows of every sheet that holds the table. The others are reported, unless none holds it."""
    if len(sheets) > limits.SHEETS:
        message = f"One table is on more than the limit of {limits.SHEETS} sheets."
        raise refusal(sheets[0].file, message, "Delete the sheets that are not needed.", code="limit")
    rows: list[Row] = []
    read: list[str] = []
    others: list[tuple[str, Grid, Findings]] = []
    grids = _filled_grids(sheets)
    if target.table is SCHEDULE and not grids[0][1].rows and grids[0][1].events is None:
        raise refusal(
            grids[0][1].file, "This is empty.", "A schedule has the columns date, shift and resident."
        )
    for name, grid in grids:
        trial = Findings()
        found = read_sheet(replace(grid, is_part=len(grids) > 1), name, target, trial)
        if found is None:
            others.append((name, grid, trial))
            continue
        findings.take(trial)
        rows += reporting_to(found, findings)
        within_limit(rows, limits.ROWS, "rows")
        read.append(name)
    if not read:
        findings.take(max(others, key=lambda other: len(other[1].rows))[2])
        return None
    if len(read) > 1 and len(books := {FileName(grid.file).book for _, grid in grids}) == 1:
        findings.assume(
            f"In {min(books)}, the sheets {quoted(read, 20)} together make the table {target.table.name}."
        )
    for name, grid, trial in others:
        why = next((f" {problem.message}" for problem in trial.errors), "")
        report_sheet(
            name,
            grid,
            target,
            findings,
            f"{why} To have it read, lay it out like the others. {DESCRIBE}".strip(),
        )
    return rows


def is_export(sheets: list[InputSheet]) -> bool:
    """Whether these are the sheets of a workbook that this program wrote for a schedule."""
    return {"summary", "tally"} <= {key(sheet.name) for sheet in sheets}


def _filled_grids(sheets: list[InputSheet]) -> list[tuple[str, Grid]]:
    grids, cells = [], 0
    for sheet in sheets:
        grid = sheet.read()
        cells += len(grid.rows) * max(map(len, grid.rows), default=0)
        if cells > limits.CELLS:
            message = f"With the sheets before it, this spans more than the limit of {limits.CELLS:,} cells."
            raise refusal(grid.file, message, "Delete the sheets that are not needed.", code="limit")
        grids.append((sheet.name, grid))
    return [(name, grid) for name, grid in grids if grid.rows or grid.events] or grids[:1]


def report_sheet(name: str, grid: Grid, target: TargetTable, findings: Findings, remedy: str) -> None:
    """Say that a sheet is not read: as a warning, with how much it holds, if that looks like data."""
    if amount := amount_on(grid, target.recognise):
        findings.warn(
            InputProblem(f"This is not read, though it holds {amount}.", remedy, grid.file, code="unread")
        )
    elif grid.rows:
        findings.assume(f"{grid.file} is not read, as it holds no dates or names.")


def report_sheets(sheets: Iterable[InputSheet], target: TargetTable, findings: Findings, remedy: str) -> None:
    """As `report_sheet`, for sheets that have not been opened."""
    for number, sheet in enumerate(sheets):
        try:
            if number >= limits.SHEETS:
                return findings.warn(InputProblem("This and later sheets are not read.", remedy, sheet.file))
            report_sheet(sheet.name, sheet.read(), target, findings, remedy)
        except InputError as refused:
            findings.warn(
                InputProblem(f"This is not read. {refused.problems[0].message}", remedy, sheet.file)
            )
    return None
