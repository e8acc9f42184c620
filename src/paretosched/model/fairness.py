"""The model with one more column for each resident's amount of each burden."""

from __future__ import annotations

from collections import defaultdict
from datetime import date
from math import inf
from typing import NamedTuple

from paretosched.instance import EOC, Instance
from paretosched.model.build import build_model
from paretosched.model.calls import overriding_calls
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.measures import amounts_by_person, calls_worked, metric_expression
from paretosched.schedule.fairness import CostCurve, Priority, burdens
from paretosched.schedule.schedule import Schedule


class Share(NamedTuple):
    """What a column stands for. It can be brought down to the resident's true amount, and never below."""

    resident: str
    burden: int
    priority: Priority
    cost_curve: CostCurve


def fairness_problem(instance: Instance) -> tuple[ScheduleProblem, list[Share]]:
    """Its objectives are the metrics, then what `to_hold` gives. It tracks a column for each share."""
    model = build_model(instance)
    objectives = [metric_expression(model, metric) for metric in instance.metrics]
    objectives.append(calls_worked(model, EOC, instance.dates).value)
    everyone = [*instance.resident_names, EOC]
    objectives += (
        -model.total(model.open.select(everyone, instance.dates, [name])) for name in _optional(instance)
    )
    variables, shares = [], []
    for number, burden in enumerate(burdens(instance)):
        for resident, amount in amounts_by_person(model, burden.metric).items():
            if amount.most > 0 and resident in burden.cost_curves:
                variables.append(model.new_variable(amount.most))
                model.at_least(variables[-1], amount.value)
                shares.append(Share(resident, number, burden.priority, burden.cost_curves[resident]))
    return ScheduleProblem(model, objectives, variables), shares


def to_hold(instance: Instance, schedule: Schedule) -> list[int]:
    """What must not rise besides the metrics: the moonlighters' calls, and each optional shift's, negated.

    Otherwise the fairest schedule would be the one that moonlighters work alone, with optional places empty.
    """
    shifts = [call.shift for call in schedule.calls if not instance.is_frozen(call.date)]
    return [len(schedule.calls_of(EOC)), *(-shifts.count(name) for name in _optional(instance))]


def most_for_residents(instance: Instance) -> float:
    """The most calls that the residents can work together, if quotas bound all that are open to them."""
    pooled: dict[tuple[str, str], frozenset[date]] = defaultdict(frozenset)
    for quota in instance.quotas:
        pooled[quota.resident, quota.shift] |= quota.days
    is_bounded = all(
        shift.days <= pooled[person, shift.name] for shift in instance.shifts for person in shift.who
    )
    is_plain = not (instance.revision or instance.waivers or overriding_calls(instance))
    return sum(pool.max_calls for pool in instance.pools) if is_bounded and is_plain else inf


def counts_all_moonlighters(instance: Instance) -> bool:
    """Whether a metric is their number of calls, so that a proven candidate has the fewest for its others."""
    return any(
        all(
            each.name in metric.shifts and each.eoc_days <= metric.days
            for each in instance.shifts
            if each.eoc_days
        )
        for metric in instance.metrics
        if metric.measure == "eocs"
    )


def _optional(instance: Instance) -> list[str]:
    return list(dict.fromkeys(shift.name for shift in instance.shifts if shift.max_needed is not None))
