"""Which sheets or files are which table. One that is nearly right is reported, never dropped in silence."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path
from typing import NoReturn

from paretosched import terms
from paretosched.errors import InputError, InputProblem
from paretosched.reading.cells.date_text import parse_month
from paretosched.reading.described.files import DescribedSheets
from paretosched.reading.files.grid import InputSheet
from paretosched.reading.files.opening import CALENDAR_SUFFIXES
from paretosched.reading.findings import Findings
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.defined import known_in_tables
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.layouts.other_sheets import is_misnamed, parts_if_readable, report_other_sheets
from paretosched.reading.layouts.parts import is_export, read_parts, report_sheets
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.layouts.unread_cells import DESCRIBE
from paretosched.reading.rows import Row, Tables, reporting_to
from paretosched.reading.schema import HELP_SHEET, SCHEDULE, TABLES
from paretosched.spelling import key, words
from paretosched.store.layout import RUN
from paretosched.text import listed

_QUIET = (HELP_SHEET, "readme")
_TABLE_OF = {key(name): name for name in TABLES}
_DEFINING = ("settings", "residents", "shifts", "services")
_PART = re.compile(r"(?:block|part|page|week|quarter|q|pgy|r) ?\d\d?")
NAMED_DAYS = re.compile(r"(?i)(.+?)[ _-]+days")
COPY_IN = "To have another file read with it, copy that into the workbook, as a sheet named after its table."


def read_sheets(
    sheets: list[InputSheet], described: DescribedSheets, place: str, findings: Findings
) -> Tables:
    """The rows of each table. One that is there but unreadable is noted in `findings.unreadable`."""
    chosen, others = _by_table(sheets, findings)
    tables: Tables = {}
    known = KnownNames()
    for name in (*_DEFINING, *(name for name in TABLES if name not in _DEFINING)):
        if name in chosen or name in described.tables:
            target = TargetTable(TABLES[name], known)
            rows = table_rows(chosen[name], target, findings) if name in chosen else []
            more = described.rows(target, findings)
            if rows is None:
                findings.unreadable.add(name)
            elif rows or more or not target.table.required:
                tables[name] = [*rows, *more]
            else:
                file = chosen[name][0].file if name in chosen else place
                remedy = f"Fill it in. {target.table.hint}"
                findings.error(InputProblem("This table has no rows.", remedy, file, code="missing"))
                findings.unreadable.add(name)
            known = known_in_tables(tables) if name in _DEFINING else known
    if not any(TABLES[name].required for name in (*chosen, *described.tables)):
        _refuse_another_kind_of_input(sheets, place)
    others = [sheet for sheet in others if not (chosen and _add_named_days(sheet, tables, known, findings))]
    report_other_sheets(others, {*chosen, *described.tables}, known, findings)
    if not chosen and not findings.errors:
        raise InputError([_no_tables(others, place)])
    for name, table in TABLES.items():
        if table.required and name not in tables and name not in findings.unreadable:
            columns = listed(column.name for column in table.columns if column.required)
            findings.error(
                InputProblem(
                    f'The table "{name}" is missing.', f"Add it, headed {columns}.", place, code="missing"
                )
            )
            findings.unreadable.add(name)
    return {name: tables[name] for name in TABLES if name in tables}


def _by_table(
    sheets: list[InputSheet], findings: Findings
) -> tuple[dict[str, list[InputSheet]], list[InputSheet]]:
    chosen: dict[str, list[InputSheet]] = {}
    others = []
    for sheet in sheets:
        name = _TABLE_OF.get(key(sheet.name))
        rivals = [other for other in chosen.get(name or "", []) if _is_calendar(other) == _is_calendar(sheet)]
        if name is None:
            others += [sheet] if key(sheet.name) not in _QUIET else []
        elif rivals:
            message = f"This and {rivals[0].file} are both the table {name}."
            remedy = "Put all the rows in one of them, and remove the other."
            findings.error(InputProblem(message, remedy, sheet.file))
        else:
            chosen.setdefault(name, []).append(sheet)
    for name in TABLES:
        parts = [sheet for sheet in others if _is_part_of(sheet.name, name)]
        if name not in chosen and len(parts) > 1:
            chosen[name] = parts
            others = [sheet for sheet in others if sheet not in parts]
    return chosen, others


def table_of_part(sheet_name: str) -> str | None:
    """The table that a sheet such as `clinic days` or `July requests` may be part of."""
    named_days = "days" if NAMED_DAYS.fullmatch(sheet_name) else None
    return next((table for table in TABLES if _is_part_of(sheet_name, table)), named_days)


def _is_calendar(sheet: InputSheet) -> bool:
    return sheet.file.lower().endswith(CALENDAR_SUFFIXES)


def _is_part_of(sheet_name: str, table: str) -> bool:
    """True of `Requests Block 2` and `July requests`, but not of `Requests (old)`."""
    parts = words(sheet_name)
    rest = " ".join(word for word in parts if word not in words(table))
    return set(words(table)) <= set(parts) and bool(_PART.fullmatch(rest) or parse_month(rest))


def table_rows(sheets: list[InputSheet], target: TargetTable, findings: Findings) -> list[Row] | None:
    """The rows of the files or sheets that make one table; None if they cannot be read."""
    try:
        parts = [part for sheet in sheets for part in _parts(sheet, target, findings)]
        return read_parts(parts, target, findings)
    except InputError as refused:
        for problem in refused.problems:
            findings.error(problem)
        return None


def _parts(sheet: InputSheet, target: TargetTable, findings: Findings) -> list[InputSheet]:
    """In a folder's workbook, the sheet that is named like the file; else all of them."""
    parts = sheet.parts()
    titles = [key(sheet.name), *[SCHEDULE.name] * (target.table.name == "past_calls")]
    named = [part for part in parts if key(part.name) in titles][:1]
    if named and is_export(parts):
        return named  # its other sheets show the same calls
    if named:
        remedy = f'Only the sheet "{named[0].name}" is. To have every sheet read, give that one another name.'
        report_sheets([part for part in parts if part not in named], target, findings, remedy)
    return named or parts


def _is_of_days(name: str) -> bool:
    """Whether this word for leave may as well name a set of days, as in `conference days`."""
    return key(name).startswith(("holiday", "conf", "educ", "interview", "exam"))


def _add_named_days(sheet: InputSheet, tables: Tables, known: KnownNames, findings: Findings) -> bool:
    """Read a sheet such as `clinic days` into the table days, and say whether it was one."""
    found = NAMED_DAYS.fullmatch(sheet.name)
    if not found or any(is_misnamed(found[1], table) for table in TABLES):
        return False
    if phrases.kind_named(found[1]) and not _is_of_days(found[1]):
        return False  # `vacation days` are requests
    target, trial = TargetTable(TABLES["days"], known, found[1]), Findings()
    with suppress(InputError):
        grid = sheet.read()
        header = HeaderNames(target.table).find(grid)
        if header and {"name", "start"} <= set(header.positions):
            names = (
                grid.cell(row, header.positions["name"]) for row in range(header.index + 1, len(grid.rows))
            )
            if not any(map(known.people_meant, names)):
                return False  # a copy of the table itself
        if (rows := read_parts(sheet.parts(), target, trial)) is not None:
            findings.assume(f'{sheet.file} holds rows of days, with the name "{found[1]}".')
            findings.take(trial)
            if (
                phrases.speaks_of_leave(found[1])
                and not _is_of_days(found[1])
                and any(row["who"] for row in rows)
            ):
                message = "These are read as named days, which keep nobody off call unless a rule names them."
                remedy = f'If they are requests, call this "requests". {DESCRIBE}'
                findings.warn(InputProblem(message, remedy, sheet.file, code="guess"))
            tables["days"] = [*tables.get("days", []), *reporting_to(rows, findings)]
            return True
    return False


def _refuse_another_kind_of_input(sheets: list[InputSheet], place: str) -> None:
    """Raise InputError if this is a schedule, a run folder, or the folder around an instance's workbook."""

    def refuse(message: str, remedy: str) -> NoReturn:
        raise InputError([InputProblem(message, remedy, place, code="missing")])

    give = "Give the workbook or folder that has settings, residents and shifts."
    if is_export(sheets):
        refuse("This is an exported schedule, not an instance.", give)
    if place and Path(place, RUN).is_file():
        refuse("This is a run folder, not an instance.", give)
    if workbooks := [
        sheet.file
        for sheet in sheets
        if {"settings", "residents"} <= {key(part.name) for part in parts_if_readable(sheet)}
    ]:
        refuse(
            "A workbook of several tables is not read as a part of a folder.",
            f"Give the path of {listed(workbooks, 'or')} instead. {COPY_IN}",
        )


def _no_tables(others: list[InputSheet], place: str) -> InputProblem:
    remedy = f"An instance needs settings, residents and shifts; {terms.job('init')} writes an example."
    if workbooks := [s.file for s in others if s.file.lower().endswith((".xlsx", ".xls", ".ods"))]:
        remedy = f"To read the workbook {workbooks[0]}, give its path instead of the folder's."
    return InputProblem("This holds none of an instance's tables.", remedy, place, code="missing")
