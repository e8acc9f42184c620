"""A first description of a file, made from a guess that succeeded."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import product

from paretosched.errors import FileName
from paretosched.instance import CellRange, Description, Word, date_range
from paretosched.reading import limits
from paretosched.reading.cells.date_text import month_in
from paretosched.reading.cells.picked_days import picked_days
from paretosched.reading.described.source_rows import COLUMNS
from paretosched.reading.files.grid import cell_name, column_letter
from paretosched.reading.findings import Findings
from paretosched.reading.preview.results import Cell, Preview, SheetText
from paretosched.reading.preview.viewer import Viewer, origin_of
from paretosched.reading.rows import Place, Row

Fields = tuple[tuple[str, str], ...]
"""Where each field comes from, as `sources` writes it."""

_MOST_RANGES = 40


def propose(viewer: Viewer, table: str) -> Description | None:
    """A description that gives just the rows that the guess gives; None if none is found."""
    guess = viewer.guessed(table)
    if guess.errors or not guess.rows or table not in COLUMNS:
        return None
    rows, _ = viewer.guessed_rows(table, viewer.description, Findings(most=limits.CELLS))
    sheets = {sheet.name: sheet for sheet in viewer.sheets}
    entries = [entry for row in rows for entry in _entries(row, table, sheets)]
    if any(cell.column < 0 for cell, _ in entries):
        return None
    words = tuple(dict.fromkeys([*viewer.description.words, *_loose_words(rows, viewer.file)]))
    for is_calendar, are_apart in product((False, True), repeat=2):
        ranges = tuple(_ranges(viewer, guess, table, entries, is_calendar=is_calendar))
        if are_apart:  # an end in the same cell keeps consecutive dates from being joined
            ranges = tuple(replace(each, end=each.end or each.start) for each in ranges)
        proposal = Description(ranges, words)
        if len(ranges) <= _MOST_RANGES and _is_same(viewer.described(proposal), guess):
            return proposal
    return None


def _is_same(described: Preview, guess: Preview) -> bool:
    return not described.errors and Counter(_facts(described)) == Counter(_facts(guess))


def _facts(preview: Preview) -> Iterator[object]:
    """What the preview's rows say, in a form to compare.

    Rotations go day by day, so it does not matter how they are cut.
    """
    for row in preview.rows:
        values = row.values | {"note": ""}
        if row.table == "rotations":
            start, end = (date.fromisoformat(values.pop(column)) for column in ("start", "end"))
            yield from ((day, frozenset(values.items())) for day in date_range(start, end))
        else:
            yield frozenset(values.items())


def _entries(row: Row, table: str, sheets: dict[str, SheetText]) -> Iterator[tuple[Cell, dict[str, Place]]]:
    """Each cell that gave the row, with the place of each field."""
    if row.blocks:
        for column in (column for column in row.blocks.cells if row[column]):
            place = row.place_of(column)
            fields = {"resident": row.place_of("resident"), "start": row.blocks.place_of(column)}
            yield Cell(FileName(row.file).sheet, place.row - 1, place.at), fields | {"service": place}
    else:
        used = {
            field: column
            for field, column in COLUMNS[table].items()
            if row[column] or column in row.positions
        }
        places = {field: row.place_of(column) for field, column in used.items()}
        # A word that was read from a header or a title holds as it was understood.
        kind = places.get("kind")
        if (
            kind
            and "kind" not in row.positions
            and not (kind.row == row.number and _is_typed(kind, sheets, row))
        ):
            places["kind"] = Place(0, "", row["kind"].lower())
        yield origin_of(row), places


def _is_typed(place: Place, sheets: dict[str, SheetText], row: Row) -> bool:
    return bool(place.text) and place.text == _text(sheets[FileName(row.file).sheet], place.row - 1, place.at)


def _loose_words(rows: list[Row], file: str) -> Iterator[Word]:
    """A row of `words` for each short form of a shift. A description knows shifts by their names alone."""
    for row in rows:
        if (typed := row.place_of("shift").text) and typed.casefold() != row["shift"].casefold():
            yield Word(typed, row["shift"], file)


def _origin(field: str, cell: Cell, place: Place, sheet: SheetText, *, is_calendar: bool) -> str:
    row, column = place.row - 1, place.at
    if (row, column) == cell[1:]:
        return "cell" if place.text.casefold() in _text(sheet, row, column).casefold() else place.text
    if column < 0:
        return place.text
    if row != cell.row and field == "start" and is_calendar:
        return "above"
    if row == cell.row or (column != cell.column and _is_carried(sheet, row, column, cell.row)):
        return f"column {column_letter(column)}"
    return f"row {row + 1}" if column == cell.column or field == "start" else place.text


def _text(sheet: SheetText, row: int, column: int) -> str:
    return "".join(sheet.rows[row][column : column + 1]) if row < len(sheet.rows) else ""


def _is_carried(sheet: SheetText, row: int, column: int, to: int) -> bool:
    is_list = sum(map(bool, sheet.rows[row])) > 1
    return is_list and row < to and not any(_text(sheet, at, column) for at in range(row + 1, to + 1))


def _month(sheet: SheetText, start: Place) -> str:
    """Where the month of a bare day number is named."""
    for row in range(start.row - 1, -1, -1):
        if any(map(month_in, sheet.rows[row][: start.at + 1])):
            return f"row {row + 1}"
    return "sheet" if month_in(sheet.name) else ""


def _ranges(
    viewer: Viewer,
    guess: Preview,
    table: str,
    entries: list[tuple[Cell, dict[str, Place]]],
    *,
    is_calendar: bool,
) -> Iterator[CellRange]:
    sheets = {sheet.name: sheet for sheet in viewer.sheets}
    groups: dict[tuple[str, Fields], list[Cell]] = {}
    for cell, places in entries:
        sheet = sheets[cell.sheet]
        fields = {
            field: _origin(field, cell, at, sheet, is_calendar=is_calendar) for field, at in places.items()
        }
        if "start" in places and any(pick.days for pick in picked_days(places["start"].text)):
            fields["from_"] = _month(sheet, places["start"])
        groups.setdefault((cell.sheet, tuple(fields.items())), []).append(cell)
    for (name, found), cells in groups.items():
        area = _area(viewer, guess, sheets[name], dict(found), cells)
        yield CellRange(table, viewer.file, area, name, **dict(found))  # type: ignore[arg-type]


def _area(viewer: Viewer, guess: Preview, sheet: SheetText, fields: dict[str, str], cells: list[Cell]) -> str:
    """The filled cells and the empty ones around them, which may be filled in the next download."""
    top, bottom = min(cell.row for cell in cells), max(cell.row for cell in cells)
    left, right = min(cell.column for cell in cells), max(cell.column for cell in cells)

    def is_empty(rows: range, columns: range) -> bool:
        return not any(_text(sheet, row, column) for row in rows for column in columns)

    def is_headed(field: str, row: int, column: int) -> bool:
        is_name = field == "resident" and viewer.known.named(_text(sheet, row, column))
        return bool(is_name) or guess.roles.get(Cell(sheet.name, row, column)) == field

    for field, origin in fields.items():
        kind, _, at = origin.partition(" ")
        if kind == "row" and at.isdecimal() and field != "from_":
            while (
                left
                and is_headed(field, int(at) - 1, left - 1)
                and is_empty(range(top, bottom + 1), range(left - 1, left))
            ):
                left -= 1
            while is_headed(field, int(at) - 1, right + 1) and is_empty(
                range(top, bottom + 1), range(right + 1, right + 2)
            ):
                right += 1
    columns = range(left, right + 1)
    while top and fields.get("start") != "above" and is_empty(range(top - 1, top), columns):
        top -= 1
    is_last = is_empty(range(bottom + 1, len(sheet.rows)), columns)
    return f"{cell_name(top, left)}:{column_letter(right) if is_last else cell_name(bottom, right)}"
