"""The ends of described rotations, which can be found only once dates can be compared."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from itertools import groupby

from paretosched.reading.cells.dates import Calendar, Stretch
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts.resolved_dates import readings, stretch_of, written_out
from paretosched.reading.layouts.rotations import as_blocks
from paretosched.reading.rows import Row

_LONGEST_BLOCK_DAYS = 183


def end_rotations(rows: list[Row], calendar: Calendar) -> list[Row]:
    """`rows`, with those from `sources` given both ends, and set out in blocks where they are a grid."""
    ended: list[Row] = []
    for _, run in groupby(rows, lambda row: row.runs_on and id(row.axis)):
        alike = list(run)
        ended += _ended(alike, calendar) if alike[0].runs_on else alike
    return ended


def _ended(rows: list[Row], calendar: Calendar) -> list[Row]:
    """The rows of one range."""
    sheets = {file: list(run) for file, run in groupby(rows[0].axis, lambda row: row.file)}
    found = {file: _stretches(axis, calendar, in_order=rows[0].is_block) for file, axis in sheets.items()}
    starts = {file: sorted(start for _, (start, _) in dated) for file, dated in found.items() if dated}
    ended: list[Row] = []
    for file, own in starts.items():
        # Another sheet may carry on where this one stops. One that runs beside it is for other people.
        nexts = sorted([*own, *(other[0] for other in starts.values() if other[0] > own[-1])])
        dates, blocks = {}, []
        for row, (start, end) in found[file]:
            if row.when and row.when.is_one_day and not _has_end(row):
                later = nexts[bisect_right(nexts, start) :]
                end = later[0] - timedelta(1) if later else max(start, calendar.end)
                row.findings.assume(
                    f"In {row.book}, a rotation with no end runs until the next start in its range, and the "
                    "last to the end of the schedule."
                )
            dates[_identity(row)] = {"start": start, "end": end}
            blocks.append(written_out(row, start=start, end=end))
        here = [
            written_out(row, **dates[_identity(row)])
            for row in rows
            if row.file == file and _identity(row) in dates
        ]
        is_grid = here and rows[0].is_block and len({row.place_of("start") for row in blocks}) == len(blocks)
        ended += as_blocks(here, blocks) if is_grid else here
    return ended


def _identity(row: Row) -> tuple[object, ...]:
    return row.when, _has_end(row)


def _has_end(row: Row) -> bool:
    return bool(row["end"]) or row.place_of("end") == row.place_of("start")


def _stretches(axis: Sequence[Row], calendar: Calendar, *, in_order: bool) -> list[tuple[Row, Stretch]]:
    """The dates of each cell along a grid's edge.

    Missing years are chosen so that the dates stay in order, with as many as possible in the horizon.
    """
    if in_order and axis[0].when and not all(row.when and row.when.first.year for row in axis):
        with suppress(BadValue):
            options = [readings(row.when, calendar) for row in axis if row.when]
            chains = [chain for first in options[0] if (chain := _chain(first, options[1:]))]
            if chains:
                best = max(chains, key=lambda chain: sum(calendar.overlaps(*each) for each in chain))
                return list(zip(axis, best, strict=True))
    return [(row, stretch) for row in axis if row.when and (stretch := stretch_of(row, row.when, calendar))]


def _chain(first: Stretch, later: list[list[Stretch]]) -> list[Stretch]:
    chain = [first]
    for options in later:
        following = [each for each in options if 0 <= (each[0] - chain[-1][0]).days < _LONGEST_BLOCK_DAYS]
        if not following:
            return []
        chain.append(following[0])
    return chain
