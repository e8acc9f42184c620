"""What a call adds to a count: one, its points, its minutes, or its week if that is new."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from datetime import date
from functools import cache

from paretosched.instance import EOC, Call, Instance
from paretosched.model.facts import Facts
from paretosched.model.linear import LinearExpr, LinearForm, add_to
from paretosched.model.periods import week_of
from paretosched.model.requirement import CALLS, LinearCount, Tally

HOUR = 60


def tally_of(facts: Facts, name: str) -> Tally:
    """The tally that a `count` or `measure` names, where calls count for their own dates."""
    instance = facts.instance
    match name:
        case "calls":
            return CALLS
        case "weekends":
            return _Distinct(lambda day: week_of(instance, day))
        case "points":
            return _Weighted(facts, cache(lambda day, shift: _points(instance, day, shift)))
        case "hours":
            return _Weighted(facts, cache(lambda day, shift: _minutes(instance, day, shift)), HOUR)
    raise ValueError(f"{name} is no tally.")


def _points(instance: Instance, day: date, shift: str) -> int:
    return max((row.points for row in instance.points if shift in row.shifts and day in row.days), default=1)


def _minutes(instance: Instance, day: date, name: str) -> int:
    shift = instance.shift_on(day, name)
    return shift.counted_minutes if shift else 0


class _Weighted(Tally):
    """A tally in which each call adds the weight of its date and shift."""

    def __init__(self, facts: Facts, worth: Callable[[date, str], int], unit: int = 1) -> None:
        self._facts, self._weight, self.unit = facts, worth, unit

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        moonlighting, by_group, group_of = list[int](), dict[Hashable, int](), self._facts.clashes.group
        for call in calls:
            worth = self._weight(call.date, call.shift)
            if call.resident == EOC:
                moonlighting += [worth] * self._facts.times_workable(call)
            elif worth > by_group.get(group := group_of(call), 0):
                by_group[group] = worth
        return sum(sorted([*moonlighting, *by_group.values()], reverse=True)[:capacity])

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        return {column: self._weight(form.calls[column].date, form.calls[column].shift) for column in columns}

    def after(self, done: Sequence[Call], calls: list[Call]) -> tuple[int, list[Call]]:
        used = sum(self._weight(call.date, call.shift) for call in done)
        return used, [call for call in calls if self._weight(call.date, call.shift)]


class _Distinct(Tally):
    """A tally of the groups of dates, such as weeks, in which at least `times` calls are worked."""

    at_most_the_calls = True

    def __init__(self, group_of: Callable[[date], Hashable], times: int = 1) -> None:
        self._group_of, self._times = group_of, times
        self.zero_only_when_idle = times == 1

    def most(self, calls: Iterable[Call], capacity: int) -> int:
        return min(capacity, len({self._group_of(call.date) for call in calls}))

    def linear(self, form: LinearForm, columns: Sequence[int], *, has_min: bool, has_max: bool) -> LinearExpr:
        groups = defaultdict(list)
        for column in columns:
            groups[self._group_of(form.calls[column].date)].append(column)
        worked: LinearExpr = {}
        for group in groups.values():
            add_to(
                worked,
                form.indicator(group, self._times) if has_min or self._times > 1 else form.any_of(group),
            )
        return worked

    def after(self, done: Sequence[Call], calls: list[Call]) -> tuple[int, list[Call]]:
        used = {self._group_of(call.date) for call in done}
        return len(used), [call for call in calls if self._group_of(call.date) not in used]

    def besides(self, call: Call) -> tuple[LinearCount, int]:
        return _Distinct(self._group_of, times=2), 0


ANY: Tally = _Distinct(lambda _: None)
"""1 if any of the calls is worked."""
