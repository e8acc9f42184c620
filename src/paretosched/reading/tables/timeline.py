"""One resident's rotations in a normal form, the same whether they were typed as a list or as a grid."""

from __future__ import annotations

from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

from paretosched import terms
from paretosched.instance import Rotation
from paretosched.reading.cells.dates import Stretch
from paretosched.reading.rows import Row
from paretosched.text import say_dates

_DAY = timedelta(1)


class Entry(NamedTuple):
    """A rotation as typed, with the cell to blame for it."""

    rotation: Rotation
    row: Row
    column: str


def normalise_rotations(entries: list[Entry]) -> list[Rotation]:
    """One resident's rotations in order, with equal neighbours joined.

    A no-call rotation may lie on top of any other, since no call can then be far from the daytime work.
    It is joined only with its own row's, so that a conflict can name the very row that causes it.
    """
    entries = sorted(entries, key=lambda entry: (entry.rotation.start, entry.rotation.end))
    barred: list[Rotation] = []
    gaps: list[Stretch] = []
    described = {entry.rotation for entry in entries if entry.row.runs_on}  # each cell is a row of its own
    for rotation in dict.fromkeys(entry.rotation for entry in entries if not entry.rotation.calls):
        is_same_row = barred and barred[-1].source == rotation.source and rotation not in described
        if is_same_row and _continues(barred[-1], rotation):
            barred[-1] = _extended(barred[-1], rotation)
        else:
            barred.append(rotation)
        if gaps and rotation.start <= gaps[-1][1] + _DAY:
            gaps[-1] = gaps[-1][0], max(gaps[-1][1], rotation.end)
        else:
            gaps.append((rotation.start, rotation.end))
    pieces = [
        entry._replace(rotation=piece)
        for entry in entries
        if entry.rotation.calls and entry.rotation.hospital
        for piece in _around(entry.rotation, gaps)
    ]
    return sorted([*barred, *_joined(pieces)], key=lambda r: (r.start, r.end, r.hospital or ""))


def _joined(entries: list[Entry]) -> list[Rotation]:
    """Reports each entry that puts the resident at a second hospital on the same day."""
    joined: list[Rotation] = []
    latest_row = 0
    for rotation, row, column in sorted(entries, key=lambda entry: entry.rotation.start):
        last = joined[-1] if joined else None
        if last and _continues(last, rotation):
            if rotation.end > last.end:
                joined[-1], latest_row = _extended(last, rotation), row.number
        elif last and rotation.start <= last.end:
            shared = say_dates(rotation.start, min(last.end, rotation.end))
            other = terms.row(latest_row).capitalize()
            message = f"{other} puts {rotation.resident} at {last.hospital} on the same days ({shared})."
            row.error(column, message, "Change the dates so that they do not overlap; both ends count.")
        else:
            joined.append(rotation)
            latest_row = row.number
    return joined


def _extended(first: Rotation, second: Rotation) -> Rotation:
    services = dict.fromkeys(filter(None, [*first.service.split(" / "), second.service]))
    return replace(first, end=max(first.end, second.end), service=" / ".join(services))


def _continues(first: Rotation, second: Rotation) -> bool:
    return first.hospital == second.hospital and second.start <= first.end + _DAY


def _around(rotation: Rotation, gaps: list[Stretch]) -> list[Rotation]:
    """What is left of `rotation` outside `gaps`, which are in order."""
    pieces, start = [], rotation.start
    for first, last in gaps:
        if first > rotation.end:
            break
        if start < first:
            pieces.append(replace(rotation, start=start, end=first - _DAY))
        start = max(start, last + _DAY)
    return [*pieces, replace(rotation, start=start)] if start <= rotation.end else pieces
