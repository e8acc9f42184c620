"""A schedule as one table to paste elsewhere: a list, a column for each shift, or residents by dates."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from typing import Literal

from paretosched.instance import EOC, Call, Instance
from paretosched.report.exports.sheets import Value
from paretosched.report.months import on_date
from paretosched.report.tally import people_in
from paretosched.schedule.schedule import Schedule

Layout = Literal["list", "by-shift", "by-resident"]


def schedule_table(instance: Instance, schedule: Schedule, layout: Layout) -> list[list[Value]]:
    """The table's rows, the header first."""
    if layout == "list":
        calls: list[list[Value]] = [[call.date, call.shift, call.resident] for call in schedule.calls]
        return [[*Call._fields], *calls]
    return _by_shift(instance, schedule) if layout == "by-shift" else _by_resident(instance, schedule)


def _by_shift(instance: Instance, schedule: Schedule) -> list[list[Value]]:
    # A revision's frozen past may hold shifts that have since gone.
    shifts = list(dict.fromkeys([*instance.shift_named, *(call.shift for call in schedule.calls)]))
    cells = _cells(instance, schedule, lambda call: (call.shift, call.resident))
    rows: list[list[Value]] = [["date", "weekday", *shifts]]
    for day in instance.dates:
        rows.append([day, f"{day:%a}", *(cells.get((day, shift)) for shift in shifts)])
    return rows


def _by_resident(instance: Instance, schedule: Schedule) -> list[list[Value]]:
    cells = _cells(instance, schedule, lambda call: (call.resident, call.shift))
    rows: list[list[Value]] = [["resident", *instance.dates]]
    for person in people_in(instance, schedule.calls):
        if person != EOC or schedule.calls_of(EOC):
            rows.append([person, *(cells.get((day, person)) for day in instance.dates)])
    return rows


def _cells(
    instance: Instance, schedule: Schedule, split: Callable[[Call], tuple[str, str]]
) -> dict[tuple[date, str], str]:
    """What to write under each date and heading, where `split` gives a call's heading and its text."""
    texts: dict[tuple[date, str], list[str]] = {}
    for call in schedule.calls:
        heading, text = split(call)
        for day in instance.covered_dates(call):
            texts.setdefault((day, heading), []).append(on_date(text, call, day))
    return {place: "; ".join(each) for place, each in texts.items()}
