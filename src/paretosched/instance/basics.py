"""The small types and helpers that the rows of every table use."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from paretosched.errors import FileName

EOC = "EOC"
"""The moonlighter pool, wherever a person's name is expected."""


def date_range(start: date, end: date) -> tuple[date, ...]:
    """Every date from `start` to `end`, both included."""
    return tuple(map(date.fromordinal, range(start.toordinal(), end.toordinal() + 1)))


def stretches_of(dates: Iterable[date]) -> list[tuple[date, date]]:
    """The first and last date of each stretch of consecutive dates, in order."""
    found: list[tuple[date, date]] = []
    for day in sorted(set(dates)):
        if found and (day - found[-1][1]).days == 1:
            found[-1] = found[-1][0], day
        else:
            found.append((day, day))
    return found


class Call(NamedTuple):
    """One person on one shift on one date.

    Attributes:
        date: The day on which the call starts.
        shift: The shift's name.
        resident: The resident's name, or "EOC" for a moonlighter.
    """

    date: date
    shift: str
    resident: str


@dataclass(frozen=True)
class Source:
    """A row of the user's tables. `file` is a file or sheet as messages name it.

    A run folder keeps only `file` and `row`.
    """

    file: str = ""
    row: int = 0
    column: str = field(default="", compare=False, repr=False, metadata={"stored": False})
    """The letter of the cell that gave the row, where a sheet is a grid and not a list."""

    @property
    def book(self) -> str:
        """The file alone, without the sheet."""
        return FileName(self.file).book

    @property
    def sheet(self) -> str:
        """The sheet of a workbook; blank for any other file."""
        return FileName(self.file).sheet

    def __str__(self) -> str:
        return f"{self.file}, row {self.row}" if self.row else self.file


@dataclass(frozen=True)
class Wording:
    """A row's selectors in the user's words, with names in their settled spelling; blank means all."""

    who: str = ""
    shifts: str = ""
    days: str = ""


@dataclass(frozen=True)
class OwnDays:
    """The dates that a personal term, such as a service or a dated clinic, gives one person."""

    person: str
    dates: frozenset[date]
