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
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.subproblem import solve_in_stages, solve_zone
from paretosched.pareto.structure import Structure
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Indices, Mask

PERIODS, WHOLE_PROGRAM = "costliest periods", "whole program"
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
    kept = problem.extremes != 0
    kept[structure.with_measures(np.flatnonzero(problem.decisions & np.isin(problem.periods, hottest)))] = (
        True
    )
    others = replace(
        program, lower=np.where(kept, 0.0, program.lower), upper=np.where(kept, 0.0, program.upper)
    )
    least, most = others.activity_range()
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
    missed: Floats | None,
    near: Floats,
    stages: Sequence[Floats],
    widening: int,
    seed: int,
    seconds: float,
) -> Findings:
    """The zone's integer program over its costliest periods alone, or the whole one if they are many.

    If those periods do not exclude a target that was `missed`, the whole program gets a short try. It
    minimises the totals alone, since a solver is far quicker without the maxima and spreads.
    """
    problem, deadline, weights = context.problem, context.deadline(seconds), np.sum(stages, axis=0)
    totals, at_stake = weights * ~problem.of_extremes, (weights > 0) | (box < problem.objective_range()[1])
    chosen = bottleneck(context.structure, near, at_stake.astype(float), widening)
    if chosen is None or PERIODS in context.params.off:
        if widening:
            return solve_zone(context, box, weights, Method.INTEGER, seed, seconds)
        return solve_in_stages(context, box, stages, seed, seconds)
    part, columns = chosen
    found = solve_zone(Context(part, context.solver), box, totals, Method.INTEGER, seed, seconds)
    findings = Findings(excluded=found.excluded)
    for solution in found.solutions:
        findings.hint = Point(part.costs @ solution * (totals > 0), near.copy())
        findings.hint.solution[columns] = solution
    if missed is not None and found.solutions and not any(each.refutes(missed) for each in found.excluded):
        short = context.params.whole_program_budget * context.quick_seconds * 2**widening
        whole = solve_zone(context, box, totals, Method.INTEGER_BRISK, seed, min(deadline.left, short))
        findings.solutions, findings.excluded = whole.solutions, found.excluded + whole.excluded
        findings.steps[WHOLE_PROGRAM] = bool(whole.solutions) or any(
            each.refutes(missed) for each in whole.excluded
        )
    return findings
