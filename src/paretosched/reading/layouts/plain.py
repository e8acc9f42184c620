"""From a grid to the rows of one table, past titles, merged cells and repeated headers."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from paretosched.errors import InputProblem
from paretosched.reading import limits
from paretosched.reading.files.grid import Grid, column_letter
from paretosched.reading.findings import Findings, shortened
from paretosched.reading.layouts.columns import check_header, claim_by_values, prefer_filled
from paretosched.reading.layouts.headers import FIRST, LAST, Header, HeaderNames
from paretosched.reading.layouts.recognising import Recogniser
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import DROPPED, Row
from paretosched.reading.schema import Table
from paretosched.spelling import key
from paretosched.text import listed

_TITLE_ROWS = 3
_TOTALS = ("total", "totals", "grandtotal", "sum")


def read_table(grid: Grid, target: TargetTable, findings: Findings) -> list[Row] | None:
    """The rows under the table's header; None if its columns cannot be made out, which is then reported."""
    table, names, recognise = target.table, target.names, target.recognise
    if not grid.rows:
        findings.warn(
            InputProblem("This is empty, without even a header.", "Check that it was saved.", grid.file)
        )
        return []
    header = names.find(grid)
    if header is None:
        columns = listed(column.name for column in table.columns if column.required)
        findings.error(
            InputProblem(
                "No header row was found.",
                f"Add a row on top that names {columns}.",
                grid.file,
                code="missing",
            )
        )
        return None
    headers = [
        claim_by_values(grid, prefer_filled(grid, header, names), target),
        *_other_headers(grid, header, names),
    ]
    if not all(check_header(grid, each, names, recognise, findings) for each in headers):
        return None
    _check_above(grid, headers[0], table, recognise, findings)
    stops = [*(each.index for each in headers[1:]), len(grid.rows)]
    return [
        row
        for each, stop in zip(headers, stops, strict=True)
        for row in rows_under(grid, each, names, findings, stop)
        if not _is_total(row, grid, each, table) and not _is_heading(row, grid, names, recognise)
    ]


def _other_headers(grid: Grid, first: Header, names: HeaderNames) -> list[Header]:
    """Those of tables stacked below the first, with the same columns in other places."""
    headers, texts = [first], set(filter(None, first.cells))
    for index in range(first.index + 1, len(grid.rows)):
        cells = grid.rows[index]
        if len(texts.intersection(cells)) > 1 and len(headers) < limits.SHEETS:
            positions = names.positions(cells)
            if not names.missing(positions) and positions != names.positions(headers[-1].cells):
                headers.append(Header(index, cells, positions))
    return headers[1:]


def _is_heading(row: Row, grid: Grid, names: HeaderNames, recognise: Recogniser) -> bool:
    """A cell alone in its row is a heading if it names a group or month, or if a header follows it."""
    typed = list(filter(None, grid.rows[row.number - 1]))
    needed = sum(column.required for column in names.table.columns)
    if len(typed) != 1 or needed < 2 or not names.person:
        return False
    kind = recognise(typed[0]).kind
    below = next((cells for cells in grid.rows[row.number : row.number + _TITLE_ROWS] if cells), [])
    if kind in ("group", "month") or (kind == "other" and not names.missing(names.positions(below))):
        row.findings.assume(f'In {grid.place}, "{shortened(typed[0])}" is taken for a heading.')
        return True
    return False


def _check_above(grid: Grid, header: Header, table: Table, recognise: Recogniser, findings: Findings) -> None:
    """Warn of data above the header, which is left there when a sheet is sorted together with its header."""
    needed = [header.positions.get(column.name, 0) for column in table.columns if column.required]
    full = [
        (number, cells)
        for number, cells in enumerate(grid.rows[: header.index], 1)
        if all(at < len(cells) and cells[at] for at in needed)
    ]
    if len(full) > _TITLE_ROWS or any(sum(map(bool, cells)) > 1 for _, cells in full):
        findings.warn(unread_above(grid, header.index, full[0][0]))
    else:
        above = [(at, column) for at in range(header.index) for column in range(len(grid.rows[at]))]
        named = [spot for spot in above if recognise(grid.cell(*spot)).kind in ("person", "both")]
        if named and any(recognise(grid.cell(*spot)).kind == "date" for spot in above):
            findings.warn(unread_above(grid, header.index, named[0][0] + 1))


def unread_above(grid: Grid, header_index: int, row: int) -> InputProblem:
    """The warning that `row`, above the header, may be data."""
    message = f"Everything above the header in row {header_index + 1} is taken for a title, and not read."
    return InputProblem(message, "If it is data, move the header to the top.", grid.file, row, code="unread")


def _is_total(row: Row, grid: Grid, header: Header, table: Table) -> bool:
    filled = [(column, text) for column, text in row.cells.items() if text and column != "note"]
    labels = [column for column, text in filled if key(text).removesuffix(":") in _TOTALS]
    if not labels:
        return False
    numbers = {column: int(text) for column, text in filled if re.fullmatch("[0-9]{1,9}", text)}
    if not (numbers and len(numbers) + 1 == len(filled)):
        return False
    if table.name != "rules":
        row.findings.assume(f"{row.source} is taken for a row of totals.")
        return True

    # A rule may well be called "total"; only one that adds up the rows above is in doubt.
    def sum_above(at: int) -> int:
        above = (cells[at] for cells in grid.rows[header.index + 1 : row.number - 1] if at < len(cells))
        return sum(int(text) for text in above if re.fullmatch("[0-9]{1,9}", text))

    if row.number == len(grid.rows) and all(sum_above(header.positions[c]) == n for c, n in numbers.items()):
        row.error(labels[0], "This looks like a row of totals.", "Delete it; if it is a rule, rename it.")
    return False


def rows_under(
    grid: Grid, header: Header, names: HeaderNames, findings: Findings, stop: int | None = None
) -> Iterator[Row]:
    """The rows of data from the header down to the index `stop`, with merged cells filled in."""
    headers = {column: header.cells[at] for column, at in header.positions.items()}
    titles = {tuple(cells) for cells in grid.rows[: header.index] if sum(map(bool, cells)) == 1}
    filled, joined, banners = _unmerged(grid, header)
    for index in range(header.index + 1, stop or len(grid.rows)):
        typed = grid.rows[index]
        cells = {
            column: filled.get((index, at)) or (typed[at] if at < len(typed) else "")
            for column, at in header.positions.items()
        }
        if tuple(typed) in titles or _repeats_header(cells, headers, names):
            continue
        row = Row(grid.file, index + 1, cells, headers, findings, merged=joined.get(index, frozenset()))
        row.positions, row.header_index = header.positions, header.index
        for column in (names.person, FIRST, LAST, "who" if names.table.name == "days" else None, "name"):
            if column in cells and (index, header.positions[column]) in grid.emptied:
                cells[column] = DROPPED
        if grid.lines:
            row.lines = {
                c: grid.lines[index, at] for c, at in header.positions.items() if (index, at) in grid.lines
            }
        if index in banners:
            findings.assume(f'{row.source} ("{"".join(typed)}") is taken for a heading.')
            continue
        _check_strays(grid, header, row)
        if any(text for column, text in cells.items() if column not in ("note", "stamp", "status")):
            if names.person and FIRST in cells and LAST in cells and not row[names.person]:
                cells[names.person] = ", ".join(filter(None, (cells[LAST], cells[FIRST])))
                row.headers = headers | {names.person: f"{headers[FIRST]} and {headers[LAST]}"}
            yield row


def _repeats_header(cells: dict[str, str], headers: dict[str, str], names: HeaderNames) -> bool:
    return all(text == headers[column] or names.column_of(text) == column for column, text in cells.items())


def _unmerged(
    grid: Grid, header: Header
) -> tuple[dict[tuple[int, int], str], dict[int, frozenset[str]], set[int]]:
    """Merged cells' values, each row's columns merged from the left, and the rows merged right across."""
    used = sorted(header.positions.values())
    filled: dict[tuple[int, int], str] = {}
    joined: dict[int, frozenset[str]] = {}
    banners = set()
    for top, left, bottom, right in grid.merged:
        if not header.index < top < len(grid.rows) or left >= len(grid.rows[top]):
            continue
        if len(used) > 1 and left <= used[0] and used[-1] <= right:
            banners.add(top)
            continue
        later = {column for column, at in header.positions.items() if left < at <= right}
        for row in range(top, min(bottom + 1, len(grid.rows))):
            filled |= {(row, at): grid.rows[top][left] for at in used if left <= at <= right}
            joined[row] = joined.get(row, frozenset()) | later
    return filled, joined, banners


def _check_strays(grid: Grid, header: Header, row: Row) -> None:
    typed = grid.rows[row.number - 1]
    for at, text in enumerate(typed):
        if text and not (at < len(header.cells) and header.cells[at]):
            here = InputProblem(
                "This cell has no header above it.", "", row.file, row.number, column_letter(at), text
            )
            if grid.separator and at >= len(header.cells):
                # In a text file this is usually an unquoted separator, which has shifted the row's cells.
                remedy = (
                    f"Put double quotes round a value that holds {grid.separator!r}, or head the column note."
                )
                row.findings.error(replace(here, remedy=remedy))
            else:
                row.findings.warn(replace(here, remedy="It is ignored; head its column note to say so."))
            return
