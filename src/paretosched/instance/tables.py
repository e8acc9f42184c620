"""From a grid to the rows of one table, past titles, merged cells and repeated headers."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from paretosched.errors import Problem
from paretosched.instance.date_text import parse_date
from paretosched.instance.findings import Findings
from paretosched.instance.grid import Grid, column_letter
from paretosched.instance.headers import FIRST, LAST, Header, HeaderNames
from paretosched.instance.rows import Row
from paretosched.instance.schema import SCHEDULE, Table
from paretosched.instance.spelling import key, words
from paretosched.text import listed

# What forms record by themselves.
_FORM_COLUMNS = frozenset(
    map(
        key,
        ("timestamp", "start time", "completion time", "last modified time", "id", "email", "email address"),
    )
)
_SUBMITTED = ("submitted", "submission", "requested", "created", "timestamp", "approved", "updated")


def read_table(grid: Grid, table: Table, findings: Findings) -> list[Row] | None:
    """None if the table's columns cannot be made out, which is then reported."""
    if not grid.rows:
        return []
    names = HeaderNames(table)
    header = names.find(grid)
    if header is None:
        columns = listed(column.name for column in table.columns if column.required)
        findings.error(
            Problem("No header row was found.", f"Add a row on top that names {columns}.", grid.file)
        )
        return None
    if not check_header(grid, header, names, findings):
        return None
    return list(rows_under(grid, header, names, findings))


def check_header(grid: Grid, header: Header, names: HeaderNames, findings: Findings) -> bool:
    """Account for every header, and say whether the rows can be read."""
    missing = names.missing(header.positions)
    usable = not missing
    taken = {at: column for column, at in header.positions.items()}
    ignored = []
    for at, text in enumerate(header.cells):
        here = Problem("", "", grid.file, header.index + 1, column_letter(at), text)
        if at in taken or not text:
            continue
        if key(text) in _FORM_COLUMNS and names.table.name == "requests":
            ignored.append(text)
        elif (twin := names.column_of(text)) and twin in header.positions:
            other = header.cells[header.positions[twin]]
            if twin == "note" or (key(other) == key(twin) and key(text) != key(twin)):
                ignored.append(text)
            else:
                message = f'This and "{other}" both stand for the column {twin}.'
                findings.error(replace(here, message=message, remedy="Rename or delete one of them."))
        elif meant := _meant(text, header, names, missing):
            remedy = f'Did you mean "{meant}"? Rename it so, or "note" to have it ignored.'
            findings.error(replace(here, message=f"{names.table.name} has no such column.", remedy=remedy))
            missing = [column for column in missing if column != meant]
        elif names.table.name in ("requests", "days") and _holds_dates(grid, header, at):
            unread = replace(here, message="This column of dates is not read.")
            if "end" in header.positions:
                findings.warn(replace(unread, remedy="Give each stretch of dates a row of its own."))
            else:
                findings.error(replace(unread, remedy='Head it "end" if it is the last day, or else "note".'))
        elif names.table is SCHEDULE or (names.table.name == "requests" and not names.nearly(text)):
            ignored.append(text)
        else:
            remedy = f"The columns of {names.table.name} are {listed(c.name for c in names.table.columns)}."
            findings.warn(replace(here, message="This column is ignored.", remedy=remedy))
    for column in missing:
        remedy = f"Add it. {names.table.column(column).hint}"
        findings.error(Problem(f'The column "{column}" is missing.', remedy, grid.file, header.index + 1))
    _echo(grid, header, names, ignored, findings)
    return usable


def _holds_dates(grid: Grid, header: Header, at: int) -> bool:
    dates = [parse_date(row[at]) for row in grid.rows[header.index + 1 :] if at < len(row) and row[at]]
    is_stamp = set(_SUBMITTED) & set(words(header.cells[at]))
    return not is_stamp and 2 * sum(1 for written in dates if written and not written.timed) > len(dates)


def _meant(text: str, header: Header, names: HeaderNames, missing: list[str]) -> str | None:
    """The absent column that an unknown header was probably meant to be."""
    candidates = [names.nearly(text), *names.mentioned(text)]
    if names.table is SCHEDULE:
        return next((column for column in candidates if column in missing), None)
    absent = [column for column in candidates if column and column not in header.positions]
    return next(
        (column for column in absent if column in missing or column not in ("note", FIRST, LAST)), None
    )


def _echo(grid: Grid, header: Header, names: HeaderNames, ignored: list[str], findings: Findings) -> None:
    renamed = [
        f'"{header.cells[at]}" is read as {column}'
        for column, at in sorted(header.positions.items(), key=lambda item: item[1])
        if key(header.cells[at]) != key(column)
    ]
    if said := [*renamed, *(f'"{text}" is ignored' for text in ignored)]:
        findings.assume(f"In {grid.file}, column {listed(said)}.")


def rows_under(
    grid: Grid, header: Header, names: HeaderNames, findings: Findings, stop: int | None = None
) -> Iterator[Row]:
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
        if index in banners:
            findings.assume(f'{row.source} ("{"".join(typed)}") is taken for a heading.')
            continue
        _check_strays(grid, header, row)
        if any(text for column, text in cells.items() if column != "note"):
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
    for at, text in enumerate(grid.rows[row.number - 1]):
        if text and not (at < len(header.cells) and header.cells[at]):
            here = Problem(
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
