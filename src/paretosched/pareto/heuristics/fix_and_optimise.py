"""Improving a solution by integer programs that keep most of it fixed."""

from __future__ import annotations

from dataclasses import replace
from itertools import count

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Problem
from paretosched.solvers.interface import Method, Solver, Status
from paretosched.solvers.program import Floats, Program

NAME = "fix and optimise"


def suits(context: Context, has_solution: bool) -> bool:
    """It needs a solution to keep."""
    return has_solution


def find(context: Context, request: Request, seconds: float) -> Floats | None:
    """A solution that is no worse than the start. More is left open while the integer programs are quick."""
    problem, solver, params = context.problem, context.solver, context.params
    left, best = context.countdown(seconds), context.structure.measured(request.start)
    vector = problem.costs @ best
    program = problem.within(np.maximum(request.box, vector)).without_idle_rows()
    cost = (request.weights + params.emphasis * (vector > request.box)) @ problem.costs
    guide, reduced = _relaxed(solver, program, cost, seconds / 3)
    random, left_open = np.random.default_rng(request.seed), params.left_open
    share = seconds / params.least_parts
    for turn in count(request.seed):
        if left() <= 0:
            break
        taken = np.flatnonzero(problem.decisions & (best > program.lower))
        kept = taken[np.argsort(_firmness(problem, guide, turn, random)[taken])[int(left_open) :]]
        is_dear = problem.decisions & (reduced > max(1.0, params.dear_share * float(cost @ (best - guide))))
        lower, upper = program.lower.copy(), np.where(is_dear, best, program.upper)
        lower[kept] = best[kept]
        rest = solver.load(replace(program, lower=lower, upper=upper), Method.INTEGER_BRISK, seed=turn)
        rest.set_cost(cost)
        rest.set_start(best)
        began, outcome = context.clock(), rest.solve(min(share, left()))
        if outcome.solution is not None and program.admits(found := program.rounded(outcome.solution)):
            best = found if cost @ found <= cost @ best else best
        if outcome.status is Status.UNRESOLVED:
            left_open /= params.left_open_step
        elif outcome.status is not Status.OPTIMAL or left_open >= len(taken):
            break
        elif context.clock() - began < share / 3:
            left_open *= params.left_open_step
    return best


def _relaxed(solver: Solver, program: Program, cost: Floats, seconds: float) -> tuple[Floats, Floats]:
    """The relaxation's solution and reduced costs; zeros if it takes too long."""
    relaxation = solver.load(program, Method.APPROXIMATE)
    relaxation.set_cost(cost)
    outcome = relaxation.solve(seconds)
    if outcome.solution is None or outcome.duals is None:
        return 0 * cost, 0 * cost
    return outcome.solution, cost - program.transpose_times(outcome.duals)


def _firmness(problem: Problem, guide: Floats, turn: int, random: np.random.Generator) -> Floats:
    """Lowest for the columns to leave open: by turns by owner, by period, by both, and by the relaxation."""
    by_owner = random.random(problem.owners.max() + 1)[problem.owners]
    length = problem.periods.max() + 1
    by_period = 2 * np.abs(problem.periods - random.uniform(0, length)) / length
    firmness: Floats = (by_owner, by_period, np.maximum(by_owner, by_period), guide + by_owner / 2)[turn % 4]
    return firmness + 1e-3 * random.random(len(guide))
