"""Settle most decisions as the relaxation would have them, then solve for the rest. It proves nothing.

Under rules about runs, changing a few people or weeks at a time soon gets stuck far from the best. Rounding
the relaxation does not, until its last steps, and those are left to an integer program.
"""

from __future__ import annotations

import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from paretosched.pareto.heuristics.fix_and_optimise import ADJUSTMENT
from paretosched.pareto.tasks import TaskContext, TaskResult
from paretosched.solvers.interface import LoadedProgram, Method, Status
from paretosched.solvers.program import Floats, Mask, Program

_NOISE = 0.3
_LOYALTY = 0.5  # to the guide
_WORTH_TRYING = 0.2  # a decision's value in the relaxation
_BATCHES = 120  # in all, about
_RISE = 0.003  # of the relaxation's cost, and at least one: the most that a batch may add
_SOLVING_SHARE = 0.2  # of the time, for one integer program


class Settlement(NamedTuple):
    """What to minimise, and how much to leave to the integer program."""

    box: Floats
    weights: Floats
    to_beat: float
    """The weighted sum of the best solution so far."""
    guide: Floats | None
    """A solution whose decisions are settled first, where the relaxation agrees."""
    left_open: float
    """How many of the decisions that a solution takes."""
    seed: int


def settle(context: TaskContext, settlement: Settlement, seconds: float) -> TaskResult:
    """A solution in the box that is no worse than the one to beat, if one turns up."""
    problem, solver, deadline = context.problem, context.solver, time.monotonic() + seconds
    program, cost = problem.within(settlement.box).without_idle_rows(), settlement.weights @ problem.costs
    relaxation = solver.load(program, Method.SIMPLEX)
    relaxation.set_cost(cost)
    if (
        lower := _settled(
            relaxation, program, problem.decisions & program.integer, cost, settlement, deadline
        )
    ) is None:
        return TaskResult()
    rest = solver.load(replace(program, lower=lower), Method.INTEGER, seed=settlement.seed)
    rest.set_cost(cost)
    rest.set_cutoff(settlement.to_beat + 0.5)
    outcome = rest.solve(min(_SOLVING_SHARE * seconds, deadline - time.monotonic()))
    found = [] if outcome.solution is None else [program.rounded(outcome.solution)]
    change = 1 / ADJUSTMENT if outcome.status is Status.UNRESOLVED else ADJUSTMENT
    return TaskResult([*filter(program.admits, found)], left_open=settlement.left_open * change)


def _settled(
    relaxation: LoadedProgram,
    program: Program,
    decisions: Mask,
    cost: Floats,
    settlement: Settlement,
    deadline: float,
) -> Floats | None:
    """The columns' lower bounds, raised a batch at a time. None if time runs out, or there is no solution."""
    if (point := relaxation.solve(deadline - time.monotonic()).solution) is None:
        return None
    lower, rise = program.lower.copy(), max(1.0, _RISE * abs(float(cost @ point)))
    wanted = (point - lower)[decisions].sum() - settlement.left_open
    liking = np.where(decisions, _NOISE * np.random.default_rng(settlement.seed).random(len(point)), -np.inf)
    if settlement.guide is not None:
        liking += _LOYALTY * (settlement.guide > lower)
    while (lower - program.lower).sum() < wanted:
        scores = np.where(point - lower > _WORTH_TRYING, np.minimum(point - lower, 1.0) + liking, -np.inf)
        scores[lower + 1 > program.upper] = -np.inf
        batch = np.argsort(-scores)[: 1 + int(wanted // _BATCHES)]
        if not len(batch := batch[scores[batch] > -np.inf]):
            break
        relaxation.set_bounds(batch, lower[batch] + 1, program.upper[batch])
        relaxation.set_cutoff(float(cost @ point) + rise)
        found = relaxation.solve(deadline - time.monotonic()).solution
        if time.monotonic() >= deadline:
            return None
        if found is None or cost @ found > cost @ point + rise:
            relaxation.set_bounds(batch, lower[batch], program.upper[batch])
            liking[batch] = -np.inf
        else:
            lower[batch] += 1
            point = found
    return lower
