"""The dates that a call takes up, and the requests that it therefore touches."""

from __future__ import annotations

from collections.abc import Sequence, Set
from datetime import date, timedelta

from paretosched.instance import Call, Instance, Request, date_range
from paretosched.schedule.amounts import MINUTES_A_DAY
from paretosched.schedule.windows import calls_between

_DAY = timedelta(1)


def running_dates(instance: Instance, call: Call) -> tuple[date, ...]:
    """The dates on which the call is in progress. One that ends at 00:00 is not in progress on that date."""
    shift = instance.shift_on(call.date, call.shift)
    return date_range(call.date, call.date + _DAY * ((shift.end_minute - 1) // MINUTES_A_DAY if shift else 0))


def relieved_dates(instance: Instance, call: Call) -> tuple[date, ...]:
    """The dates on which the call frees its holder from duties."""
    shift = instance.shift_on(call.date, call.shift)
    same = instance.covered_dates(call) if shift and shift.relieves_same_day else ()
    return (*same, instance.last_covered(call) + _DAY) if shift and shift.relieves_next_day else same


def starts_during(instance: Instance, later: Call, call: Call) -> bool:
    """Whether `later` starts on one of the later dates that `call` covers, before that has ended."""
    if not call.date < later.date <= instance.last_covered(call):
        return False
    first, second = instance.shift_on(call.date, call.shift), instance.shift_on(later.date, later.shift)
    return bool(first and second and second.times_on(later.date)[0] < first.times_on(call.date)[1])


def with_dates_before(days: Set[date], lookback: int) -> Set[date]:
    """`days`, and the `lookback` dates before each: all dates on which a call affecting them may start."""
    return {day - _DAY * back for day in days for back in range(lookback + 1)} if lookback else days


def dates_touched(instance: Instance, call: Call, request: Request) -> list[date]:
    """The request's protected dates that the call covers.

    The night before is spoilt only by a call that starts on it, or is still running at its midnight.
    """
    first, last = instance.protected_span(request)
    if not instance.longest_reach:
        return [call.date] if first <= call.date <= last else []
    return [
        day
        for day in instance.covered_dates(call)
        if first <= day <= last
        if day >= request.start or day == call.date or day + _DAY in running_dates(instance, call)
    ]


def calls_touching(instance: Instance, calls: Sequence[Call], request: Request) -> Sequence[Call]:
    """Of its resident's `calls`, which are in date order, those on the request's shifts and dates."""
    first, last = instance.protected_span(request)
    if reach := instance.longest_reach:
        near = calls_between(calls, first - _DAY * reach, last)
        calls = [call for call in near if dates_touched(instance, call, request)]
    else:
        calls = calls_between(calls, first, last)
    return calls if request.shifts is None else [call for call in calls if call.shift in request.shifts]
