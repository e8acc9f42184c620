"""A sheet with every cell recognised, and its titles and side columns set apart from the grid proper."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import takewhile

from paretosched.reading import limits
from paretosched.reading.cells.date_lists import one_day
from paretosched.reading.cells.date_text import WrittenDate
from paretosched.reading.files.grid import Grid, Spot, refusal
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.headers import FIRST, LAST, HeaderNames
from paretosched.reading.layouts.other_headers import is_form_column, name_columns
from paretosched.reading.layouts.recognising import BLANK, Meaning, Pair, Recogniser, Term
from paretosched.reading.layouts.unpivot.day_numbers import Month, number_dates
from paretosched.reading.rows import DROPPED
from paretosched.spelling import plain

_HEADER_ROWS = 12
_AXES = ("resident", "who", "date", "start", "end", "shift", "service", "name", "length", "swapped")
"""Columns that are found by their values. The table's others are found by their headers."""


@dataclass
class ClassifiedSheet:
    """`cells` is a full rectangle, with merged cells filled in, and blanks for what is set apart."""

    grid: Grid
    cells: list[list[Meaning]]
    titles: dict[Spot | None, Meaning] = field(default_factory=dict)
    """The lines above the grid, the nearest first; last, under None, the sheet's name."""
    corners: dict[Spot, Spot] = field(default_factory=dict)
    """For each cell under a merge, the one that holds its text."""
    side: dict[str, int] = field(default_factory=dict)
    """Columns such as `note` and `weight`, which hold for whatever stands in their row."""
    side_header: int = 0
    """The index of the row that names them."""
    monthless: list[Spot] = field(default_factory=list)
    """Day numbers for which no month is named."""


def classify_sheet(grid: Grid, name: str, recognise: Recogniser, names: HeaderNames) -> ClassifiedSheet:
    """The sheet called `name`, classified as a sheet of the table that `names` is for."""
    width = max(map(len, grid.rows), default=0)
    cells = [[*map(recognise, row), *[BLANK] * (width - len(row))] for row in grid.rows]
    for (row, column), text in grid.lines.items():
        cells[row][column] = recognise(text)
    if recognise.is_exhausted:
        most = f"{limits.RECOGNISED_CHARACTERS:,} characters"
        message = f"This is no plain table, and its different cells hold more than the limit of {most}."
        raise refusal(
            grid.file, message, "Delete what is not part of the table, such as long comments.", code="limit"
        )
    _keep_emptied_names(grid, cells, width)
    classified = ClassifiedSheet(grid, cells)
    titles = _title_spots(cells)
    _fill_merged(classified, width, {row for row, _ in titles})
    _set_side_apart(classified, recognise, names)
    _set_status_apart(classified)
    _date_day_numbers(classified, recognise(name).month)
    for row, column in reversed(titles):
        if not (cells[row][column].kind == "date" and cells[row][column].days):
            classified.titles[row, column], cells[row][column] = cells[row][column], BLANK
    classified.titles[None] = recognise(name)
    _date_months(cells)
    return classified


def _keep_emptied_names(grid: Grid, cells: list[list[Meaning]], width: int) -> None:
    """Mark each name that the table `words` has emptied, or its dates would pass to the name before it."""
    names = [(r, c) for r, row in enumerate(cells) for c, cell in enumerate(row) if cell.kind == "person"]
    in_row, in_column = Counter(r for r, _ in names), Counter(c for _, c in names)
    dropped = Meaning(DROPPED, "person", terms=(Term("person", DROPPED),), pairs=(Pair(DROPPED, ""),))
    for row, column in grid.emptied:
        leads = len(grid.rows[row]) > column and not any(grid.rows[row][:column])
        if column < width and (in_row[row] > 1 or in_column[column] + leads > 1):
            cells[row][column] = dropped


def _title_spots(cells: list[list[Meaning]]) -> list[Spot]:
    """Cells alone in their rows, above the first row that has several."""
    spots: list[Spot] = []
    for at, row in enumerate(cells):
        filled = [column for column, cell in enumerate(row) if cell is not BLANK]
        if len(filled) > 1:
            return [(r, c) for r, c in spots if not _opens_the_grid(cells, r, c)]
        spots += [(at, column) for column in filled]
    return list(
        takewhile(lambda spot: cells[spot[0]][spot[1]].kind in ("other", "month"), spots[:_HEADER_ROWS])
    )


def _opens_the_grid(cells: list[list[Meaning]], row: int, column: int) -> bool:
    """Whether a cell alone in its row is part of the grid and no title.

    It may be a date, or the only header over a column.
    """
    cell, below = cells[row][column], cells[row + 1][column]
    if cell.kind == "date" and not cell.remarks:
        return (
            column > 1 or below.kind in ("date", "label", "both") or (column == 1 and below.kind == "weekday")
        )
    return column > 0 and cell.kind in ("person", "label")


def _fill_merged(classified: ClassifiedSheet, width: int, title_rows: set[int]) -> None:
    cells, allowance = classified.cells, limits.CELLS
    for top, left, bottom, right in classified.grid.merged:
        bottom, right = min(bottom, len(cells) - 1), min(right, width - 1)
        is_banner = left == 0 and right == width - 1
        if top > bottom or left > right or top in title_rows or is_banner or cells[top][left] is BLANK:
            continue
        allowance -= (bottom - top + 1) * (right - left + 1)
        if allowance < 0:
            return  # only merges that overlap come to so many
        for row in range(top, bottom + 1):
            for column in range(left, right + 1):
                if cells[row][column] is BLANK:
                    cells[row][column], classified.corners[row, column] = cells[top][left], (top, left)


def _set_side_apart(classified: ClassifiedSheet, recognise: Recogniser, names: HeaderNames) -> None:
    cells = classified.cells
    for index, row in enumerate(cells[:_HEADER_ROWS]):
        if any(cell.kind in ("person", "both") for cell in row) and any(c.kind == "date" for c in row):
            return
        texts = [cell.text if cell.kind in ("other", "date") else "" for cell in row]
        positions = name_columns(texts) | names.positions(texts)
        if names.table.name == "requests" and any("choice" in plain(text) for text in texts):
            # Beside ranked choices, a bare `Date` is when the form was filled in.
            for at in (at for at, text in enumerate(texts) if plain(text) == "date"):
                positions["stamp"] = at
        side = {column: at for column, at in positions.items() if column not in (*_AXES, FIRST, LAST)}
        side |= {
            f"form {at}": at
            for at, text in enumerate(texts)
            if at not in side.values() and is_form_column(text)
        }
        # Where `Type` heads several columns, each belongs to the dates beside it.
        side = {column: at for column, at in side.items() if texts.count(texts[at]) == 1 or column == "note"}
        in_two = FIRST in positions and LAST in positions
        if (side or in_two) and sum(cell is not BLANK for cell in row) > 1:
            classified.side, classified.side_header = side, index
            for below in cells[index:]:
                for at in side.values():
                    below[at] = BLANK
            if in_two:
                _join_names(classified, index, positions[FIRST], positions[LAST], recognise)
            return


def _set_status_apart(classified: ClassifiedSheet) -> None:
    """A column in which a cell says only Cancelled or the like holds statuses, whatever it is headed."""
    for row in classified.cells if "status" not in classified.side else ():
        for at, cell in enumerate(row):
            if cell.kind == "other" and phrases.WITHDRAWN.fullmatch(plain(cell.text)):
                if all(each[at].kind in ("other", "blank", "nothing", "mark") for each in classified.cells):
                    classified.side["status"] = at
                    for each in classified.cells[classified.side_header :]:
                        each[at] = BLANK
                return


def _join_names(
    classified: ClassifiedSheet, header: int, first: int, last: int, recognise: Recogniser
) -> None:
    if any(row[first].kind == "date" for row in classified.cells[header:]):
        return
    classified.side["first name"] = first
    top = classified.cells[header][last]
    for row in classified.cells[header:]:
        name = ", ".join(filter(None, (row[last].text, row[first].text)))
        joined = recognise("Name" if row[last] is top else name)
        if joined.kind != "person" and recognise.known.by_one_column(row[first].text, row[last].text):
            joined = Meaning(name, "person", terms=(Term("person", name),), pairs=(Pair(name, ""),))
        if row[last] is not BLANK or row[first].kind != "group":
            row[last], row[first] = joined, BLANK


def _date_day_numbers(classified: ClassifiedSheet, sheet_month: Month | None) -> None:
    cells = classified.cells
    if not any(cell.days for row in cells for cell in row):
        return
    across, lost = number_dates(cells, sheet_month)
    down, lost_down = number_dates(list(zip(*cells, strict=True)), sheet_month)
    if len(down) + len(lost_down) > len(across) + len(lost):
        across, lost = {(r, c): day for (c, r), day in down.items()}, [(r, c) for c, r in lost_down]
    full_dates = sum(cell.kind == "date" and not cell.month for row in cells for cell in row)
    full_dates = max(full_dates, *(sum(cell.kind == "date" for cell in row) for row in cells))
    full_dates = max(
        full_dates, *(sum(cell.kind == "date" for cell in line) for line in zip(*cells, strict=True))
    )
    if len(across) + len(lost) > full_dates:
        classified.monthless = lost
        for (row, column), written in across.items():
            cell = cells[row][column]
            if cell.kind == "number" and cell.terms:  # such as `25 Christmas`
                cell = replace(cell, pairs=(), remarks=tuple(term.text for term in cell.terms))
            cells[row][column] = replace(cell, kind="date", whens=(one_day(written),))


def _date_months(cells: list[list[Meaning]]) -> None:
    """With no dates at all, months serve as dates, which day numbers then narrow."""
    if any(cell.kind == "date" and not cell.days for row in cells for cell in row):
        return
    if any(
        cell.kind == "date" and len(cell.days) == 1 and cell.days[0][0] == cell.days[0][1]
        for r in cells
        for cell in r
    ):
        return
    dated = {}
    for row in cells:
        for column, cell in enumerate(row):
            if cell.month and cell.kind in ("month", "other", "label"):
                if cell not in dated:
                    dated[cell] = Meaning(
                        cell.text, "date", (one_day(WrittenDate(*cell.month, 0)),), month=cell.month
                    )
                row[column] = dated[cell]
    for row in cells if dated else ():
        row[:] = [replace(c, kind="number", whens=()) if c.kind == "date" and c.days else c for c in row]
