"""The search for revisions: first the fewest changes, then the trade-offs that a few more allow."""

from __future__ import annotations

from pathlib import Path

from paretosched.instance import Instance
from paretosched.planning.revise.instance import CHANGES, SHORTFALL
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.lexicographic import LexicographicSearch
from paretosched.planning.runtime.minimiser import Limits
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.stored_search import limits_for, stored_search
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter
from paretosched.text import count_of

SPARE_CHANGES = 3
"""How far past the fewest changes the search goes by default: a trade and a hand-over."""

_FEWEST = "fewest_changes"  # in run.json, once the first candidate is proven


def find_revisions(
    instance: Instance,
    folder: Path,
    control: SolveControl,
    *,
    limits: Limits,
    fresh: bool = False,
    known: Schedule | None = None,
) -> None:
    """Search for revisions of a `revised_instance`, or resume. Raises NoScheduleError if none is found.

    The caller has refused what counting shows to be impossible. `known` is one more schedule to start from.
    """
    with stored_search(
        instance, folder, control, job="revise", limits=limits, polish=False, fresh=fresh, is_counted=True
    ) as writer:
        if not (writer.complete and writer.frontier):
            with Planner.open(instance, control) as planner:
                _search(planner, writer, limits_for(instance, limits), known)


def _search(planner: Planner, writer: RunWriter, limits: Limits, known: Schedule | None) -> None:
    instance = planner.instance
    assert instance.revision is not None
    order = sorted(instance.metric_names, key=lambda name: (name != CHANGES, name != SHORTFALL))
    near = [Schedule(instance.revision.baseline), *([known] if known else [])]
    choice = LexicographicSearch(planner, writer, order, limits, near)
    if _FEWEST not in writer.details:
        steps = choice.search()
        fewest = steps[0].best
        if fewest is None or not all(step.proven for step in steps):
            return
        writer.narrow({CHANGES: limits.get(CHANGES, fewest + SPARE_CHANGES)})
        writer.save(details={_FEWEST: fewest})
        number, changes = writer.frontier[0].number, count_of(fewest, "change")
        planner.control.notify(f"Stored candidate {number}, with {changes}: the fewest possible.")
    choice.recorder.search(choice.minimiser.state_for(writer.details["limits"]))
