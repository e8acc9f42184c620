"""The hard rules as conditions: the smallest pieces that a conflict search can drop one at a time.

Dropping a condition must never make the others harder to meet. So these are fixed facts, not conditions: who
may work which shift on which night, clashes, duties, the history, the frozen past, what an override lifts,
and the bounds that an absence waives or lowers.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import chain

import numpy as np

from paretosched.instance import Instance, Pool, Source
from paretosched.model.facts import Facts
from paretosched.model.linear import Pattern
from paretosched.model.requirement import LinearCount, Origin
from paretosched.model.rules import bars, counts
from paretosched.model.rules.eligibility import eligible_calls
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.program import Indices, Mask


@dataclass(eq=False, slots=True)
class Condition:
    """One bound of a Requirement: a *demand* that the count be at least `bound`, or a *cap* at `bound`."""

    origin: Origin
    person: str | None
    days: Sequence[date]
    calls: Indices
    """Places in `Conditions.calls`. Both sides of a requirement share the one array."""
    is_demand: bool
    bound: int
    count: LinearCount
    overrun: int = 0
    """By how many units the facts have raised the row's maximum."""
    when: Pattern = ()
    """It binds only if this holds."""

    @property
    def is_bar(self) -> bool:
        """Whether the condition forbids each of its calls outright."""
        return self.bound == 0 and not (self.is_demand or self.when) and self.count.zero_only_when_idle

    @property
    def row(self) -> Hashable:
        """A key that is equal for the conditions of one table row. A pool's rows count as one."""
        origin = self.origin
        if isinstance(origin, Pool) and origin.quotas[0].source.row:
            return sources(origin)
        return id(origin)


class Conditions:
    """Every condition of an instance."""

    def __init__(self, instance: Instance) -> None:
        """State each requirement over every eligible call, even barred ones, since a bar can be dropped."""
        self._facts = facts = Facts(instance)
        eligible = eligible_calls(facts)
        self.instance, self.calls = instance, eligible.calls
        self._place = place = {call: number for number, call in enumerate(self.calls)}
        self.all: list[Condition] = []
        for wanted in chain(bars(facts, eligible), counts(facts, eligible)):
            calls = np.array([place[call] for call in wanted.calls], np.intp)
            about = wanted.origin, wanted.person, wanted.days, calls
            if wanted.min:
                self.all.append(Condition(*about, True, wanted.min, wanted.count, when=wanted.when))
            if wanted.max is not None and (len(calls) or wanted.max < 0 or not wanted.count.never_falls):
                self.all.append(
                    Condition(*about, False, wanted.max, wanted.count, wanted.overrun, wanted.when)
                )
        self.clashes = facts.clashes
        self.group = np.array(self.clashes.numbered(self.calls), np.intp)
        self.places = np.array([facts.times_workable(call) for call in self.calls], np.intp)

    def touched(self, conditions: Iterable[Condition]) -> Mask:
        """A mask of the calls that any of `conditions` counts."""
        mask = np.zeros(len(self.calls), bool)
        mask[joined(each.calls for each in conditions)] = True
        return mask

    def helpful(self, conditions: Collection[Condition]) -> Mask:
        """A mask of the calls that could help to meet `conditions`. The others need no variable."""
        mask = self.touched(each for each in conditions if each.is_demand or not each.count.never_falls)
        escapes = (clause for each in conditions for clause in each.when if not clause.is_met)
        mask[np.array([self._place[call] for clause in escapes for call in clause.calls], np.intp)] = True
        return mask

    def most(self, condition: Condition, closed: Mask | None = None) -> int:
        """An upper bound, from clash groups alone, on the condition's count if no `closed` call is worked."""
        calls = condition.calls if closed is None else condition.calls[~closed[condition.calls]]
        return condition.count.most(map(self.calls.__getitem__, calls), self.capacity(calls))

    def capacity(self, calls: Indices) -> int:
        """The most of these calls that can be worked, going by clash groups alone."""
        _, firsts = np.unique(self.group[calls], return_index=True)
        return int(self.places[calls[firsts]].sum())

    def schedule(self, worked: Indices) -> Schedule:
        """The schedule made of the frozen past and the calls at the positions `worked`."""
        return Schedule([*self._facts.frozen.calls, *(self.calls[number] for number in worked)])


def joined(arrays: Iterable[Indices]) -> Indices:
    """Concatenate `arrays`, of which there may be none."""
    return np.concatenate([np.empty(0, np.intp), *arrays])


def sources(*origins: Origin) -> tuple[Source, ...]:
    """The rows behind these origins, each once."""
    rows = (row for each in origins for row in (each.quotas if isinstance(each, Pool) else [each]))
    return tuple(dict.fromkeys(row.source for row in rows))


def nights_of(conditions: Iterable[Condition]) -> set[date]:
    """The dates that any of `conditions` is about."""
    return {day for each in conditions for day in each.days}


def grouped(conditions: Iterable[Condition], key: Callable[[Condition], Hashable]) -> list[list[Condition]]:
    """`conditions` in groups of equal `key`, in order of first appearance."""
    groups = defaultdict(list)
    for condition in conditions:
        groups[key(condition)].append(condition)
    return list(groups.values())


def by_row(conditions: Iterable[Condition]) -> list[list[Condition]]:
    """Group `conditions` by the table row that they come from."""
    return grouped(conditions, lambda each: each.row)
