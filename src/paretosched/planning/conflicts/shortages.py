"""Conflicts that counting alone reveals. An instance may be infeasible without having one."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from paretosched.instance import STREAK_COUNTS, Pool, Rule, Shift
from paretosched.model.requirement import Tally
from paretosched.planning.conflicts.conditions import (
    Condition,
    Conditions,
    by_row,
    grouped,
    joined,
    nights_of,
)
from paretosched.solvers.program import Mask

_LONG_PERIODS = ("year", "to date", "month", "block")


class Shortage(NamedTuple):
    """How much some demands need, and the smaller amount that there is room for."""

    needed: int
    room: int
    summed: Condition | None = None
    """Where hours or points are added up over several people, one of the conditions that count them."""


def shortage(table: Conditions, conditions: Sequence[Condition]) -> Shortage | None:
    """The Shortage, if counting shows that these conditions need more than they allow; else None."""
    closed = table.touched(each for each in conditions if each.is_bar)
    return _shortage(table, [each for each in conditions if not each.is_bar], closed)


def counted_conflicts(table: Conditions) -> Iterator[list[Condition]]:
    """Sets of conditions that cannot hold together, the most local first."""
    bars = [each for each in table.all if each.is_bar]
    closed = table.touched(bars)
    for group in _groups_to_count(table, closed):
        if _shortage(table, group, closed):
            yield [*group, *_bars_behind(table, group, bars)]


def uncovered_nights(table: Conditions) -> set[date]:
    """The nights on which some shift has nobody at all to take it."""
    closed = table.touched(each for each in table.all if each.is_bar)
    places = (each for each in table.all if each.is_demand and isinstance(each.origin, Shift))
    return {each.days[0] for each in places if closed[each.calls].all()}


def _shortage(table: Conditions, conditions: Sequence[Condition], closed: Mask) -> Shortage | None:
    if any(each.when for each in conditions):
        return None  # their triggers need not be worked
    demands = [each for each in conditions if each.is_demand]
    caps = [each for each in conditions if not each.is_demand]
    needed = sum(each.bound for each in demands)
    if len(demands) == 1 and not caps:
        room = table.most(demands[0], closed)
    elif weighted := [each for each in conditions if _is_weighted(each)]:
        return _weighted_shortage(table, demands, caps, weighted, closed)
    else:
        if not all(
            each.count.at_most_the_calls if each.is_demand else each.count.is_the_calls for each in conditions
        ):
            return None  # their bounds are not numbers of calls
        wanted = joined(each.calls for each in demands)
        wanted = wanted[~closed[wanted]]
        if len(demands) > 1 and len(np.unique(wanted)) < len(wanted):
            return None  # one call could meet two demands
        uncapped = wanted[~table.touched(caps)[wanted]] if caps else wanted
        room = sum(cap.bound for cap in caps) + table.capacity(uncapped)
    return Shortage(needed, room) if needed > room else None


def _is_weighted(condition: Condition) -> bool:
    rule = condition.origin
    return isinstance(rule, Rule) and rule.count in ("hours", "points") and rule.scope != "spread"


def _weighted_shortage(
    table: Conditions,
    demands: list[Condition],
    caps: list[Condition],
    weighted: list[Condition],
    closed: Mask,
) -> Shortage | None:
    """Compare minimums of hours or points with the places, or the places to fill with maximums."""
    first, count = weighted[0], weighted[0].count
    others = caps if first.is_demand else demands
    units = {each.origin.count for each in weighted if isinstance(each.origin, Rule)}
    is_against_places = len(weighted) + len(others) == len(demands + caps) and all(
        isinstance(each.origin, Shift) for each in others
    )
    if len(units) > 1 or not is_against_places or not isinstance(count, Tally):
        return None
    counted = joined(each.calls for each in weighted)
    counted = counted[~closed[counted]]
    is_counted = np.zeros(len(table.calls), bool)
    is_counted[counted] = True

    def worth(place: Condition) -> int:
        return place.bound * count.of([table.calls[call] for call in place.calls[:1]])

    owed = sum(each.bound for each in weighted)
    if not first.is_demand:
        needed, room = sum(worth(each) for each in others if (is_counted | closed)[each.calls].all()), owed
    elif is_counted.sum() < len(counted):
        return None  # one call could meet two demands
    else:
        uncapped = counted[~table.touched(caps)[counted]]
        room = count.most(map(table.calls.__getitem__, uncapped), table.capacity(uncapped))
        needed, room = owed, room + sum(worth(each) for each in others if is_counted[each.calls].any())
    return Shortage(needed, room, first) if needed > room else None


def _groups_to_count(table: Conditions, closed: Mask) -> Iterator[list[Condition]]:
    demands = [each for each in table.all if each.is_demand and not each.when]
    yield from ([demand] for demand in sorted(demands, key=lambda each: len(each.days)))
    places = [each for each in demands if isinstance(each.origin, Shift)]
    yield from (night for night in grouped(places, lambda each: each.days[0]) if len(night) > 1)
    ceilings = [each for each in table.all if isinstance(each.origin, Shift) and not each.is_demand]
    workloads = list(filter(_bounds_a_workload, table.all))
    for family in (*grouped(workloads, _family), *_personal_targets(workloads)):
        counted, days = table.touched(family), nights_of(family)
        if family[0].is_demand:  # more calls owed than there are places
            counted &= ~closed
            yield family + [each for each in ceilings if each.days[0] in days and counted[each.calls].any()]
        else:  # more places than these people may fill, and nobody else to fill them
            counted |= closed
            yield [each for each in places if each.days[0] in days and counted[each.calls].all()] + family


def _bounds_a_workload(condition: Condition) -> bool:
    origin = condition.origin
    is_long_rule = (
        isinstance(origin, Rule) and origin.per.unit in _LONG_PERIODS and origin.count not in STREAK_COUNTS
    )
    return (isinstance(origin, Pool) or is_long_rule) and not condition.is_bar


def _family(condition: Condition) -> Hashable:
    """A key that is equal for the same demand or cap on different people."""
    origin = condition.origin
    if isinstance(origin, Pool):
        return condition.is_demand, origin.role, origin.days
    return condition.is_demand, id(origin), condition.days[0]


def _personal_targets(workloads: Sequence[Condition]) -> Iterator[list[Condition]]:
    """Each person's tightest bound on one count in one period, where several rows of `rules` give those."""

    def likeness(each: Condition) -> Hashable:
        assert isinstance(each.origin, Rule)
        return each.is_demand, each.origin.count, each.origin.per, each.days[0], each.days[-1]

    personal = (each for each in workloads if each.person and isinstance(each.origin, Rule))
    for alike in grouped(personal, likeness):
        loosest_first = sorted(alike, key=lambda each: (len(each.calls), each.bound * (each.is_demand or -1)))
        tightest = list({each.person: each for each in loosest_first}.values())
        if len(by_row(tightest)) > 1:
            yield tightest


def _bars_behind(table: Conditions, group: Sequence[Condition], bars: Sequence[Condition]) -> list[Condition]:
    """Enough of `bars` to forbid each call that the count assumed forbidden, the widest first."""
    left = table.touched(each for each in group if each.is_demand)
    left &= ~table.touched(each for each in group if not each.is_demand)
    chosen = []
    for bar in sorted(bars, key=lambda each: (-left[each.calls].sum(), not isinstance(each.origin, Rule))):
        if left[bar.calls].any():
            chosen.append(bar)
            left[bar.calls] = False
    return chosen
