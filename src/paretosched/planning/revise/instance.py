"""Building the instance of a revision: the edited tables, plus a metric that counts changed calls."""

from __future__ import annotations

from dataclasses import replace
from datetime import date

from paretosched.instance import Instance, Measure, Metric, Quota, Revision
from paretosched.schedule.schedule import Schedule

CHANGES: Measure = "changes"
SHORTFALL: Measure = "quota_shortfall"


def revised_instance(
    instance: Instance, schedule: Schedule, keep_until: date | None = None, allow_shortfall: bool = False
) -> Instance:
    """`instance` with `schedule` as baseline, and `changes` (then `quota_shortfall`) after its own metrics.

    If `instance` is a revision already, the new baseline and options take the place of the old.
    """
    own = [metric for metric in instance.metrics if metric.measure not in (CHANGES, SHORTFALL)]
    who, shifts = frozenset(instance.resident_names), frozenset(instance.shift_named)
    added = [
        Metric(measure, measure, who, shifts, frozenset(instance.dates))
        for measure in ([CHANGES, SHORTFALL] if allow_shortfall else [CHANGES])
    ]
    revision = Revision(schedule.calls, keep_until, allow_shortfall)
    return replace(instance, metrics=(*own, *added), revision=revision)


def with_extra_calls(instance: Instance, extra: int) -> Instance:
    """`instance` with room for `extra` more calls in every pool, at the shift of the pool's largest quota."""
    raised: set[Quota] = {
        max(pool.quotas, key=lambda quota: (quota.max_calls, quota.shift)) for pool in instance.pools
    }
    quotas = (
        replace(quota, max_calls=quota.max_calls + extra) if quota in raised else quota
        for quota in instance.quotas
    )
    return replace(instance, quotas=tuple(quotas))
