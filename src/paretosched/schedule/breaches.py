"""Breaches: the soft rules that a schedule breaks and the wishes that it denies, with their costs."""

from __future__ import annotations

from paretosched.instance import EOC, Instance, Metric
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.rules import soft_checks
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule


def find_breaches(instance: Instance, schedule: Schedule) -> list[Violation]:
    """Every breach that adds to one of the instance's metrics, in date order."""
    found = [
        breach
        for metric in instance.metrics
        if metric.measure == "breaches"
        for breach in breaches_of(instance, schedule, metric)
    ]
    return sorted(found, key=lambda each: each.trigger.date if each.trigger else each.window.first)


def breaches_of(instance: Instance, schedule: Schedule, metric: Metric) -> list[Violation]:
    """The breaches that make up one `breaches` metric."""
    counted = set(bearers(instance, metric))
    return [each for each in _by_metric(instance, schedule).get(metric.name, ()) if each.person in counted]


def costs_by_bearer(instance: Instance, schedule: Schedule, metric: Metric) -> dict[str | None, int]:
    """What the metric's breaches cost each of its `bearers`."""
    costs = dict.fromkeys(bearers(instance, metric), 0)
    for breach in _by_metric(instance, schedule).get(metric.name, ()):
        if breach.person in costs:
            costs[breach.person] += breach.cost
    return costs


def bearers(instance: Instance, metric: Metric) -> list[str | None]:
    """The people whose breaches the metric counts, then None, which stands for a whole team's."""
    return [*(person for person in (*instance.resident_names, EOC) if person in metric.who), None]


@cached_by_instance  # several metrics, and each person's tally, ask about one schedule
def _by_metric(instance: Instance, schedule: Schedule) -> dict[str | None, list[Violation]]:
    found: dict[str | None, list[Violation]] = {}
    for check in soft_checks(instance):
        for breach in check.evaluate(check.calls_in(schedule), None):
            found.setdefault(breach.metric, []).append(breach)
    return found
