"""When total swaps come in pairs. A linear relaxation cannot see that, and would chase odd totals in vain."""

from __future__ import annotations

from collections import defaultdict
from datetime import date

from paretosched.instance import EOC, Instance, Metric, Pool
from paretosched.model.calls import CallIndex


def total_swaps_parity(instance: Instance, open_calls: CallIndex, metric: Metric) -> int | None:
    """0 or 1 if the metric's total has that parity in every valid schedule, else None.

    In an exact pool of two shifts, swaps = |worked - owed| on either shift, which has the parity of
    worked - owed. If only holders of such pools can work that shift on those days, and it has no optional
    place, their calls add up to its demand. So their swaps add up to demand - owed, modulo 2.
    """
    revision = instance.revision
    if instance.waivers or (revision and (revision.keep_until or revision.allow_shortfall)):
        return None
    families: dict[tuple[frozenset[str], frozenset[date]], list[Pool]] = defaultdict(list)
    for pool in instance.pools:
        if pool.resident in metric.who and len(pool.quotas) > 1:
            if len(pool.quotas) > 2 or pool.calls != pool.max_calls:
                return None
            families[frozenset(quota.shift for quota in pool.quotas), pool.days].append(pool)
    total = 0
    for (shifts, days), pools in families.items():
        holders = {pool.resident for pool in pools}
        others = [person for person in (*instance.resident_names, EOC) if person not in holders]
        rows = instance.shifts
        exact = sorted(shifts.difference(row.name for row in rows if row.max_needed is not None))
        closed = [name for name in exact if not open_calls.select(others, days, [name])]
        if not closed:
            return None
        owed = sum(quota.calls for pool in pools for quota in pool.quotas if quota.shift == closed[0])
        total += sum(row.needed * len(days & row.days) for row in rows if row.name == closed[0]) - owed
    return total % 2
