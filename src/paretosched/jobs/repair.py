"""Solving around a draft's pins: repairing it with the fewest changes, and asking why of it."""

from __future__ import annotations

import time
from collections.abc import Collection
from dataclasses import replace
from datetime import date
from math import inf
from typing import TYPE_CHECKING, Literal, NamedTuple, Unpack

from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Instance, Preassignment, Request, Rule, Source, Wording
from paretosched.jobs.changes import count_changes
from paretosched.jobs.moves import assess
from paretosched.jobs.options import SolverOptions, solving
from paretosched.jobs.why import Why, why_in
from paretosched.planning.runtime.control import SolveControl
from paretosched.schedule.metrics import is_denied
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_date, say_dates

if TYPE_CHECKING:
    from paretosched.planning.runtime.minimiser import Minimiser

PINS = "your pins"
"""What a conflict gives as the file of a pin."""
GRANTS = "your granted requests"

_TIE_BREAKING_SECONDS = 4.0


class Repaired(NamedTuple):
    """A valid schedule that keeps the pins."""

    schedule: Schedule
    changes: int
    fewest: bool
    """Whether it is proven that none has fewer changes."""
    waived: int = 0
    """How many rules it leaves broken, because the worked nights or an absence put them out of reach."""


class Grant(NamedTuple):
    """A request that is to stay granted, or with no `kind` a night that is to stay free."""

    resident: str
    start: date
    end: date
    kind: Literal["vacation", "unavailable", "work"] | None = None
    shifts: tuple[str, ...] | None = None

    @classmethod
    def of(cls, why: Why) -> Grant:
        """The grant that each alternative in this answer satisfies."""
        if (asked := why.request) is None:
            return cls(why.resident, why.nights[0], why.nights[-1])
        shifts = None if asked.shifts is None else tuple(sorted(asked.shifts))
        return cls(why.resident, asked.start, asked.end, asked.kind, shifts)

    @property
    def request(self) -> Request:
        """The grant as a row of `requests`."""
        shifts = None if self.shifts is None else frozenset(self.shifts)
        return Request(self.resident, self.start, self.end, self.kind or "vacation", shifts=shifts)

    def nights(self, instance: Instance) -> tuple[date, ...]:
        """The dates that it is about."""
        if self.kind:
            return instance.protected_dates(self.request)
        return instance.within_horizon(self.start, self.end)

    def holds(self, instance: Instance, schedule: Schedule) -> bool:
        """Whether the schedule grants it."""
        if self.kind:
            return not is_denied(instance, schedule, self.request)
        own = (call for call in schedule.calls_of(self.resident) if self.request.is_about(call.shift))
        return not any(call.date <= self.end and self.start <= instance.last_covered(call) for call in own)


def with_pins(instance: Instance, pins: Collection[Call], grants: Collection[Grant] = ()) -> Instance:
    """`instance`, with each pinned call and each grant required. No rule gives way to either."""
    from paretosched.planning.why import Question, rules_for

    for call in pins:
        if call.resident not in (*instance.resident_names, EOC) or not instance.is_place(*call[:2]):
            raise UsageError(
                f"The tables no longer have the pinned call of {call.resident}, {call.shift} on "
                f"{say_date(call.date)}. Unpin it."
            )
    rows = [(call, Source(PINS, row)) for row, call in enumerate(sorted(pins), 1)]
    fixed = (Preassignment(who, day, shift, source) for (day, shift, who), source in rows if who != EOC)
    hired = (_pool_pin(call, source) for call, source in rows if call.resident == EOC)
    held = (
        _named(rule, each, row)
        for row, each in enumerate(grants, 1)
        if (nights := each.nights(instance))
        for rule in rules_for(instance, Question(each.resident, nights, (), each.request))
    )
    rules = (*instance.rules, *hired, *held)
    return replace(instance, preassigned=(*instance.preassigned, *fixed), rules=rules)


def repair(
    instance: Instance,
    schedule: Schedule,
    pins: Collection[Call] = (),
    grants: Collection[Grant] = (),
    **options: Unpack[SolverOptions],
) -> Repaired:
    """The valid schedule with `pins` and `grants` that changes fewest calls. Raises NoScheduleError if none.

    A few more seconds go to choosing among equals, by the metrics in their table's order.
    """
    with solving(options) as control:
        from paretosched.planning.conflicts.diagnosis import conditions_in_time
        from paretosched.planning.feasibility import ImpossibleError
        from paretosched.planning.revise.instance import revised_instance
        from paretosched.planning.revise.waivers import with_needed_waivers

        try:
            return _repair(instance, schedule, pins, grants, control)
        except ImpossibleError:
            if instance.revision is None:
                raise
            # Without the pins, since no rule gives way to one.
            unpinned = revised_instance(instance, with_past(instance, schedule), instance.revision.keep_until)
            table = conditions_in_time(unpinned, control)
            if table is None or not (waived := with_needed_waivers(table, control)).violations:
                raise
        eased = replace(instance, waivers=waived.instance.waivers)
        repaired = _repair(eased, schedule, pins, grants, control)
        return repaired._replace(waived=len(assess(instance, repaired.schedule).broken))


def _repair(
    instance: Instance,
    schedule: Schedule,
    pins: Collection[Call],
    grants: Collection[Grant],
    control: SolveControl,
) -> Repaired:
    from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
    from paretosched.planning.revise.instance import CHANGES, revised_instance
    from paretosched.planning.runtime.minimiser import Minimiser
    from paretosched.planning.runtime.planner import Planner
    from paretosched.planning.runtime.time_limit import OutOfTimeError

    keep_until = instance.revision.keep_until if instance.revision else None
    start = with_past(instance, schedule)
    pinned = revised_instance(with_pins(instance, pins, grants), start, keep_until)
    refuse_if_impossible(pinned, control)
    with Planner.open(pinned, control) as planner:
        minimiser = Minimiser(planner, [start])
        least = minimiser.minimise_until(CHANGES, {}, inf)
        if least.best is not None:
            _break_ties(minimiser, instance.metric_names, {CHANGES: least.best})
        if point := minimiser.best_point([CHANGES, *instance.metric_names], {}):
            repaired = planner.schedule(point)
            return Repaired(repaired, count_changes(schedule, repaired), least.proven)
    raise explain_no_schedule(pinned, control, {}) if least.proven else OutOfTimeError


def why_in_draft(
    instance: Instance,
    schedule: Schedule,
    pins: Collection[Call],
    resident: str,
    day: date,
    grants: Collection[Grant] = (),
    **options: Unpack[SolverOptions],
) -> Why:
    """As `why`, for any schedule. Each way keeps the rules, and the pins on all but the calls asked about."""
    began = time.monotonic()
    with solving(options) as control:
        from paretosched.planning.why import question_for

        asked = question_for(instance, schedule, resident, day)
        pinned = with_pins(instance, set(pins).difference(asked.calls), grants)
        return why_in(pinned, schedule, resident, day, control, began)


def with_past(instance: Instance, schedule: Schedule) -> Schedule:
    """`schedule`, with the calls of a frozen past as they were worked."""
    baseline = instance.revision.baseline if instance.revision else ()
    past = [call for call in baseline if instance.is_frozen(call.date)]
    return Schedule([*past, *(call for call in schedule.calls if not instance.is_frozen(call.date))])


def _break_ties(minimiser: Minimiser, metrics: tuple[str, ...], held: dict[str, int]) -> None:
    until = time.monotonic() + _TIE_BREAKING_SECONDS
    for metric in metrics:
        best = minimiser.minimise_until(metric, held, until).best if time.monotonic() < until else None
        if best is None:
            return
        held = {**held, metric: best}


def _named(rule: Rule, grant: Grant, row: int) -> Rule:
    wording = Wording(grant.resident, ", ".join(grant.shifts or ()), say_dates(grant.start, grant.end))
    return replace(rule, name="a granted request", source=Source(GRANTS, row), wording=wording)


def _pool_pin(call: Call, source: Source) -> Rule:
    """A rule that pins a moonlighter's call, since only a resident can be preassigned."""
    selected = frozenset([EOC]), frozenset([call.shift]), frozenset([call.date])
    return Rule("a pin", *selected, min=1, source=source, wording=Wording(EOC, call.shift, str(call.date)))
