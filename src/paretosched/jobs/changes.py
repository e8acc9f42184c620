"""What changed: between two readings of the tables, two searches, or two schedules."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from paretosched.instance import Instance, Metric, Request, Revision
from paretosched.jobs.moves import assess
from paretosched.report.tally import Change, changes_by_resident
from paretosched.schedule.schedule import Schedule
from paretosched.store.differences import instance_differences
from paretosched.store.run import Run
from paretosched.store.trend import lowest_values


class Best(NamedTuple):
    """The lowest value of one metric among a run's candidates."""

    metric: Metric
    value: int
    bound: int
    """No valid schedule within the run's limits goes below it."""
    before: int | None
    """The same in an earlier run, if that had this metric."""


def table_changes(old: Instance, new: Instance) -> list[str]:
    """A line for each edit that calls for a new search."""
    return list(instance_differences(old, new))


def best_values(run: Run, earlier: Run | None = None) -> list[Best]:
    """Each metric's best in `run`, beside its best in `earlier`. They need not come from one candidate."""
    lowest, before = _lowest(run), _lowest(earlier) if earlier else {}
    return [
        Best(metric, lowest[metric.name], run.lower_bounds.get(metric.name, 0), before.get(metric.name))
        for metric in run.instance.metrics
        if run.frontier
    ]


def who_to_tell(instance: Instance, before: Schedule, after: Schedule) -> list[Change]:
    """Everyone whose calls differ, with those that they lose and gain."""
    return changes_by_resident(replace(instance, revision=Revision(before.calls)), after)


def count_changes(before: Schedule, after: Schedule) -> int:
    """The places whose holder differs: passed on, newly filled, or emptied."""
    lost = Counter(call[:2] for call in before.missing_from(after))
    return (lost | Counter(call[:2] for call in after.missing_from(before))).total()


def newly_denied(instance: Instance, before: Schedule, after: Schedule) -> list[Request]:
    """The requests that `before` grants and `after` does not."""
    denied = {denial.request for denial in assess(instance, before).denials}
    return [request for request, _ in assess(instance, after).denials if request not in denied]


def _lowest(run: Run) -> dict[str, int]:
    return dict(zip(run.instance.metric_names, lowest_values(run.frontier), strict=False))
