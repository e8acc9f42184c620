"""A schedule's metrics, by plain counting."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from datetime import date, timedelta
from functools import partial

from paretosched.instance import EOC, Call, Count, Instance, Measure, Metric, Pool, Quota, Request
from paretosched.schedule.amounts import carried_amounts, in_small_units, in_whole_units
from paretosched.schedule.breaches import bearers, costs_by_bearer
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.changes import places_emptied
from paretosched.schedule.counter import CallCounter
from paretosched.schedule.covering import calls_touching, dates_touched
from paretosched.schedule.history import past_calls
from paretosched.schedule.rules.wishes import is_denied_by
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import Window, windows


def metric_vector(instance: Instance, schedule: Schedule) -> tuple[int, ...]:
    """One value for each of the instance's metrics, in their order."""
    return tuple(metric_value(instance, schedule, metric) for metric in instance.metrics)


def metric_value(instance: Instance, schedule: Schedule, metric: Metric) -> int:
    """The schedule's value on one metric."""
    if metric.measure == "breaches":  # some may be nobody's
        return combined(metric, costs_by_bearer(instance, schedule, metric).values())
    return combined(metric, values_by_person(instance, schedule, metric).values())


def combined(metric: Metric, peoples_values: Iterable[int]) -> int:
    """The total, the highest or the spread, as the metric asks."""
    values = list(peoples_values) or [0]
    if metric.combine == "total":
        return sum(values)
    return max(values) - (min(values) if metric.combine == "spread" else 0)


def values_by_person(instance: Instance, schedule: Schedule, metric: Metric) -> dict[str, int]:
    """The measure before it is combined, for each person it covers, in the residents' order."""
    people = [*instance.resident_names, EOC]
    if metric.measure == "breaches":
        costs = costs_by_bearer(instance, schedule, metric)
        return {person: costs[person] for person in bearers(instance, metric) if person is not None}
    if metric.measure == "eocs":
        people = [EOC]
    elif metric.measure != "changes":
        people = [person for person in people if person in metric.who]
    return {person: persons_value(instance, schedule, metric, person) for person in people}


def persons_value(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    """One person's value of the metric's measure. `breaches` and `changes` depend on others' calls too."""
    return _MEASURES[metric.measure](instance, schedule, metric, person)


def calls_against(instance: Instance, schedule: Schedule, request: Request) -> Sequence[Call]:
    """The calls that deny a request for time off; none if it is granted, or asks for work."""
    return [] if request.kind == "work" else _calls_during(instance, schedule, request)


def is_denied(instance: Instance, schedule: Schedule, request: Request) -> bool:
    """Whether the schedule goes against a request of any kind."""
    return is_denied_by(instance, request, _calls_during(instance, schedule, request))


def _calls_during(instance: Instance, schedule: Schedule, request: Request) -> Sequence[Call]:
    return calls_touching(instance, schedule.calls_of(request.resident), request)


def pool_calls(schedule: Schedule, pool: Pool) -> list[Call]:
    """The calls that count toward any of the pool's quotas."""
    return [call for quota in pool.quotas for call in _calls_toward(schedule, quota)]


def _calls_toward(schedule: Schedule, quota: Quota) -> list[Call]:
    calls = schedule.calls_of(quota.resident)
    return [call for call in calls if call.shift == quota.shift and call.date in quota.days]


def _pool_swaps(schedule: Schedule, pool: Pool) -> int:
    worked = [(quota, len(_calls_toward(schedule, quota))) for quota in pool.quotas]
    shortfall = sum(max(0, quota.calls - count) for quota, count in worked)
    excess = sum(max(0, count - quota.max_calls) for quota, count in worked)
    return max(shortfall, excess)


def _is_mismatch(instance: Instance, call: Call) -> bool:
    daytime = instance.daytime_hospital.get((call.resident, call.date))
    shift = instance.shift_named.get(call.shift)
    return daytime is not None and shift is not None and shift.hospital != daytime


def _counted(calls: Sequence[Call], metric: Metric, person: str) -> list[Call]:
    shifts, days = metric.shifts, metric.days_of(person)
    return [call for call in calls if call.shift in shifts and call.date in days]


def _vacations_denied(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    def is_counted(call: Call, request: Request) -> bool:
        dates = dates_touched(instance, call, request)
        return call.shift in metric.shifts and not metric.days_of(person).isdisjoint(dates)

    return sum(
        request.weight
        for request in instance.requests_of.get(person, ())
        if request.kind == "vacation" and request.metric is None
        if any(is_counted(call, request) for call in _calls_during(instance, schedule, request))
    )


def _work(count: Count, instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    """Calls, points, hours, weekends, days or duty hours: all, or those beyond `over` in each window."""
    counter = CallCounter(instance, metric, count, {person})
    past = counter.among(past_calls(instance).calls_of(person))
    known = past + counter.among(schedule.calls_of(person))
    carried = in_small_units(count, carried_amounts(instance, metric).get(person, 0))

    def amount(calls: Sequence[Call], window: Window, duties_until: date = date.max) -> int:
        return carried + counter.amount(counter.within(calls, window), window, duties_until)

    if metric.over is None:
        first = instance.first_known if metric.per.unit == "to date" else instance.start
        return in_whole_units(count, amount(known, Window(first, instance.end)))
    over, every = in_small_units(count, metric.over), windows(instance, metric.per)
    if counter.lookback:
        in_doubt = list(every.with_any_of(counter.days.intersection(instance.dates)))
    else:
        in_doubt = every.with_more_than(
            metric.over if count in ("calls", "weekends") and not carried else 0, known
        )
    eve = instance.start - timedelta(1)
    beyond = (
        amount(known, each) - max(over, amount(past, each, eve) if instance.history else carried)
        for each in in_doubt
    )
    return in_whole_units(count, sum(max(0, each) for each in beyond))


def _breaches(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    return costs_by_bearer(instance, schedule, metric)[person]


def _hospital_swaps(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    return sum(_pool_swaps(schedule, pool) for pool in instance.pools_of.get(person, ()))


def _location_mismatches(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    return sum(_is_mismatch(instance, call) for call in _counted(schedule.calls_of(person), metric, person))


def _eocs(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    return len(_counted(schedule.calls_of(EOC), metric, EOC))


def _changes(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    before = Schedule(_baseline(instance).calls_of(person))
    emptied = places_emptied(instance, _baseline(instance), schedule) if person == EOC else 0  # no resident's
    return len(Schedule(schedule.calls_of(person)).missing_from(before)) + emptied


@cached_by_instance
def _baseline(instance: Instance) -> Schedule:
    return Schedule(instance.revision.baseline if instance.revision else ())


def _quota_shortfall(instance: Instance, schedule: Schedule, metric: Metric, person: str) -> int:
    pools = instance.pools_of.get(person, ())
    return sum(max(0, pool.calls - len(pool_calls(schedule, pool))) for pool in pools)


_MEASURES: dict[Measure, Callable[[Instance, Schedule, Metric, str], int]] = {
    "vacations_denied": _vacations_denied,
    "calls": partial(_work, "calls"),
    "points": partial(_work, "points"),
    "hours": partial(_work, "hours"),
    "weekends": partial(_work, "weekends"),
    "days": partial(_work, "days"),
    "duty hours": partial(_work, "duty hours"),
    "breaches": _breaches,
    "hospital_swaps": _hospital_swaps,
    "location_mismatches": _location_mismatches,
    "eocs": _eocs,
    "changes": _changes,
    "quota_shortfall": _quota_shortfall,
}
