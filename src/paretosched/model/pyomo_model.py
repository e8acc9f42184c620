"""The linear form as a Pyomo model with named components. The product's own search has no need of it."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import inf
from typing import Any

from pyomo.core import ConcreteModel, Constraint, NonNegativeIntegers, Objective, Set, Suffix, Var
from pyomo.core.expr import LinearExpression

from paretosched.garbage import not_collecting
from paretosched.instance import Instance
from paretosched.model.build import ScheduleModel
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.linear import CONSTANT, Name
from paretosched.model.measures import metric_expressions
from paretosched.pareto.problem import COLUMN_FIELDS
from paretosched.pareto.pyomo.compiling import COLUMNS

_CONSTRAINTS = {"overlaps": 1, "cliques": 2, "cover": 3, "preassigned": 3, "quotas": 3, "rules": 4}
_CONSTRAINTS |= {"one_call_a_day": 1, "measures": 2, "allowances": 1}
"""In the order of the form's rows, each with the length of its index."""


@not_collecting()
def pyomo_model(instance: Instance) -> Any:
    """A ConcreteModel that compiles to `ScheduleProblem.of(instance).problem`. docs/api.md describes it."""
    written = ScheduleModel(instance)
    form, metrics = written.form, metric_expressions(written)
    problem = ScheduleProblem(written, metrics).problem
    model = ConcreteModel(instance.name or "schedule")
    model.frozen_calls = [tuple(call) for call in written.facts.frozen.calls]
    model.works = _variables([(call.resident, call.date, call.shift) for call in form.calls], 3)
    model.auxiliary = _variables(
        _numbered(((name, end) for name, _, end in form.names), len(form.calls)), None
    )
    variables = [*model.works.values(), *model.auxiliary.values()]
    for variable, upper in zip(variables, form.upper, strict=True):
        variable.setub(upper)

    def expression(columns: Iterable[int], values: Iterable[int]) -> Any:
        terms = zip(columns, values, strict=True)
        return LinearExpression([k if at == CONSTANT else k * variables[at] for at, k in terms])

    rows = defaultdict[object, dict[Name, Any]](dict)
    for row, name in enumerate(_numbered(((name, end) for name, end, _ in form.names), 0)):
        body = expression(form.columns_of(row), form.values_of(row))
        least, most = (
            None if abs(each[row]) == inf else int(each[row]) for each in (form.row_lower, form.row_upper)
        )
        rows[name[0]][name[1:]] = (body, most) if least == most else (least, body, most)
    for component, length in _CONSTRAINTS.items():
        own = rows.pop(component, {})
        index = Set(initialize=list(own), dimen=length)
        model.add_component(component, Constraint(index, rule=lambda _, *key, own=own: own[key]))
    assert not rows, f"No component for {list(rows)}"
    model.metrics = Objective(instance.metric_names)
    for metric, linear in zip(instance.metric_names, metrics, strict=True):
        model.metrics[metric] = expression(linear, linear.values())
        if len(model.metrics) > 1:  # solvers and file formats take one objective
            model.metrics[metric].deactivate()
    model.add_component(COLUMNS, described := Suffix(datatype=None))
    described.update_values(
        zip(
            variables,
            zip(*(getattr(problem, each).tolist() for each in COLUMN_FIELDS), strict=True),
            strict=True,
        )
    )
    return model


def _variables(index: list[Name], length: int | None) -> Any:
    return Var(Set(initialize=index, dimen=length), domain=NonNegativeIntegers)


def _numbered(ends: Iterable[tuple[Name, int]], start: int) -> list[Name]:
    """A name for each row, or each column, from `start`. A number from 1 tells those of one name apart."""
    names, used = list[Name](), Counter[Name]()
    for name, end in ends:
        for _ in range(start + len(names), end):
            used[name] += 1
            names.append((*name, used[name]))
    return names
