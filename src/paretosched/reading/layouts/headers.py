"""Finding a table's header row, and which column each header stands for."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, replace

from paretosched.reading import limits
from paretosched.reading.files.grid import Grid
from paretosched.reading.layouts.other_headers import asks_length, other_headers
from paretosched.reading.schema import FIRST_NAME, LAST_NAME, Table
from paretosched.spelling import is_typo, key, words

FIRST, LAST = "first name", "last name"
_ROWS_SEARCHED = 100
# Forms add a hint in brackets, a colon, a question mark or a star for "required".
_DECORATION = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|[:?*]")


@dataclass(frozen=True)
class Header:
    """A table's header row."""

    index: int
    """Of its row in the grid."""
    cells: list[str]
    positions: dict[str, int]
    """Of each column that was recognised."""

    def others(self) -> dict[int, str]:
        """The headers that stand for no column, by position."""
        taken = set(self.positions.values())
        return {at: text for at, text in enumerate(self.cells) if text and at not in taken}

    def below(self, grid: Grid, at: int) -> list[str]:
        """The filled cells under one of its cells."""
        return [row[at] for row in grid.rows[self.index + 1 :] if at < len(row) and row[at]]


class HeaderNames:
    """The headers that one table accepts.

    With `is_name`, a column that is still absent is also sought under the headers of `other_headers`, unless
    `is_name` says that the header names something in the instance, such as a shift.
    """

    def __init__(self, table: Table, is_name: Callable[[str], bool] | None = None) -> None:
        self.table = table
        self.added = {column.name for column in table.columns if column.added}
        """A header that only comes near one of these may be the user's own, and is no mistake."""
        self._is_name = is_name
        self._others = other_headers(table) if is_name else {}
        accepted = {column.name: (column.name, *column.synonyms) for column in table.columns}
        self.person = next((name for name in ("resident", "who") if name in self._required()), None)
        if self.person:
            accepted |= {FIRST: FIRST_NAME, LAST: LAST_NAME}
        self._spellings = {name: column for column, names in accepted.items() for name in names}
        self._ranked = {
            key(name): (column, rank) for column, names in accepted.items() for rank, name in enumerate(names)
        }

    def _required(self) -> list[str]:
        return [column.name for column in self.table.columns if column.required]

    def _lookup(self, text: str) -> tuple[str, int] | None:
        if not text or len(text) > limits.NAME_CHARACTERS:
            return None
        return self._ranked.get(key(_DECORATION.sub("", text).strip()))

    def column_of(self, text: str) -> str | None:
        """The column that a header stands for, if any."""
        found = self._lookup(text)
        return found[0] if found else None

    def other_column_of(self, text: str) -> str | None:
        """The column that a header stands for if no other header does."""
        if not text or len(text) > limits.NAME_CHARACTERS:
            return None
        column = self._others.get(key(text.strip(":?* "))) or self._others.get(
            key(_DECORATION.sub("", text).strip())
        )
        column = column or ("length" if "length" in self._others.values() and asks_length(text) else None)
        return column if column and not (self._is_name and self._is_name(text)) else None

    def positions(self, cells: list[str]) -> dict[str, int]:
        """Where each column is. Of two headers for one column, its own name wins over a synonym."""
        positions = self.usual_positions(cells)
        in_two = {self.person} if FIRST in positions else set()
        for at, text in enumerate(cells if self._others else ()):
            if (
                at not in positions.values()
                and (column := self.other_column_of(text))
                and column not in in_two
            ):
                positions.setdefault(column, at)
        return positions

    def usual_positions(self, cells: list[str]) -> dict[str, int]:
        """As `positions`, from the table's own headers and their synonyms alone."""
        found = sorted((hit[1], at, hit[0]) for at, text in enumerate(cells) if (hit := self._lookup(text)))
        positions: dict[str, int] = {}
        for _, at, column in found:
            positions.setdefault(column, at)
        if self.person in positions or not (FIRST in positions and LAST in positions):
            return {column: at for column, at in positions.items() if column not in (FIRST, LAST)}
        return positions

    def missing(self, positions: dict[str, int]) -> list[str]:
        """The required columns that `positions` lacks."""
        in_two = FIRST in positions and LAST in positions
        return [
            name
            for name in self._required()
            if name not in positions and not (in_two and name == self.person)
        ]

    def nearly(self, text: str) -> str | None:
        """The column for which `text` looks like a typo."""
        bare = _DECORATION.sub("", text).strip()
        for spelling, column in self._spellings.items():
            if (spelling == column or len(spelling) > 5) and len(bare) > 1 and is_typo(bare, spelling):
                return column
        return None

    def mentioned(self, text: str) -> list[str]:
        """The columns whose name, or a synonym of several words, occurs in `text`."""
        phrase = f" {' '.join(words(text))} "
        return [
            column
            for spelling, column in self._spellings.items()
            if (spelling == column or " " in spelling) and f" {spelling.replace('_', ' ')} " in phrase
        ]

    def find(self, grid: Grid) -> Header | None:
        """The row near the top that names the most columns, since titles may stand above it."""
        header = self._find(grid, self.usual_positions)
        if header and not self.missing(header.positions):
            return replace(header, positions=self.positions(header.cells))
        return self._find(grid, self.positions) if self._others else header

    def _find(self, grid: Grid, positions_in: Callable[[list[str]], dict[str, int]]) -> Header | None:
        best, best_score = None, (0, False)
        for index, cells in enumerate(grid.rows[:_ROWS_SEARCHED]):
            positions = positions_in(cells)
            score = len(positions), sum(map(bool, cells)) > 1
            if positions and score > best_score:
                best, best_score = Header(index, cells, positions), score
                if len(positions) > 1 and not self.missing(positions):
                    break
        return best
