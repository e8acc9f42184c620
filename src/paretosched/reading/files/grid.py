"""What files give to tables: whatever the file, a sheet becomes rows of text."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import reduce
from typing import NamedTuple

from paretosched.errors import Code, FileName, InputError, InputProblem
from paretosched.reading import limits
from paretosched.spelling import tidy

UNCALCULATED = "#UNCALCULATED!"
"""Stands for a formula that was saved without its result."""


@dataclass(frozen=True)
class Event:
    """One occurrence of an event in a calendar file. `end` is the moment, or the day, after its last."""

    line: int
    title: str
    details: str
    start: date
    end: date
    cancelled: bool
    zone: str
    """The calendar's own time zone, if it names one."""
    starts_between: Callable[[date, date], list[date]] | None = None
    """For an event that repeats without end, and so stands for all its occurrences."""
    is_unclear: bool = False
    """Whether it repeats in a way that cannot be followed."""


EPOCH_1904 = date(1904, 1, 1)

Spot = tuple[int, int]
"""A cell's row and column, from 0."""


class Span(NamedTuple):
    """Merged cells, counted from 0 with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Formatting:
    """What a spreadsheet hides or strikes through. It changes no reading, but is worth a warning."""

    struck: set[tuple[int, int]] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    hidden: bool = False
    """The whole sheet."""


@dataclass(frozen=True)
class Grid:
    """`rows[0][0]` is cell A1. Rows may differ in length."""

    file: str
    rows: list[list[str]]
    merged: tuple[Span, ...] = ()
    separator: str = ""
    """What parts the cells, in a text file whose rows differ in length, as when it was typed by hand."""
    lines: dict[tuple[int, int], str] = field(default_factory=dict)
    """The cells typed on several lines, with their line breaks. `rows` has each on one line."""
    formatting: Formatting = field(default_factory=Formatting)
    events: list[Event] | None = None
    """In place of rows, for a calendar file."""
    is_text: bool = False
    """Whether it comes from a text file."""
    is_part: bool = False
    """Whether it is one of several sheets that make a table."""
    epoch: date | None = None
    """The date that the number 0 stands for, in a workbook that does not count days as most do."""
    emptied: frozenset[Spot] = frozenset()
    """The cells that are blank only because the table `words` says so."""

    @property
    def place(self) -> str:
        """What an assumption calls the sheet: the whole file, if that holds one table on several sheets."""
        return FileName(self.file).book if self.is_part else self.file

    def cell(self, row: int, column: int) -> str:
        """The text of a cell, with any line breaks; blank beyond the end of its row."""
        cells = self.rows[row] if row < len(self.rows) else []
        return self.lines.get((row, column)) or (cells[column] if column < len(cells) else "")


class InputSheet(NamedTuple):
    """A sheet or CSV file, not yet read. `read` raises InputError if it cannot be."""

    name: str
    file: str
    read: Callable[[], Grid]
    inner: Callable[[], list[InputSheet]] | None = None
    """For a file in a folder, which may be a workbook: its sheets, of which `read` gives the first."""

    def parts(self) -> list[InputSheet]:
        """The sheets of a workbook in a folder; else this one alone."""
        return self.inner() if self.inner else [self]


def refusal(
    file: str, message: str, remedy: str, row: int | None = None, code: Code = "unreadable_file"
) -> InputError:
    """The error to raise for a file that cannot be read at all."""
    return InputError([InputProblem(message, remedy, file, row, code=code)])


def column_letter(index: int) -> str:
    """As a spreadsheet names the column: A for 0, AA for 26."""
    before, letter = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


def column_index(letters: str) -> int:
    """The reverse of `column_letter`, in either case."""
    return reduce(lambda before, letter: before * 26 + ord(letter) - ord("A") + 1, letters.upper(), 0) - 1


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names the cell: A1 for (0, 0)."""
    return f"{column_letter(column)}{row + 1}"


def cell_text(value: object) -> str:
    """A typed cell as text that reads back as the same value: dates as ISO, 7.0 as 7."""
    match value:
        case str():
            return tidy(value)
        case None:
            return ""
        case bool():
            return str(value).upper()
        case float():
            return f"{value:.15g}"
        case datetime():
            return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
        case time():
            return value.isoformat("seconds")
        case timedelta():
            hours, minutes = divmod(round(value.total_seconds() / 60), 60)
            return f"{hours:02}:{minutes:02}"
    return str(value)


def check_size(file: str, height: int, width: int) -> None:
    """Refuse a table whose last filled cell lies too far from A1."""
    remedy = "Delete what is not part of the table, such as a stray cell far from the rest."
    if height > limits.ROWS:
        raise refusal(file, f"This has more than the limit of {limits.ROWS:,} rows.", remedy, code="limit")
    if width > limits.COLUMNS:
        raise refusal(
            file, f"This has more than the limit of {limits.COLUMNS:,} columns.", remedy, code="limit"
        )
    if height * width > limits.CELLS:
        raise refusal(
            file, f"This spans more than the limit of {limits.CELLS:,} cells.", remedy, code="limit"
        )


def text_grid(file: str, values: Iterable[Iterable[object]]) -> Grid:
    """`values` as text, less the blank cells and rows at the ends."""
    grid = Grid(file, [])
    width = 0
    for number, row in enumerate(values, 1):
        typed = list(row)
        cells = [cell_text(value) for value in typed]
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        width = max(width, len(cells))
        check_size(file, number, width)
        if max(map(len, cells)) > limits.CELL_CHARACTERS:
            message = f"A cell is longer than the limit of {limits.CELL_CHARACTERS:,} characters."
            raise refusal(file, message, "Shorten it.", number, code="limit")
        grid.rows.extend([] for _ in range(number - 1 - len(grid.rows)))
        grid.rows.append(cells)
        for at, value in enumerate(typed):
            if isinstance(value, str) and ("\n" in value or "\r" in value):
                lines = list(filter(None, map(tidy, value.splitlines())))
                if len(lines) > 1:
                    grid.lines[number - 1, at] = "\n".join(lines)
    return grid
