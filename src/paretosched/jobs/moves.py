"""Judging a schedule that is being changed by hand, and the ways to fill its empty places."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from paretosched.instance import EOC, Call, Instance, Request, Rotation, Waiver
from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.metrics import calls_against, is_denied, metric_vector
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.rules.waivers import waiver_for
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import ChangeChecker, find_violations
from paretosched.wording.violations import Description, describe

_MOST_CALLS_BLAMED = 7  # past this, no one call is the fault


class Broken(NamedTuple):
    """A violation in words, with where to look for it."""

    description: Description
    day: date
    calls: tuple[Call, ...]
    waiver: Waiver
    """The one that covers it, or else the one that would."""


class Denial(NamedTuple):
    """A request that may be denied, and is. A wish to work has no `calls` against it."""

    request: Request
    calls: tuple[Call, ...]


@dataclass(frozen=True)
class Assessment:
    """A schedule, recounted in full."""

    values: tuple[int, ...]
    broken: tuple[Broken, ...]
    """Leaving aside what is accepted, and what a frozen past waives."""
    denials: tuple[Denial, ...]
    bent: tuple[Broken, ...]
    """The breaches of soft rules, which add to a metric and leave the schedule valid."""
    accepted: tuple[Broken, ...]
    doubtful: tuple[Broken, ...]
    """The calls of the frozen past whose holder was away, so that someone else may have worked them."""


class OpenPlace(NamedTuple):
    """A shift with room on one date."""

    day: date
    shift: str
    needed: int
    """How many people it lacks."""
    optional: int
    """How many more than that it could take."""


class Filler(NamedTuple):
    """What it would do to give an empty place to one person."""

    person: str
    values: tuple[int, ...]
    denied: list[Request]
    violations: list[Violation]


@cached_by_instance  # a move is shown against the step before it, and against the draft's beginning
def assess(instance: Instance, schedule: Schedule) -> Assessment:
    """The schedule's metrics, the rules that it breaks, and the requests that it denies."""
    denied = (
        request
        for request in instance.requests
        if request.kind != "unavailable" and instance.protected_dates(request)
        if is_denied(instance, schedule, request)
    )
    denials = [Denial(request, tuple(calls_against(instance, schedule, request))) for request in denied]
    violations = find_violations(instance, schedule)
    return Assessment(
        metric_vector(instance, schedule),
        tuple(_broken(instance, each) for each in violations if not each.waived),
        tuple(sorted(denials, key=lambda each: (each.request.start, each.request.resident))),
        tuple(_broken(instance, each) for each in find_breaches(instance, schedule) if each.kind == "rule"),
        tuple(_broken(instance, each) for each in violations if each.waiver),
        tuple(_broken(instance, each) for each in violations if _is_doubtful(instance, each)),
    )


def open_places(instance: Instance, schedule: Schedule) -> list[OpenPlace]:
    """The places with room that are still to come, by date."""
    filled = Counter(call[:2] for call in schedule.calls)
    return sorted(
        OpenPlace(day, shift.name, max(0, shift.needed - has), shift.places - max(has, shift.needed))
        for shift in instance.shifts
        for day in shift.days
        if (has := filled[day, shift.name]) < shift.places and not instance.is_frozen(day)
    )


def optional_calls(instance: Instance, schedule: Schedule) -> list[Call]:
    """The calls still to come that their shift could do without."""
    filled = Counter(call[:2] for call in schedule.calls)

    def needed(call: Call) -> int:
        shift = instance.shift_on(call.date, call.shift)
        return shift.needed if shift and call.date in shift.days else 0

    ahead = (call for call in schedule.calls if not instance.is_frozen(call.date))
    return [call for call in ahead if filled[call[:2]] > needed(call)]


def fillers_of(instance: Instance, schedule: Schedule, day: date, shift: str) -> list[Filler]:
    """Everyone who could be given the place, the best first and those whom the rules bar last."""
    checker, fillers = ChangeChecker(instance, schedule), []
    has_pool = any(each.eoc_days for each in instance.shifts)
    for person in (*instance.resident_names, *[EOC] * has_pool):
        call = Call(day, shift, person)
        if person == EOC or call not in schedule.calls_of(person):
            after = Schedule([*schedule.calls, call])
            denied = [
                request
                for request in instance.requests_of.get(person, ())
                if request.kind == "vacation"
                if is_denied(instance, after, request) and not is_denied(instance, schedule, request)
            ]
            violations = checker.judge([], [call]).worsened
            fillers.append(Filler(person, metric_vector(instance, after), denied, violations))
    return sorted(fillers, key=lambda each: (bool(each.violations), each.values, each.person == EOC))


def _is_doubtful(instance: Instance, violation: Violation) -> bool:
    row = violation.row
    is_away = violation.kind == "unavailable" or (isinstance(row, Rotation) and bool(row.stands_for))
    is_past = bool(violation.calls) and instance.is_frozen(violation.calls[0].date)
    return is_away and is_past and not violation.waiver


def _broken(instance: Instance, violation: Violation) -> Broken:
    is_local = violation.kind != "quota" and len(violation.calls) <= _MOST_CALLS_BLAMED
    calls = tuple(violation.calls) if is_local else ()
    if violation.trigger:
        calls = (violation.trigger, *calls)
    day = calls[0].date if calls else violation.window.first
    return Broken(describe(violation, instance), day, calls, violation.waiver or waiver_for(violation))
