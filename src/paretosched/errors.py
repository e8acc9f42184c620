"""The errors a user is meant to see. Each carries the exit status of the command that meets it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Literal


class ParetoschedError(Exception):
    """Base of every error that paretosched raises on purpose."""

    exit_status = 2


class UsageError(ParetoschedError):
    """An argument, option or run folder cannot be used as given. The message says how to mend it."""


class TooLargeError(UsageError):
    """A problem's model would pass the limit on its size. The message says what to cut."""

    def __init__(self, message: str, size: int) -> None:
        super().__init__(message)
        self.size = size
        """The least limit that would admit it."""


class ModelError(ParetoschedError, ValueError):
    """The engine cannot treat this Pyomo model exactly."""


class SolverError(ParetoschedError):
    """A solver is missing, has no licence for this model, or failed."""


class NoScheduleError(ParetoschedError):
    """No schedule exists, or none was found in time.

    Attributes:
        conflict: The Conflict that rules out every schedule, or None if none was found.
    """

    exit_status = 1

    def __init__(self, message: str = "", conflict: Any = None) -> None:
        super().__init__(message)
        self.conflict = conflict


class Cancelled(KeyboardInterrupt):
    """A job's `cancel` was set. As after Ctrl-C, what it had stored is kept."""


class FileName(str):
    """What messages call a file, or a sheet of one: `year.xlsx, sheet rules`. It keeps the two apart too."""

    book: str
    sheet: str

    def __new__(cls, book: str = "", sheet: str = "") -> FileName:
        """The name of `sheet` in the file `book`. A `FileName` alone comes back as it is."""
        if isinstance(book, FileName) and not sheet:
            return book
        name = super().__new__(cls, f"{book}, sheet {sheet}" if sheet else book)
        name.book, name.sheet = str(book), sheet
        return name


Code = Literal[
    "unreadable_file",  # missing, damaged, locked, or of a kind that cannot be read
    "limit",  # more of something than is accepted
    "missing",  # a table, column or setting that is required
    "unknown_header",  # a table, column or setting whose name is not known
    "layout",  # the sheet's layout could not be guessed, so it needs describing
    "guess",  # read in one way, though another is likely too
    "unread",  # data that is left out
    "empty_cell",
    "bad_value",
    "bad_date",
    "date_order",  # whether the day or the month comes first
    "unknown_name",  # of a resident, shift, service or the like
    "unknown_word",  # none of a column's keywords
    "meaningless",  # cells that can each be read, but mean nothing together
    "other",
]
"""The kind of a problem, for a program to act on. Messages may be reworded; codes stay."""


@dataclass(frozen=True)
class InputProblem:
    """One mistake, or likely mistake, in the input, with as much of its place as is known.

    Attributes:
        message: What is wrong.
        remedy: How to mend it.
        file: The file and, in a workbook, the sheet. `book` and `sheet` give them apart.
        row: As a spreadsheet numbers it, or None.
        column: The column, or blank.
        value: What the cell holds, or None.
        code: The kind of problem, such as `unknown_name`. Messages may be reworded, but codes stay.
        meant: What `value` may have been meant for, the likeliest first.
    """

    message: str
    remedy: str = ""
    file: str = ""
    row: int | None = None
    column: str = ""
    value: str | None = None
    code: Code = field(default="other", compare=False)
    meant: tuple[str, ...] = field(default=(), compare=False)

    @property
    def book(self) -> str:
        """The file alone, without the sheet."""
        return FileName(self.file).book

    @property
    def sheet(self) -> str:
        """The sheet of a workbook; blank for any other file."""
        return FileName(self.file).sheet

    def __str__(self) -> str:
        place = [self.file, self.row and f"row {self.row}", self.column and f"column {self.column}"]
        where = ", ".join(part for part in place if part)
        value = f'"{self.value}"' if self.value else ""
        said = ": ".join(part for part in (where, value, self.message) if part)
        return f"{said} {self.remedy}".strip()


class InputError(ParetoschedError):
    """Every mistake found in an instance or a schedule file.

    Attributes:
        problems: An InputProblem for each.
    """

    def __init__(self, problems: Iterable[InputProblem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        """A line for each mistake. A name that is unknown in many rows of a column is one mistake."""
        alike: dict[object, list[InputProblem]] = {}
        for at, problem in enumerate(self.problems):
            is_repeatable = problem.code == "unknown_name" and problem.row
            alike.setdefault(replace(problem, row=None) if is_repeatable else at, []).append(problem)
        return "\n".join(f"{first}{_likewise(others)}" for first, *others in alike.values())


def _likewise(problems: list[InputProblem]) -> str:
    if not problems:
        return ""
    return f" Likewise in row{'s' * (len(problems) > 1)} {', '.join(str(each.row) for each in problems)}."
