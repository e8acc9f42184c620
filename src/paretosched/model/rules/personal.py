"""Bounds that depend on the person: `N in M`, `share`, and the column `available`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from fractions import Fraction
from functools import cached_property
from math import ceil, floor

from paretosched.instance import Call, PersonalBound, Request, Rotation, Rule, date_range
from paretosched.model.facts import Facts
from paretosched.model.tallies import tally_of


class PersonalBounds:
    """One rule's bounds for a person. `days` are always those that it selects in one window."""

    def __init__(self, facts: Facts, rule: Rule) -> None:
        """Shares are worked out when they are first needed."""
        self._facts, self._rule = facts, rule
        self._shares: dict[tuple[date, date], dict[str, Fraction]] = {}
        self.has_share = any(each and not each.ratio for each in (rule.personal_min, rule.personal_max))

    def applies(self, person: str, days: Sequence[date]) -> bool:
        """Whether the column `available` lets the rule hold here."""
        wanted = self._rule.available
        return wanted is None or wanted.least <= self._available(person, days) <= wanted.most

    def bound(self, bound: PersonalBound, person: str, days: Sequence[date], *, is_max: bool) -> int:
        """`bound` as a number, in the rule's unit."""
        if ratio := bound.ratio:
            return (2 * self._available(person, days) * ratio.amount + ratio.days) // (2 * ratio.days)
        if (span := (days[0], days[-1])) not in self._shares:
            self._shares[span] = self._divided(days)
        return max(0, (ceil if is_max else floor)(self._shares[span][person]) + bound.margin)

    def _available(self, person: str, days: Sequence[date]) -> int:
        away = self._away[person]
        return sum(day not in away for day in days)

    @cached_property
    def _away(self) -> dict[str, set[date]]:
        instance, away = self._facts.instance, defaultdict[str, set[date]](set)
        absences: list[Request | Rotation] = list(instance.no_call_rotations)
        absences += [each for each in instance.requests if each.kind == "unavailable" and each.shifts is None]
        for each in absences:
            first, last = max(each.start, instance.first_known), min(each.end, instance.end)
            away[each.resident].update(date_range(first, last))
        if self._rule.per.unit == "to date":
            for newcomer in self._rule.who.difference(call.resident for call in instance.history):
                away[newcomer].update(date_range(instance.first_known, instance.start)[:-1])
        return away

    def _divided(self, days: Sequence[date]) -> dict[str, Fraction]:
        instance, rule = self._facts.instance, self._rule
        tally = tally_of(self._facts, rule.count)
        work = tally.of(self._facts.history.select(rule.who, days, rule.shifts)) + sum(
            shift.needed * tally.of([Call(day, shift.name, "")])
            for shift in instance.shifts
            if shift.name in rule.shifts
            for day in shift.days.intersection(days)
        )
        parts = {
            each.name: each.fte * self._available(each.name, days)
            for each in instance.residents
            if each.name in rule.who
        }
        whole = sum(parts.values()) or 1
        return {name: Fraction(work, tally.unit) * part / whole for name, part in parts.items()}
