"""A row of a table, which reads its cells and reports each mistake with its place."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from paretosched.errors import Code, FileName, InputProblem
from paretosched.instance import Source
from paretosched.reading.cells.date_lists import WrittenRange
from paretosched.reading.files.grid import UNCALCULATED, Grid, Spot, column_letter
from paretosched.reading.findings import BadValue, Findings

T = TypeVar("T")
D = TypeVar("D")

DROPPED = "\0"
"""Stands for a name that the table `words` has emptied, until the rows that it names are dropped."""
_FORMULA_ERROR = re.compile(r"#(N/A|NAME\?|[A-Z/0]+!|#{2,})|Err:\d{3}")


class Place(NamedTuple):
    """A cell as the user sees it: its row's number, its header or letter, and what is typed in it."""

    row: int
    column: str
    text: str
    at: int = -1
    """The index of its column, where that is known."""
    file: str = ""
    """Blank for the row's own file."""

    @staticmethod
    def of(grid: Grid, spot: Spot) -> Place:
        """The cell of `grid`, named by its column's letter."""
        return Place(spot[0] + 1, column_letter(spot[1]), grid.cell(*spot).replace("\n", " "), spot[1])


@dataclass
class Row:
    """One row of a plain table, as text, with the place it came from."""

    file: str
    number: int
    cells: dict[str, str]
    """By the schema's column names; a rotation grid's blocks go by their column letters."""
    headers: dict[str, str]
    """Each column's header as the user typed it."""
    findings: Findings
    failed: bool = False
    blocks: Row | None = None
    """In a rotation grid, the header row above this one."""
    merged: frozenset[str] = frozenset()
    """The columns whose cell is merged with the one to its left."""
    places: dict[str, Place] = field(default_factory=dict)
    """Where each cell came from, if not from this row, under its header and just as it stands."""
    lines: dict[str, str] = field(default_factory=dict)
    """The cells typed on several lines, with their line breaks."""
    when: WrittenRange | None = None
    """The row's dates, until `with_dates` writes them into its cells."""
    joins: bool = False
    """Whether it makes one stretch with the rows that differ from it only by the next or previous date."""
    series: int = 0
    """Only rows of one series are joined."""
    runs_on: bool = False
    """Whether, given no end, it lasts until the next date of its `axis`."""
    is_block: bool = False
    """Whether the dates of its `axis` are the blocks of a rotation grid."""
    positions: Mapping[str, int] = field(default_factory=dict)
    """In a plain table, the index of each column."""
    header_index: int | None = None
    """In a plain table, that of the header's row."""
    at: int = -1
    """In any other layout, the index of the column whose cell gave the row."""
    may_lapse: bool = False
    """Whether it is dropped without a word outside the horizon, as an endless repeat is."""
    is_exported: bool = False
    """Whether it comes from another system's report of all assignments, most of no concern here."""
    axis: Sequence[Row] = ()
    """In a grid, all the dates along its edge. Empty ones too tell whether the day or month comes first."""
    understood: dict[str, object] = field(default_factory=dict)
    """What each cell was read as."""

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def source(self) -> Source:
        """The file and row, as the instance keeps them."""
        return Source(self.file, self.number, column_letter(self.at) if self.at >= 0 else "")

    def source_of(self, column: str) -> Source:
        """As `source`, but in a rotation grid with the block's column."""
        at = self.place_of(column).at
        return Source(self.file, self.number, column_letter(at)) if self.blocks and at >= 0 else self.source

    @property
    def cell_name(self) -> str:
        """Such as `B7`, for a row that one cell gave."""
        return f"{self.source.column}{self.number}"

    @property
    def book(self) -> str:
        """The file, less the name of the sheet, so that what holds for every sheet is said once."""
        return FileName(self.file).book

    def put(self, column: str, text: str) -> None:
        """Replace a cell by its plain form. Messages go on quoting what was typed."""
        self.places = {column: self.place_of(column)} | self.places
        self.cells = self.cells | {column: text}

    def with_cell(self, column: str, text: str) -> Row:
        """A copy of the row, with `text` put in one cell."""
        copy = replace(self, understood={})
        copy.put(column, text)
        return copy

    def place_of(self, column: str) -> Place:
        """Where the cell in `column` was typed."""
        return self.places.get(column) or Place(
            self.number, self.headers.get(column, column), self[column], self.positions.get(column, -1)
        )

    def read(self, column: str, parse: Callable[[str], T], default: D) -> T | D:
        """The cell's value; `default` if it is blank, or wrong and now reported."""
        text = self[column]
        if not text:
            return default
        try:
            if is_formula_error(text):
                raise formula_fault(text)
            self.understood[column] = value = parse(text)
            return value
        except BadValue as bad:
            self.failed = True
            if bad.table not in self.findings.unreadable:
                self.error(column, bad.message, bad.remedy, bad.code, bad.meant)
            return default

    def need(self, column: str, parse: Callable[[str], T]) -> T | None:
        """The cell's value; None if it is blank or wrong, and now reported."""
        if not self[column]:
            self.error(column, "This cell is empty.", "Fill it in, or delete the row.", "empty_cell")
        return self.read(column, parse, None)

    def problem(
        self, column: str, message: str, remedy: str, code: Code = "bad_value", meant: Iterable[str] = ()
    ) -> InputProblem:
        """A problem placed at the row's cell in `column`."""
        number, header, text, _, file = self.place_of(column)
        return InputProblem(
            message, remedy, file or self.file, number or None, header, text or None, code, tuple(meant)
        )

    def error(
        self, column: str, message: str, remedy: str, code: Code = "bad_value", meant: Iterable[str] = ()
    ) -> None:
        """Report a mistake in a cell, and mark the row as failed."""
        self.failed = True
        self.findings.error(self.problem(column, message, remedy, code, meant))

    def warn(
        self, column: str, message: str, remedy: str = "", code: Code = "other", meant: Iterable[str] = ()
    ) -> None:
        """Report a warning about a cell."""
        self.findings.warn(self.problem(column, message, remedy, code, meant))


Tables = dict[str, list[Row]]


def reporting_to(rows: list[Row], findings: Findings) -> list[Row]:
    """`rows`, which from now on report to `findings`, as do the headers and dates that they refer to."""
    axes = {id(row.axis): row.axis for row in rows}.values()
    for row in (*rows, *(row.blocks for row in rows if row.blocks), *(row for axis in axes for row in axis)):
        row.findings = findings
    return rows


def within_limit(rows: list[Row], limit: int, things: str) -> list[Row]:
    """`rows`, unless there are too many, which ends the reading."""
    if len(rows) > limit:
        row = rows[limit]
        message = f"There are {len(rows):,} {things}; the limit is {limit:,}."
        row.findings.error(InputProblem(message, "Remove some.", row.file, row.number, code="limit"))
        raise row.findings.failure()
    return rows


def is_formula_error(text: str) -> bool:
    """Whether a cell holds a formula that failed, or was saved without its result."""
    return bool(_FORMULA_ERROR.fullmatch(text))


def formula_fault(text: str) -> BadValue:
    """What is wrong with such a cell."""
    if text == UNCALCULATED:
        remedy = "Open the workbook in a spreadsheet and save it again."
        return BadValue("This formula was saved without its result.", remedy)
    return BadValue("This cell holds a spreadsheet error.", "Mend the formula, or type the value in.")
