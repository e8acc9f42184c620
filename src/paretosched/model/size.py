"""How large an instance's model would be, estimated from its tables without building anything.

Each call that a count includes adds one to the size. A possible call, and a count itself, add `OVERHEAD`,
since each takes about that many times the memory.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from datetime import date
from functools import cache
from math import ceil
from typing import NamedTuple

from paretosched.instance import EOC, STREAK_COUNTS, Instance, Metric, Period, Request, Rotation, Rule

OVERHEAD = 8
_FLAGGED = OVERHEAD + 2  # a call with a row of its own, which ties it to a flag
_BY_FLAGS = ("weekends", "free weekends", "days", "runs", "duty hours", "days off")
_DAYS_IN = {"month": 30, "week": 7, "weeks": 7, "block": 28, "day": 1}


class Size(NamedTuple):
    """A model's size, by the tables that it comes from."""

    possible_calls: int
    """Each person who may work each shift on each night. It is no part of the total."""
    shifts: int
    quotas: int
    absences: int
    rules: list[int]
    metrics: list[int]

    @property
    def total(self) -> int:
        """The size of the whole model."""
        return self.shifts + self.quotas + self.absences + sum(self.rules) + sum(self.metrics)


def estimate_size(instance: Instance) -> Size:
    """Estimate the size. It errs high, since it keeps barred calls and counts that cannot bind."""
    calls = _PossibleCalls(instance)
    places = sum(calls.nights(shift.name, shift.days) for shift in instance.shifts)
    nights = sum(min(count, calls.open_days) for count in calls.of_person.values())
    in_quotas = sum(calls.nights(quota.shift, quota.days) for quota in instance.quotas)
    quotas = in_quotas + OVERHEAD * len(instance.quotas)
    absences: list[Request | Rotation] = [each for each in instance.requests if each.kind == "unavailable"]
    absences += instance.no_call_rotations

    def of_requests(metric: str | None) -> int:
        asked = (each for each in instance.requests if each.kind != "unavailable" and each.metric == metric)
        return OVERHEAD * calls.during(asked)  # each of these calls may need a row of its own

    def of_metric(metric: Metric) -> int:
        match metric.measure:
            case "vacations_denied":
                return of_requests(None)
            case "breaches":  # the soft rules are counted with the others
                return of_requests(metric.name)
            case "hospital_swaps" | "quota_shortfall":
                return 2 * quotas
            case "changes":
                return calls.total
            case "eocs":
                return calls.among(frozenset([EOC]), metric.shifts, metric.days)
        counted = calls.among(metric.who, metric.shifts, metric.days)
        per = Period() if metric.over is None else metric.per
        return _counts(instance, counted, len(metric.who), per, len(metric.days)) * (
            1 + (metric.combine == "spread") + _FLAGGED * (metric.measure in _BY_FLAGS)
        )

    def of_rule(rule: Rule) -> int:
        counted = calls.among(rule.who, rule.shifts, rule.days)
        teams, horizon = 1 if rule.scope == "together" else len(rule.who), len(instance.dates)
        nightly, rows_each = counted / max(1, horizon * len(rule.who)), 2 if rule.metric else 1
        if trigger := rule.trigger:
            people = rule.who if trigger.who is None else trigger.who
            triggers = min(calls.among(people, trigger.shifts, trigger.days), len(people) * len(trigger.days))
            reach = {"same day": 1, "earlier": horizon // 2, "next hours": rule.per.length // 24 + 1}
            nights = min(horizon, reach.get(rule.per.unit, rule.per.length))
            nights *= 1 if trigger.who is None else len(rule.who)
            return ceil(triggers * (OVERHEAD * rows_each + trigger.in_a_row + nights * nightly))
        if rule.count in STREAK_COUNTS:
            least, most = (min(horizon, int(each or 0)) for each in (rule.min, rule.max))
            too_short = least * (2 * OVERHEAD + least * nightly / 2) if rule.metric else least + 4 * OVERHEAD
            too_long = OVERHEAD * rows_each + (most + 1) * nightly
            return ceil(teams * horizon * (too_short * (least > 1) + too_long * (rule.max is not None)))
        size = _counts(instance, counted, teams * rows_each, rule.per, len(rule.days))
        if rule.count == "longest off":
            length = min(horizon, int(rule.min or 0))
            return size + _FLAGGED * counted * length * (ceil(length / 2) if rule.metric else 1)
        return size * (
            1 + (rule.count in _BY_FLAGS) * (1 + instance.lookback(rule.count)) + (rule.scope == "spread")
        )

    return Size(
        possible_calls=calls.total,
        # Two counts include every call: its shift's cover, and its clashes.
        shifts=(OVERHEAD + 2 + instance.longest_reach) * calls.total + OVERHEAD * (places + nights),
        quotas=quotas,
        absences=calls.during(absences) + OVERHEAD * len(absences),
        rules=[of_rule(rule) for rule in instance.rules],
        metrics=[of_metric(metric) for metric in instance.metrics],
    )


def _counts(instance: Instance, calls: int, teams: int, per: Period, days: int) -> int:
    """The size of one count for each team and period, over so many calls on so many days."""
    horizon = len(instance.dates)
    if per.unit != "days":
        windows = min(days, ceil(horizon / _DAYS_IN.get(per.unit, horizon)))
        return calls * max(1, per.length) + OVERHEAD * teams * windows
    windows = max(0, horizon - per.length + 1)
    return calls * per.length * windows // horizon + OVERHEAD * teams * min(windows, days * per.length)


class _PossibleCalls:
    """Counts the calls that the shifts table allows after the frozen past, with sets held as bits."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        day_bit = {day: 1 << place for place, day in enumerate(instance.dates) if not instance.is_frozen(day)}
        person_bit = {name: 1 << place for place, name in enumerate(instance.resident_names)}
        self._days = cache(lambda days: sum(day_bit.get(day, 0) for day in days))
        self._people = cache(lambda people: sum(person_bit.get(name, 0) for name in people))
        self._rows: dict[str, list[tuple[int, int, int]]] = {name: [] for name in instance.shift_named}
        for shift in instance.shifts:
            self._rows[shift.name].append(
                (self._people(shift.who), self._days(shift.days), self._days(shift.eoc_days))
            )
        self.open_days = len(day_bit)
        self.of_person = Counter[str]()
        for shift in instance.shifts:
            self.of_person.update(dict.fromkeys(shift.who, self.nights(shift.name, shift.days)))
            self.of_person[EOC] += self.nights(shift.name, shift.eoc_days)
        self.total = self.of_person.total()

    def nights(self, shift: str, days: frozenset[date]) -> int:
        """On how many of these days the shift runs."""
        return sum((runs & self._days(days)).bit_count() for _, runs, _ in self._rows[shift])

    def among(self, who: frozenset[str], shifts: Iterable[str], days: frozenset[date]) -> int:
        """How many calls these people could work on these shifts and days."""
        people, wanted = self._people(who), self._days(days)
        return sum(
            (takers & people).bit_count() * (runs & wanted).bit_count()
            + (EOC in who) * (runs & moonlit & wanted).bit_count()
            for shift in shifts
            for takers, runs, moonlit in self._rows[shift]
        )

    def during(self, spans: Iterable[Request | Rotation]) -> int:
        """About how many calls fall in these spans, were each person's spread evenly over the horizon."""
        start, end = self._instance.start, self._instance.end
        return sum(
            self.of_person[span.resident] * max(0, (min(span.end, end) - max(span.start, start)).days + 1)
            for span in spans
        ) // len(self._instance.dates)
