"""One step of polish: free a few calls, solve the linear relaxation over them, and dive to a solution."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from paretosched.pareto.heuristics.diving import dive
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.planning.polish.context import PolishContext
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Indices, Mask, Program

# Steep enough that the solver seldom sells one priority for the next. The caller judges the result exactly.
_PRICES = np.array([1e5, 2e3, 300.0, 10.0, 0.2, 0.005])
_INERTIA = 1e-3
_MOVING_BANDS = 0.5  # the share of such steps
_REACH = 2  # how many steps up and down an amount is priced exactly


def lp_step(
    context: PolishContext, current: IncrementalSolution, calls: Mask, random: np.random.Generator
) -> Floats | None:
    """A solution that looks fairer than `current` and differs only in `calls`, if one turns up."""
    solution, columns = (
        current.x,
        current.free_columns(np.flatnonzero(calls), np.ones(len(current.activity), bool)),
    )
    # Only with all of everyone's calls in play can a spread's band move. Held still, it rounds better.
    if calls[context.people < context.resident_count].all() and random.random() < _MOVING_BANDS:
        columns = np.union1d(columns, np.flatnonzero(context.problem.extremes))
    open_calls = columns[columns < context.call_count]
    if not len(open_calls):
        return None
    free = np.bincount(columns, minlength=len(solution)) > 0
    part, moving = current.part(columns)[0], free[context.amounts]
    amounts, now = np.searchsorted(columns, context.amounts[moving]), solution[context.amounts[moving]]
    levels = context.levels(solution, _REACH)
    slopes = (context.next_unit(levels) * _PRICES[context.priorities]).T[moving]
    levels, widths = levels.T[moving], context.steps[moving]

    cost = np.append(np.zeros(part.column_count), slopes)
    cost[amounts] = _INERTIA  # or one that fell below its floor could stay there
    crowding = context.crowding(context.worked(np.where(free, 0.0, solution)))
    cost[: len(open_calls)] = _PRICES[-1] * crowding[context.people[open_calls], context.nights[open_calls]]
    # Favouring the calls as they stand breaks ties, and makes the simplex method start near them.
    inertia = np.where(solution[open_calls] > 0, -_INERTIA, _INERTIA)
    cost[: len(open_calls)] += inertia * random.uniform(1.0, 1.5, len(open_calls))

    stepped = with_steps(part, amounts, levels[:, 0], widths)
    relaxation = context.solver.load(stepped, Method.SIMPLEX)
    relaxation.set_cost(cost)
    climbed = np.clip((now[:, None] - levels) / widths[:, None], 0.0, 1.0)
    found = dive(relaxation, stepped, cost, cost @ np.append(solution[free], climbed) - _INERTIA)
    if found is None:
        return None
    improved = solution.copy()
    improved[free] = found[: len(columns)]
    return improved


def with_steps(program: Program, amounts: Indices, floors: Floats, widths: Floats) -> Program:
    """`program` with a column for each segment of each amount above its floor.

    With rising costs, the segments make a piecewise linear square.
    """
    count, width = len(amounts), 2 * _REACH
    steps = program.column_count + np.arange(count * width).reshape(count, width)
    wider = program.with_columns(count * width, 0.0, 1.0)
    wider.upper[steps[:, -1]] = program.upper[amounts]  # a weighty request can raise an amount by a leap
    return replace(
        wider,
        rows=np.append(program.rows, program.row_count + np.repeat(np.arange(count), width + 1)),
        columns=np.append(program.columns, np.column_stack([amounts, steps])),
        values=np.append(program.values, np.column_stack([np.ones(count), *[-widths] * width])),
        row_lower=np.append(program.row_lower, np.full(count, -np.inf)),
        row_upper=np.append(program.row_upper, floors),
    )
