"""Coming at a target from the feasible side, by large neighbourhood search over linear programs.

The search holds a solution, and at each step makes a few hundred of its decisions again by rounding their
relaxation. The target's rows are soft, and each one's penalty grows for as long as it stays broken (Morris,
AAAI 1993). The highest and lowest amounts are fixed in advance, so that every person brought between them
counts as progress.
"""

from __future__ import annotations

from itertools import count

import numpy as np
from numpy.random import Generator

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.diving import dive
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.heuristics.neighbourhoods import culprits, drawn
from paretosched.solvers.interface import Method
from paretosched.solvers.program import ROW_TOLERANCE, Floats, Indices

NAME = "search by linear programs"
_TIE_BREAK = 0.01  # the weight of the objectives that have none
_NOISE = 1e-3
_MOST = 1e6  # for a penalty


def find(context: Context, request: Request, seconds: float) -> Floats:
    """The closest that it comes to the box. The objectives that have a weight are the first to give way."""
    structure, problem, params = context.structure, context.problem, context.params
    random, x = np.random.default_rng(request.seed), structure.measured(request.start)
    if request.extremes is not None:
        x[problem.extremes != 0] = request.extremes
    held = IncrementalSolution(structure, np.append(problem.program.row_upper, request.box), x)
    soft = structure.is_objective | structure.is_amount | (held.violations() > 0)
    gives_way = np.pad(request.weights > 0, (problem.program.row_count, 0))
    prices = held.program.transpose_times(np.where(soft, request.duals, 0.0))
    cost = (request.weights + _TIE_BREAK) @ problem.costs - prices
    penalties, left = np.where(soft, params.lp_penalty, 0.0), context.countdown(seconds)
    patience = request.effort * params.lp_patience * problem.decisions.sum() ** 0.5
    best, least, closest, idle, stalled, turns = x, (np.inf, np.inf), np.inf, 0, 0, count(request.seed)
    while True:
        violations, idle = held.violations(), idle + 1
        if (standing := (violations[~gives_way].sum(), violations[gives_way].sum())) < least:
            best, least, idle = x.copy(), standing, 0
        if sum(standing) < closest:
            closest, idle = sum(standing), 0
        if not any(least) or idle > patience or left() <= 0 or NAME in params.off:
            return structure.measured(best)
        broken = random.permutation(np.flatnonzero(violations))
        around = culprits(problem, held, broken[:2], random)
        chosen = drawn(structure, next(turns), params.lp_size * min(2, 1 + idle / 80), around, random)
        free = held.free_columns(np.flatnonzero(chosen), ~soft)
        stalled = 0 if _step(context, held, free, cost, penalties, random) else stalled + 1
        if stalled and not stalled % params.lp_stall:
            penalties[broken] = np.minimum(penalties[broken] * params.lp_growth + params.lp_penalty, _MOST)


def _step(
    context: Context, held: IncrementalSolution, free: Indices, cost: Floats, prices: Floats, rng: Generator
) -> bool:
    """Whether it lowered the cost. A change that costs nothing is made too, so as to cross plateaus."""
    if not len(free):
        return False
    part, rows = held.part(free)
    # A row with a price gets a slack column for each side on which it can be broken.
    (least, most), is_soft = part.activity_range(), prices[rows] > 0
    over, under = (np.flatnonzero(is_soft & each) for each in (most > part.row_upper, least < part.row_lower))
    places, signs = np.append(over, under), np.repeat([-1.0, 1.0], [len(over), len(under)])
    slacks = len(free) + np.arange(len(places))
    part = part.with_columns(len(slacks), 0.0, np.inf).with_entries(places, slacks, signs)
    now = np.append(held.x[free], np.maximum(held.excess(rows[places]), 0.0))
    cost = np.append(cost[free], prices[rows[places]])
    # Favouring the decisions as they stand makes the simplex method start near them.
    noise = rng.random(len(now)) + context.params.lp_inertia * np.where(now > part.lower, -1.0, 1.0)
    relaxation = context.solver.load(part, Method.SIMPLEX)
    relaxation.set_cost(cost + _NOISE * noise * part.integer)
    if (found := dive(relaxation, part, cost, float(cost @ now) + ROW_TOLERANCE)) is None:
        return False
    held.change(free, found[: len(free)])
    return bool(cost @ found < cost @ now - ROW_TOLERANCE)
