"""How far the quotas must be relaxed for a schedule to exist, after leave or a departure."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass, replace
from datetime import date
from functools import cache

from paretosched.instance import Instance
from paretosched.planning.revise.instance import SHORTFALL, revised_instance, with_extra_calls
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.minimiser import Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.schedule.metrics import values_by_person
from paretosched.schedule.schedule import Schedule


@dataclass(frozen=True)
class QuotaRelaxation:
    """The least relaxation of the quotas that admits a schedule."""

    extra_calls: int
    """The fewest calls beyond its maximum that each pool must be allowed, even if others may fall short."""
    shortfall: dict[str, int]
    """Who is short by how much, in one schedule with the least total that `extra_calls` allows."""


def quota_relaxation(
    instance: Instance, schedule: Schedule, keep_until: date | None, control: SolveControl
) -> QuotaRelaxation | None:
    """Find the least relaxation. None if no relaxation is enough, or if time runs out."""
    if not instance.pools:
        return None
    revised = revised_instance(instance, schedule, keep_until, allow_shortfall=True)
    revised = replace(revised, metrics=revised.metrics[-1:])

    @cache
    def shortfall_with(extra: int) -> dict[str, int] | None:
        return _least_shortfall(with_extra_calls(revised, extra), schedule, control)

    def suffices(extra: int) -> bool:
        return shortfall_with(extra) is not None

    try:
        if not (suffices(0) or suffices(1) or suffices(len(instance.dates))):
            return None
        enough = 0
        while not suffices(enough):  # by doubling, since it is mostly small and each try builds a model
            enough = max(1, 2 * enough)
        extra = bisect_left(range(enough), True, enough // 2, key=suffices)
        return QuotaRelaxation(extra, shortfall_with(extra) or {})
    except OutOfTimeError:
        return None


def _least_shortfall(instance: Instance, near: Schedule, control: SolveControl) -> dict[str, int] | None:
    """Each resident's missing calls in a schedule with the least total. None if no schedule is valid."""
    with Planner.open(instance, control.without_notices()) as planner:
        minimiser = Minimiser(planner, [near])
        if not minimiser.minimise(SHORTFALL, {}).proven:
            raise OutOfTimeError
        point = minimiser.best_point([SHORTFALL], {})
        if point is None:
            return None
        by_person = values_by_person(instance, planner.schedule(point), instance.metrics[0])
    return {person: calls for person, calls in by_person.items() if calls}
