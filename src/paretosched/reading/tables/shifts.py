"""The shifts table."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from datetime import date, time

from paretosched import terms
from paretosched.instance import EOC, OwnDays, Shift, Wording
from paretosched.reading import limits
from paretosched.reading.cells import values
from paretosched.reading.cells.dates import Stretch
from paretosched.reading.cells.days import DaySelector
from paretosched.reading.cells.selectors import ServiceSelector, WhoSelector, list_parts, read_some
from paretosched.reading.findings import BadValue
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import RELIEFS, ROLES, YES_NO
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.selecting import Selectors
from paretosched.spelling import key, lookalike
from paretosched.text import count_of, say_date

_DAY_MINUTES = 24 * 60


ShiftRows = list[tuple[Shift, Row]]


def read_shifts(rows: list[Row], who: WhoSelector, days: DaySelector) -> ShiftRows:
    """Each row, read.

    One with a mistake is kept, so that other tables are not blamed for naming its shift.
    """
    by_name: dict[str, ShiftRows] = {}
    hospitals: dict[str, str] = {}
    groups: dict[str, str] = {}
    for row in within_limit(rows, limits.SHIFTS, "shifts"):
        name = row.need("shift", _not_all) or ""
        earlier = by_name.setdefault(name.casefold(), []) if name else []
        hospital = (row.read("hospital", _not_all, "") if earlier else row.need("hospital", _not_all)) or ""
        if key(hospital) not in hospitals and (like := lookalike(hospital, hospitals.values())):
            row.warn(
                "hospital",
                "This counts as a hospital of its own.",
                f'Did you mean "{like}"?',
                "guess",
                [like],
            )
        shift = _shift(row, name, hospitals.setdefault(key(hospital), hospital), who, days)
        own_groups = (groups.setdefault(key(each), each) for each in row.read("groups", _groups, []))
        shift = replace(shift, groups=tuple(dict.fromkeys(own_groups)))
        earlier.append((_as_later_row(shift, row, earlier, days) if earlier else shift, row))
    return [each for own in by_name.values() for each in own]


def _as_later_row(shift: Shift, row: Row, earlier: ShiftRows, days: DaySelector) -> Shift:
    """The row with what it shares with the first. It must have days of its own."""
    first, first_row = earlier[0]
    for column, differs in {
        "hospital": shift.hospital != first.hospital,
        "role": shift.role != first.role,
        "groups": set(shift.groups) != set(first.groups),
    }.items():
        if row[column] and differs and not row.failed:
            _refuse_to_differ(row, column, first_row)
    past = frozenset() if row.failed else days.in_history(row["days"])
    for other, other_row in earlier:
        if row.failed or other_row.failed:
            continue
        past -= days.in_history(other_row["days"])
        if both := shift.days & other.days:
            row.error(
                "days" if row["days"] else "shift",
                f"This shift is already in {terms.row(other_row.number)} on {count_of(len(both), 'date')} "
                f"of these, from {say_date(min(both))}.",
                "Give each row its own days, as with Fri except holidays, or its own name.",
            )
    return replace(
        shift, name=first.name, hospital=first.hospital, role=first.role, groups=first.groups, past_days=past
    )


def _refuse_to_differ(row: Row, column: str, first: Row) -> None:
    message = (
        f"All rows of a shift share this, and {terms.row(first.number, 'its first row')} says otherwise."
    )
    refuse(row, column, message, "Leave it blank here, or give this row a name of its own.")


def _groups(text: str) -> list[str]:
    return [_not_all(part) for part in list_parts(text.replace(";", ","))]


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
        message = f"Moonlighters are let in by {terms.word('the column eoc')}."
        row.error("who", message, "Write yes there, or remove EOC here.")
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
        source=row.source,
        wording=Wording(who=people.wording, days=nights.wording),
        max_needed=max_needed,
    )
    shift = _with_relief(_with_end(shift, row), row)
    return replace(shift, later_dates=shift.later_dates_by_the_clock)


def _places(row: Row) -> tuple[int, int | None]:
    number = values.whole_number(0, limits.NEEDED)
    needed = row.read("needed", number, 1)
    most = row.read("max_needed", number, needed)
    if most < needed and not row.failed:
        refuse(row, "max_needed", f"This is less than needed ({needed}).", "Raise it, or leave it blank.")
    elif not most and not row.failed:
        row.warn("needed", "Nobody may work this shift.", "For an optional shift, give max_needed too.")
    return needed, most if most > needed else None


def _with_end(shift: Shift, row: Row) -> Shift:
    """With no `ends`, the shift ends when its hours are up. Over 24, they also say on which day it does."""
    ends, later = row.read("ends", values.time_and_days, (shift.ends, None))
    minutes = row.read("hours", values.minutes, None)
    if not row["ends"] and minutes:
        ends = time(*divmod((shift.start_minute + minutes) % _DAY_MINUTES, 60))
    shift = replace(shift, ends=ends, minutes=minutes)
    if later is None:
        is_long = minutes is not None and minutes > _DAY_MINUTES
        extra = round(((minutes or 0) - shift.span_minutes) / _DAY_MINUTES) if is_long else 0
        return replace(shift, extra_days=extra)
    longer = replace(shift, extra_days=later - shift.end_minute // _DAY_MINUTES)
    if longer.extra_days < 0:
        row.error("ends", "The call would end before it has started.", "Write +1 for the next morning.")
    elif longer.span_minutes > limits.SHIFT_HOURS * 60:
        row.error("ends", f"The call would last over the limit of {limits.SHIFT_HOURS} hours.", "Shorten it.")
    return shift if row.failed else longer


def _with_relief(shift: Shift, row: Row) -> Shift:
    def parse(text: str) -> set[str]:
        return set(map(values.keyword(RELIEFS), re.split(r" ?(?:[,;&+/]|\band\b) ?", text, flags=re.I)))

    said = row.read("relieves", parse, set[str]())
    same_day, next_day = (not said.isdisjoint((each, "both")) for each in ("same day", "next day"))
    if same_day and shift.starts > time(12):
        row.warn(
            "relieves",
            f"The call starts at {shift.starts:%H:%M}, yet takes away all of that day's duties.",
            "For the day after a night, write next day.",
        )
    return replace(shift, relieves_same_day=same_day, relieves_next_day=next_day)


def completed_shifts(
    shifts: ShiftRows, on_service: Mapping[str, Mapping[str, list[Stretch]]], selectors: Selectors
) -> tuple[Shift, ...]:
    """The rows with the columns that can be read only once all shifts and rotations are known."""
    services, found = ServiceSelector(on_service), []
    firsts: dict[str, tuple[frozenset[str], Row]] = {}
    for shift, row in shifts:
        # A group that bears a shift's or a hospital's name is reported here, not wherever that name is used.
        row.read("groups", lambda text: [selectors.shifts.lookup(each) for each in _groups(text)], None)
        own = read_some(selectors.shifts, row, "with").members if row["with"] else frozenset()
        alongside, first_row = firsts.setdefault(shift.name, (own, row))
        if row["with"] and own != alongside and not (row.failed or first_row.failed):
            _refuse_to_differ(row, "with", first_row)
        shift = replace(shift, alongside=alongside)
        found.append(_with_services(shift, row, services, on_service, selectors.days))
    return tuple(found)


def _with_services(
    shift: Shift,
    row: Row,
    selector: ServiceSelector,
    on_service: Mapping[str, Mapping[str, list[Stretch]]],
    days: DaySelector,
) -> Shift:
    chosen = read_some(selector, row, "services")
    if not chosen.wording:
        return shift
    if not chosen.members:
        refuse(row, "services", "This leaves no service.", "Name one, or clear the cell.")
    stretches: dict[str, list[Stretch]] = {}
    for service in chosen.members:
        for resident, own in on_service[service].items():
            stretches.setdefault(resident, []).extend(own)
    dates = {name: days.in_horizon(days.line.bits(own)) for name, own in sorted(stretches.items())}
    own_days = tuple(OwnDays(name, own) for name, own in dates.items() if own)
    return replace(shift, services=tuple(sorted(chosen.members)), on_service=own_days)


def _eoc_days(text: str, days: DaySelector) -> frozenset[date]:
    try:
        return days.scheduled(text).members
    except BadValue as bad:
        raise bad.reworded(remedy=f"{bad.remedy} This column also takes yes or no.") from None
