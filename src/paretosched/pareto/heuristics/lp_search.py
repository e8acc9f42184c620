"""Coming at a target from the feasible side, by large neighbourhood search over linear programs.

The search holds a solution and makes a few hundred of its decisions again at a time. The target's rows are
soft, and each one's penalty grows for as long as it stays broken (Morris, AAAI 1993). The highest and lowest
amounts are fixed in advance, so that every person brought between them counts as progress.
"""

from __future__ import annotations

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.heuristics.lp_neighbourhood import LpNeighbourhood
from paretosched.pareto.heuristics.neighbourhoods import DecisionSampler
from paretosched.solvers.program import Floats

NAME = "search by linear programs"
_TIE_BREAK = 0.01  # the weight of the objectives that have none
_MOST_PENALTY = 1e6


def find(context: Context, request: Request, seconds: float) -> Floats:
    """The closest that it comes to the box. The objectives that have a weight are the first to give way."""
    structure, problem, params, deadline = (
        context.structure,
        context.problem,
        context.params,
        context.deadline(seconds),
    )
    random, x = np.random.default_rng(request.seed), structure.measured(request.start)
    if NAME in params.off:
        return x
    if request.extremes is not None:
        x[problem.extremes != 0] = request.extremes
    held = IncrementalSolution(structure, np.append(problem.program.row_upper, request.box), x)
    program, soft = held.program, structure.is_objective | structure.is_amount | (held.violations() > 0)
    sampler, neighbourhood = (
        DecisionSampler(structure, random),
        LpNeighbourhood(structure, context.solver, held, soft, random),
    )
    gives_way = np.pad(request.weights > 0, (problem.program.row_count, 0))
    cost, reduced = (request.weights + _TIE_BREAK) @ problem.costs, np.zeros(program.column_count)
    if request.duals is not None:
        reduced = cost - program.transpose_times(request.duals)
        cost -= program.transpose_times(request.duals * soft)
    penalties = np.full(program.row_count, params.lp_first_penalty)
    patience = request.effort * (params.lp_patience + problem.decisions.sum() / params.lp_decisions_per_step)
    leeway = request.enough - request.box[request.weights > 0].sum() if gives_way.any() else 0.0
    best, least, closest, idle, stalled = x, (np.inf, np.inf), np.inf, 0, 0
    while True:
        violations = held.violations()
        if (standing := (violations[~gives_way].sum(), violations[gives_way].sum())) < least:
            best, least, idle = x.copy(), standing, 0
        if sum(standing) < closest:
            closest, idle = sum(standing), 0
        will_do = not least[0] and least[1] <= leeway
        if not any(least) or idle > patience / (2 if will_do else 1) or deadline.left <= 0:
            return structure.measured(best)
        if stalled >= params.lp_stall:
            grown = np.minimum(penalties * params.lp_penalty_growth + params.lp_first_penalty, _MOST_PENALTY)
            penalties, stalled = np.where(violations > 0, grown, penalties), 0
        broken = random.permutation(np.flatnonzero(violations))[: 2 * (random.random() <= params.lp_focus)]
        chosen = sampler.draw(params.lp_size * min(2.0, 1 + idle / 80), neighbourhood.culprits(broken))
        if random.random() < params.lp_thrift:
            chosen &= (reduced < params.lp_dear) | (x > program.lower)
        idle, stalled = idle + 1, 0 if neighbourhood.step(chosen, cost, penalties) else stalled + 1
