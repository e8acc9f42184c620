"""The tables `sources` and `words` themselves."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from paretosched.errors import InputError, InputProblem
from paretosched.instance import CellRange, Description, Source, Word
from paretosched.reading import limits
from paretosched.reading.files.grid import Grid, InputSheet
from paretosched.reading.findings import Findings
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.layouts.plain import read_table
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import SOURCES, WORDS, Table
from paretosched.spelling import key
from paretosched.text import listed

_RANGE_COLUMNS = [column.name for column in SOURCES.columns if column.name != "note"]


def take_description(sheets: list[InputSheet], findings: Findings) -> tuple[Description, list[InputSheet]]:
    """What the two tables say, and the other sheets."""
    ranges = tuple(
        replace(range_from(row.cells), source=row.source)
        for row in within_limit(_rows(sheets, SOURCES, findings), limits.RANGES, "rows of sources")
    )
    words = tuple(
        Word(word, row["means"], row["file"], row.source)
        for row in _rows(sheets, WORDS, findings)
        if (word := row["word"] or row.need("word", str))
    )
    others = [sheet for sheet in sheets if key(sheet.name) not in (SOURCES.name, WORDS.name)]
    return Description(ranges, words), others


def cells_of(cell_range: CellRange) -> dict[str, str]:
    """The row of `sources`, by column."""
    return {name: getattr(cell_range, _attribute(name)) for name in _RANGE_COLUMNS}


def range_from(cells: Mapping[str, str]) -> CellRange:
    """The reverse of `cells_of`. A column that is left out is blank."""
    return CellRange(**{_attribute(name): cells.get(name, "") for name in _RANGE_COLUMNS}, source=Source())


def description_tables(description: Description) -> dict[str, list[list[str]]]:
    """The two tables, each with its header first, ready to be saved. One with no rows is left out."""
    tables = {
        SOURCES.name: [_RANGE_COLUMNS, *([*cells_of(each).values()] for each in description.ranges)],
        WORDS.name: [["file", "word", "means"], *([w.file, w.word, w.means] for w in description.words)],
    }
    return {name: rows for name, rows in tables.items() if rows[1:]}


def _attribute(column: str) -> str:
    return "from_" if column == "from" else column


def _rows(sheets: list[InputSheet], table: Table, findings: Findings) -> list[Row]:
    rows: list[Row] = []
    for sheet in (sheet for sheet in sheets if key(sheet.name) == table.name):
        remedy = (
            f"If it is, rename it. If it is meant as {table.name}, head its columns "
            f"{listed(column.name for column in table.columns if column.name != 'note')}."
        )
        own = InputProblem(
            "This is taken for a sheet of your own, and is not read.", remedy, sheet.file, code="unread"
        )
        try:
            grid = sheet.read()
        except InputError as refused:
            findings.warn(replace(own, message=f"{refused.problems[0].message} {own.message}"))
            continue
        if _is_users_own(grid, table):
            findings.warn(own)
        else:
            rows += read_table(grid, TargetTable(table, KnownNames()), findings) or []
    return rows


def _is_users_own(grid: Grid, table: Table) -> bool:
    """Whether a sheet named `sources` or `words` is the user's own, such as a glossary."""
    names = HeaderNames(table)
    header = names.find(grid)
    if header is None:
        return bool(grid.rows or grid.events)
    others = [text for at, text in header.others().items() if header.below(grid, at)]
    present = {*header.positions, *map(names.nearly, others)}
    if table is WORDS:  # a glossary without a column `means` would otherwise empty every word in it
        return "word" not in header.positions or ("means" not in header.positions and bool(others))
    return not {"table", "file", "cells"} <= present
