"""What makes one schedule fairer than another with the same metrics, by plain counting."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import IntEnum

from paretosched.instance.instance import Instance, Measure, Metric
from paretosched.schedule.metrics import values_by_person
from paretosched.schedule.schedule import Schedule

_FRIDAY, _SATURDAY = 4, 5
_LONGEST_GOOD_GAP = 14


class Priority(IntEnum):
    """Most important first."""

    DENIALS = 0
    COUNTED_CALLS = 1
    SWAPS_AND_MISMATCHES = 2
    MONTHS = 3
    SPACING = 4


@dataclass(frozen=True)
class Burden:
    """Something to share out. Each resident's amount is squared, so that an even share costs least."""

    priority: Priority
    metric: Metric
    weights: dict[str, int]
    """For each resident in `metric.who`. Twice the weight asks for half the amount."""


def unfairness(instance: Instance, schedule: Schedule, shared: list[Burden] | None = None) -> tuple[int, ...]:
    """A cost for each priority; tuples compare as schedules do. `shared` saves working out `burdens` again."""
    costs = [0] * len(Priority)
    for burden in burdens(instance) if shared is None else shared:
        amounts = values_by_person(instance, schedule, burden.metric)
        costs[burden.priority] += sum(burden.weights[person] * amounts[person] ** 2 for person in amounts)
    gap = good_gap(instance)
    for person in instance.resident_names:
        nights = sorted({call.date.toordinal() for call in schedule.calls_of(person)})
        for place, night in enumerate(nights):
            for later in nights[place + 1 : place + gap]:
                costs[Priority.SPACING] += max(0, gap - (later - night)) ** 2
    return tuple(costs)


def good_gap(instance: Instance) -> int:
    """The days from one call to the next if all residents took turns. Shorter gaps have a cost."""
    places = sum(shift.needed * len(shift.days) for shift in instance.shifts)
    return min(_LONGEST_GOOD_GAP, math.ceil(len(instance.dates) * len(instance.residents) / max(places, 1)))


def burdens(instance: Instance) -> list[Burden]:
    away = _days_away(instance)

    def weights(priority: Priority, metric: Metric) -> dict[str, int]:
        if metric.measure != "calls" or metric.over is not None:
            return dict.fromkeys(metric.who, _weight(1, 1))
        whole = 28 if priority is Priority.MONTHS else len(metric.days)  # the horizon may cut a month short
        return {person: _weight(len(metric.days - away[person]), whole) for person in metric.who}

    residents = frozenset(instance.resident_names)
    # Names and ways of combining are dropped, so that a metric that repeats another counts once.
    distinct = dict.fromkeys(
        (priority, replace(metric, name="", who=metric.who & residents, combine="total", limit=None))
        for priority, metric in _measured(instance)
    )
    return [Burden(*each, weights(*each)) for each in distinct if each[1].who and each[1].days]


def _measured(instance: Instance) -> Iterator[tuple[Priority, Metric]]:
    def everyones(measure: Measure, days: list[date] | tuple[date, ...] = instance.dates) -> Metric:
        return Metric(
            "", measure, frozenset(instance.resident_names), frozenset(instance.shift_named), frozenset(days)
        )

    def listed(measure: Measure) -> list[Metric]:
        return [metric for metric in instance.metrics if metric.measure == measure]

    yield Priority.DENIALS, everyones("vacations_denied")
    for weekday in (_FRIDAY, _SATURDAY):
        days = [day for day in instance.dates if day.weekday() == weekday]
        yield Priority.COUNTED_CALLS, everyones("calls", days)
    for metric in listed("calls"):
        yield Priority.COUNTED_CALLS, metric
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


def _days_away(instance: Instance) -> dict[str, set[date]]:
    away = defaultdict(set)
    for person, day in instance.no_call_rotation:
        away[person].add(day)
    for request in instance.requests:
        if request.kind == "unavailable":
            away[request.resident].update(instance.protected_dates(request))
    return away


def _weight(present: int, whole: int) -> int:
    """Presence is rounded up to quarters, so that only a long absence earns a smaller share."""
    quarters = min(4, max(1, math.ceil(4 * present / whole)))
    return 12 // quarters
