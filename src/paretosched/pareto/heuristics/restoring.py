"""Bringing solutions back to the vectors that they had before the problem was edited."""

from __future__ import annotations

import time
from collections import deque

import numpy as np

from paretosched.pareto.backoff import Backoff
from paretosched.pareto.heuristics.target_search import Aim, LocalSearch
from paretosched.pareto.tasks import Point, TaskContext
from paretosched.solvers.program import Floats, Indices

_REMEMBERED = 12
_PATIENCE = 12  # steps of local search; the search proper deals with whatever takes more


class Restorer:
    """The solutions of one run are much alike, so a change that mends one mostly mends others too."""

    def __init__(self, context: TaskContext, deadline: float) -> None:
        """No local search goes on past `deadline`."""
        self._context, self._deadline = context, deadline
        self._changes: deque[tuple[Indices, Floats]] = deque(maxlen=_REMEMBERED)
        self._searches, self._seed = Backoff(2), 0

    def restored(self, former: Point) -> Floats | None:
        """A solution at or near the decisions of `former` that meets its vector, if one is easy to find."""
        for columns, shifts in [(np.zeros(0, np.intp), np.zeros(0)), *self._changes]:
            trial = former.solution.copy()
            trial[columns] += shifts
            if (trial >= 0).all() and self._meets(
                trial := self._context.structure.measured(trial), former.vector
            ):
                return trial
        if time.monotonic() >= self._deadline or not self._searches.is_due():
            return None
        found = self._searched(former)
        self._searches.note(is_met := self._meets(found, former.vector))
        if not is_met:
            return None
        columns = np.flatnonzero(self._context.problem.decisions & (found != former.solution))
        self._changes.appendleft((columns, (found - former.solution)[columns]))
        return found

    def admits(self, decisions: Floats) -> bool:
        """Whether these decisions are found to make a solution."""
        return self._context.problem.program.admits(self._context.structure.measured(decisions))

    def _searched(self, former: Point) -> Floats:
        context, self._seed = self._context, self._seed + 1
        extremes = context.structure.measured(former.solution)[context.problem.extremes != 0]
        aim = Aim(former.vector, None, 0.0, extremes)
        search = LocalSearch(context.structure, context.solver, aim, former.solution, self._seed)
        return search.run(_PATIENCE, self._deadline)

    def _meets(self, solution: Floats, vector: Floats) -> bool:
        problem = self._context.problem
        return bool((problem.costs @ solution <= vector).all()) and problem.program.admits(solution)
