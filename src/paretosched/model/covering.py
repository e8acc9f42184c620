"""Finding calls by the dates that they take up. `schedule.covering` goes the other way."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import date, timedelta

from paretosched.instance import Call, Instance, Request, Shift
from paretosched.model.calls import CallIndex

_DAY = 24 * 60

ByDate = dict[date, list[Call]]
Bearing = Callable[[Shift, int], bool]
"""Whether a call of this row bears on the date that is so many days after its own."""


def starts_on(shift: Shift, days_later: int) -> bool:
    """Whether the date is the call's own."""
    return not days_later


def covers(shift: Shift, days_later: int) -> bool:
    """Whether the date is the call's own, or a later one that a long call covers."""
    return days_later <= shift.later_dates


def in_progress_on(shift: Shift, days_later: int) -> bool:
    """Whether the call is in progress at any hour of the date."""
    return days_later * _DAY < shift.end_minute


def relieves_on(shift: Shift, days_later: int) -> bool:
    """Whether the call frees its holder from that date's duties."""
    if days_later <= shift.later_dates:
        return shift.relieves_same_day
    return shift.relieves_next_day and days_later == shift.later_dates + 1


def calls_by_date(
    instance: Instance,
    index: CallIndex,
    person: str,
    days: Iterable[date],
    shifts: Collection[str] | None,
    bears: Bearing = covers,
) -> ByDate:
    """For each of `days`, the person's calls on `shifts` that bear on it, earliest first."""
    if not index.calls:
        return {day: [] for day in days}
    if bears is starts_on or (bears is covers and not instance.longest_reach):
        return {day: index.select([person], [day], shifts) for day in days}
    backs = [timedelta(back) for back in range(instance.longest_reach + (bears is not covers), -1, -1)]
    return {
        day: [
            call
            for call in index.select([person], [day - back for back in backs], shifts)
            if (shift := instance.shift_on(call.date, call.shift)) and bears(shift, (day - call.date).days)
        ]
        for day in days
    }


def calls_against(
    instance: Instance,
    index: CallIndex,
    request: Request,
    days: Iterable[date],
    shifts: Collection[str] | None,
) -> list[Call]:
    """The calls on `shifts` that touch a request on any of `days`, which are among its protected dates."""
    found = calls_by_date(instance, index, request.resident, days, shifts)
    for eve in [day for day in found if day < request.start]:
        past_midnight = calls_by_date(
            instance, index, request.resident, [request.start], shifts, in_progress_on
        )
        found[eve] = [call for call in found[eve] if call.date == eve or call in past_midnight[request.start]]
    return flattened(found)


def flattened(by_date: Mapping[date, Iterable[Call]], days: Iterable[date] | None = None) -> list[Call]:
    """The calls on any of `days`, or on any date at all, each once."""
    lists = by_date.values() if days is None else (by_date[day] for day in days)
    return list(dict.fromkeys(call for calls in lists for call in calls))
