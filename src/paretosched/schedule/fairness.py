"""What makes one schedule fairer than another with the same metrics, by plain counting."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import IntEnum
from typing import NamedTuple

from paretosched.instance import Call, Count, Instance, Measure, Metric
from paretosched.schedule.amounts import amount_of, carried_amounts, in_small_units
from paretosched.schedule.holidays import holidays
from paretosched.schedule.metrics import values_by_person
from paretosched.schedule.rules.absences import days_away
from paretosched.schedule.rules.purposes import monthly_cap
from paretosched.schedule.schedule import Schedule

_FRIDAY, _SATURDAY = 4, 5
_LONGEST_GOOD_GAP = 14
_DAYS_IN_A_MONTH = 30
_FULL_WEIGHT = 3
_WORKLOADS: tuple[Measure, ...] = ("calls", "points", "hours", "weekends", "days", "duty hours")

# Squares alone would as soon leave one resident's month nearly empty as put another's at the cap.
BEYOND_QUIET = 8 * _FULL_WEIGHT
AT_THE_CAP = _FULL_WEIGHT


class Priority(IntEnum):
    """The kinds of unfairness, most important first."""

    DENIALS = 0
    DENIED_NIGHTS = 1
    COUNTED_CALLS = 2
    SWAPS_AND_MISMATCHES = 3
    MONTHS = 4
    SPACING = 5


class CostCurve(NamedTuple):
    """What an amount costs one resident. It is squared, so that an even share costs least."""

    weight: int = _FULL_WEIGHT
    """Twice the weight asks for half the amount."""
    quiet: float = math.inf
    """A month's calls up to this many are cheap, so every month gets them before any gets more."""
    cap: float = math.inf
    step: int = 1
    """About what one call adds to the amount. It is a power of two, so that costs add up exactly."""

    def cost(self, amount: int) -> float:
        """The weighted square, with surcharges beyond a quiet month and at the cap."""
        surcharges = BEYOND_QUIET * max(0, amount - self.quiet) + AT_THE_CAP * max(0, amount + 1 - self.cap)
        return self.weight * (amount / self.step) ** 2 + surcharges


@dataclass(frozen=True)
class Burden:
    """Something to share out among the residents in `metric.who`."""

    priority: Priority
    metric: Metric
    cost_curves: dict[str, CostCurve]


def fairer(instance: Instance, first: Schedule, second: Schedule, shared: list[Burden]) -> Schedule:
    """The schedule with the lower cost at the first priority where they differ, or `first` in a tie.

    `shared` is `burdens(instance)`.
    """
    for priority in Priority:
        if lead := priority_cost(instance, second, shared, priority) - priority_cost(
            instance, first, shared, priority
        ):
            return first if lead > 0 else second
    return first


def priority_cost(instance: Instance, schedule: Schedule, shared: list[Burden], priority: Priority) -> float:
    """How unfair the schedule is at one priority. `shared` is `burdens(instance)`."""
    if priority is Priority.SPACING:
        return _crowding(instance, schedule)
    cost = 0.0
    for burden in (each for each in shared if each.priority is priority):
        amounts = values_by_person(instance, schedule, burden.metric)
        cost += sum(burden.cost_curves[each].cost(amounts[each]) for each in burden.metric.who)
    return cost


def _crowding(instance: Instance, schedule: Schedule) -> int:
    gap, cost = good_gap(instance), 0
    for person in instance.resident_names:
        nights = sorted({call.date.toordinal() for call in schedule.calls_of(person)})
        for place, night in enumerate(nights):
            for later in nights[place + 1 : place + gap]:
                cost += max(0, gap - (later - night)) ** 2
    return cost


def good_gap(instance: Instance) -> int:
    """The days from one call to the next if all residents took turns. Shorter gaps have a cost."""
    return min(_LONGEST_GOOD_GAP, math.ceil(_days_per_call(instance)))


def burdens(instance: Instance) -> list[Burden]:
    """Every burden that polish evens out, with each resident's cost curve."""
    away = days_away(instance)
    fullest = max((each.fte for each in instance.residents), default=1)
    fte = {each.name: float(each.fte / fullest) for each in instance.residents}
    quiet = max(0, round(_DAYS_IN_A_MONTH / _days_per_call(instance)) - 1)

    def cost_curve(priority: Priority, metric: Metric, person: str) -> CostCurve:
        if priority is Priority.DENIED_NIGHTS:
            return CostCurve(weight=0, quiet=0)  # every night costs the same, so that their total is least
        if metric.measure not in _WORKLOADS or metric.over is not None:
            return CostCurve()
        present = len(metric.days - away[person]) * fte[person]
        if priority is not Priority.MONTHS:
            return CostCurve(_weight(present / len(metric.days)), step=_typical_call(instance, metric))
        weight = _weight(present / _DAYS_IN_A_MONTH)  # the horizon, too, may cut a month short
        return CostCurve(weight, quiet * _FULL_WEIGHT // weight, monthly_cap(instance, person, metric.days))

    residents = frozenset(instance.resident_names)

    def bare(metric: Metric) -> Metric:
        """Without what tells it from a metric that repeats it. A name is kept if other rows go by it."""
        name = metric.name if metric.measure == "breaches" or carried_amounts(instance, metric) else ""
        return replace(metric, name=name, who=metric.who & residents, combine="total", limit=None)

    distinct = dict.fromkeys((priority, bare(metric)) for priority, metric in _measured(instance))
    return [
        Burden(priority, metric, {person: cost_curve(priority, metric, person) for person in metric.who})
        for priority, metric in distinct
        if metric.who and metric.days
    ]


def _measured(instance: Instance) -> Iterator[tuple[Priority, Metric]]:
    def everyones(measure: Measure, days: list[date] | tuple[date, ...] = instance.dates) -> Metric:
        return Metric(
            "", measure, frozenset(instance.resident_names), frozenset(instance.shift_named), frozenset(days)
        )

    def listed(measure: Measure) -> list[Metric]:
        return [metric for metric in instance.metrics if metric.measure == measure]

    covering: Measure = "days" if instance.longest_reach else "calls"
    yield Priority.DENIALS, everyones("vacations_denied")
    for (person, shifts), nights in _nights_asked_off(instance).items():
        asked_off = replace(everyones(covering, nights), who=frozenset([person]), shifts=shifts)
        yield Priority.DENIED_NIGHTS, asked_off
    for weekday in (_FRIDAY, _SATURDAY):
        days = [day for day in instance.dates if day.weekday() == weekday]
        yield Priority.COUNTED_CALLS, everyones(covering, days)
    for classmates in _classmates(instance):
        yield Priority.COUNTED_CALLS, replace(everyones(covering, list(holidays(instance))), who=classmates)
        if len({each.counted_minutes for each in instance.shifts if each.days and each.who & classmates}) > 1:
            yield Priority.COUNTED_CALLS, replace(everyones("hours"), who=classmates)
    for measure in _WORKLOADS:
        for metric in listed(measure):
            yield Priority.COUNTED_CALLS, metric
    for metric in listed("breaches"):
        yield Priority.SWAPS_AND_MISMATCHES, metric
    yield Priority.SWAPS_AND_MISMATCHES, everyones("hospital_swaps")
    # A backup need not travel, and a weekend has no daytime site.
    usual = replace(
        everyones("location_mismatches", [day for day in instance.dates if day.weekday() <= _FRIDAY]),
        shifts=frozenset(shift.name for shift in instance.shifts if shift.role == "primary"),
    )
    for metric in listed("location_mismatches") or [usual]:
        yield Priority.SWAPS_AND_MISMATCHES, metric
    months = defaultdict(list)
    for day in instance.dates:
        months[day.year, day.month].append(day)
    for days in months.values():
        yield Priority.MONTHS, everyones("calls", days)


def _classmates(instance: Instance) -> list[frozenset[str]]:
    """Each set of two or more residents who are in the same groups."""
    alike = defaultdict(set)
    for each in instance.residents:
        alike[frozenset(each.groups)].add(each.name)
    return [frozenset(names) for names in alike.values() if len(names) > 1]


def _typical_call(instance: Instance, metric: Metric) -> int:
    """The power of two nearest to the mean hours or points of the metric's calls; 1 for other measures."""
    if metric.measure not in ("hours", "duty hours", "points"):
        return 1
    count: Count = "points" if metric.measure == "points" else "hours"
    rows = (each for each in instance.shifts if each.name in metric.shifts and each.who & metric.who)
    calls = [Call(day, row.name, "") for row in rows for day in row.days & metric.days]
    mean = amount_of(instance, count)(calls) / in_small_units(count, max(1, len(calls)))
    return 1 << round(math.log2(max(1, mean)))


def _nights_asked_off(instance: Instance) -> dict[tuple[str, frozenset[str]], list[date]]:
    asked: dict[tuple[str, frozenset[str]], list[date]] = defaultdict(list)
    for request in instance.requests:
        if request.kind == "vacation":
            shifts = frozenset(filter(request.is_about, instance.shift_named))
            asked[request.resident, shifts] += instance.protected_dates(request)
    return asked


def _days_per_call(instance: Instance) -> float:
    places = sum((shift.needed + shift.places) * len(shift.days) // 2 for shift in instance.shifts)
    return len(instance.dates) * max(1, len(instance.residents)) / max(1, places)


def _weight(presence: float) -> int:
    """The weight for someone present this share of the time, rounded up to quarters to ignore short leave."""
    quarters = min(4, max(1, math.ceil(4 * presence)))
    return 4 * _FULL_WEIGHT // quarters
