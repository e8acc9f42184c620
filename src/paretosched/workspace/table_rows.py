"""A plain table as rows of text, to and from its CSV file."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from paretosched.errors import InputProblem
from paretosched.reading.files import decoding
from paretosched.reading.files.csv_files import csv_grid, without_guard
from paretosched.reading.files.grid import cell_text, text_grid
from paretosched.reading.layouts.headers import HeaderNames
from paretosched.reading.schema import SOURCES, TABLES, WORDS
from paretosched.report.tabular import csv_text

Cells = dict[str, str]
"""A row by its columns. A blank cell is left out."""
Rows = list[Cells]
"""The row at index i is row i + 2 of its file."""

SCHEMA = {**TABLES, SOURCES.name: SOURCES, WORDS.name: WORDS}
FILE_OF = {name: f"{name}.csv" for name in SCHEMA}
TABLE_IN = {file: name for name, file in FILE_OF.items()}


def rows_from(tables: Mapping[str, Sequence[Sequence[object]]]) -> dict[str, Rows]:
    """From tables whose first row is the header, and whose cells may be numbers or dates."""
    return {
        name: [one_day_plain(name, _filled(dict(zip(map(str, header), row, strict=False)))) for row in rows]
        for name, (header, *rows) in tables.items()
    }


def one_day_plain(table: str, row: Cells) -> Cells:
    """A single day has no `end`, or typing an earlier `start` would make a stretch of it."""
    is_one_day = table in ("days", "requests") and row.get("end") == row.get("start")
    return {column: text for column, text in row.items() if not (is_one_day and column == "end")}


def filled_rows(rows: Sequence[Mapping[str, object]]) -> Rows:
    """As they would be saved: as tidy text, with no blank cell or row."""
    return list(filter(None, map(_filled, rows)))


def laid_out(table: str, rows: Rows) -> list[list[str]]:
    """The header, with every column of the table and any of the user's own, and then the rows."""
    own = (name for row in rows for name in row)
    columns = list(dict.fromkeys([*(column.name for column in SCHEMA[table].columns), *own]))
    return [columns, *([row.get(name, "") for name in columns] for row in rows)]


def encoded(table: str, rows: Sequence[Mapping[str, object]]) -> bytes | None:
    """The table's file, less its blank rows. A table that is empty and not required has none."""
    filled = filled_rows(rows)
    if not filled and not SCHEMA[table].required:
        return None
    header, *body = text_grid(FILE_OF[table], laid_out(table, filled)).rows  # which keeps the reader's limits
    text = csv_text(header, [[*row, *[""] * (len(header) - len(row))] for row in body], newline="\r\n")
    # Excel takes a file for UTF-8 only if it starts with a byte order mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def decoded(table: str, content: bytes) -> Rows:
    """The rows of a file, which a spreadsheet may have saved in its own way."""
    return [dict(row) for row in _decoded(table, content)]


@lru_cache(maxsize=32)
def _decoded(table: str, content: bytes) -> Rows:
    text = decoding.as_unicode(content)
    if text is None:
        text = decoding.in_code_page(content, decoding.detect_code_page([content], []))
    header, *body = csv_grid(FILE_OF[table], text).rows or [[]]
    known = {at: name for name, at in HeaderNames(SCHEMA[table]).positions(header).items()}
    columns = {column.name for column in SCHEMA[table].columns}

    def heading(at: int) -> str:
        typed = header[at] if at < len(header) else ""
        return known[at] if known.get(at) in columns else typed or f"column {at + 1}"

    names = list(map(heading, range(max(map(len, [header, *body])))))
    return [{names[at]: without_guard(cell) for at, cell in enumerate(row) if cell} for row in body]


def place_of(problem: InputProblem) -> tuple[str | None, int | None, str | None]:
    """The table, the index of the row and the column that a problem is about, as far as it has them."""
    table = TABLE_IN.get(problem.file)
    if table is None or not problem.row or problem.row < 2:
        return table, None, None
    return table, problem.row - 2, problem.column or None


def _filled(cells: Mapping[str, object]) -> Cells:
    return {name: text for name, value in cells.items() if (text := cell_text(value))}
