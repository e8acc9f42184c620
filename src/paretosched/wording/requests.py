"""Requests in words, and what else would give them away."""

from __future__ import annotations

import re

from paretosched.instance import Instance, Metric, Request, Rule, Trigger
from paretosched.schedule.rules.check import Calls, Row
from paretosched.text import listed, say_date, say_dates
from paretosched.wording.measures import words_for

_VACATION = re.compile(r"\bvacation\b", re.IGNORECASE)


def request_phrase(request: Request) -> str:
    """Such as `vacation of Sat 5 Dec 2026` or `wish to work Night on Sat 5 Dec 2026`."""
    dates, shifts = say_dates(request.start, request.end), request_shifts(request)
    if request.kind == "work":
        when = f"{'on' if request.start == request.end else 'during'} {dates}"
        return " ".join(filter(None, ("wish to work", shifts, when)))
    return f"{'vacation' if request.kind == 'vacation' else 'absence'} of {dates}" + f" from {shifts}" * bool(
        shifts
    )


def request_dates(request: Request) -> str:
    """Its dates, and its shifts if it is about some alone."""
    return say_dates(request.start, request.end) + f" ({request_shifts(request)})" * bool(request.shifts)


def request_shifts(request: Request) -> str:
    """The shifts that it is about, as `Day or Night`; blank for all."""
    return listed(sorted(request.shifts or ()), "or")


def denial_sentence(request: Request, calls: Calls) -> str:
    """Such as `Bo's vacation of Sat 5 Dec 2026 is denied by Night on Sat 5 Dec 2026`."""
    by = f" by {listed(f'{call.shift} on {say_date(call.date)}' for call in calls)}" if calls else ""
    return f"{request.resident}'s {request_phrase(request)} is denied{by}"


def reveals_requests(instance: Instance, row: Row | Metric | Trigger) -> bool:
    """Whether one person's count under the row could show what they asked for, or when they are away."""
    if not isinstance(row, Rule | Metric | Trigger):
        return isinstance(row, Request)
    if row.own_days and _VACATION.search(row.wording.days):
        return True
    counted = row.count if isinstance(row, Rule) else row.measure if isinstance(row, Metric) else ""
    if counted in ("duty hours", "days off") and instance.duties and instance.requests:
        return True  # duties lapse while someone is away
    if isinstance(row, Metric):
        feeding: list[Rule | Request] = [*instance.rules, *instance.requests]
        return words_for(row).counts_requests or (
            row.measure == "breaches"
            and any(each.metric == row.name and reveals_requests(instance, each) for each in feeding)
        )
    if isinstance(row, Trigger):
        return False
    goes_by_availability = bool(row.personal_min or row.personal_max or row.available)
    return reveals_requests(instance, row.trigger) or (
        goes_by_availability
        and any(
            each.kind == "unavailable" and each.shifts is None and each.resident in row.who
            for each in instance.requests
        )
    )
