"""Whether any schedule exists and, if none does, why."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from paretosched.errors import NoScheduleError
from paretosched.instance.instance import Instance
from paretosched.model.requirements import bars, counts
from paretosched.model.slots import CallIndex, eligible_calls
from paretosched.planning.effort import Effort
from paretosched.planning.planner import OutOfTimeError, Planner
from paretosched.text import listed, say_dates


@dataclass(frozen=True)
class Feasibility:
    status: Literal["feasible", "infeasible", "unknown"]
    explanation: str


def check_feasibility(
    instance: Instance,
    *,
    solver: str = "auto",
    time_limit: float | None = None,
    notify: Callable[[str], None] = Effort.notify,
) -> Feasibility:
    """Limits are no rules, so they are ignored."""
    effort = Effort(solver, 1, time.monotonic() + (time_limit or float("inf")), notify=notify)
    return _feasibility(instance, effort)


def refuse_if_impossible(instance: Instance) -> None:
    """Raise NoScheduleError if counting alone shows that no schedule exists."""
    eligible = eligible_calls(instance)
    barred = {call for bar in bars(instance, eligible) for call in bar.calls}
    for wanted in counts(instance, CallIndex(call for call in eligible.calls if call not in barred)):
        if wanted.min and wanted.days and not wanted.calls:
            days = say_dates(wanted.days[0], wanted.days[-1])
            raise NoScheduleError(f"No schedule exists: nobody is free for a call required on {days}.")


def explain_no_schedule(instance: Instance, effort: Effort, limits: Mapping[str, int]) -> NoScheduleError:
    """For a search that ended complete and empty."""
    found = _feasibility(instance, effort)
    if found.status == "infeasible":
        return NoScheduleError(found.explanation)
    return NoScheduleError(f"There is none within these limits. Loosen {listed(limits, 'or')}.")


def _feasibility(instance: Instance, effort: Effort) -> Feasibility:
    try:
        with Planner.open(replace(instance, metrics=instance.metrics[:1]), effort) as planner:
            knowledge = planner.knowledge(metrics=[])
            planner.search(knowledge)
    except OutOfTimeError as error:
        return Feasibility("unknown", str(error))
    if knowledge.points:
        return Feasibility("feasible", "A valid schedule exists.")
    if knowledge.complete:
        return Feasibility("infeasible", "No schedule exists.")
    return Feasibility("unknown", str(OutOfTimeError()))
