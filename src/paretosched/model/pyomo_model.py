"""The linear form as a Pyomo model with named components. The product's own search has no need of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import isinf
from typing import Any

from pyomo.core import Any as AnyIndex
from pyomo.core import ConcreteModel, Constraint, NonNegativeIntegers, Objective, Set, Suffix, Var
from pyomo.core.expr import LinearExpression

from paretosched.gc_tuning import not_collecting
from paretosched.instance import Instance
from paretosched.model.build import ScheduleModel
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.linear import CONSTANT, Name
from paretosched.model.measures import metric_expressions
from paretosched.pareto.problem import COLUMN_FIELDS
from paretosched.pareto.pyomo.compiling import COLUMNS

_CONSTRAINTS = "overlaps cliques cover preassigned quotas rules one_call_a_day measures allowances"
"""In the order of the form's rows."""


@not_collecting()
def pyomo_model(instance: Instance) -> Any:
    """A ConcreteModel that compiles to `ScheduleProblem.of(instance).problem`. docs/api.md describes it."""
    written = ScheduleModel(instance)
    form, metrics = written.form, metric_expressions(written)
    problem = ScheduleProblem(written, metrics).problem
    model = ConcreteModel(instance.name or "schedule")
    model.frozen_calls = [tuple(call) for call in written.facts.frozen.calls]
    calls = [(call.resident, call.date, call.shift) for call in form.calls]
    model.works = Var(Set(initialize=calls, dimen=3), domain=NonNegativeIntegers)
    model.auxiliary = Var(
        Set(initialize=[*_numbered(form.column_names)], dimen=None), domain=NonNegativeIntegers
    )
    variables = [*model.works.values(), *model.auxiliary.values()]
    for variable, upper in zip(variables, form.upper, strict=True):
        variable.setub(upper)

    def expression(columns: Iterable[int], values: Iterable[int]) -> Any:
        terms = zip(columns, values, strict=True)
        return LinearExpression([k if at == CONSTANT else k * variables[at] for at, k in terms])

    for component in _CONSTRAINTS.split():
        model.add_component(component, Constraint(AnyIndex))
    for row, name in enumerate(_numbered(form.row_names)):
        body = expression(form.columns_of(row), form.values_of(row))
        least, most = (None if isinf(end) else int(end) for end in (form.row_lower[row], form.row_upper[row]))
        model.component(name[0])[name[1:]] = (body, most) if least == most else (least, body, most)
    model.metrics = Objective(instance.metric_names)
    for metric, linear in zip(instance.metric_names, metrics, strict=True):
        model.metrics[metric] = expression(linear, linear.values())
        if len(model.metrics) > 1:  # solvers and file formats take one objective
            model.metrics[metric].deactivate()
    model.add_component(COLUMNS, described := Suffix(datatype=None))
    fields = zip(*(getattr(problem, each).tolist() for each in COLUMN_FIELDS), strict=True)
    described.update_values(zip(variables, fields, strict=True))
    return model


def _numbered(names: Iterable[Name]) -> Iterator[Name]:
    """Append a number from 1 to each name, to tell equal names apart."""
    used = Counter[Name]()
    for name in names:
        used[name] += 1
        yield *name, used[name]
