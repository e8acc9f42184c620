"""The column `per` of rules and metrics, and the blocks that `per` = `block` stands for."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from itertools import pairwise

from paretosched import terms
from paretosched.instance import Block, Period
from paretosched.reading.cells import rule_cells
from paretosched.reading.cells.dates import Stretch
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row
from paretosched.reading.tables.meaningless import refuse
from paretosched.text import say_dates


def _name_them() -> str:
    return f"Add a row named block to {terms.table('days')} for each block, with its start and end."


class Periods:
    """Reads periods. Blocks are checked only if a row asks for them."""

    def __init__(
        self, days: DaySelector, named: list[tuple[Stretch, Row]], grids: list[list[Stretch]]
    ) -> None:
        """`named` are the rows of `days` named block, and `grids` the columns under each header of a grid."""
        self._calendar, self._first_known = days.calendar, days.first_known
        self._named, self._grids = named, grids
        self.from_grid: list[Stretch] = []
        """The grid's columns, once a row has used them as blocks."""

    def read(self, row: Row) -> Period | None:
        """The row's period; None if it is wrong, and now reported."""
        per = row.read("per", self._period, None) if row["per"] else Period()
        known = (self._calendar.end - self._first_known).days + 1
        if per and per.unit == "days" and per.length > known:
            message = f"The schedule has only {known} days, so no such run exists and the row has no effect."
            row.warn("per", message, "Write year to count over the whole schedule.")
        return per

    def _period(self, text: str) -> Period:
        per = rule_cells.period(text)
        return replace(per, blocks=self._blocks) if per.unit == "block" else per

    def every_block(self) -> list[Stretch]:
        """The blocks of the horizon, and any that lie wholly outside it."""
        given = [span for span, _ in self._named] or [span for grid in self._grids for span in grid]
        outside = {span for span in given if not self._calendar.overlaps(*span)}
        return [*((block.start, block.end) for block in self._blocks), *outside]

    @cached_property
    def _blocks(self) -> tuple[Block, ...]:
        touches = self._calendar.overlaps
        if self._named:
            rows = {span: row for span, row in reversed(self._named) if touches(*span)}
            _check_named_blocks(rows)
            spans = sorted(rows)
        else:
            grids = {tuple(sorted(span for span in grid if touches(*span))) for grid in self._grids} - {()}
            if len(grids) > 1:
                raise BadValue("The grid in rotations has header rows with different blocks.", _name_them())
            spans = self.from_grid = list(next(iter(grids), ()))
        if not spans and not self._calendar.provisional:
            raise BadValue("No block lies in the schedule.", _name_them(), "days")
        return tuple(Block(*span) for span in spans)


def _check_named_blocks(rows: dict[Stretch, Row]) -> None:
    for row in rows.values():
        if row["who"]:
            refuse(row, "who", "Blocks are the same for everyone.", "Clear the cell.")
    for earlier, later in pairwise(sorted(rows)):
        if later[0] <= earlier[1]:
            other = terms.row(rows[earlier].number)
            message = f"This block overlaps the one in {other} ({say_dates(*earlier)})."
            rows[later].error(
                "start", message, "Both ends of a block count, so start it a day after that one."
            )
        elif (later[0] - earlier[1]).days > 1:
            message = "The days just before this block are in none, so no rule per block counts them."
            rows[later].warn("start", message, "Check the dates.")
