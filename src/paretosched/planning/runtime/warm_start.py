"""Starting a search from an earlier run, after the tables were edited, or from the user's own schedules."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from paretosched.instance import Instance
from paretosched.pareto.context import Context
from paretosched.pareto.params import quick_seconds
from paretosched.pareto.problem import Point
from paretosched.pareto.proofs.state import SearchState
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.restoring import Restorer
from paretosched.schedule.recount import full_recount
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid
from paretosched.store.claim import read_checkpoint
from paretosched.store.instance_json import problem_hash
from paretosched.store.run import Run
from paretosched.store.writer import RunWriter

_RESTORING = 20  # quick solves' time, at most


@dataclass(frozen=True)
class WarmStart:
    """An earlier run's schedules and proofs. They are held in memory, since a new run may replace it."""

    schedules: tuple[Schedule, ...]
    """To be recounted, and repaired if need be."""
    values: tuple[tuple[int, ...] | None, ...]
    """For each, the metrics that it had, if they are the new run's too."""
    checkpoint: dict[str, Any] | None
    """The earlier proofs, if they still hold."""
    ignored_later_dates: bool = False
    """Whether the earlier run judged long calls by their first date alone."""


def warm_start(earlier: Run, instance: Instance) -> WarmStart:
    """Collect the schedules of `earlier`, and its proofs if they still hold for `instance`."""
    schedules = tuple(earlier.schedule(each.number) for each in earlier.frontier)
    has_same_metrics = earlier.instance.metric_names == instance.metric_names
    values = tuple(each.values if has_same_metrics else None for each in earlier.frontier)
    checkpoint = read_checkpoint(earlier)[0] if only_adds(earlier.instance, instance) else None
    return WarmStart(schedules, values, checkpoint, earlier.instance.ignores_later_dates)


def is_storable(writer: RunWriter, schedule: Schedule) -> bool:
    """Whether the schedule keeps every rule, and the run's limits."""
    (violation, values), limits = full_recount(writer.instance, schedule), writer.details["limits"]
    named = zip(writer.instance.metric_names, values, strict=True)
    return violation is None and all(value <= limits.get(name, value) for name, value in named)


def store_own(writer: RunWriter, own: Iterable[Schedule], start: WarmStart | None) -> None:
    """Store the user's schedules that are valid and within the limits. No model or time is needed."""
    if storable := [each for each in own if is_storable(writer, each)]:
        # This save may replace the earlier run, or end it as the one to start from, so its schedules go too.
        storable += [each for each in (start.schedules if start else ()) if is_storable(writer, each)]
        for schedule in storable:
            writer.add(schedule)
        writer.save()


def take_schedule(planner: Planner, state: SearchState, schedule: Schedule) -> bool:
    """Give `state` the schedule as a point, or else as a starting point. Returns whether it is valid."""
    point, is_sound = planner.point(schedule), full_recount(planner.instance, schedule).violation is None
    if not (is_sound and state.add_point(point)):
        state.starting_points.append(point)
    return is_sound


def take_schedules(planner: Planner, state: SearchState, start: WarmStart) -> int:
    """Give `state` each schedule, after a quick repair if the edit made it invalid.

    Returns how many were valid as they stood.
    """
    instance, problem, control, valid = planner.instance, planner.problem, planner.control, 0
    seconds = min(_RESTORING * quick_seconds(problem.program), control.seconds_left / 4)
    restorer = Restorer(Context(problem, planner.solver), seconds)
    try:
        for schedule, values in zip(start.schedules, start.values, strict=True):
            control.stop_if_cancelled()
            if values and state.excluded.allow(former := problem.in_steps(values)):
                calls = planner.model.solution(schedule)
                if (found := restorer.restored(Point(former, calls))) is not None:
                    state.add_solution(found)
                    # The model is far quicker than the checker, but its "no" is not final.
                    is_unchanged = (found == calls)[problem.decisions].all()
                    fits = calls.sum() == len(schedule.calls) and (is_unchanged or restorer.admits(calls))
                    valid += fits or is_valid(instance, schedule)
                    continue
            valid += take_schedule(planner, state, schedule)
    finally:
        planner.solver.release()
    return valid


def only_adds(old: Instance, new: Instance) -> bool:
    """Whether each schedule that is valid under `new` is valid under `old`, and no worse there on any metric.

    Whatever was proven out of reach then still is. That is so when all that has changed is added requests,
    preassigned calls and rules: each forbids schedules or adds to a metric that is a total or a maximum.
    """
    added: dict[str, Any] = {}
    for table in ("requests", "preassigned", "rules"):
        before, after = Counter(getattr(old, table)), Counter(getattr(new, table))
        if before - after:
            return False
        added[table] = after - before
    if any(each.override != "no" for each in added["preassigned"]):  # it lifts a rule
        return False
    counts_available_dates = bool(old.duties) or any(
        rule.personal_min or rule.personal_max or rule.available for rule in old.rules
    )
    if counts_available_dates and any(each.kind == "unavailable" for each in added["requests"]):
        return False
    rest = replace(new, requests=old.requests, preassigned=old.preassigned, rules=old.rules)
    return problem_hash(_without_limits(rest)) == problem_hash(_without_limits(old))


def _without_limits(instance: Instance) -> Instance:
    """A limit narrows a search, and no proof rests on one."""
    return replace(instance, metrics=tuple(replace(each, limit=None) for each in instance.metrics))
