"""The rotations table, as a list or as a grid."""

from __future__ import annotations

from collections import Counter
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.instance import Rotation
from paretosched.reading.cells.date_text import WEEKDAYS
from paretosched.reading.cells.dates import Calendar, Stretch
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts.rotation_grid import block_dates
from paretosched.reading.rows import Row, Tables
from paretosched.reading.tables.selecting import Selectors
from paretosched.reading.tables.services import Service, Services, is_labelled
from paretosched.reading.tables.timeline import Entry, normalise_rotations
from paretosched.text import say_date, say_dates

Piece = tuple[str, date, date, Service]
"""A column, and what it says of some dates."""
GridBlocks = dict[int, dict[str, Stretch]]
"""For each header of a grid, by its `id`, the block in each column."""


class Rotations(NamedTuple):
    """What the table says."""

    settled: tuple[Rotation, ...]
    """Within the dates of the history and the horizon."""
    on_service: dict[str, dict[str, list[Stretch]]]
    """For each service and resident, every stretch on it, whole."""


def grid_blocks(rows: list[Row], calendar: Calendar) -> GridBlocks:
    """The blocks of a grid. Any cell that selects days may speak of them, so they are read first."""
    headers = {id(row.blocks): row.blocks for row in rows if row.blocks}
    return {at: block_dates(header, calendar) for at, header in headers.items()}


def read_rotations(
    tables: Tables, blocks: GridBlocks, selectors: Selectors, split_on: int | None
) -> Rotations:
    """Every resident's rotations. A split block changes on the weekday `split_on`, or else in its middle."""
    rows, days = tables.get("rotations", []), selectors.days
    services = Services(tables.get("services", []), selectors.shifts.hospitals, selectors.who)
    needy = next((row for row in rows if row.blocks or (row["service"] and not is_labelled(row))), None)
    if needy and not services.names.names and "services" not in needy.findings.unreadable:
        remedy = terms.word("Add a table services, headed service, hospital and calls.")
        needy.findings.error(InputProblem("This names services, but none is defined.", remedy, needy.file))
        needy.findings.unreadable.add("services")
    first_rows: dict[tuple[int, str | None], Row] = {}
    entries: dict[str, list[Entry]] = {name: [] for name in selectors.who.people.names}
    on_service: dict[str, dict[str, list[Stretch]]] = {name: {} for name in services.names.names}
    for row in rows:
        if row.blocks and not any(row[column] for column in row.blocks.cells):
            row.warn("resident", "This row names no service, so it has no effect.")
            continue
        resident = row.need("resident", selectors.who.people.one)
        if row.blocks:
            first = first_rows.setdefault((id(row.blocks), resident), row)
            if resident and first is not row:
                row.warn(
                    "resident", f"This resident is also in {terms.row(first.number)}.", "Both rows apply."
                )
            pieces = [
                (column, *part, services.meaning(name, resident))
                for column in blocks[id(row.blocks)]
                for part, name in _block(row, column, blocks[id(row.blocks)], days, services, split_on)
            ]
            row.understood["stretches"] = [(start, end, service.name) for _, start, end, service in pieces]
        else:
            pieces = _list_row(row, days, services.of(row, resident))
        for column, start, end, (hospital, calls, name) in pieces:
            if resident and name:
                on_service.setdefault(name, {}).setdefault(resident, []).append((start, end))
            start, end = max(start, days.first_known), min(end, days.calendar.end)
            if resident and start <= end:
                rotation = Rotation(resident, start, end, hospital, calls, row.source_of(column), name)
                entries[resident].append(Entry(rotation, row, column))
    settled = tuple(rotation for own in entries.values() for rotation in normalise_rotations(own))
    return Rotations(settled, on_service)


def _list_row(row: Row, days: DaySelector, service: Service) -> list[Piece]:
    span = days.calendar.span(row)
    if span is None or row.failed or days.calendar.provisional:
        return []
    if not days.is_known(span):
        days.note_outside(row, span)
    elif not row["end"] and span[0] == span[1]:
        row.warn("end", "With no end, this rotation lasts one day.", "Give its last day.")
    return [("hospital" if row["hospital"] else "service", *span, service)]


def _block(
    row: Row,
    column: str,
    blocks: dict[str, Stretch],
    days: DaySelector,
    services: Services,
    split_on: int | None,
) -> list[tuple[Stretch, str]]:
    """The services in one cell of a grid, with their dates. Outside the known dates nothing is a mistake."""
    block = blocks[column]
    if not days.is_known(block):
        with suppress(BadValue):
            return _parts(block, services.in_block(row[column]), split_on)
        return []
    names = row.read(column, services.in_block, [])
    if not row[column]:
        row.findings.assume(f"In {row.file}, an empty block allows calls and has no daytime hospital.")
    elif names[1:] and column in row.merged:
        row.error(
            column, "A cell merged across blocks cannot be split.", "Unmerge it, and fill in each block."
        )
        return []
    elif names[1:] and split_on is None:
        row.findings.assume(f"In {row.file}, A/B splits a block in half, and A takes any odd day.")
        _say_odd_change(row, block, blocks)
    elif names[1:] and split_on is not None and not _change(block, split_on):
        message = f"This block has no {WEEKDAYS[split_on]} after its first day on which to change."
        row.error(column, message, "Give each part a column of its own.")
    elif names[1:] and split_on is not None:
        row.findings.assume(
            f"In {row.file}, A/B changes on the {WEEKDAYS[split_on]} nearest the block's middle."
        )
    return _parts(block, names, split_on)


def _say_odd_change(row: Row, block: Stretch, blocks: dict[str, Stretch]) -> None:
    """Note a split block whose halves change on another day of the week than most blocks do."""
    change = _change(block, None)
    usual, count = Counter(start.weekday() for start, _ in blocks.values()).most_common(1)[0]
    if change and change.weekday() != usual and 2 * count > len(blocks) > 1:
        row.findings.assume(
            f"The halves of the block from {say_dates(*block)} change on {say_date(change)}, though other "
            f"blocks change on {WEEKDAYS[usual]}s. To follow those, set split_blocks_on to {WEEKDAYS[usual]}."
        )


def _parts(block: Stretch, names: list[str], split_on: int | None) -> list[tuple[Stretch, str]]:
    if len(names) < 2:
        return [(block, name) for name in names]
    change = _change(block, split_on)
    return [((block[0], change - timedelta(1)), names[0]), ((change, block[1]), names[1])] if change else []


def _change(block: Stretch, split_on: int | None) -> date | None:
    """The first day of a split block's second part."""
    start, length = block[0], (block[1] - block[0]).days + 1
    if split_on is None:
        return start + timedelta((length + 1) // 2)
    offsets = [offset for offset in range(1, length) if (start.weekday() + offset) % 7 == split_on]
    nearest = min(offsets, key=lambda offset: (abs(2 * offset - length), -offset), default=None)
    return None if nearest is None else start + timedelta(nearest)
