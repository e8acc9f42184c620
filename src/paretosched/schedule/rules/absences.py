"""No call on a no-call rotation, or while unavailable."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from functools import partial

from paretosched.instance import Instance, Request
from paretosched.schedule.covering import calls_touching, with_dates_before
from paretosched.schedule.rules.check import NIGHT, Calls, Changed, Check, Violation
from paretosched.schedule.rules.preassigned import is_overridden


def checks(instance: Instance) -> Iterator[Check]:
    """One check of all the rotations, and one for each `unavailable` request."""
    if instance.no_call_rotation:
        yield Check(partial(_free_on_no_call_rotations, instance), apart_by=NIGHT)
    for request, days in _unavailable(instance):
        evaluate = partial(_free_while_unavailable, instance, request)
        yield Check(
            evaluate, {request.resident}, request.shifts, with_dates_before(days, instance.longest_reach)
        )


def days_away(instance: Instance) -> dict[str, set[date]]:
    """By person, the dates on which an absence allows them no call, unless it is preassigned."""
    away = defaultdict(set)
    for person, day in instance.no_call_rotation:
        away[person].add(day)
    for request, days in _unavailable(instance):
        if request.shifts is None:
            away[request.resident] |= days
    return away


def _free_on_no_call_rotations(instance: Instance, calls: Calls, _: Changed) -> Iterator[Violation]:
    for call in calls:
        barring = (
            instance.no_call_rotation.get((call.resident, day)) for day in instance.covered_dates(call)
        )
        rotation = next(filter(None, barring), None)
        if rotation and not is_overridden(instance, call):
            yield Violation.of_call("no-call rotation", rotation, call, instance.is_frozen(call.date))


def _free_while_unavailable(
    instance: Instance, row: Request, calls: Calls, _: Changed
) -> Iterator[Violation]:
    for call in calls_touching(instance, calls, row):
        if not is_overridden(instance, call):
            yield Violation.of_call("unavailable", row, call, instance.is_frozen(call.date))


def _unavailable(instance: Instance) -> list[tuple[Request, set[date]]]:
    return [
        (row, set(instance.protected_dates(row))) for row in instance.requests if row.kind == "unavailable"
    ]
