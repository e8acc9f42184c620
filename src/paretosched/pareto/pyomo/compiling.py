"""A Pyomo model compiled, once, to arrays. The model is only read."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from numbers import Integral
from typing import Any, cast

import numpy as np
from pyomo.core import Block, Constraint, Objective, Suffix, maximize
from pyomo.core.base.component import ActiveComponent
from pyomo.core.expr import LinearExpression
from pyomo.repn.standard_repn import generate_standard_repn

from paretosched.errors import ModelError
from paretosched.pareto.problem import COLUMN_FIELDS, Problem, step_of
from paretosched.solvers.program import Floats, Program

COLUMNS = "paretosched_columns"
"""The name of a Suffix that guides the search: for each variable in turn, its entries in `COLUMN_FIELDS`.
Where there is one, variables that it lacks are taken to measure the others."""
_KNOWN_COMPONENTS = Block, Constraint, Objective, Suffix
_ROUNDING = 1e-9
_NOISE = 1e-13  # of a number's size: what a few operations on floats can leave
_SMALLEST_ENTRY, _LARGEST_ENTRY = 1e-9, 1e15  # HiGHS drops the one in silence, and refuses the other

Number = int | Fraction | float


def exactly(number: Any) -> Number:
    """The same number, in a type whose sums and products are not rounded. Infinities and NaN stay floats."""
    if isinstance(number, int | Fraction):
        return number
    if isinstance(number, Integral) or float(number).is_integer():
        return int(number)
    return Fraction(float(number)) if math.isfinite(number) else float(number)


class CompiledModel:
    """The `problem` for a model and its objectives, with the Pyomo variable behind each column."""

    def __init__(self, model: Any, objectives: Sequence[Any]) -> None:
        """Read the model, or raise ModelError if it cannot be searched exactly."""
        _refuse_unknown_components(model)
        described = [(each, row) for each, row in (model.component(COLUMNS) or {}).items() if not each.fixed]
        self.variables: list[Any] = [variable for variable, _ in described]
        self.bounds: list[tuple[Number, Number]] = []
        """For each column, unrounded."""
        self.sides: list[tuple[Number, Number]] = []
        """For each row, unrounded."""
        self.doubt: str | None = None
        """Why the problem may not have quite the model's frontier."""
        self._columns = {id(variable): column for column, variable in enumerate(self.variables)}
        goals = [self._objective(objective) for objective in objectives]
        program = self._program(model)
        if not program.column_count:  # solvers do not judge the rows of a program without columns
            program = program.with_columns(1, 0.0, 0.0)
            self.bounds.append((0, 0))
        costs = np.zeros((len(goals), program.column_count))
        for row, (columns, coefficients, _, _) in zip(costs, goals, strict=True):
            row[columns] = coefficients
        steps, offsets = tuple(goal[2] for goal in goals), tuple(goal[3] for goal in goals)
        table = np.zeros((len(COLUMN_FIELDS), program.column_count), np.intp)
        fields = dict(zip(COLUMN_FIELDS, table, strict=True))
        if described:
            table.T[: len(described)] = [row for _, row in described]
        else:
            fields["decisions"][: len(self.variables)], fields["periods"][:] = 1, range(program.column_count)
        self.problem = Problem(program, costs, steps, offsets, fields.pop("decisions") > 0, **fields)

    def _linear(self, expression: Any, component: Any) -> tuple[list[int], Sequence[float], float]:
        if known := self._plain_sum(expression):
            return known, [1] * len(known), 0
        with _evaluating(component):
            terms = generate_standard_repn(expression, quadratic=False)
            if isinstance(terms.constant, complex):  # a root of a negative parameter
                raise ValueError(f"{terms.constant} is not a real number")
        if not terms.is_linear():
            raise ModelError(
                f"{component.name} is not linear, and only linear models can be searched exactly."
            )
        for variable in terms.linear_vars:
            if id(variable) not in self._columns:
                self._columns[id(variable)] = len(self.variables)
                self.variables.append(variable)
        return [self._columns[id(each)] for each in terms.linear_vars], terms.linear_coefs, terms.constant

    def _plain_sum(self, expression: Any) -> list[int] | None:
        """The columns, if it only adds up distinct columns. Most rows do, and this is far faster."""
        if type(expression) is not LinearExpression:
            return None
        columns = [self._columns.get(id(each)) for each in expression.args]
        return None if None in columns or len(set(columns)) < len(columns) else cast(list[int], columns)

    def _objective(self, objective: Any) -> tuple[list[int], list[int], int, int]:
        if not len(objective.parent_component()) or objective.expr is None:
            raise ModelError(f"Objective {objective.name} has no expression.")
        columns, coefficients, constant = self._linear(objective.expr, objective)
        for column in columns:
            if not self.variables[column].is_integer():
                raise _not_integer(objective, f"the variable {self.variables[column].name} is continuous")
        for number in (*coefficients, constant):
            if not abs(number) < math.inf or abs(number - round(number)) > _ROUNDING:
                raise _not_integer(objective, f"it holds the number {number}")
        whole = [round(coefficient) for coefficient in coefficients]
        for number, rounded in zip(coefficients, whole, strict=True):
            if number != rounded and abs(number - rounded) > _NOISE * (abs(rounded) or any(whole)):
                if not rounded:
                    raise _not_integer(objective, f"it holds the number {number}")
                self.doubt = f"Objective {objective.name} holds {number}, which was taken as {rounded}."
        step = step_of(whole, objective.name) * (-1 if objective.sense == maximize else 1)
        return columns, [coefficient // step for coefficient in whole], step, round(constant)

    def _program(self, model: Any) -> Program:
        lengths, columns, values = [], [], []  # type: ignore[var-annotated]
        constraints = list(model.component_data_objects(Constraint, active=True))
        for constraint in constraints:
            with _evaluating(constraint):
                least, body, most = constraint.to_bounded_expression(evaluate_bounds=True)
            row, coefficients, constant = self._linear(body, constraint)
            lengths.append(len(row))
            columns += row
            values += coefficients
            self.sides.append((_side(least, constant, -math.inf), _side(most, constant, math.inf)))
        integer = np.array([variable.is_integer() for variable in self.variables], bool)
        self.bounds += map(_bounds, self.variables, integer.tolist())
        lower, upper = _floats(self.bounds).reshape(-1, 2).T.copy()
        row_lower, row_upper = _floats(self.sides).reshape(-1, 2).T.copy()
        entries = np.repeat(np.arange(len(lengths)), lengths), np.array(columns, np.intp), _floats(values)
        program = Program(*entries, row_lower, row_upper, lower, upper, integer)
        _refuse_extreme_numbers(program, constraints)
        return program


@contextmanager
def _evaluating(component: Any) -> Iterator[None]:
    try:
        yield
    except (ValueError, TypeError, ArithmeticError, AttributeError) as error:  # Pyomo lets all these through
        raise ModelError(f"{component.name} cannot be evaluated: {error}") from error


def _floats(numbers: Sequence[Any]) -> Floats:
    try:
        return np.array(numbers, np.float64)
    except (OverflowError, TypeError) as error:
        raise ModelError(
            f"A bound or constraint holds a number that solvers cannot read: {error}."
        ) from error


def _side(bound: Any, constant: Any, absent: float) -> Number:
    if bound is None:
        return absent
    return exactly(bound) - exactly(constant) if constant else bound


def _bounds(variable: Any, is_integer: bool) -> tuple[Number, Number]:
    if not (is_integer or variable.is_continuous()):
        raise ModelError(f"The variable {variable.name} is neither integer nor continuous.")
    with _evaluating(variable):
        least, most = variable.bounds
    if is_integer and not isinstance(least, int | None):
        least = math.ceil(exactly(least) - Fraction(_ROUNDING))
    if is_integer and not isinstance(most, int | None):
        most = math.floor(exactly(most) + Fraction(_ROUNDING))
    return -math.inf if least is None else least, math.inf if most is None else most


def _refuse_extreme_numbers(program: Program, constraints: Sequence[Any]) -> None:
    sizes = np.abs(program.values)
    reach = np.maximum(np.abs(program.lower), np.abs(program.upper))[program.columns]
    lost = (sizes > _ROUNDING / np.maximum(reach, 1.0)) & (sizes <= _SMALLEST_ENTRY)
    extreme = np.isnan(program.row_lower) | np.isnan(program.row_upper)
    extreme[program.rows[lost | ~(sizes < _LARGEST_ENTRY)]] = True
    if extreme.any():
        raise ModelError(
            f"{constraints[int(extreme.argmax())].name} holds a number that solvers cannot work with. "
            f"Scale it so that its coefficients lie between {_SMALLEST_ENTRY:g} and {_LARGEST_ENTRY:g}."
        )


def _not_integer(objective: Any, reason: str) -> ModelError:
    return ModelError(
        f"Objective {objective.name} cannot be shown to be integer-valued: {reason}. "
        "Write it with integer coefficients on integer variables, scaling it if need be."
    )


def _refuse_unknown_components(model: Any) -> None:
    """SOS, logical and disjunctive constraints would otherwise be dropped in silence."""
    for component in model.component_objects(active=True):
        if isinstance(component, ActiveComponent) and component.ctype not in _KNOWN_COMPONENTS:
            raise ModelError(
                f"{component.name} is a {component.ctype.__name__}, and only linear constraints can be "
                "searched. Transform the model to a linear one first."
            )
