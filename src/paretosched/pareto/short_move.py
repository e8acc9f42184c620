"""The relaxed point that meets a target and is nearest to a known solution, rounded; or else a cut."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.context import Clock, Context
from paretosched.pareto.heuristics.diving import dive
from paretosched.pareto.proofs.cuts import cut_against
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.interface import Method, Outcome, Status
from paretosched.solvers.program import Floats, Mask, Program


def short_move(
    context: Context, target: Floats, near: Floats, seed: int, seconds: float, charges: Floats | float = 0.0
) -> Floats | ExcludedRegion | None:
    """A point that meets `target` and is close to `near`, or a cut against `target`; if either is easy.

    The point is whole, but breaks a few rows unless rounding works.
    With distance as its cost, dual simplex starts at `near` itself, so a short move takes few pivots.
    A changed decision costs about 1, and `charges` add to the cost of each unit of a column.
    """
    problem, program, left = context.problem, context.problem.within(target), context.countdown(seconds)
    away = np.select([near <= program.lower, near >= program.upper], [1.0, -1.0])
    cost = np.where(problem.decisions, away, 1e-3) * np.random.default_rng(seed).uniform(1.0, 1.5, len(near))
    cost += charges
    # Most moves need no column that would crowd out another, and are much quicker without those.
    is_easy, relaxed = ~_crowded_out(context, near), near.copy()
    outcome = _nearest(context, program.restricted(is_easy, near), cost[is_easy], left)
    if outcome.solution is not None:
        relaxed[is_easy] = outcome.solution
        return program.rounded(relaxed)
    if outcome.status is Status.INFEASIBLE or not is_easy.all():
        outcome = _nearest(context, program, np.where(is_easy, cost, 4 * cost), left)
    if outcome.solution is not None:
        return program.rounded(outcome.solution)
    return cut_against(problem, target, outcome.duals) if outcome.status is Status.INFEASIBLE else None


def _crowded_out(context: Context, near: Floats) -> Mask:
    """The decisions that a full row over a few periods holds down, as a rest rule does around a call."""
    problem, program = context.problem, context.problem.program
    is_full = (program.times(near) >= program.row_upper) & (problem.spans <= context.params.crowding_periods)
    is_full &= ~problem.shares_work & ~program.rows_with(~problem.decisions)
    held = np.bincount(program.columns, is_full[program.rows] & (program.values > 0), len(near)) > 0
    return np.asarray(held & (near <= program.lower))


def _nearest(context: Context, program: Program, cost: Floats, left: Clock) -> Outcome:
    """The relaxation's best point; or a whole one close to that, if rounding quickly leads to one."""
    relaxation = context.solver.load(program, Method.SIMPLEX)
    relaxation.set_cost(cost)
    if (outcome := relaxation.solve(left(), steps=context.params.short_move_pivots)).solution is None:
        return outcome
    seconds = min(left(), context.params.rounding_time * context.quick_seconds)
    whole = dive(relaxation, program, cost, np.inf, context.countdown(seconds))
    return outcome if whole is None else Outcome(outcome.status, whole)
