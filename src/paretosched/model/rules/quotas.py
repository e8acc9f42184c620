"""Each resident's quotas. Only a pool's total is a rule: its split between shifts is a metric."""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts
from paretosched.model.periods import is_over
from paretosched.model.requirement import Requirement
from paretosched.model.waivers import lowered, raised


def quotas_are_met(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """One requirement for each pool, less what the frozen past holds of it."""
    instance, past, waivers = facts.instance, facts.frozen, facts.waivers
    may_fall_short = instance.revision is not None and instance.revision.allow_shortfall
    for pool in instance.pools:
        days, shifts = sorted(pool.days), {quota.shift for quota in pool.quotas}
        if is_over(instance, days):
            continue
        worked = len(past.select([pool.resident], days, shifts))
        accepted = waivers.in_window("quota", pool.resident, pool.name, days or instance.dates)
        owed = 0 if may_fall_short else max(0, lowered(pool.calls, accepted) - worked)
        most = max(raised(pool.max_calls, accepted), worked)
        calls = open_calls.select([pool.resident], days, shifts)
        yield Requirement(
            pool, pool.resident, days, calls, owed, most - worked, overrun=most - pool.max_calls
        )
