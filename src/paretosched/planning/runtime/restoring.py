"""Bringing solutions back to the vectors that they had before the problem was edited."""

from __future__ import annotations

from collections import deque

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import lp_search
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Point
from paretosched.pareto.selector import Selector
from paretosched.solvers.program import Floats, Indices

_REMEMBERED = 12
_EFFORT = 0.15  # the search proper deals with whatever takes more


class Restorer:
    """The solutions of one run are much alike, so a change that mends one mostly mends others too."""

    def __init__(self, context: Context, seconds: float) -> None:
        """No local search goes on after `seconds`."""
        self._context, self._left = context, context.countdown(seconds)
        self._changes: deque[tuple[Indices, Floats]] = deque(maxlen=_REMEMBERED)
        self._searches, self._seed = Selector(context.params), 0

    def restored(self, former: Point) -> Floats | None:
        """A solution at or near the decisions of `former` that meets its vector, if one is easy to find."""
        for columns, shifts in [(np.zeros(0, np.intp), np.zeros(0)), *self._changes]:
            trial = former.solution.copy()
            trial[columns] += shifts
            if (trial >= 0).all() and self._meets(
                trial := self._context.structure.measured(trial), former.vector
            ):
                return trial
        if self._left() <= 0 or not self._searches.is_due(lp_search.NAME):
            return None
        found = self._searched(former)
        self._searches.note(lp_search.NAME, is_met := self._meets(found, former.vector))
        if not is_met:
            return None
        columns = np.flatnonzero(self._context.problem.decisions & (found != former.solution))
        self._changes.appendleft((columns, (found - former.solution)[columns]))
        return found

    def admits(self, decisions: Floats) -> bool:
        """Whether these decisions are found to make a solution."""
        return self._context.problem.program.admits(self._context.structure.measured(decisions))

    def _searched(self, former: Point) -> Floats:
        self._seed += 1
        request = Request(former.solution, former.vector, 0 * former.vector, self._seed, _EFFORT)
        return lp_search.find(self._context, request, self._left())

    def _meets(self, solution: Floats, vector: Floats) -> bool:
        problem = self._context.problem
        return bool((problem.costs @ solution <= vector).all()) and problem.program.admits(solution)
