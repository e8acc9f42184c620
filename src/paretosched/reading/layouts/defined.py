"""What the first tables define, as far as it is needed to recognise the later ones.

Nothing is checked or reported here; that is done when the tables are read in full.
"""

from __future__ import annotations

import re
from contextlib import suppress
from datetime import date, time

from paretosched.instance import Instance, Resident
from paretosched.reading import limits
from paretosched.reading.cells.date_text import parse_date
from paretosched.reading.cells.names import split_tag
from paretosched.reading.cells.values import clock_time
from paretosched.reading.findings import BadValue
from paretosched.reading.layouts.known import KnownNames, KnownShift
from paretosched.reading.rows import Row, Tables
from paretosched.spelling import key


def known_in_tables(tables: Tables) -> KnownNames:
    """From whichever of settings, residents, shifts and services are there."""

    def named(table: str, column: str, most: int) -> dict[str, dict[str, str]]:
        rows = tables.get(table, [])[:most]
        firsts: dict[str, dict[str, str]] = {}
        for row in (row for row in rows if 0 < len(row[column]) <= limits.NAME_CHARACTERS):
            firsts.setdefault(row[column], row.cells)
        return firsts

    settings = {key(row["setting"].removesuffix(":")): row["value"] for row in tables.get("settings", [])}
    residents = [
        Resident(
            name,
            tuple(filter(None, map(str.strip, re.split("[,;]", cells.get("groups") or split_tag(name)[1])))),
        )
        for name, cells in named("residents", "resident", limits.RESIDENTS).items()
    ]
    shifts = [
        KnownShift(name, cells.get("hospital", ""), cells.get("role") or "primary")
        for name, cells in named("shifts", "shift", limits.SHIFTS).items()
    ]
    return KnownNames(
        tuple(residents),
        tuple(shifts),
        tuple(named("services", "service", limits.ROWS)),
        settings.get("eocname", ""),
        settings.get("timezone", "").replace(" ", "_") or None,
        _middle(settings),
        has_long_calls=any(map(_lasts_over_a_day, tables.get("shifts", []))),
        start_times=frozenset(map(_start_time, tables.get("shifts", []))),
    )


def _start_time(shift: Row) -> time:
    with suppress(BadValue):
        return clock_time(shift["starts"])
    return time(17)


def _lasts_over_a_day(shift: Row) -> bool:
    hours = re.match(r"\d{1,4}", shift["hours"])
    return "+" in shift["ends"] or bool(hours and int(hours[0]) > 24)


def _middle(settings: dict[str, str]) -> date | None:
    days = []
    for text in (
        text for name, text in settings.items() if name.startswith(("start", "end", "firstday", "lastday"))
    ):
        written = parse_date(text)
        if written and written.year:
            month, day = (written.month, written.day) if written.month <= 12 else (written.day, written.month)
            with suppress(ValueError):
                days.append(date(written.year, month, day))
    return (
        min(days) + (max(days) - min(days)) // 2
        if days and 1900 < min(days).year <= max(days).year < 2200
        else None
    )


def known_in_instance(instance: Instance) -> KnownNames:
    """From an instance that has been read."""
    shifts = tuple(
        KnownShift(shift.name, shift.hospital, shift.role) for shift in instance.shift_named.values()
    )
    middle = instance.start + (instance.end - instance.start) // 2
    long = frozenset(shift.span_minutes for shift in instance.shifts if shift.extra_days)
    return KnownNames(
        instance.residents,
        shifts,
        (),
        instance.eoc_name or "",
        instance.timezone,
        middle,
        bool(long),
        long,
        frozenset(shift.starts for shift in instance.shifts),
    )
