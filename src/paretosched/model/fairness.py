"""The model with one more column for each resident's amount of each burden."""

from __future__ import annotations

from typing import NamedTuple

from paretosched.instance import EOC, Instance
from paretosched.model.build import ScheduleModel
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.linear import scaled, total
from paretosched.model.measures import amounts_by_person, calls_worked, metric_expressions
from paretosched.schedule.fairness import CostCurve, Priority, burdens
from paretosched.schedule.schedule import Schedule


class BurdenColumn(NamedTuple):
    """Describes the column for one resident's burden. The column's least value is the true amount."""

    resident: str
    burden: int
    priority: Priority
    cost_curve: CostCurve


def fairness_problem(instance: Instance) -> tuple[ScheduleProblem, list[BurdenColumn]]:
    """The problem for polish, and a description of each of its tracked columns.

    Its objectives are the metrics, followed by those of `to_hold`.
    """
    model = ScheduleModel(instance)
    objectives = metric_expressions(model)
    objectives.append(calls_worked(model, EOC, instance.dates).value)
    everyone, form = [*instance.resident_names, EOC], model.form
    optional = (model.open.select(everyone, instance.dates, [name]) for name in _optional(instance))
    objectives += (scaled(total(form.columns_for(calls)), -1) for calls in optional)
    columns, burden_columns = [], []
    for number, burden in enumerate(burdens(instance)):
        for resident, amount in amounts_by_person(model, burden.metric).items():
            if amount.most > 0 and resident in burden.cost_curves:
                columns.append(form.new_column(amount.most))
                form.at_least({columns[-1]: 1}, amount.value)
                burden_columns.append(
                    BurdenColumn(resident, number, burden.priority, burden.cost_curves[resident])
                )
    return ScheduleProblem(model, objectives, columns), burden_columns


def to_hold(instance: Instance, schedule: Schedule) -> list[int]:
    """The further values that polish must not raise: moonlighters' calls, and minus each optional shift's.

    Otherwise the fairest schedule would be the one that moonlighters work alone, with optional places empty.
    """
    shifts = [call.shift for call in schedule.calls if not instance.is_frozen(call.date)]
    return [len(schedule.calls_of(EOC)), *(-shifts.count(name) for name in _optional(instance))]


def _optional(instance: Instance) -> list[str]:
    return list(dict.fromkeys(shift.name for shift in instance.shifts if shift.max_needed is not None))
