"""A Pyomo model compiled, once, to arrays. The model is only read."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from pyomo.core import Block, Constraint, Objective, Suffix, maximize, value
from pyomo.core.base.component import ActiveComponent
from pyomo.repn.standard_repn import generate_standard_repn

from paretosched.errors import ModelError
from paretosched.pareto.problem import Problem
from paretosched.solvers.program import Program

# Beyond this, a solver's tolerances could hide a whole step of an objective.
LARGEST_COST = 10**7
_ROUNDING = 1e-9


class CompiledModel:
    """The `problem` for a model and its objectives, with the Pyomo variable behind each column.

    `decisions`, if given, are the first columns, in order.
    """

    def __init__(self, model: Any, objectives: Sequence[Any], decisions: Sequence[Any] | None = None) -> None:
        _refuse_unknown_components(model)
        self.variables: list[Any] = list(decisions or ())
        self._columns = {id(variable): column for column, variable in enumerate(self.variables)}
        goals = [self._objective(objective) for objective in objectives]
        program = self._program(model)
        if not program.column_count:  # solvers do not judge the rows of a program without columns
            program = program.with_columns(1, 0.0, 0.0)
        costs = np.zeros((len(goals), program.column_count))
        for row, (columns, coefficients, _, _) in zip(costs, goals, strict=True):
            row[columns] = coefficients
        is_decision = np.arange(program.column_count) < len(
            self.variables if decisions is None else decisions
        )
        steps, offsets = tuple(goal[2] for goal in goals), tuple(goal[3] for goal in goals)
        self.problem = Problem(program, costs, steps, offsets, is_decision, np.arange(program.column_count))

    def _linear(self, expression: Any, component: Any) -> tuple[list[int], Sequence[float], float]:
        try:
            terms = generate_standard_repn(expression, quadratic=False)
        except ValueError as error:  # a parameter or fixed variable without a value
            raise ModelError(f"{component.name} cannot be evaluated: {error}") from error
        if not terms.is_linear():
            raise ModelError(
                f"{component.name} is not linear, and only linear models can be searched exactly."
            )
        for variable in terms.linear_vars:
            if id(variable) not in self._columns:
                self._columns[id(variable)] = len(self.variables)
                self.variables.append(variable)
        return (
            [self._columns[id(variable)] for variable in terms.linear_vars],
            terms.linear_coefs,
            terms.constant,
        )

    def _objective(self, objective: Any) -> tuple[list[int], list[int], int, int]:
        columns, coefficients, constant = self._linear(objective.expr, objective)
        for column in columns:
            if not self.variables[column].is_integer():
                raise _not_integer(objective, f"the variable {self.variables[column].name} is continuous")
        for number in (*coefficients, constant):
            if not math.isfinite(number) or abs(number - round(number)) > _ROUNDING:
                raise _not_integer(objective, f"it holds the number {number}")
        whole = [round(coefficient) for coefficient in coefficients]
        step = (math.gcd(*whole) or 1) * (-1 if objective.sense == maximize else 1)
        if any(abs(coefficient // step) > LARGEST_COST for coefficient in whole):
            raise ModelError(
                f"Objective {objective.name} has coefficients above {LARGEST_COST:,}, where solvers can miss a "
                "difference of one. Use a coarser unit."
            )
        return columns, [coefficient // step for coefficient in whole], step, round(constant)

    def _program(self, model: Any) -> Program:
        lengths, columns, values, lower, upper = [], [], [], [], []  # type: ignore[var-annotated]
        for constraint in model.component_data_objects(Constraint, active=True):
            least, body, most = constraint.to_bounded_expression()
            row, coefficients, constant = self._linear(body, constraint)
            lengths.append(len(row))
            columns += row
            values += coefficients
            lower.append(-np.inf if least is None else value(least) - constant)
            upper.append(np.inf if most is None else value(most) - constant)
        for variable in self.variables:
            if not (variable.is_integer() or variable.is_continuous()):
                raise ModelError(f"The variable {variable.name} is neither integer nor continuous.")
        integer = np.array([variable.is_integer() for variable in self.variables], bool)
        bounds = np.array([variable.bounds for variable in self.variables], float).reshape(
            -1, 2
        )  # None is nan
        least, most = np.where(np.isnan(bounds), [-np.inf, np.inf], bounds).T
        return Program(
            rows=np.repeat(np.arange(len(lengths)), lengths),
            columns=np.array(columns, np.intp),
            values=np.array(values, float),
            row_lower=np.array(lower, float),
            row_upper=np.array(upper, float),
            lower=np.where(integer, np.ceil(least - _ROUNDING), least),
            upper=np.where(integer, np.floor(most + _ROUNDING), most),
            integer=integer,
        )


def _not_integer(objective: Any, reason: str) -> ModelError:
    return ModelError(
        f"Objective {objective.name} cannot be shown to be integer-valued: {reason}. "
        "Write it with integer coefficients on integer variables, scaling it if need be."
    )


def _refuse_unknown_components(model: Any) -> None:
    """SOS, logical and disjunctive constraints would otherwise be dropped in silence."""
    for component in model.component_objects(active=True):
        if isinstance(component, ActiveComponent) and component.ctype not in (
            Block,
            Constraint,
            Objective,
            Suffix,
        ):
            raise ModelError(
                f"{component.name} is a {component.ctype.__name__}, and only linear constraints can be searched. "
                "Transform the model to a linear one first."
            )
