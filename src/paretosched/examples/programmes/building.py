"""What the examples are made with: tables that follow the schema, invented names, and dates."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from datetime import date, time, timedelta

import holidays

from paretosched.reading.schema import SETTINGS, TABLES

Cell = str | int | float | date | time | None
Rows = list[list[Cell]]
"""A table's header, then its rows."""
Record = Mapping[str, Cell]
"""The filled cells of one row, by column."""

MONDAY, THURSDAY, FRIDAY, SATURDAY = 0, 3, 4, 5

NAMES = (
    "Abbott, Nora", "Bakshi, Dev", "Chen, Wei", "Duarte, Inês", "Ellis, Sam", "Farouk, Layla", "Grant, Theo",
    "Hassan, Omar", "Ivanova, Kat", "Jones, Maya", "Kato, Emi", "López, Juan", "Mensah, Ama", "Novak, Petr",
)  # fmt: skip


def table(name: str, records: Iterable[Record]) -> Rows:
    """With every column of the schema, so that a chief sees all that can be said."""
    header = [column.name for column in TABLES[name].columns]
    return [[*header], *([record.get(column) for column in header] for record in records)]


def tables(**records: Iterable[Record]) -> dict[str, Rows]:
    """Each of these tables, by name."""
    return {name: table(name, rows) for name, rows in records.items()}


def settings(kind: str, start: date, end: date, **others: Cell) -> list[Record]:
    """A row for every setting, with its help."""
    values = {"name": f"Invented {kind}", "start": start, "end": end, "protect_night_before": "no", **others}
    return [{"setting": row.name, "value": values.get(row.name), "note": row.hint} for row in SETTINGS]


def residents(groups: Mapping[str, Sequence[str]]) -> list[Record]:
    """A row for each member of each group."""
    return [{"resident": name, "groups": group} for group, names in groups.items() for name in names]


def public_holidays(start: date, end: date) -> list[Record]:
    """Rows of `days` for those of the United States."""
    public = holidays.country_holidays("US", years=(start.year, end.year), observed=False, language="en_US")
    return [
        {"name": "holidays", "start": day, "note": public[day]}
        for day in sorted(public)
        if start <= day <= end
    ]


def request(resident: str, start: date, days: int, **others: Cell) -> Record:
    """A request for so many `days` from `start`."""
    end = start + timedelta(days - 1) if days > 1 else None
    return {"resident": resident, "start": start, "end": end, "kind": "vacation", **others}


def block_header(firsts: Sequence[date], end: date) -> list[Cell]:
    """The header of a rotation grid whose blocks begin on `firsts`."""
    lasts = [*(first - timedelta(1) for first in firsts[1:]), end]
    return ["resident", *(f"{a:%b} {a.day} - {b:%b} {b.day}" for a, b in zip(firsts, lasts, strict=True))]


def on_or_after(weekday: int, day: date) -> date:
    """The first such weekday on or after `day`."""
    return day + timedelta((weekday - day.weekday()) % 7)


def whole_weeks(year: int, weeks: int) -> tuple[date, date]:
    """The first and last date of so many weeks, from the first Monday of July."""
    start = on_or_after(MONDAY, date(year, 7, 1))
    return start, start + timedelta(weeks=weeks, days=-1)
