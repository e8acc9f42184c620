"""No calls during a rotation without calls, or while unavailable."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date

from paretosched.instance import Call, Instance, Request, Rotation
from paretosched.model.calls import CallIndex
from paretosched.model.covering import calls_against, calls_by_date, flattened
from paretosched.model.facts import Facts
from paretosched.model.requirement import Requirement


def absences_are_respected(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """A maximum of no calls for each absence, but for the calls that override it."""
    instance = facts.instance
    absences: list[Request | Rotation] = list(instance.no_call_rotations)
    absences += [each for each in instance.requests if each.kind == "unavailable"]
    for absence in absences:
        days = barred_dates(instance, absence)
        kind = "unavailable" if isinstance(absence, Request) else "no-call rotation"
        calls = [
            call
            for call in calls_barred(instance, open_calls, absence, days)
            if call not in facts.overrides and not facts.waivers.lets_stand(kind, call)
        ]
        yield Requirement(absence, absence.resident, days, calls, max=0)


def calls_barred(
    instance: Instance, index: CallIndex, absence: Request | Rotation, days: Sequence[date]
) -> list[Call]:
    """The calls that go against an absence on any of `days`, which are among its `barred_dates`."""
    if isinstance(absence, Request):
        return calls_against(instance, index, absence, days, absence.shifts)
    return flattened(calls_by_date(instance, index, absence.resident, days, None))


def barred_dates(instance: Instance, absence: Request | Rotation) -> Sequence[date]:
    """The dates on which an absence rules out calls."""
    if isinstance(absence, Request):
        return instance.protected_dates(absence)
    return instance.within_horizon(absence.start, absence.end)
