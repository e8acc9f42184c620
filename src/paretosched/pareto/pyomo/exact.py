"""A model's own numbers, in exact arithmetic, and the only place where they are cut down to floats.

Solvers get each variable as its distance from an origin, so that large values which lie close together
become small ones. Their answers come back here to be checked against the model as it was written.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.pareto.pyomo.compiling import CompiledModel, Number, exactly
from paretosched.solvers.program import ROW_TOLERANCE, Floats

EXACT_FLOATS = 2.0**53
"""Floats hold every whole number up to this."""
_SOLVERS_INFINITY = 1e20
_LARGEST_SIDE = 1e19


class ExactModel:
    """The bounds and rows of a compiled model. An origin is a whole number for each column."""

    def __init__(self, compiled: CompiledModel) -> None:
        """Nothing is copied: `compiled` holds the unrounded numbers."""
        self.compiled = compiled
        self._program = compiled.problem.program

    def nearest_origin(self, wanted: Sequence[int]) -> list[int]:
        """`wanted`, moved within the columns' bounds."""
        columns = zip(wanted, self.compiled.bounds, strict=True)
        return [math.floor(max(min(value, most), least)) for value, (least, most) in columns]

    def around(self, origin: Sequence[int]) -> Problem:
        """The problem whose columns are distances from `origin`."""
        problem, program = self.compiled.problem, self._program
        if not any(origin):
            return problem
        lower, upper = program.lower.copy(), program.upper.copy()
        row_lower, row_upper = program.row_lower.copy(), program.row_upper.copy()
        is_moved = np.array([*map(bool, origin)])
        for column in np.flatnonzero(is_moved).tolist():
            lower[column], upper[column] = _less(self.compiled.bounds[column], origin[column])
        for row in np.flatnonzero(program.rows_with(is_moved)).tolist():
            row_lower[row], row_upper[row] = _less(self.compiled.sides[row], self._activity(row, origin))
        return replace(
            problem,
            program=replace(program, lower=lower, upper=upper, row_lower=row_lower, row_upper=row_upper),
            offsets=tuple(
                offset + step * sum(int(cost) * at for cost, at in zip(costs, origin, strict=True))
                for offset, step, costs in zip(problem.offsets, problem.steps, problem.costs, strict=True)
            ),
        )

    def values(self, origin: Sequence[int], distances: Floats) -> list[Any] | None:
        """The variables' values, if they meet every bound and row and floats have counted the objectives."""
        program = self._program
        if (np.abs(self.compiled.problem.costs) @ np.abs(distances) >= EXACT_FLOATS).any():
            return None
        columns = zip(origin, distances.tolist(), program.integer.tolist(), strict=True)
        values: list[Any] = [at + (int(away) if is_integer else away) for at, away, is_integer in columns]
        x = np.array(values, float)
        for column in _unsettled(x, np.abs(x), program.lower, program.upper):
            if not _is_between(exactly(values[column]), self.compiled.bounds[column]):
                return None
        sizes = np.bincount(program.rows, np.abs(program.values * x[program.columns]), program.row_count)
        sizes = sizes * (1 + np.diff(program.row_starts))
        for row in _unsettled(program.times(x), sizes, program.row_lower, program.row_upper):
            if not _is_between(self._activity(row, values), self.compiled.sides[row]):
                return None
        return values

    def _activity(self, row: int, values: Sequence[Any]) -> Number:
        program = self._program
        entries = slice(*program.row_starts[row : row + 2])
        terms = zip(program.values[entries].tolist(), program.columns[entries].tolist(), strict=True)
        return sum(exactly(entry) * exactly(values[column]) for entry, column in terms)


def within_exact_floats(problem: Problem) -> Problem:
    """With finite bounds drawn in so far that floats count every objective, and their sum, exactly.

    That can leave out solutions. A search for a proof begins with `without_inexact_bounds`, which cannot.
    """
    program, weights = problem.program, np.abs(problem.costs).sum(axis=0)
    reach = np.maximum(np.abs(program.lower), np.abs(program.upper))
    is_far = reach * np.maximum(weights, 1.0) > EXACT_FLOATS / 4 / program.column_count
    limit = np.where(is_far, EXACT_FLOATS / 4 / max(is_far.sum(), 1) // np.maximum(weights, 1.0), np.inf)

    def drawn_in(bounds: Floats, most: Floats | float, endless: float) -> Floats:
        return np.where(bounds * np.sign(endless) >= _SOLVERS_INFINITY, endless, np.clip(bounds, -most, most))

    program = replace(
        program,
        lower=drawn_in(program.lower, limit, -np.inf),
        upper=drawn_in(program.upper, limit, np.inf),
        row_lower=drawn_in(program.row_lower, _LARGEST_SIDE, -np.inf),
        row_upper=drawn_in(program.row_upper, _LARGEST_SIDE, np.inf),
    )
    return replace(problem, program=program)


def without_inexact_bounds(problem: Problem) -> Problem:
    """With no bound or side where `within_exact_floats` would put a tighter one."""
    program, tight = problem.program, within_exact_floats(problem).program
    program = replace(
        program,
        lower=np.where(tight.lower > program.lower, -np.inf, program.lower),
        upper=np.where(tight.upper < program.upper, np.inf, program.upper),
        row_lower=np.where(tight.row_lower > program.row_lower, -np.inf, program.row_lower),
        row_upper=np.where(tight.row_upper < program.row_upper, np.inf, program.row_upper),
    )
    return replace(problem, program=program)


def _less(ends: tuple[Number, Number], amount: Number) -> list[float]:
    return [float(exactly(end) - amount) for end in ends]


def _unsettled(amounts: Floats, sizes: Floats, lower: Floats, upper: Floats) -> list[int]:
    """Where floats cannot show that an amount is within its ends, given rounding in sums of these sizes."""
    slack = ROW_TOLERANCE - 8 * sizes / EXACT_FLOATS
    return list(np.flatnonzero(~((amounts - lower >= -slack) & (upper - amounts >= -slack))))


def _is_between(amount: Number, ends: tuple[Number, Number]) -> bool:
    slack = Fraction(ROW_TOLERANCE)
    return exactly(ends[0]) - slack <= amount <= exactly(ends[1]) + slack
