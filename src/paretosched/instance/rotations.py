"""The rotations and services tables."""

from __future__ import annotations

from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from paretosched.errors import Problem
from paretosched.instance import cells
from paretosched.instance.blocks import block_dates
from paretosched.instance.dates import Calendar, Stretch
from paretosched.instance.findings import BadValue
from paretosched.instance.instance import Rotation
from paretosched.instance.names import Names
from paretosched.instance.rows import Row, Tables
from paretosched.instance.selectors import Selectors
from paretosched.instance.shifts import looks_like
from paretosched.instance.spelling import key, words
from paretosched.text import say_dates

_DAY = timedelta(1)


class Service(NamedTuple):
    hospital: str | None
    calls: bool


class Entry(NamedTuple):
    """A rotation as typed, with the cell to blame for it."""

    rotation: Rotation
    row: Row
    column: str


class Services:
    """What a rotation says of its days: a service, or a hospital and whether there are calls."""

    def __init__(self, rows: list[Row], hospitals: Names) -> None:
        self._with_shifts = hospitals
        self._others: dict[str, str] = {}
        self.named: dict[str, Service] = {}
        first_rows: dict[str, tuple[str, Row]] = {}
        for row in rows:
            name, service = row.need("service", cells.name), self.spelled_out(row, Service(None, True))
            if name:
                name, first = first_rows.setdefault(name.casefold(), (name, row))
                if self.named.setdefault(name, service) != service:
                    row.error(
                        "service", f"Row {first.number} describes it differently.", "Delete one of them."
                    )
        self.names = Names(self.named, "service", "services")

    def spelled_out(self, row: Row, otherwise: Service) -> Service:
        hospital = row.read("hospital", lambda text: self._hospital(text, row), otherwise.hospital)
        return Service(hospital, row.read("calls", cells.yes_or_no, otherwise.calls))

    def of(self, row: Row) -> Service:
        name = row.read("service", self.names.one, None) if self.named or not _is_labelled(row) else None
        named = self.named[name] if name else Service(None, True)
        service = self.spelled_out(row, named)
        if name and (service.calls != named.calls or named.hospital not in (None, service.hospital)):
            column = "calls" if service.calls != named.calls else "hospital"
            row.error(
                column, f'services says otherwise of "{name}".', "Clear this cell, or name another service."
            )
        return service

    def in_block(self, text: str) -> list[Service]:
        """One service, or the two of `Consults/Inpatient`."""
        halves = [text] if self.names.find(text) else [half.strip() for half in text.split("/")]
        if len(halves) > 2 or not all(halves):
            raise BadValue(
                "A block takes one service, or two with / between.", "Add a column to split it further."
            )
        try:
            return [self.named[self.names.one(half)] for half in halves]
        except BadValue as bad:
            unknown = next(half for half in halves if len(self.names.fitting(half)) != 1)
            message = bad.message.replace("this name", f'the name "{unknown}"') if halves[1:] else bad.message
            raise BadValue(message, bad.remedy, bad.table) from None

    def _hospital(self, text: str, row: Row) -> str:
        if known := self._with_shifts.find(cells.name(text)):
            return known
        if key(text) not in self._others:
            self._others[key(text)] = text
            given = set(words(text))
            for name in self._with_shifts.names:
                if looks_like(text, name) or (given and given < set(words(name))):
                    message = "No shift is at this hospital, so every call from it is a location mismatch."
                    row.warn("hospital", message, f'Did you mean "{name}"?')
                    break
        return self._others[key(text)]


def _is_labelled(row: Row) -> bool:
    """With no services table, a service beside a hospital or calls column is only a label."""
    return "hospital" in row.cells or "calls" in row.cells


Piece = tuple[str, date, date, Service]
"""A column, and what it says of some dates."""


def read_rotations(tables: Tables, calendar: Calendar, selectors: Selectors) -> tuple[Rotation, ...]:
    rows = tables.get("rotations", [])
    services = Services(tables.get("services", []), selectors.shifts.hospitals)
    needy = next((row for row in rows if row.blocks or (row["service"] and not _is_labelled(row))), None)
    if needy and not services.named and "services" not in needy.findings.unreadable:
        remedy = "Add a table services, headed service, hospital and calls."
        needy.findings.error(Problem("This names services, but none is defined.", remedy, needy.file))
        needy.findings.unreadable.add("services")
    headers = {row.blocks.number: row.blocks for row in rows if row.blocks}
    blocks = {number: block_dates(header, calendar) for number, header in headers.items()}
    entries: dict[str, list[Entry]] = {name: [] for name in selectors.who.people.names}
    for row in rows:
        if row.blocks and not any(row[column] for column in row.blocks.cells):
            row.warn("resident", "This row names no service, so it has no effect.")
            continue
        resident = row.need("resident", selectors.who.people.one)
        if row.blocks:
            pieces = _grid_row(row, blocks[row.blocks.number], calendar, services)
        else:
            pieces = _list_row(row, calendar, services)
        for column, start, end, service in pieces:
            start, end = max(start, calendar.start), min(end, calendar.end)
            if resident and start <= end:
                entries[resident].append(
                    Entry(Rotation(resident, start, end, *service, row.source), row, column)
                )
    return tuple(rotation for own in entries.values() for rotation in _settled(own))


def _list_row(row: Row, calendar: Calendar, services: Services) -> list[Piece]:
    span, service = calendar.span(row), services.of(row)
    if span is None or row.failed or calendar.provisional:
        return []
    if not calendar.overlaps(*span):
        calendar.warn_outside(row, "start")
    elif not row["end"] and span[0] == span[1]:
        row.warn("end", "With no end, this rotation lasts one day.", "Give its last day.")
    return [("hospital" if row["hospital"] else "service", *span, service)]


def _grid_row(row: Row, blocks: dict[str, Stretch], calendar: Calendar, services: Services) -> list[Piece]:
    pieces: list[Piece] = []
    for column, (start, end) in blocks.items():
        if not calendar.overlaps(start, end):
            continue
        named = row.read(column, services.in_block, [])
        if not row[column]:
            row.findings.assume(f"In {row.file}, an empty block allows calls and has no daytime hospital.")
        elif len(named) == 1:
            pieces.append((column, start, end, named[0]))
        elif named and column in row.merged:
            row.error(
                column, "A cell merged across blocks cannot be split.", "Unmerge it, and fill in each block."
            )
        elif named:
            middle = start + timedelta((end - start).days // 2)
            pieces += [(column, start, middle, named[0]), (column, middle + _DAY, end, named[1])]
            row.findings.assume(f"In {row.file}, A/B splits a block in half, and A takes any odd day.")
    return pieces


def _settled(entries: list[Entry]) -> list[Rotation]:
    """One resident's rotations in order, with equal neighbours joined.

    A no-call rotation may lie on top of any other, since no call can then be far from the daytime work.
    It is joined only with its own row's, so that a conflict can name the very row that causes it.
    """
    entries = sorted(entries, key=lambda entry: (entry.rotation.start, entry.rotation.end))
    barred: list[Rotation] = []
    for rotation in dict.fromkeys(entry.rotation for entry in entries if not entry.rotation.calls):
        if barred and barred[-1].source == rotation.source and _continues(barred[-1], rotation):
            barred[-1] = replace(barred[-1], end=max(barred[-1].end, rotation.end))
        else:
            barred.append(rotation)
    working: list[Rotation] = []
    pieces = [
        entry._replace(rotation=piece)
        for entry in entries
        if entry.rotation.calls and entry.rotation.hospital
        for piece in _around(entry.rotation, barred)
    ]
    for rotation, row, column in sorted(pieces, key=lambda piece: piece.rotation.start):
        last = working[-1] if working else None
        if last and _continues(last, rotation):
            working[-1] = replace(last, end=max(last.end, rotation.end))
        elif last and rotation.start <= last.end:
            shared = say_dates(rotation.start, min(last.end, rotation.end))
            other = next(
                piece.row.number
                for piece in pieces
                if piece.rotation.hospital == last.hospital and piece.rotation.end >= rotation.start
            )
            message = f"Row {other} puts {rotation.resident} at {last.hospital} on the same days ({shared})."
            row.error(column, message, "Change the dates so that they do not overlap; both ends count.")
        else:
            working.append(rotation)
    return sorted([*barred, *working], key=lambda rotation: (rotation.start, rotation.end))


def _continues(first: Rotation, second: Rotation) -> bool:
    return first.hospital == second.hospital and second.start <= first.end + _DAY


def _around(rotation: Rotation, barred: list[Rotation]) -> list[Rotation]:
    """What is left of `rotation` outside the rotations `barred`, which are in order."""
    pieces, start = [], rotation.start
    for gap in barred:
        if gap.start > rotation.end:
            break
        if start < gap.start:
            pieces.append(replace(rotation, start=start, end=gap.start - _DAY))
        start = max(start, gap.end + _DAY)
    return [*pieces, replace(rotation, start=start)] if start <= rotation.end else pieces
