"""Improving a solution by integer programs that keep most of it. It proves nothing.

Its steps are far larger and slower than those of `descent`, and get past rules about runs, which stop those.
"""

from __future__ import annotations

import time
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.pareto.tasks import TaskContext, TaskResult
from paretosched.solvers.interface import Method, Solver, Status
from paretosched.solvers.program import Floats, Program

ADJUSTMENT = 1.15
"""Of the number of decisions left open, when an integer program proves quick or too slow."""
_STEPS = 6  # the fewest that fit in the time
_DEAR = 0.03  # a reduced cost, as a share of the distance to the relaxation's bound


class Reopening(NamedTuple):
    """What to minimise, from where, and how much to decide again at a time."""

    start: Floats
    """A solution in the box."""
    box: Floats
    weights: Floats
    left_open: float
    """How many of the decisions that the solution takes."""
    seed: int


def reopen(context: TaskContext, reopening: Reopening, seconds: float) -> TaskResult:
    """A solution that is better than the start, if one turns up."""
    problem, solver, deadline = context.problem, context.solver, time.monotonic() + seconds
    program, cost = problem.within(reopening.box).without_idle_rows(), reopening.weights @ problem.costs
    guide, reduced = _relaxed(solver, program, cost, seconds / 3)
    random, left_open = np.random.default_rng(reopening.seed), reopening.left_open
    best = start = context.structure.measured(reopening.start)
    for turn in count(reopening.seed):
        if (began := time.monotonic()) >= deadline:
            break
        taken = np.flatnonzero(problem.decisions & (best > program.lower))
        kept = taken[np.argsort(_firmness(problem, guide, turn, random)[taken])[int(left_open) :]]
        is_dear = problem.decisions & (reduced > max(1.0, _DEAR * float(cost @ (best - guide))))
        lower, upper = program.lower.copy(), np.where(is_dear, best, program.upper)
        lower[kept] = best[kept]
        rest = solver.load(replace(program, lower=lower, upper=upper), Method.INTEGER_BRISK, seed=turn)
        rest.set_cost(cost)
        rest.set_start(best)
        outcome = rest.solve(min(seconds / _STEPS, deadline - began))
        if outcome.solution is not None and program.admits(found := program.rounded(outcome.solution)):
            best = found if cost @ found <= cost @ best else best
        if outcome.status is Status.UNRESOLVED:
            left_open /= ADJUSTMENT if time.monotonic() < deadline else 1.0
        elif outcome.status is not Status.OPTIMAL or left_open >= len(taken):
            break
        elif time.monotonic() - began < seconds / _STEPS / 3:
            left_open *= ADJUSTMENT
    return TaskResult([best] if cost @ best < cost @ start else [], left_open=left_open)


def _relaxed(solver: Solver, program: Program, cost: Floats, seconds: float) -> tuple[Floats, Floats]:
    """The relaxation's solution and reduced costs; zeros if it takes too long."""
    relaxation = solver.load(program, Method.APPROXIMATE)
    relaxation.set_cost(cost)
    outcome = relaxation.solve(seconds)
    if outcome.solution is None or outcome.duals is None:
        return 0 * cost, 0 * cost
    return outcome.solution, cost - program.transpose_times(outcome.duals)


def _firmness(problem: Problem, guide: Floats, turn: int, random: np.random.Generator) -> Floats:
    """Lowest for the columns to reopen: by turns by owner, by period, by both, and by the relaxation."""
    by_owner = random.random(problem.owners.max() + 1)[problem.owners]
    length = problem.periods.max() + 1
    by_period = 2 * np.abs(problem.periods - random.uniform(0, length)) / length
    firmness: Floats = (by_owner, by_period, np.maximum(by_owner, by_period), guide + by_owner / 2)[turn % 4]
    return firmness + 1e-3 * random.random(len(guide))
