"""The shifts table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, time

from paretosched.instance import EOC, OwnDays, Shift, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.dates import Stretch
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.cells.selectors import ServiceSelector, WhoSelector, read_some
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import ROLES, YES_NO
from paretosched.reading.tables.meaningless import refuse
from paretosched.spelling import key, lookalike

_DAY_MINUTES = 24 * 60


def read_shifts(rows: list[Row], who: WhoSelector, days: DaySelector) -> dict[Shift, Row]:
    """Each shift and its row. One with a mistake is kept, lest other tables be blamed for naming it."""
    shifts: dict[str, tuple[Shift, Row]] = {}
    hospitals: dict[str, str] = {}
    for row in within_limit(rows, limits.SHIFTS, "shifts"):
        name, hospital = row.need("shift", _not_all), row.need("hospital", _not_all) or ""
        if key(hospital) not in hospitals and (like := lookalike(hospital, hospitals.values())):
            row.warn("hospital", "This counts as a hospital of its own.", f'Did you mean "{like}"?')
        shift = _shift(row, name or "", hospitals.setdefault(key(hospital), hospital), who, days)
        if name and (first := shifts.setdefault(name.casefold(), (shift, row))[1]) is not row:
            message = f"This shift is already in row {first.number}."
            row.error("shift", message, 'Give each row its own name, such as "C weekday" and "C weekend".')
    return dict(shifts.values())


def _not_all(text: str) -> str:
    if key(text) == "all":
        raise BadValue(f'"{text}" already selects every shift.', "Choose another name.")
    return values.name(text)


def _shift(row: Row, name: str, hospital: str, who: WhoSelector, days: DaySelector) -> Shift:
    people, nights = read_some(who, row, "who"), days.read_scheduled(row, "days")
    answer = values.find_keyword(row["eoc"] or "no", YES_NO)
    if answer:
        eoc_days = nights.members if answer == "yes" else frozenset()
    else:
        eoc_days = nights.members & row.read("eoc", lambda text: _eoc_days(text, days), frozenset())
        if not eoc_days and not row.failed:
            row.warn("eoc", "The shift runs on none of these days, so no moonlighter may fill it.")
    if EOC in people.members and answer == "no":
        row.error("who", "Moonlighters are let in by the column eoc.", "Write yes there, or remove EOC here.")
    needed, max_needed = _places(row)
    shift = Shift(
        name,
        hospital,
        nights.members,
        people.members - {EOC},
        role=row.read("role", values.keyword(ROLES), "primary"),
        needed=needed,
        eoc_days=eoc_days,
        starts=row.read("starts", values.clock_time, time(17)),
        ends=row.read("ends", values.clock_time, time(8)),
        source=row.source,
        wording=Wording(who=people.wording, days=nights.wording),
        max_needed=max_needed,
    )
    return _with_hours(shift, row)


def _places(row: Row) -> tuple[int, int | None]:
    number = values.whole_number(0, limits.NEEDED)
    needed = row.read("needed", number, 1)
    most = row.read("max_needed", number, needed)
    if most < needed and not row.failed:
        refuse(row, "max_needed", f"This is less than needed ({needed}).", "Raise it, or leave it blank.")
    elif not most and not row.failed:
        row.warn("needed", "Nobody may work this shift.", "For an optional shift, give max_needed too.")
    return needed, most if most > needed else None


def _with_hours(shift: Shift, row: Row) -> Shift:
    """With no `ends`, the shift ends when its hours are up. Over 24, they also say on which day it does."""
    minutes = row.read("hours", values.minutes, None)
    if minutes is None:
        return shift
    if not row["ends"] and minutes:
        end = (shift.starts.hour * 60 + shift.starts.minute + minutes) % _DAY_MINUTES
        shift = replace(shift, ends=time(*divmod(end, 60)))
    extra_days = round((minutes - shift.span_minutes) / _DAY_MINUTES) if minutes > _DAY_MINUTES else 0
    shift = replace(shift, minutes=minutes, extra_days=extra_days)
    return replace(shift, later_dates=shift.later_dates_by_the_clock)


def with_services(
    shifts: Mapping[Shift, Row], on_service: Mapping[str, Mapping[str, list[Stretch]]], days: DaySelector
) -> tuple[Shift, ...]:
    """The shifts with their column `services`, which can be read only after the rotations."""
    selector, found = ServiceSelector(on_service), []
    for shift, row in shifts.items():
        chosen = read_some(selector, row, "services")
        if not chosen.wording:
            found.append(shift)
            continue
        if not chosen.members:
            refuse(row, "services", "This leaves no service.", "Name one, or clear the cell.")
        stretches: dict[str, list[Stretch]] = {}
        for service in chosen.members:
            for resident, own in on_service[service].items():
                stretches.setdefault(resident, []).extend(own)
        dates = {name: days.in_horizon(days.line.bits(own)) for name, own in sorted(stretches.items())}
        own_days = tuple(OwnDays(name, own) for name, own in dates.items() if own)
        found.append(replace(shift, services=tuple(sorted(chosen.members)), on_service=own_days))
    return tuple(found)


def _eoc_days(text: str, days: DaySelector) -> frozenset[date]:
    try:
        return days.scheduled(text).members
    except BadValue as bad:
        raise BadValue(bad.message, f"{bad.remedy} This column also takes yes or no.", bad.table) from None
