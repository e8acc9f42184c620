"""What a preview shows."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from paretosched.errors import InputProblem
from paretosched.reading.files.grid import Span, column_letter


class Cell(NamedTuple):
    """A cell of the file, counted from 0. For a calendar's event, `row` is its line and `column` is -1."""

    sheet: str
    """Blank unless the file is a workbook."""
    row: int
    column: int


@dataclass(frozen=True)
class SheetText:
    """A sheet as text. Rows may differ in length, and a calendar file has none."""

    name: str
    """Blank unless the file is a workbook."""
    rows: list[list[str]]
    merged: tuple[Span, ...] = ()


@dataclass(frozen=True)
class ResultRow:
    """A row of a plain table, with dates in ISO form. Joined dates come from the first one's cell."""

    table: str
    values: dict[str, str]
    cell: Cell
    block: tuple[date, date] | None = None
    """In a grid of rotations, the first and last date of the cell's column."""


@dataclass(frozen=True)
class LeftOut:
    """A filled cell that is not read."""

    cell: Cell
    text: str
    is_data: bool
    """Whether it holds a date or a resident's name."""

    @property
    def key(self) -> str:
        """The same in a later download of the file, even if its rows have been sorted."""
        return f"{self.cell.sheet}!{column_letter(self.cell.column)}: {self.text}"


@dataclass(frozen=True)
class Unknown:
    """A name or word that could not be read. A row of `words` can say what it means."""

    text: str
    role: str
    matches: tuple[str, ...]
    """What it may have been meant for, the likeliest first."""
    count: int


@dataclass(frozen=True)
class Preview:
    """One reading of one file."""

    file: str
    roles: dict[Cell, str]
    """A field of `sources`, `mark`, `header`, `emptied` (by `words`), or another column of the table."""
    rows: tuple[ResultRow, ...]
    left_out: tuple[LeftOut, ...]
    unknown: tuple[Unknown, ...]
    errors: tuple[InputProblem, ...]
    warnings: tuple[InputProblem, ...]
    assumptions: tuple[str, ...]

    @property
    def unread_data(self) -> list[str]:
        """What to keep beside a confirmed description, for `newly_unread` to compare a later file with."""
        return sorted({each.key for each in self.left_out if each.is_data})

    def newly_unread(self, before: Collection[str]) -> list[LeftOut]:
        """The dates and names that are left out, and were not when `unread_data` gave `before`."""
        known = set(before)
        return [each for each in self.left_out if each.is_data and each.key not in known]
