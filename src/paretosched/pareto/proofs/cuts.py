"""Half-spaces in objective space that every solution satisfies, from the linear relaxation.

The solver only suggests multipliers. Each bound is then worked out here, in a way that holds for any
multipliers at all (Neumaier and Shcherbina, Mathematical Programming 99, 2004), so an inexact or interrupted
solve can weaken a cut but not falsify it.
"""

from __future__ import annotations

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.problem import Problem
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.interface import Method, Outcome, Solver
from paretosched.solvers.program import Floats, Program

_NOISE = 2e-3  # of the weight; less is the solver's inexactness, and would weaken the cut in wide zones
_MARGIN = 1e-9  # of the sums' magnitudes; rounding in them is thousands of times smaller
_OVERSHOOT_COST = 30.0  # in units of the main objective; seldom less than a step of another is worth


def separate(
    problem: Problem, solver: Solver, target: Floats, method: Method, seconds: float
) -> ExcludedRegion | None:
    """A cut against `target`, if even the relaxation must overshoot it."""
    return cut_against(problem, target, overshoot(problem, solver, target, method, 0.0, seconds).duals)


def prices(
    problem: Problem, solver: Solver, target: Floats, main: int, seconds: float
) -> tuple[Floats, ExcludedRegion | None, bool]:
    """Minimise objective `main` over the relaxation, while the others keep to `target` or pay to exceed it.

    Gives the multipliers, any cut against `target`, and whether the others did exceed it.
    """
    is_main = np.arange(len(target)) == main
    relaxation = solver.load(_elastic(problem, np.where(is_main, np.inf, target), 0.0), Method.APPROXIMATE)
    relaxation.set_cost(np.append(problem.costs[main], _OVERSHOOT_COST))
    outcome = relaxation.solve(seconds)
    if outcome.duals is None or not np.isfinite(outcome.duals).all():
        return np.zeros(problem.program.row_count + len(target)), None, False
    cut = cut_against(problem, target, outcome.duals - np.pad(is_main, (problem.program.row_count, 0)))
    return outcome.duals, cut, outcome.solution is not None and outcome.solution[-1] > 1e-3


def overshoot(
    problem: Problem, solver: Solver, target: Floats, method: Method, least: float, seconds: float
) -> Outcome:
    """Minimise t, the last column, subject to the relaxation, `f <= target + t` and `t >= least`."""
    relaxation = solver.load(_elastic(problem, target, least), method)
    relaxation.set_cost(np.append(np.zeros(problem.program.column_count), 1.0))
    return relaxation.solve(seconds)


def _elastic(problem: Problem, target: Floats, least: float) -> Program:
    return problem.program.with_columns(1, least, np.inf).with_rows(
        np.hstack([problem.costs, -np.ones((problem.objective_count, 1))]), -np.inf, target
    )


def cut_against(problem: Problem, target: Floats, duals: Floats | None) -> ExcludedRegion | None:
    """A cut that refutes `target`, if these multipliers for the rows of `problem.within` give one."""
    if duals is None or not np.isfinite(duals).all():
        return None
    count = problem.objective_count
    weights = np.where(np.isfinite(target), np.maximum(-duals[-count:], 0.0), 0.0)
    scale = weights.max() or np.abs(duals).max() or 1.0
    weights, multipliers = weights / scale, duals[:-count] / scale
    for chosen in (np.where(weights < _NOISE, 0.0, weights), weights):
        cut = ExcludedRegion.cut(chosen, safe_bound(problem.program, chosen @ problem.costs, multipliers))
        if cut.refutes(target):
            return cut
    return None


def safe_bound(program: Program, cost: Floats, multipliers: Floats) -> float:
    """A lower bound on `cost @ x` over the relaxation, since cost x = y A x + (cost - y A) x for any y."""
    sides = np.where(multipliers > 0, program.row_lower, program.row_upper)
    usable = np.isfinite(sides)
    y, sides = np.where(usable, multipliers, 0.0), np.where(usable, sides, 0.0)
    reduced = cost - program.transpose_times(y)
    ends = np.select([reduced > 0, reduced < 0], [program.lower, program.upper])
    reach = np.maximum(np.abs(program.lower), np.abs(program.upper))
    reach = np.where(np.isfinite(reach), reach, 1.0)
    products = np.abs(y[program.rows] * program.values) @ reach[program.columns]
    magnitude = 1.0 + np.abs(y) @ np.abs(sides) + np.abs(cost) @ reach + products
    return float(y @ sides + reduced @ ends - _MARGIN * magnitude)


def bound(context: Context, target: Floats, objective: int, seconds: float) -> Findings:
    """A cut against `target`, if minimising this objective over the relaxation gives one."""
    _, cut, _ = prices(context.problem, context.solver, target, objective, seconds)
    return Findings(excluded=[cut] if cut else [])
