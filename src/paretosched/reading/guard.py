"""Keeping output off an instance's tables, which are recognised by the reader's own rules.

It judges by what is on disk at the destination, so it holds for any instance, wherever the run has been.
"""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from paretosched.errors import InputError, UsageError
from paretosched.reading.described.files import about_file, is_for_schedule
from paretosched.reading.described.tables import take_description
from paretosched.reading.files.grid import Grid
from paretosched.reading.files.opening import (
    CALENDAR_SUFFIXES,
    TEXT_SUFFIXES,
    WORKBOOK_SUFFIXES,
    bare_name,
    open_file,
    open_instance,
)
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.other_sheets import is_misnamed
from paretosched.reading.schema import SCHEDULE, SOURCES, TABLES, WORDS, Table
from paretosched.reading.sheets import table_of_part
from paretosched.spelling import key
from paretosched.store.guards import check_path, link_chain

_TABLE_SUFFIXES = (*TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, *CALENDAR_SUFFIXES)
_BOOKS_OPENED = 20


def check_named_output(path: Path) -> None:
    """Refuse a file that the user named, if writing it would change an instance or leave a run folder."""
    check_path(path)
    if _holds_tables(path):
        raise UsageError(f"{path} holds an instance's tables, which this would destroy. Choose another name.")
    for each in link_chain(path):
        if _is_described(each):
            raise UsageError(
                f"Cannot write {path}: an instance's table sources takes rows from {each.name}. "
                "Choose another name or folder."
            )
        if table := _table_named_by(each):
            raise UsageError(
                f"Cannot write {path}: {each.absolute().parent} holds an instance's tables, and {each.name} "
                f'there is taken for the table "{table}". Choose another name or folder.'
            )


def _is_described(path: Path) -> bool:
    """Whether an instance in the file's folder, or a workbook there, takes rows from the file."""
    if not os.path.isfile(path):
        return False
    with suppress(InputError):
        files = open_instance(path.parent, Findings())
        books = [file for file in files if file.file.lower().endswith(WORKBOOK_SUFFIXES)][:_BOOKS_OPENED]
        for sheets in (lambda: files, *(book.parts for book in books)):
            with suppress(InputError):
                ranges = about_file(take_description(sheets(), Findings())[0], path.name).ranges
                if not all(map(is_for_schedule, ranges)):
                    return True
    return False


def _table_named_by(path: Path) -> str | None:
    """The table that a file at `path`, there yet or not, would be taken for by an instance in its folder."""
    if path.suffix.lower() not in (*_TABLE_SUFFIXES, "") or not os.path.isdir(path.parent):
        return None
    name = bare_name(path)
    # The reader also stops at a near miss, such as vacations.csv, unless it has the table itself.
    meant = [table for table in TABLES if is_misnamed(name, table)]
    meant += [table.name for table in (SOURCES, WORDS) if key(name) == table.name]
    part = table_of_part(name)
    with suppress(InputError):
        sheets = open_instance(path.parent, Findings()) if meant or part else []
        present = {key(sheet.name) for sheet in sheets}
        if _make_an_instance(present):
            return next(
                (table for table in meant if key(table) == key(name) or key(table) not in present), part
            )
    return None


def _holds_tables(path: Path) -> bool:
    """Whether the file is an instance's workbook, or a lone table, to which an instance may have a link."""
    with suppress(InputError):
        sheets = open_file(path, Findings(), ()) if os.path.isfile(path) else []
        if len(sheets) == 1 and sheets[0].file == path.name:  # no workbook, so its name says nothing
            return path.suffix.lower() in TEXT_SUFFIXES and _is_table(sheets[0].read())
        names = {key(sheet.name) for sheet in sheets}
        return _make_an_instance(names) or (len(sheets) == 1 and _is_table(sheets[0].read()))
    return False


def _make_an_instance(names: set[str]) -> bool:
    """Whether tables of these names are an instance, even an unfinished one."""
    return "settings" in names or {"residents", "shifts"} <= names


def _is_table(grid: Grid) -> bool:
    """Whether the header fits one of the tables, and better than it fits a schedule."""

    def fit(table: Table) -> int:
        names = HeaderNames(table)
        header = names.find(grid)
        return len(header.positions) if header and not names.missing(header.positions) else 0

    as_schedule = HeaderNames(SCHEDULE).find(grid)
    to_beat = len(as_schedule.positions) if as_schedule else 1
    return not fit(SCHEDULE) and max(map(fit, TABLES.values())) > to_beat
