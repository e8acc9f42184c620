"""Bounds that depend on the person: their available dates, and their share of the work."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from datetime import date
from fractions import Fraction

from paretosched.instance import Call, Instance, PersonalBound, Rule, date_range
from paretosched.schedule.amounts import amount_of, in_small_units, rounded
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.history import is_newcomer
from paretosched.schedule.windows import Window, calls_between


class Shares:
    """What one rule's personal bounds come to, for anyone in any window."""

    def __init__(self, instance: Instance, rule: Rule) -> None:
        self._instance, self._rule = instance, rule
        self._available: dict[str, list[date]] = {}
        self._shares: dict[Window, dict[str, Fraction]] = {}

    def available(self, person: str, window: Window) -> int:
        """On how many of the rule's days in the window `person` is available."""
        if person not in self._available:
            self._available[person] = self._available_dates(person)
        dates = self._available[person]
        return bisect_right(dates, window.last) - bisect_left(dates, window.first)

    def share(self, person: str, window: Window) -> Fraction:
        """The person's share of the window's work, in calls, points or hours, before it is rounded."""
        if window not in self._shares:
            fte = {each.name: each.fte for each in self._instance.residents}
            claims = {each: fte.get(each, 1) * self.available(each, window) for each in self._rule.who}
            rate = self.work(window) / total if (total := sum(claims.values())) else Fraction(0)
            self._shares[window] = {each: claim * rate for each, claim in claims.items()}
        return self._shares[window][person]

    def work(self, window: Window) -> Fraction:
        """The work to share in a window: the places needed or, in the history, what `who` worked."""
        instance, rule = self._instance, self._rule
        past = calls_between(instance.history, window.first, window.last)
        places = [call for call in past if call.resident in rule.who] + [
            Call(day, shift.name, "")
            for day in instance.within_horizon(window.first, window.last)
            for shift in instance.shifts
            if day in shift.days
            for _ in range(shift.needed)
        ]
        counted = [call for call in places if call.shift in rule.shifts and call.date in rule.days]
        return Fraction(amount_of(instance, rule.count)(counted), in_small_units(rule.count, 1))

    def value(self, bound: PersonalBound, person: str, window: Window, *, is_max: bool) -> int:
        """The bound as a whole number of the rule's units."""
        if bound.ratio:
            return rounded(self.available(person, window) * bound.ratio.amount, bound.ratio.days)
        share = self.share(person, window)
        return max(0, (math.ceil(share) if is_max else math.floor(share)) + bound.margin)

    def _available_dates(self, person: str) -> list[date]:
        instance, rule = self._instance, self._rule
        is_new = rule.per.unit == "to date" and is_newcomer(instance, person)
        first = instance.start if is_new else instance.first_known
        dates = rule.days_of(person) - _unavailable_dates(instance).get(person, set())
        return sorted(day for day in dates if first <= day <= instance.end)


@cached_by_instance
def _unavailable_dates(instance: Instance) -> dict[str, set[date]]:
    """By person, the dates of their absences, history included, without the night before."""
    rotations = list(instance.no_call_rotations)
    requests = [row for row in instance.requests if row.kind == "unavailable" and row.shifts is None]
    away: dict[str, set[date]] = defaultdict(set)
    for row in rotations + requests:
        away[row.resident].update(
            date_range(max(row.start, instance.first_known), min(row.end, instance.end))
        )
    return away
