"""Fix most decisions as the relaxation would have them, a batch at a time, then solve for the rest.

Under rules about runs, changing a few people or weeks at a time can get stuck far from the best. Rounding
the relaxation does not, until its last steps, and those are left to an integer program.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from paretosched.pareto.context import Context, Deadline
from paretosched.pareto.heuristics.interface import Request
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Program

NAME = "relax and fix"
_NOISE = 0.3
_LOYALTY = 0.5  # to the start, in every other job
_WORTH_TRYING = 0.2  # a decision's value in the relaxation


def suits(context: Context, has_solution: bool) -> bool:
    """It solves the relaxation many times by the simplex method."""
    return has_solution and context.problem.program.column_count <= context.params.most_columns_to_fix


def find(context: Context, request: Request, seconds: float) -> Floats | None:
    """A solution in the box that is no worse than the start, if one turns up."""
    problem, deadline = context.problem, context.deadline(seconds)
    program, cost = problem.within(request.box).without_idle_rows(), request.weights @ problem.costs
    if (lower := _fixed(context, program, cost, request, deadline)) is None:
        return None
    rest = context.solver.load(replace(program, lower=lower), Method.INTEGER, seed=request.seed)
    rest.set_cost(cost)
    if program.admits(start := context.structure.measured(request.start)):
        rest.set_cutoff(float(cost @ start) + 0.5)
    found = rest.solve(deadline.left).solution
    return None if found is None else program.rounded(found)


def _fixed(
    context: Context, program: Program, cost: Floats, request: Request, deadline: Deadline
) -> Floats | None:
    """The columns' lower bounds, raised a batch at a time. None if time runs out, or there is no solution."""
    params, decisions = context.params, context.problem.decisions & program.integer
    relaxation, random = context.solver.load(program, Method.SIMPLEX), np.random.default_rng(request.seed)
    relaxation.set_cost(cost)
    if (point := relaxation.solve(deadline.left).solution) is None:
        return None
    lower, rise = program.lower.copy(), max(1.0, params.fixing_rise * abs(float(cost @ point)))
    wanted = (point - lower)[decisions].sum() - params.left_open * (1 + request.effort)
    liking = np.where(decisions, _NOISE * random.random(len(point)), -np.inf)
    liking += _LOYALTY * (request.start > lower) * (request.seed % 2)
    while (lower - program.lower).sum() < wanted:
        scores = np.where(point - lower > _WORTH_TRYING, np.minimum(point - lower, 1.0) + liking, -np.inf)
        scores[lower + 1 > program.upper] = -np.inf
        batch = np.argsort(-scores)[: 1 + int(wanted // params.fixing_batches)]
        if not len(batch := batch[scores[batch] > -np.inf]):
            break
        relaxation.set_bounds(batch, lower[batch] + 1, program.upper[batch])
        relaxation.set_cutoff(float(cost @ point) + rise)
        found = relaxation.solve(deadline.left).solution
        if deadline.left <= 0:
            return None
        if found is None or cost @ found > cost @ point + rise:
            relaxation.set_bounds(batch, lower[batch], program.upper[batch])
            liking[batch] = -np.inf
        else:
            lower[batch] += 1
            point = found
    return lower
