"""Whether a model's values are small enough for a solver's word to count as proof.

Solvers work to fixed tolerances, and among large values they lose solutions without a sign. What matters is
not how wide the bounds are, but how far from the origin the best solutions lie. The linear relaxation shows
that before the search, and the points found show it afterwards. `experiments/benchmarks/planted.py` tests the
limits.
"""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from paretosched.pareto.problem import Point
from paretosched.pareto.proofs.cuts import safe_bound
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.pyomo import exact
from paretosched.solvers.equations import coarse_equations
from paretosched.solvers.interface import Method, Outcome, Solver, Status
from paretosched.solvers.program import Floats, Mask, Program

_LARGEST_TERM = 5e6  # an integer variable's distance from the origin, times its largest coefficient
_LARGEST_CONTINUOUS_TERM = 1e9  # rounding here comes close to the tolerance on a row
_ALWAYS_NEAR = 100.0  # up to this distance only coefficients can be large: see `solvers.cross_check`
_WORTH_MOVING = 0.01  # of the limits
_MOVES = 4  # of the origin; each gains about ten digits
_NEEDLESS_BOUND = _LARGEST_TERM  # no integer variable that matters to a proof gets so far
_EASY_SIDE = 1e6
_ADVICE = "too large for a solver's answers to count as proof. Use a coarser unit, or tighter bounds."


class Magnitudes:
    """Chooses the `origin` for a model, and so the `problem` to search. `doubt` then judges the search."""

    def __init__(self, model: exact.ExactModel, solver: Solver, deadline: float) -> None:
        """Solves a few relaxations, by `deadline`, unless the bounds alone keep every value small."""
        self._model, self._solver, self._deadline = model, solver, deadline
        problem = model.compiled.problem
        program = problem.program
        entries = np.maximum(np.abs(problem.costs).max(axis=0), 1.0)
        np.maximum.at(entries, program.columns, np.abs(program.values))
        terms = np.where(program.integer, _LARGEST_TERM, _LARGEST_CONTINUOUS_TERM)
        self._limits = np.maximum(terms / entries, _ALWAYS_NEAR)
        self._near = np.maximum(_WORTH_MOVING * self._limits, _ALWAYS_NEAR)
        self.origin, self.problem = [0] * program.column_count, problem
        self._doubt: str | None = None
        self.is_plain = not self._beyond(self._near).any()
        """Whether the bounds alone keep every value small."""
        if not self.is_plain:
            self._doubt = self._centre()
            self.problem = exact.within_exact_floats(self.problem)

    def doubt(self, points: Sequence[Point]) -> str | None:
        """Why a search that found `points` has proven nothing, if that is so."""
        if self._doubt or self.is_plain:
            return self._doubt or self._inexact_row()
        self._deadline = math.inf  # the points are judged even when time is up
        for point in points:
            if (np.abs(point.solution) > self._limits).any():
                least = self._least(self.problem.within(point.vector), point.solution)
                if doubt := self._too_far(least):
                    return doubt
        return self._inexact_row() or self._sparse_solutions(points)

    def _beyond(self, distances: Floats | float) -> Mask:
        """The columns whose bounds let them go further than this."""
        return np.asarray(np.maximum(-self.problem.program.lower, self.problem.program.upper) > distances)

    def _too_far(self, distances: Floats) -> str | None:
        shares = np.abs(distances) / self._limits
        if shares.max() <= 1:
            return None
        column = int(shares.argmax())
        name = self._model.compiled.variables[column].name
        return f"The values of {name} that matter range over {abs(distances[column]):.0e} or more, {_ADVICE}"

    def _centre(self) -> str | None:
        """Move the origin among the relaxation's optima. Gives a doubt if they are not all near it."""
        program = self.problem.program
        self._move(np.clip(0.0, program.lower, program.upper))
        for moves_left in reversed(range(_MOVES)):
            if not self._beyond(self._near).any():
                return None
            if (optima := self._optima()) is None:
                if time.monotonic() >= self._deadline:
                    return "The time limit passed."
                return None if self._is_plainly_infeasible() else f"The model's numbers are {_ADVICE}"
            middle, farthest = (optima.min(axis=0) + optima.max(axis=0)) / 2, np.abs(optima).max(axis=0)
            if not moves_left or not self._move(middle):
                break
        if not (doubt := self._too_far(farthest)):
            self._drop_far_bounds()
        return doubt

    def _move(self, distances: Floats) -> bool:
        """Move the origin by those of `distances` that are large, and say whether any was."""
        columns = np.flatnonzero(np.abs(distances) > self._near)
        if len(columns):
            wanted = list(self.origin)
            for column in columns:
                wanted[column] += int(distances[column])
            inside = self._model.nearest_origin(wanted)
            for column in columns:
                self.origin[column] = inside[column]
            self.problem = self._model.around(self.origin)
        return bool(len(columns))

    def _drop_far_bounds(self) -> None:
        """In coarse equations even a bound that no optimum comes near misleads solvers, where none does not.

        What is refuted without a bound is refuted with it, and each solution is still checked against it.
        """
        program = self.problem.program
        equations = coarse_equations(program, program.integer & self._beyond(_NEEDLESS_BOUND))
        is_coarse = np.isin(
            np.arange(program.column_count), [column for each in equations for column in each]
        )
        lower = np.where(is_coarse & (program.lower < -_NEEDLESS_BOUND), -np.inf, program.lower)
        upper = np.where(is_coarse & (program.upper > _NEEDLESS_BOUND), np.inf, program.upper)
        program = replace(program, lower=lower, upper=upper)
        self.problem = exact.without_inexact_bounds(replace(self.problem, program=program))

    def _optima(self) -> Floats | None:
        """A row for each objective, and for their sum: a least optimum of the relaxation, if it has one."""
        program, costs, optima = self.problem.program, self.problem.costs, []
        for cost in [*costs, costs.sum(axis=0)] if len(costs) > 1 else costs:
            outcome = self._relaxed(program, cost)
            if outcome.status is Status.UNBOUNDED:  # the search will refuse it, unless it has no solution
                outcome = self._relaxed(program, cost := 0 * cost)
            if (x := outcome.solution) is None:
                return None
            if (np.abs(x) > self._near).any():
                x = self._least(program.with_rows(cost[None], -np.inf, cost @ x), x)
            optima.append(x)
        return np.array(optima)

    def _least(self, program: Program, x: Floats) -> Floats:
        """The solution `x`, drawn toward the origin: a solver may leave an idle column at any bound."""
        is_wide = self._beyond(self._near)
        lower = np.where(is_wide, np.maximum(program.lower, np.minimum(x, 0.0)), x)
        upper = np.where(is_wide, np.minimum(program.upper, np.maximum(x, 0.0)), x)
        least = self._relaxed(replace(program, lower=lower, upper=upper), np.sign(x) * is_wide).solution
        return x if least is None else least

    def _relaxed(self, program: Program, cost: Floats) -> Outcome:
        """Far from the origin it is solved in a coarser unit, since rounding could make it infeasible."""
        unit = 2.0 ** math.ceil(math.log2(max(_shortfall(program) / _EASY_SIDE, 1.0)))
        ends = {name: getattr(program, name) / unit for name in ("lower", "upper", "row_lower", "row_upper")}
        relaxation = self._solver.load(replace(program, **ends), Method.SIMPLEX)
        relaxation.set_cost(cost)
        outcome = relaxation.solve(self._deadline - time.monotonic())
        return outcome if outcome.solution is None else replace(outcome, solution=outcome.solution * unit)

    def _is_plainly_infeasible(self) -> bool:
        """Whether the relaxation has no solution: among small numbers, or by a ray that bears checking."""
        program = self.problem.program
        nothing = np.zeros(program.column_count)
        outcome = self._relaxed(program, nothing)
        return outcome.status is Status.INFEASIBLE and (
            _shortfall(program) <= _LARGEST_TERM
            or (outcome.duals is not None and safe_bound(program, nothing, outcome.duals) > 0)
        )

    def _inexact_row(self) -> str | None:
        program = self.problem.program
        reach = np.minimum(np.maximum(-program.lower, program.upper), self._limits)
        sizes = np.bincount(program.rows, np.abs(program.values) * reach[program.columns], program.row_count)
        return (
            f"A constraint's terms add up to numbers {_ADVICE}"
            if (sizes >= exact.EXACT_FLOATS).any()
            else None
        )

    def _sparse_solutions(self, points: Sequence[Point]) -> str | None:
        """Equations can leave whole solutions so far apart that the relaxation's optima say nothing of them.

        Then no zone that the points leave may reach far from the origin.
        """
        program = self.problem.program
        columns, spacing = _sparse_columns(program, self._beyond(self._limits))
        if not columns or spacing <= math.log(self._limits[columns].min()):
            return None
        rest = SearchState(self.problem)
        for point in points:
            rest.add_point(point)
        for zone in rest.zones.corners:
            for column, sign in product(columns, (1.0, -1.0)):
                cost = sign * (np.arange(program.column_count) == column)
                outcome = self._relaxed(self.problem.within(zone), cost)
                if outcome.status is Status.INFEASIBLE:
                    break
                far = 2 * cost * self._limits if outcome.solution is None else cost * outcome.solution
                if doubt := self._too_far(far):
                    return doubt
        return None


def _shortfall(program: Program) -> float:
    """The most by which the origin misses a row."""
    return float(np.maximum(program.row_lower, -program.row_upper).max(initial=0.0))


def _sparse_columns(program: Program, is_wide: Mask) -> tuple[list[int], float]:
    """The wide columns in coarse equations, and the logarithm of about how far apart their solutions lie."""
    is_coarse = np.bincount(program.columns, np.abs(program.values) != 1, program.column_count) > 0
    takes_up_slack = is_wide & ~(is_coarse & program.integer)
    equations = list(coarse_equations(program.only_rows(~program.rows_with(takes_up_slack)), is_wide))
    spacing = sum(math.log(max(*sizes.values(), 1.0)) for sizes in equations)
    return sorted({column for sizes in equations for column in sizes}), spacing
