"""Rows of a plain table, with dates in ISO form: comparing them, and laying one rotation over others."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from paretosched.workspace.table_rows import Cells

_DAY = timedelta(1)


class Difference(NamedTuple):
    """What turns one list of rows into another."""

    added: list[Cells]
    changed: list[tuple[Cells, Cells]]
    removed: list[Cells]


def meaning(row: Cells) -> frozenset[tuple[str, str]]:
    """Equal for rows that differ only in their notes, or in spelling out a default."""
    defaults = {"kind": "vacation", "weight": "1", "end": row.get("start"), "note": row.get("note")}
    return frozenset((column, text) for column, text in row.items() if text not in ("", defaults.get(column)))


def without(rows: Iterable[Cells], unwanted: Iterable[Cells]) -> list[Cells]:
    """`rows`, less one for each of `unwanted` that is among them."""
    counts, kept = Counter(map(meaning, unwanted)), []
    for row in rows:
        counts[meant := meaning(row)] -= 1
        if counts[meant] < 0:
            kept.append(row)
    return kept


def span_of(row: Cells) -> tuple[date, date] | None:
    """The row's first and last date, if it has them."""
    start = row.get("start") or row.get("date", "")
    try:
        return date.fromisoformat(start), date.fromisoformat(row.get("end") or start)
    except ValueError:
        return None


def difference(before: Sequence[Cells], after: Sequence[Cells]) -> Difference:
    """A row that goes and one that comes are one change if they share a person and a date."""
    added, changed, removed = without(after, before), [], []
    for old in without(before, after):
        if new := next((row for row in added if _overlap(old, row)), None):
            added.remove(new)
            changed.append((old, new))
        else:
            removed.append(old)
    return Difference(added, changed, removed)


def laid_over(rotations: Iterable[Cells], new: Sequence[Cells]) -> list[Cells]:
    """`rotations` and then `new`. Earlier ones give up the dates that a new one of their resident takes."""
    by_resident: dict[str, list[Cells]] = {}
    for row in new:
        by_resident.setdefault(row["resident"], []).append(row)
    kept: list[Cells] = []
    for row in rotations:
        pieces = [row]
        for top in by_resident.get(row.get("resident", ""), ()):
            pieces = [part for piece in pieces for part in _outside(piece, top)]
        kept += pieces
    return [*kept, *new]


def _overlap(one: Cells, other: Cells) -> bool:
    if any(one.get(column, "") != other.get(column, "") for column in ("resident", "who", "name")):
        return False
    first, second = span_of(one), span_of(other)
    return first[0] <= second[1] and second[0] <= first[1] if first and second else first == second


def _outside(row: Cells, top: Cells) -> Iterator[Cells]:
    span, taken = span_of(row), span_of(top)
    if not (span and taken and _overlap(row, top)):
        yield row
        return
    if span[0] < taken[0]:
        yield row | {"end": str(taken[0] - _DAY)}
    if taken[1] < span[1]:
        yield row | {"start": str(taken[1] + _DAY)}
