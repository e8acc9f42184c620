"""What is asked of residents who join or leave within the horizon."""

from __future__ import annotations

from collections.abc import Set
from dataclasses import replace
from datetime import date
from fractions import Fraction
from math import ceil, floor

from paretosched import terms
from paretosched.instance import Bound, OwnMin, Quota, Resident, Rule
from paretosched.reading.cells.dates import Calendar
from paretosched.reading.cells.selectors import Selected
from paretosched.reading.rows import Row
from paretosched.text import count_of, listed, say_number


class Presence:
    """Scales the rows that reach such a resident through a group, and says so. Rows that name them stand."""

    def __init__(self, residents: tuple[Resident, ...], calendar: Calendar) -> None:
        self._horizon = calendar.start, calendar.end
        spans = {
            each.name: (max(each.joins or date.min, calendar.start), each.leaves or calendar.end)
            for each in residents
        }
        self._spans = {name: span for name, span in spans.items() if span != self._horizon}

    def scaled_quota(self, quota: Quota, row: Row) -> Quota:
        """A group's quota, for the part of its days on which the resident is there."""
        part, said = self._part(quota.resident, quota.days)
        if part == 1:
            return quota
        calls, most = floor(quota.calls * part), ceil(quota.max_calls * part)
        owed = count_of(calls, "call") if calls == most else f"{calls} to {most} calls"
        place = terms.entry(row.source, f'the quota on "{row["days"] or "every day"}"')
        row.findings.assume(f"{quota.resident} {said} of {place}, and so owes {owed} there.")
        return replace(quota, calls=calls, max_calls=most)

    def with_own_mins(self, rule: Rule, who: Selected[str], row: Row) -> Rule:
        """The rule, with a yearly minimum scaled for each of its people who is not there throughout."""
        is_run = rule.count in ("in a row", "off in a row")
        if not rule.min or rule.per.unit != "year" or rule.scope != "each" or is_run:
            return rule
        own = []
        for person in self._unnamed(who):
            part, said = self._part(person, rule.days_of(person))
            if part < 1:
                least: Bound = floor(rule.min * part)
                own.append(OwnMin(person, least))
                row.findings.assume(
                    f'{person} {said} of "{rule.name}", so its min is {least} for them, not '
                    f"{say_number(rule.min)}."
                )
        return replace(rule, own_mins=tuple(own))

    def for_a_spread(self, who: Selected[str], name: str, row: Row) -> tuple[Selected[str], tuple[str, ...]]:
        """The people whom a spread compares, and those whom it leaves out."""
        if left_out := self._unnamed(who):
            row.findings.assume(
                f'The spread "{name}" leaves out {listed(left_out)}, who {"are" if left_out[1:] else "is"} '
                "not there for the whole schedule."
            )
        return replace(who, members=who.members.difference(left_out)), left_out

    def _unnamed(self, who: Selected[str]) -> tuple[str, ...]:
        return tuple(name for name in sorted(self._spans) if name in who.members - who.named)

    def _part(self, person: str, days: Set[date]) -> tuple[Fraction, str]:
        if person not in self._spans:
            return Fraction(1), ""
        present, every = (
            sum(first <= day <= last for day in days) for first, last in (self._spans[person], self._horizon)
        )
        return Fraction(present, every) if every else Fraction(
            1
        ), f"is there for {present} of the {every} days"
