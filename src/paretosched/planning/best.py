"""Lexicographic optimisation: the best schedule for an order of priorities, and what each priority cost."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from paretosched.instance import Instance
from paretosched.planning.polish import polish_run, seconds_for_polish
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.lexicographic import LexicographicSearch
from paretosched.planning.runtime.minimiser import Limits, MetricBounds, Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.stored_search import stored_search
from paretosched.store.run import job_for_order
from paretosched.store.writer import RunWriter

_COSTING_SECONDS = 60.0  # the schedule is stored by then, and one hard side question must not hold it up


def full_order(instance: Instance, first: Sequence[str]) -> list[str]:
    """`first`, then the other metrics in the table's order."""
    return list(dict.fromkeys([*first, *instance.metric_names]))


def find_best(
    instance: Instance,
    folder: Path,
    control: SolveControl,
    *,
    order: Sequence[str],
    limits: Limits,
    polish: bool,
    fresh: bool = False,
) -> None:
    """Find and polish the best schedule for `order`, or resume. Raises NoScheduleError if none is found.

    The steps go into run.json as `priorities`. Entry k of a step's `best_after` is the least that its metric
    can be once the first k steps are taken, or None where that is not settled.
    """
    order = full_order(instance, order)
    with stored_search(
        instance, folder, control, job=job_for_order(order), limits=limits, polish=polish, fresh=fresh
    ) as writer:
        if _is_settled(writer) and (not polish or writer.frontier[0].polished):
            return
        with Planner.open(instance, control) as planner:
            if not _is_settled(writer):
                reserve = seconds_for_polish(planner, control.seconds_left) * polish
                planner.control = replace(control, deadline=control.deadline - reserve)
                _search(planner, writer, order)
                planner.control = control
            if not writer.frontier and not writer.complete:  # with nothing to polish, it may have the rest
                _search(planner, writer, order)
            if polish and writer.frontier:
                polish_run(writer, control, planner)


def _is_settled(writer: RunWriter) -> bool:
    steps = writer.details.get("priorities")
    return bool(steps and all(None not in step["best_after"] for step in steps))


def _search(planner: Planner, writer: RunWriter, order: list[str]) -> None:
    limits = writer.details["limits"]
    choice = LexicographicSearch(planner, writer, order, limits)
    # Polish may yet improve an unproven answer, which should still be candidate 1.
    writer.saves_deferred = not writer.candidates
    steps = choice.search()
    writer.saves_deferred &= not all(step.proven for step in steps)
    writer.save()
    if not writer.frontier:
        return
    deadline = time.monotonic() + min(_COSTING_SECONDS, planner.control.seconds_left)
    writer.details["priorities"] = [
        {
            "metric": step.metric,
            "proven": all(each.proven for each in steps[: place + 1]),
            "best_after": _best_after(choice.minimiser, steps[: place + 1], limits, deadline),
        }
        for place, step in enumerate(steps)
    ]
    choice.save()


def _best_after(
    minimiser: Minimiser, steps: Sequence[MetricBounds], limits: Limits, deadline: float
) -> list[int | None]:
    """The minimum of the last step's metric with none of the earlier steps held, with one, and so on."""
    *earlier, last = steps
    if not all(step.proven for step in steps):
        return [None] * len(steps)
    held, values = dict(limits), []
    for step in earlier:
        least = minimiser.minimise_until(last.metric, held, deadline)
        values.append(least.best if least.proven else None)
        assert step.best is not None
        held[step.metric] = step.best
    return [*values, last.best]
