"""Choosing which violations to accept when no revision keeps every rule.

An elastic integer program minimises the violations first, and then the changed calls. The checker lists what
its schedule breaks, and each violation becomes a waiver. Absences, clashes and eligibility are never waived.
Nothing is waived until it is proven that the rules cannot all hold.
"""

from __future__ import annotations

from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from paretosched.instance import Instance, Pool, Preassignment, Request, Rotation, Rule, Shift
from paretosched.planning.conflicts.conditions import Condition, Conditions
from paretosched.planning.conflicts.diagnosis import by_counting
from paretosched.planning.conflicts.solving import TimedSolver
from paretosched.planning.conflicts.subproblem import Subproblem
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.rules.waivers import waiver_for
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations, is_valid

# Run folders store these reasons, and resuming a revision compares them. So they must not be reworded.
FORCED = "The nights already worked, or an absence, made it impossible to keep."
UNSETTLED = "The rules could not all hold, and time ran out before it was proven that this one must give way."
FEWEST = "The rules could not all hold."

_DECIDING_SECONDS = 10.0
_MOST_SECONDS = 120.0
# What missing a bound by one costs. What the facts have spoilt gives way first, and cover last.
_SPOILT, _ORDINARY, _COVER = 1, 4, 100
_HOURS_A_CALL = 12


class Waived(NamedTuple):
    """A revision's instance, with any waivers that it needs."""

    instance: Instance
    schedule: Schedule | None = None
    """One that is valid with them, if it took a search to find."""
    violations: tuple[Violation, ...] = ()
    is_least: bool = True
    """Whether it is proven that no schedule misses the rules by less."""


def with_needed_waivers(table: Conditions, control: SolveControl, *, break_fewest: bool = False) -> Waived:
    """Waive the minimums that worked nights and absences put out of reach; with `break_fewest`, any rule.

    Nothing is waived unless it is proven that no valid schedule exists, and waiving gives one. Without
    `break_fewest` quotas are never waived, since a revision has options of its own for those.
    """
    instance = table.instance
    assert instance.revision is not None
    baseline = Schedule(instance.revision.baseline)
    if is_valid(instance, baseline):
        return Waived(instance)
    prices = {each: price for each in table.all if (price := _price(instance, each, break_fewest))}
    if not break_fewest and _SPOILT not in prices.values():
        return Waived(instance)
    try:
        schedule, is_least = _least_missed(table, prices, baseline, control)
    except OutOfTimeError:
        return Waived(instance)
    found = [] if schedule is None else [e for e in find_violations(instance, schedule) if not e.waived]
    broken = tuple(each for each in found if break_fewest or each.kind != "quota")
    if not broken:
        return Waived(instance, None if found else schedule)
    spoilt = [each for each, price in prices.items() if price == _SPOILT]
    forced = FORCED if is_least else UNSETTLED
    waivers = (
        waiver_for(each, forced if _is_among(each, spoilt) or not break_fewest else FEWEST) for each in broken
    )
    return Waived(replace(instance, waivers=(*instance.waivers, *waivers)), schedule, broken, is_least)


def _least_missed(
    table: Conditions, prices: dict[Condition, int], baseline: Schedule, control: SolveControl
) -> tuple[Schedule | None, bool]:
    """The schedule that violates the conditions least, and whether that is proven.

    A schedule with violations is returned only with proof that no valid one exists. None means that no waiver
    is needed, or that nothing was settled in time.
    """
    whole = built_in_time(lambda: Subproblem(table, table.all), control)
    with TimedSolver.open(whole.program, control.without_notices()) as solver:
        is_impossible = by_counting(table, control) is not None
        if not is_impossible:
            decision = solver.decide(table, table.all, _DECIDING_SECONDS)
            if decision.worked is not None:
                return None, True
            is_impossible = decision.conflict is not None
        control.progress("Looking for the fewest breaches")
        elastic = built_in_time(
            lambda: Subproblem(table, table.all, {each: each for each in prices}), control
        )
        kept, cost = set(baseline.calls), np.zeros(elastic.program.column_count)
        cost[: len(elastic.calls)] = [table.calls[call] not in kept for call in elastic.calls.tolist()]
        dearest_changes = (
            1 + len(baseline.calls) + sum(each.places * len(each.days) for each in table.instance.shifts)
        )
        for condition, price in prices.items():
            units = 1 if condition.count.unit > 1 else _HOURS_A_CALL
            cost[elastic.slack[condition]] = price * units * dearest_changes
        solution, is_least = solver.minimise(elastic, cost, min(_MOST_SECONDS, control.seconds_left / 2))
        if solution is None:
            return None, False
        schedule = table.schedule(elastic.worked(solution))
        if is_impossible or is_least or is_valid(table.instance, schedule):
            return schedule, is_least
        control.progress("Looking for a revision that keeps every rule")
        decision = solver.decide(table, table.all, control.seconds_left / 2)
    if decision.worked is not None:
        return table.schedule(decision.worked), True
    return (None if decision.conflict is None else schedule), False


def _price(instance: Instance, condition: Condition, break_fewest: bool) -> int:
    """The penalty for missing `condition` by one unit, or 0 if it must hold."""
    origin = condition.origin
    if isinstance(origin, Request | Rotation) or (isinstance(origin, Shift) and not condition.is_demand):
        return 0
    if isinstance(origin, Rule | Preassignment) and _is_spoilt(instance, condition):
        return _SPOILT
    if isinstance(origin, Pool):
        return _ORDINARY
    return (_COVER if isinstance(origin, Shift) else _ORDINARY) if break_fewest else 0


def _is_spoilt(instance: Instance, condition: Condition) -> bool:
    """Whether it is a minimum that reaches into the worked nights, or into its person's absence."""
    origin, days = condition.origin, condition.days
    if not days or not condition.is_demand:
        return False
    if isinstance(origin, Rule) and not origin.min and not origin.personal_min:
        return False
    if instance.is_frozen(days[0]):
        return True
    away: list[Request | Rotation] = [each for each in instance.requests if each.kind == "unavailable"]
    away += instance.no_call_rotations
    return any(
        row.resident == condition.person and row.start <= days[-1] and days[0] <= row.end for row in away
    )


def _is_among(violation: Violation, conditions: list[Condition]) -> bool:
    first, last, _ = violation.window
    return violation.amount < violation.bound and any(
        each.origin is violation.row
        and each.person in (None, violation.person)
        and each.days[0] <= last + timedelta(1)
        and first <= each.days[-1]
        for each in conditions
    )
