"""The first step of polish: residents take over all the moonlighters' calls that they can, at no other cost.

That may move everyone's totals at once, which small steps cannot do. So it is a search of its own, on the
instance with a few more metrics.
"""

from __future__ import annotations

import time
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from paretosched.instance import EOC, Instance, Metric, Rule
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.facts import Facts
from paretosched.pareto.params import quick_seconds
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.minimiser import Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.interface import Solver
from paretosched.store.run import Candidate
from paretosched.store.writer import RunWriter
from paretosched.workers.interface import Workers

# A user's metric cannot hold a comma.
_CALLS, _DENIED, _EMPTY = "moonlighters, in all", "vacations denied, in all", "optional places, empty"
_SHARE_OF_TIME = 0.4
_FIRST_COST, _FURTHER_COST = 60, 15  # in quick solves, at most


def with_fewest_moonlighters(
    writer: RunWriter,
    candidates: Iterable[Candidate],
    solver: Solver,
    workers: Workers,
    control: SolveControl,
) -> dict[int, Schedule]:
    """By candidate number, a schedule with fewer moonlighters and no worse metric, where one is found."""
    instance = writer.instance
    is_counted, most_for_residents = _is_a_metric(instance), _most_for_residents(instance)
    waiting = [
        each.number
        for each in sorted(candidates, key=lambda each: sum(each.values))  # as polish begins with the lowest
        if not (each.proven and is_counted) and any(row.eoc_days for row in instance.shifts)
        if len((schedule := writer.schedule(each.number)).calls_of(EOC))
        > max(0, len(schedule.calls) - most_for_residents)
    ]
    if not waiting:
        return {}
    until, wider = time.monotonic() + _SHARE_OF_TIME * control.seconds_left, _with_more_metrics(instance)
    try:
        model = built_in_time(lambda: ScheduleProblem.of(wider), control)
    except OutOfTimeError:
        return {}
    planner = Planner(model, solver, workers, control.without_notices())
    fewer: dict[int, Schedule] = {}
    learnt, latest = planner.state(), list[Schedule]()
    for done, number in enumerate(waiting):
        if (now := time.monotonic()) >= until:
            break
        schedule = writer.schedule(number)
        limits = dict(zip(wider.metric_names, metric_vector(wider, schedule), strict=True))
        minimiser = Minimiser(planner, [schedule, *latest])
        minimiser.state = learnt
        ample = quick_seconds(model.problem.program) * (_FURTHER_COST if done else _FIRST_COST)
        share = (until - now) / (len(waiting) - done) if done else (until - now) / min(2, len(waiting))
        least = minimiser.minimise_until(_CALLS, limits, now + min(ample, share))
        point, learnt = minimiser.best_point([_CALLS], limits), minimiser.state
        if point is not None and least.best is not None and least.best < limits[_CALLS]:
            fewer[number] = planner.schedule(point)
            latest = [fewer[number]]
    return fewer


def _with_more_metrics(instance: Instance) -> Instance:
    """The instance with metrics for moonlighters' calls, denied vacations and empty places.

    The last two must be held, or the search would save moonlighters at their expense.
    """
    who, shifts, days = (
        frozenset(instance.resident_names),
        frozenset(instance.shift_named),
        frozenset(instance.dates),
    )
    filled = tuple(
        Rule(
            _EMPTY,
            who | {EOC},
            frozenset([row.name]),
            row.days,
            min=row.places * len(row.days),
            scope="together",
            metric=_EMPTY,
        )
        for row in instance.shifts
        if row.max_needed is not None
    )
    metrics = (
        Metric(_CALLS, "eocs", who, shifts, days),
        Metric(_DENIED, "vacations_denied", who, shifts, days),
        Metric(_EMPTY, "breaches", who, shifts, days),
    )
    return replace(instance, rules=(*instance.rules, *filled), metrics=(*instance.metrics, *metrics))


def _is_a_metric(instance: Instance) -> bool:
    """Whether a metric counts all moonlighters' calls, so that a proven candidate cannot have fewer."""
    return any(
        all(
            row.name in metric.shifts and row.eoc_days <= metric.days
            for row in instance.shifts
            if row.eoc_days
        )
        for metric in instance.metrics
        if metric.measure == "eocs"
    )


def _most_for_residents(instance: Instance) -> float:
    """The most calls that the residents can work in all; infinite unless quotas bound them."""
    pooled: dict[tuple[str, str], frozenset[date]] = defaultdict(frozenset)
    for quota in instance.quotas:
        pooled[quota.resident, quota.shift] |= quota.days
    is_bounded = all(row.days <= pooled[person, row.name] for row in instance.shifts for person in row.who)
    is_plain = not (instance.revision or instance.waivers or Facts(instance).overrides)
    return sum(pool.max_calls for pool in instance.pools) if is_bounded and is_plain else float("inf")
