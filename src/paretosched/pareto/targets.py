"""Vectors to aim at: not excluded, and minimal in their zone, so a solution at one is on the frontier."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.proofs.regions import lowest
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.target_subproblem import Attempt
from paretosched.solvers.program import Floats


class Targets:
    """Chooses targets, and remembers those that were neither met nor excluded. Such doubts prove nothing."""

    def __init__(self, state: SearchState) -> None:
        self._state = state
        totals = (k for k in state.objectives if not state.problem.of_extremes[k])
        self.totals = sorted(totals, key=lambda k: -state.limits[k])
        self.order = [k for k in state.objectives if k not in self.totals] + self.totals
        """That in which the objectives are lowered: maxima and spreads, then totals from the largest down."""
        self.doubted = np.empty((0, state.problem.objective_count))

    def doubt(self, target: Floats) -> None:
        """Look past `target`, and all that is better, from now on."""
        self.doubted = np.vstack([self.doubted, target])

    def is_doubted(self, vector: Floats) -> bool:
        """Whether it is at least as good as a target that was missed."""
        return bool((vector <= self.doubted).all(axis=1).any())

    def best_in(self, zone: Floats, *, past_doubts: bool = False) -> Floats:
        """The first by `order` if there are spreads, since the count relaxation can find that one in one go.

        Otherwise the one that is as near the middle of the known points as the zone allows.
        """
        state, floor = self._state, self._state.floor
        past_doubts = past_doubts and not self.is_doubted(zone)

        def allow(vector: Floats) -> bool:
            return not (past_doubts and self.is_doubted(vector)) and state.excluded.allow(vector)

        target, order = zone.copy(), self.order
        if not state.problem.has_spreads:
            ideal, order = zone.copy(), state.objectives
            ideal[order] = [lowest(allow, zone, k, floor[k]) for k in order]
            slope = np.maximum(np.minimum(zone, state.vectors.max(axis=0, initial=-np.inf)) - ideal, 1.0)
            low, high, floor = 0.0, float((zone - ideal).max()) + 1, ideal
            while (high - low) * slope.max() > 0.5:
                middle = (low + high) / 2
                trial = np.minimum(zone, ideal + np.floor(middle * slope))
                low, high, target = (low, middle, trial) if allow(trial) else (middle, high, target)
        for objective in order:
            target[objective] = lowest(allow, target, objective, floor[objective])
        return target

    def attempt(self, zone: Floats, target: Floats, seed: int, level: float, steps: list[str]) -> Attempt:
        """A try at `target`, from the known solution that is nearest to it."""
        known = self._state.points + self._state.starting_points
        gaps = np.array([point.vector for point in known]) - target
        near = known[int((np.maximum(gaps, 0.0).sum(axis=1) + 0.01 * np.abs(gaps).sum(axis=1)).argmin())]
        main = max(self.totals, key=lambda k: target[k], default=None)
        return Attempt(zone, target, main, near.solution, [*self._state.cuts], self.order, seed, level, steps)
