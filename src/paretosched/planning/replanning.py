"""Revising a published schedule: the one with the fewest changes, then what a few more would buy."""

from __future__ import annotations

from pathlib import Path

from paretosched.errors import NoScheduleError
from paretosched.instance.instance import Instance
from paretosched.planning.effort import Effort
from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
from paretosched.planning.first_choice import FirstChoice
from paretosched.planning.frontier import limits_for
from paretosched.planning.minimising import Limits
from paretosched.planning.planner import OutOfTimeError, Planner
from paretosched.planning.revision import CHANGES, SHORTFALL
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter
from paretosched.text import count_of

SPARE_CHANGES = 3
"""How far past the fewest changes the search goes by default: a trade and a hand-over."""

_FEWEST = "fewest_changes"  # in run.json, once the first candidate is proven


def find_revisions(
    instance: Instance, folder: Path, effort: Effort, *, limits: Limits, fresh: bool = False
) -> None:
    """Search, or go on. `instance` is from `revised_instance`. Raises NoScheduleError if none is found."""
    limits = limits_for(instance, limits)
    refuse_if_impossible(instance, effort)
    options = effort.as_options()
    with RunWriter.open(
        folder, instance, job="revise", limits=limits, options=options, polish_wanted=False, fresh=fresh
    ) as writer:
        if writer.resumed and writer.candidates:
            effort.notify(f"Resuming the run in {folder}.")
        if not (writer.complete and writer.frontier):
            try:
                _search(instance, writer, effort, limits)
            except OutOfTimeError:
                if not writer.frontier:
                    raise
        if not writer.frontier:
            raise explain_no_schedule(instance, effort, limits) if writer.complete else OutOfTimeError


def _search(instance: Instance, writer: RunWriter, effort: Effort, limits: Limits) -> None:
    assert instance.revision is not None
    names = instance.metric_names
    order = sorted(names, key=lambda name: (name != CHANGES, name != SHORTFALL))
    with Planner.open(instance, effort) as planner:
        choice = FirstChoice(planner, writer, order, limits, [Schedule(instance.revision.baseline)])
        if _FEWEST not in writer.details:
            steps = choice.search()
            fewest = steps[0].best
            if fewest is None and steps[0].proven and CHANGES in limits:
                _refuse_if_too_few_changes(choice, limits)
            if fewest is None or not all(step.proven for step in steps):
                return
            writer.narrow({CHANGES: limits.get(CHANGES, fewest + SPARE_CHANGES)})
            writer.save(details={_FEWEST: fewest})
            effort.notify(
                f"Stored candidate {writer.frontier[0].number}, with {count_of(fewest, 'change')}: "
                "the fewest possible."
            )
        choice.recorder.search(choice.minimiser.knowledge_for(writer.details["limits"]))


def _refuse_if_too_few_changes(choice: FirstChoice, limits: Limits) -> None:
    """Name the limit on changes that would do, if that limit is what left the search empty."""
    least = choice.minimiser.least(CHANGES, {name: most for name, most in limits.items() if name != CHANGES})
    if least.best is not None:
        needs = f"needs at least {least.best}" if least.proven else f"was found with {least.best}"
        raise NoScheduleError(
            f"There is none within these limits: {CHANGES} is limited to {limits[CHANGES]}, and a valid "
            f"schedule {needs}. Give --limit {CHANGES}={least.best}, or leave that limit out."
        )
