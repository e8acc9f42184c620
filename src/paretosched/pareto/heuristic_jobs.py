"""Jobs that look for good solutions without proving anything, for when the exact search is slow."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import annealing, fix_and_optimise
from paretosched.pareto.heuristics.interface import Heuristic, Request, standing
from paretosched.pareto.jobs import Job, under_way
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.selector import Selector

HEURISTIC = "heuristics"
_ALL: tuple[Heuristic, ...] = annealing, fix_and_optimise
HEURISTICS = {each.NAME: each for each in _ALL}
SUM, ZONES, ENDS, ANY = "least sum", "open zones", "best values", "any solution"


def run_heuristic(context: Context, name: str, request: Request, seconds: float) -> Findings:
    """What the named heuristic finds, if that is a solution."""
    found = HEURISTICS[name].find(context, request, seconds)
    return Findings([found] if found is not None and context.problem.program.admits(found) else [])


class HeuristicJobs:
    """Aims the heuristics at the least sum, into open zones, and at each objective's best value."""

    def __init__(self, state: SearchState, context: Context, selector: Selector, seed: int) -> None:
        self._state, self._context, self._selector = state, context, selector
        self._seeds, self._began, self._least = count(seed * 999_983), context.clock(), self._least_standing()
        params, decisions = context.params, int(state.problem.decisions.sum())
        self.least_seconds = max(params.heuristic_seconds[0], params.seconds_per_decision * decisions)
        """For one job."""
        self._given = [*state.points, *state.starting_points]

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """None if no heuristic suits."""
        state, context, selector, params = self._state, self._context, self._selector, self._context.params
        now, seed = context.clock(), next(self._seeds)
        busy, random = under_way(running, now), np.random.default_rng(seed)
        solutions = state.points or state.outside_limits
        # A heuristic's first job may have to compile it, which should hold up one worker only.
        ready = [name for name in HEURISTICS if selector.counters[name].tries or name not in busy]
        names = [name for name in ready if HEURISTICS[name].suits(context, bool(solutions))]
        is_several = len(state.objectives) > 1 and bool(state.points)
        ends = state.above_their_bounds() if is_several else []
        goals = [SUM, *[ZONES] * is_several, *[ENDS] * bool(ends)]
        if not (names := selector.ranked(names, busy)) or not (goals := selector.ranked(goals, busy)):
            return None
        name, goal, weights = names[0], goals[0], state.even_weights
        box = random.choice(state.coarse_zones.corners) if goal == ZONES else state.limits
        if goal == ENDS:
            weights[ends[selector.counters[ENDS].tries % len(ends)]] += params.emphasis
        known, effort = solutions or state.starting_points, random.random()
        if goal == SUM and not selector.counters[SUM].tries:
            # A start that was given is worth keeping to, even if it breaks rules. A first solution is not.
            known, effort = self._given or known, 0.0 if self._given else 1.0
        start = min(known, key=lambda each: standing(each.vector, weights, box), default=None)
        if start:
            request = Request(start.solution, box, weights, seed, effort)
        else:  # any solution is worth storing at once
            request, goal = Request(state.problem.program.lower, box, weights, seed, takes_any=True), ANY
        least = self.least_seconds
        seconds = np.clip(params.heuristic_share * (now - self._began), least, params.heuristic_seconds[1])
        if goal in (ZONES, ENDS):
            seconds = min(seconds, least * (1 + selector.counters[goal].failures))
        return Job(run_heuristic, (name, request), float(seconds), (HEURISTIC, name, goal))

    def has_improved(self) -> bool:
        """Whether the least sum has fallen since this was last asked."""
        before, self._least = self._least, self._least_standing()
        return self._least < before

    def _least_standing(self) -> tuple[float, float]:
        state, weights = self._state, self._state.even_weights
        if state.points:
            return 0.0, float((state.vectors @ weights).min())
        outside = (standing(each.vector, weights, state.limits) for each in state.outside_limits)
        return min(outside, default=(np.inf, np.inf))
