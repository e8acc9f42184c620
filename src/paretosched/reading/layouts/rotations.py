"""Plain rows of rotations, or the rows of a grid of blocks, from rows in any layout."""

from __future__ import annotations

from collections.abc import Sequence

from paretosched.reading.cells.date_text import parse_date
from paretosched.reading.layouts import normalising
from paretosched.reading.layouts.axis import days_between
from paretosched.reading.layouts.target import TargetTable
from paretosched.reading.rows import Place, Row


def plain_rotations(rows: list[Row], target: TargetTable) -> list[Row]:
    """One sheet's rows, as the rotations table takes them."""
    if not rows:
        return rows
    normalising.resolve_people(
        rows, target, in_part=bool(rows[0].blocks) or not normalising.is_strict(rows[0], target)
    )
    if rows[0].blocks:
        return rows
    axis = [each for each in rows[0].axis if each.when]
    by_first_days = len(axis) > 1 and all(row.when and row.when.is_one_day and not row["end"] for row in rows)
    if by_first_days and _extend_to_next(rows, axis, target):
        return rows
    if rows[0].axis and not any(row.when and row.when.length for row in rows):
        return as_blocks(rows)
    rows = normalising.with_lists_split(rows, target)
    normalising.apply_lengths(rows)
    for row in rows:
        if (
            row.when
            and row.when.is_one_day
            and not (row["end"] or row["length"])
            and parse_date(row["start"])
        ):
            row.when = None  # so that the table warns of a rotation without an end
    return rows


def _extend_to_next(rows: list[Row], axis: list[Row], target: TargetTable) -> bool:
    """Under single dates, each rotation lasts until the next date."""
    gaps = days_between([each.when.first for each in axis if each.when], target.known)
    if not gaps or not all(gaps):
        return False
    lengths = {each.place_of("start"): gap for each, gap in zip(axis, [*gaps, gaps[-1]], strict=True)}
    for row in rows:
        place = row.place_of("start")
        is_last = len(set(gaps)) > 1 and place == axis[-1].place_of("start")
        row.when = row.when and row.when._replace(length=lengths.get(place, 1), is_last_block=is_last)
    if len(set(gaps)) > 1:
        message = (
            f"Each block runs until the next begins. This last one is taken to have {gaps[-1]} days, or to "
            "end with the schedule if less than a block is then left."
        )
        axis[-1].warn("start", message, "To be exact, head each block with its first and last day.", "guess")
    elif gaps[0] > 1:
        rows[0].findings.assume(f"In {rows[0].book}, each date opens a block of {gaps[0]} days.")
    return True


def as_blocks(rows: list[Row], empty: Sequence[Row] = ()) -> list[Row]:
    """A row for each resident, and a column for each stretch of dates, named after its first cell.

    The dates of `empty` get columns too.
    """
    first = rows[0]
    header = Row(first.file, first.place_of("start").row, {}, {}, first.findings)
    columns: dict[str, str] = {}
    for row in sorted([*rows, *empty], key=lambda row: _reading_order(row.place_of("start"))):
        dates, place = _dates(row), row.place_of("start")
        if dates not in columns:
            columns[dates] = column = f"{place.column}{place.row}"
            header.cells[column], header.places[column] = dates, place._replace(text=dates)
    grid: dict[str, list[Row]] = {}
    for row in rows:
        column, own = columns[_dates(row)], grid.setdefault(row["resident"], [])
        line = next((line for line in own if column not in line.cells), None)
        if line is None:
            places = {"resident": row.place_of("resident")}
            line = Row(row.file, row.number, {"resident": row["resident"]}, {}, row.findings, blocks=header)
            line.places, line.runs_on = places, row.runs_on
            own.append(line)
        line.cells[column], line.places[column] = row["service"], row.place_of("service")
        line.merged |= {column} if "service" in row.merged else set()
    return [line for own in grid.values() for line in own]


def _reading_order(place: Place) -> tuple[int, int, str]:
    return place.row, len(place.column), place.column


def _dates(row: Row) -> str:
    ends = (
        row.lines["start"].splitlines()
        if "start" in row.lines and not row["end"]
        else [row["start"], row["end"]]
    )
    return " to ".join(ends) if len(ends) == 2 and all(map(parse_date, ends)) else row["start"]
