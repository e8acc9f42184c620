"""A relaxation that keeps only the costliest periods, in full detail.

Where the linear relaxation is not tight, the gap mostly lies in a few crowded weeks: half of two requests can
be granted, but not one whole. An integer program over those weeks alone is small enough to settle it. Leaving
columns out, each at whichever bound suits the row, is valid whatever periods are chosen.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.problem import Point, Problem
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.structure import Structure
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Indices, Mask

_MARGIN = 3  # periods on either side of a cost
_MOST_PERIODS = 50
_WORTHWHILE = 0.6  # of the periods, beyond which the whole problem is hardly slower


def bottleneck(
    structure: Structure, near: Floats, weights: Floats, widening: int
) -> tuple[Problem, Mask] | None:
    """The problem around the places where `near` pays for `weights @ f`, and its columns; None if too large.

    Each step of `widening` doubles the periods kept. Its objectives are at most the whole problem's.
    """
    problem, program = structure.problem, structure.problem.program
    if (problem.costs < 0).any() or (program.lower < 0).any():
        return None
    paid = (weights @ problem.costs) * (structure.measured(near) - program.lower) * (problem.extremes == 0)
    margin, count = _MARGIN * 2**widening, int(problem.periods.max()) + 1
    spans = [_periods_behind(structure, column) for column in np.flatnonzero(paid).tolist()]
    costs = np.bincount(np.concatenate([np.zeros(0, np.intp), *spans]), minlength=count)
    heat = np.convolve(costs, np.bartlett(2 * margin + 3)[1:-1])[margin:-margin]
    hottest = np.argsort(-heat, kind="stable")[: _MOST_PERIODS * 2**widening]
    hottest = hottest[heat[hottest] > 0]
    if not 0 < len(hottest) <= _WORTHWHILE * count:
        return None
    kept, decisions = problem.extremes != 0, problem.decisions & np.isin(problem.periods, hottest)
    kept[structure.with_measures(np.flatnonzero(decisions))] = True
    least, most = replace(program, lower=program.lower * ~kept, upper=program.upper * ~kept).activity_range()
    relaxed = replace(program, row_lower=program.row_lower - most, row_upper=program.row_upper - least)
    return problem.of_columns(np.flatnonzero(kept), relaxed.restricted(kept, np.zeros(len(kept)))), kept


def _periods_behind(structure: Structure, column: int) -> Indices:
    """Those of the decisions that share a row with this measuring column; a decision's own."""
    problem, program = structure.problem, structure.problem.program
    if problem.decisions[column]:
        return problem.periods[[column]]
    rows = program.rows[program.entries_of(np.array([column]))]
    mates = np.concatenate(
        [[column], *(program.columns[slice(*program.row_starts[row : row + 2])] for row in rows)]
    )
    return np.unique(structure.periods[mates[problem.decisions[mates] | (mates == column)]])


def solve_bottleneck(
    context: Context,
    box: Floats,
    goals: Sequence[int],
    near: Floats,
    widening: int,
    seed: int,
    seconds: float,
) -> tuple[list[ExcludedRegion], Point | None]:
    """What minimising the totals among `goals` excludes, and `near` with the optimum written over it."""
    problem, weights = context.problem, np.bincount(goals, minlength=len(box)).astype(float)
    at_stake = np.maximum(weights, box < problem.objective_range()[1])
    if (chosen := bottleneck(context.structure, near, at_stake, widening)) is None:
        return [], None
    (part, columns), start, totals = chosen, near.copy(), weights * ~problem.of_extremes
    found = solve_zone(replace(context, problem=part), box, totals, Method.INTEGER, seed, None, seconds)
    if not found.solutions:
        return found.excluded, None
    start[columns] = found.solutions[0]
    return found.excluded, Point(np.where(totals, part.costs @ found.solutions[0], box), start)
