"""Finding the fields of each cell in a range."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

from paretosched.reading import limits
from paretosched.reading.cells.date_lists import parse_dates
from paretosched.reading.cells.date_text import month_in
from paretosched.reading.cells.picked_days import picked_days
from paretosched.reading.described.source_rows import COLUMNS, Area, Origin, SourceRow
from paretosched.reading.files.grid import Grid, Spot, cell_name
from paretosched.reading.findings import Findings
from paretosched.reading.rows import Place, Row, is_formula_error, within_limit


class Sheet:
    """A described sheet, and the part that each of its cells has played so far."""

    def __init__(self, name: str, grid: Grid) -> None:
        self.name, self.grid = name, grid
        self.height, self.width = len(grid.rows), max(map(len, grid.rows), default=0)
        self.roles: dict[Spot, str] = {}
        """The field that each cell gives, or `mark`."""
        self._corners: dict[Spot, Spot] = {}
        allowance = limits.CELLS  # only merges that overlap come to more
        for top, left, bottom, right in grid.merged:
            rows, columns = range(top, min(bottom + 1, self.height)), range(left, min(right + 1, self.width))
            if (allowance := allowance - len(rows) * len(columns)) >= 0:
                self._corners |= {(row, column): (top, left) for row in rows for column in columns}

    def clipped(self, area: Area) -> Area:
        """The part of `area` that lies on the sheet."""
        rows, columns = area
        return Area(
            range(rows.start, min(rows.stop, self.height)),
            range(columns.start, min(columns.stop, self.width)),
        )

    def typed_at(self, spot: Spot) -> Spot:
        """Where the cell's text was typed, which for a merged cell is its corner."""
        return self._corners.get(spot, spot)

    def text(self, spot: Spot) -> str:
        """With any line breaks; blank outside the sheet."""
        return self.grid.cell(*self.typed_at(spot)) if spot[0] < self.height else ""

    def as_read(self) -> Grid:
        """The sheet with only the cells that have played a part."""
        rows = [
            [text * ((r, c) in self.roles) for c, text in enumerate(row)]
            for r, row in enumerate(self.grid.rows)
        ]
        return replace(self.grid, rows=[row if any(row) else [] for row in rows], lines={})

    def unread(self) -> list[Spot]:
        """The filled cells that have played no part."""
        rows = enumerate(self.grid.rows)
        return [(r, c) for r, row in rows for c, text in enumerate(row) if text and (r, c) not in self.roles]


def _is_date(text: str) -> bool:
    """Whether the cell can head a day.

    A broken formula counts, or the date of the week before would be used.
    """
    return bool(parse_dates(text) or is_formula_error(text) or any(p.days for p in picked_days(text)))


class RangeReader:
    """One row of `sources` on one sheet."""

    def __init__(self, plan: SourceRow, sheet: Sheet, findings: Findings) -> None:
        self._plan, self._sheet, self._findings = plan, sheet, findings
        self._columns = COLUMNS[plan.table]
        self._names = ("resident", "name") if plan.table == "days" else ("resident",)
        self._nearest: Callable[[str, int], list[Spot | None]] = cache(self._line)
        self._rows, self._across = sheet.clipped(plan.area)

    def _spots(self) -> Iterator[Spot]:
        return ((row, column) for row in self._rows for column in self._across)

    def rows(self) -> list[Row]:
        """A row for each filled cell, with its fields as typed."""
        sheet, plan = self._sheet, self._plan
        role = next((field for field, origin in plan.origins.items() if origin.kind == "cell"), "mark")
        rows: dict[tuple[Spot | None, ...], Row] = {}
        for spot in self._spots():
            found = {field: self._find(field, spot) for field in plan.origins}
            for field, at in found.items():
                if at and sheet.text(at):
                    sheet.roles.setdefault(at, field)
            if not (text := sheet.text(spot)):
                continue
            if plan.comes_from("start") == "above" and _is_date(text) and not is_formula_error(text):
                sheet.roles[sheet.typed_at(spot)] = "start"
                continue
            sheet.roles[sheet.typed_at(spot)] = role
            # A merged cell counts once for each different date or person that it covers.
            identity = (sheet.typed_at(spot), *found.values())
            if identity not in rows and not any(
                found.get(name) in sheet.grid.emptied for name in self._names
            ):
                rows[identity] = self._row(spot, found)
                self._say_if_carried(spot, found)
                if len(rows) > limits.ROWS:
                    within_limit([*rows.values()], limits.ROWS, "rows")
        return [*rows.values()]

    def dates(self) -> list[Row]:
        """A row for each different `start` in the range, whether the cells under it are filled or not."""
        fields = [field for field in ("start", "end", "from") if field in self._plan.origins]
        firsts: dict[tuple[Spot | None, ...], Spot] = {}
        for spot in self._spots():
            firsts.setdefault(tuple(self._find(field, spot) for field in fields), spot)
        rows = (self._row(spot, dict(zip(fields, found, strict=True))) for found, spot in firsts.items())
        return [row for row in rows if row[self._columns["start"]]]

    def _find(self, field: str, spot: Spot) -> Spot | None:
        """The cell that gives the field; None if there is none, or the field comes from no cell."""
        kind, at = self._plan.origins[field]
        if kind == "cell":
            return self._sheet.typed_at(spot)
        if kind == "column":
            return self._nearest(field, at)[spot[0]]
        if kind == "row":
            return self._nearest(field, at)[spot[1]]
        return self._nearest(field, spot[1])[spot[0] - 1] if kind == "above" and spot[0] else None

    def _line(self, field: str, at: int) -> list[Spot | None]:
        """For each place along a row or column, the cell that gives the field: its own or one before."""
        sheet, kind = self._sheet, self._plan.origins[field].kind
        line: list[Spot | None] = []
        last: Spot | None = None
        for step in range(sheet.width if kind == "row" else sheet.height):
            spot = sheet.typed_at((at, step) if kind == "row" else (step, at))
            text = sheet.text(spot)
            if kind == "column" and (step <= self._rows.start or field in ("end", "kind")):
                last = None
            if kind == "above":
                last = spot if text and (month_in(text) if field == "from" else _is_date(text)) else last
            elif text or (field in self._names and spot in sheet.grid.emptied):
                last = spot
            line.append(last)
        return line

    def _say_if_carried(self, spot: Spot, found: dict[str, Spot | None]) -> None:
        for field, at in found.items():
            kind, line = self._plan.origins[field]
            if at and kind == "column" and not self._sheet.text((spot[0], line)):
                where = f"the nearest one above it in column {cell_name(*at).rstrip('0123456789')}"
            elif at and kind == "row" and field != "from" and not self._sheet.text((line, spot[1])):
                where = f"the nearest one to its left in row {line + 1}"
            else:
                continue
            self._findings.assume(f"In {self._sheet.grid.file}, a blank {field} is {where}.")

    def _row(self, spot: Spot, found: dict[str, Spot | None]) -> Row:
        sheet, grid = self._sheet, self._sheet.grid
        row = Row(grid.file, spot[0] + 1, {}, {}, self._findings, at=spot[1])
        for field, at in [*found.items(), ("cell", sheet.typed_at(spot))]:
            column = self._columns.get(field, field)
            row.places[column] = Place.of(grid, at) if at else self._unplaced(field, spot)
            row.cells[column] = row.places[column].text
            if at in grid.lines:
                row.lines[column] = grid.lines[at]
        if sheet.typed_at(spot)[1] != spot[1]:
            row.merged = frozenset(self._columns[field] for field, at in found.items() if at != spot)
        return row

    def _unplaced(self, field: str, spot: Spot) -> Place:
        """A field that no filled cell gives. A mistake in a fixed text is to be mended in `sources`."""
        origin, said = self._plan.origins[field], self._plan.row
        if origin == Origin("text"):
            return Place(said.number, field, said[field], file=said.file)
        if origin == Origin("sheet"):
            return Place(0, "", self._sheet.name)
        row, column = {"column": (spot[0], origin.at), "row": (origin.at, spot[1])}.get(origin.kind, spot)
        return Place.of(Grid("", []), (row, column))
