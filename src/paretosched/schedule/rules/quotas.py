"""A resident's calls add up to their quotas. How they are split between shifts is a metric's concern."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from paretosched.instance import Instance, Pool
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.windows import Window


def checks(instance: Instance) -> Iterator[Check]:
    """One check for each pool of quotas."""
    for pool in instance.pools:
        shifts = {quota.shift for quota in pool.quotas}
        yield Check(partial(_total_within_quota, instance, pool), {pool.resident}, shifts, pool.days)


def _total_within_quota(instance: Instance, pool: Pool, calls: Calls, _: Changed) -> Iterator[Violation]:
    if len(calls) > (bound := pool.max_calls):
        waived = instance.is_frozen(calls[-1].date)
    elif len(calls) < (bound := pool.calls):
        may_fall_short = bool(instance.revision and instance.revision.allow_shortfall)
        waived = may_fall_short or all(map(instance.is_frozen, pool.days))
    else:
        return
    year = Window(instance.start, instance.end)
    yield Violation("quota", pool, pool.resident, year, len(calls), bound, waived, calls=calls)
