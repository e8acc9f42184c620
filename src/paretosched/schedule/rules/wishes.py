"""Requests that name a metric: a wish to work, or a vacation that is counted apart from the others."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from paretosched.instance import Instance, Request
from paretosched.schedule.covering import calls_touching, with_dates_before
from paretosched.schedule.history import past_calls
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.windows import Window


def checks(instance: Instance) -> Iterator[Check]:
    """One check for each request that names a metric."""
    for row in instance.requests:
        if row.metric and row.kind != "unavailable":
            days = with_dates_before(set(instance.protected_dates(row)), instance.longest_reach)
            yield Check(partial(_wish_granted, instance, row), {row.resident}, row.shifts, days)


def is_denied_by(instance: Instance, request: Request, calls: Calls) -> bool:
    """Whether a request is denied, given the resident's calls that touch it."""
    if request.kind != "work":
        return bool(calls)
    first, last = instance.protected_span(request)
    if calls or first > last:  # a wish for another year is no concern of this one
        return False
    return not calls_touching(instance, past_calls(instance).calls_of(request.resident), request)


def _wish_granted(instance: Instance, row: Request, calls: Calls, _: Changed) -> Iterator[Violation]:
    calls = calls_touching(instance, calls, row)
    if is_denied_by(instance, row, calls):
        window, wanted = Window(*instance.protected_span(row)), int(row.kind == "work")
        yield Violation("wish", row, row.resident, window, len(calls), wanted, False, calls=calls)
