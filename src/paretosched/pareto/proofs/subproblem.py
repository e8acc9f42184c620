"""A zone's own integer program. Here alone the solver's word is taken, that it is infeasible or bounded."""

from __future__ import annotations

import math

import numpy as np

from paretosched.errors import ModelError
from paretosched.pareto.context import Context
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.interface import Method, Status
from paretosched.solvers.program import Floats


def solve_zone(
    context: Context,
    box: Floats,
    weights: Floats,
    method: Method,
    seed: int,
    start: Floats | None,
    seconds: float,
) -> Findings:
    """The epsilon-constraint problem: minimise `weights @ f` subject to `f <= box`, for integer weights."""
    problem, solver = context.problem, context.solver
    program = problem.within(box)
    loaded = solver.load(program, method, seed=seed)
    loaded.set_cost(weights @ problem.costs)
    if start is not None:
        loaded.set_start(context.structure.measured(start))
    outcome = loaded.solve(seconds)
    if outcome.status is Status.UNBOUNDED:  # or infeasible: solvers need not tell the two apart
        loaded.set_cost(np.zeros(program.column_count))
        outcome = loaded.solve(seconds)
        if outcome.solution is not None:
            relaxation = solver.load(program, Method.SIMPLEX)
            relaxation.set_cost(weights @ problem.costs)
            if relaxation.solve(seconds).status is Status.OPTIMAL:  # so it was neither, and nothing is proven
                solution = program.rounded(outcome.solution)
                return Findings([solution] if program.admits(solution) else [])
            raise ModelError(
                "An objective can improve without end, so there is no frontier. Bound its variables."
            )
        if outcome.status is not Status.INFEASIBLE:
            return Findings()
    if outcome.status is Status.INFEASIBLE:
        return Findings(excluded=[ExcludedRegion.empty(box)])
    result = Findings()
    if outcome.solution is not None:
        solution = program.rounded(outcome.solution)
        if not program.admits(solution):
            return result  # the solver leant on its tolerances, so its bound is not trusted either
        result.solutions.append(solution)
    if math.isfinite(outcome.bound):
        least = math.ceil(outcome.bound - 1e-3 - 1e-9 * abs(outcome.bound))
        result.excluded.append(ExcludedRegion(box, weights, least - 0.5))
    return result
