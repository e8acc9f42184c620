"""All that a search has established: the points found, what is refuted, and the zones left between them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import compress

import numpy as np

from paretosched.errors import SolverError
from paretosched.pareto.problem import Point, Problem
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.guarantee import best_within
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions, lowest
from paretosched.pareto.proofs.zones import Zones
from paretosched.solvers.program import Floats

_MOST_PERCENT = 10**9

Measure = Callable[[Floats], Floats]
"""A solution's true vector, for a problem whose measuring columns may overstate it."""


class InconsistentAnswersError(SolverError):
    """The solver's answers cannot all be true."""


class SearchState:
    """The state of a search for the nondominated vectors within `limits`.

    Only `objectives` (by default all) are minimised; the others are just kept within their limits. So one
    objective makes a plain optimisation, and none a test of feasibility.
    """

    def __init__(
        self,
        problem: Problem,
        limits: Floats | None = None,
        objectives: Sequence[int] | None = None,
        measure: Measure | None = None,
    ) -> None:
        """Begin with no points, and with only what the columns' bounds refute."""
        count = problem.objective_count
        self.problem = problem
        self.objectives = list(range(count) if objectives is None else objectives)
        self.floor, ceiling = problem.objective_range()
        self.limits = ceiling if limits is None else np.minimum(limits, ceiling)
        self.points: list[Point] = []
        """Within the limits, and dominated by no other."""
        self.starting_points: list[Point] = []
        """Places to build from that are no points: outside the limits, or not even solutions."""
        self.outside_limits: list[Point] = []
        """Those of them that this search found, which are solutions."""
        self.has_solution = False
        """Whether any solution is known, within the limits or not."""
        self.vectors = np.empty((0, count))
        self.excluded = ExcludedRegions(count)
        self.zones = Zones(self.limits, self.objectives, self.excluded)
        self.cuts: list[ExcludedRegion] = []
        """Every known cut over the objectives of `Problem.with_lowest_pinned`."""
        self.coarse_percent, self.coarse_zones = 0, self.zones
        """The zones that must close before the points are within that percentage of every solution."""
        self._measure = measure
        self._pins = 2 * int((problem.extremes < 0).sum())
        for weights, least in zip(np.eye(count), self.floor, strict=True):
            if np.isfinite(least):
                self.exclude(ExcludedRegion.cut(weights, least - 0.5))

    def narrowed(self, limits: Floats | None, objectives: Sequence[int] | None) -> SearchState:
        """The start of another search on the same problem, which keeps all that was learnt."""
        other = SearchState(self.problem, limits, objectives, self._measure)
        for region in self.excluded.since(len(other.excluded)):  # both begin with the floors
            other.exclude(region)
        other.starting_points += self.starting_points
        other.has_solution = self.has_solution
        other.cuts[:] = self.cuts
        for point in self.points:
            if not other.add_point(point):
                other.starting_points.append(point)
        return other

    @property
    def complete(self) -> bool:
        """Whether no zone is left, which proves that no nondominated vector is missing."""
        return not self.zones

    @property
    def even_weights(self) -> Floats:
        """1 for each objective that is minimised, and 0 for the others."""
        return np.bincount(self.objectives, minlength=self.problem.objective_count).astype(float)

    def add(self, findings: Findings) -> None:
        """Take in what a task has found."""
        for solution in reversed(findings.solutions):  # best first, so that those it dominates split no zone
            self.add_solution(solution)
        for region in findings.excluded:
            self.exclude(region)
        self.cuts += findings.pinned_cuts

    def add_solution(self, solution: Floats) -> bool:
        """Whether `solution`, fresh from a solver, is a new point."""
        vector = claimed = self.problem.costs @ solution
        if self._measure:
            vector = self._measure(solution)
            if (vector > claimed).any():
                raise _contradiction("a solution is worse than the model says")
        point = Point(vector, solution)
        if (vector > self.limits).any():
            self.starting_points.append(point)
            self.outside_limits.append(point)
        return self.add_point(point)

    def add_point(self, point: Point) -> bool:
        """Keep `point` if it is within the limits and no known point matches it; say whether it was kept."""
        if not self.excluded.allow(point.vector):
            raise _contradiction("a solution was found where there was said to be none")
        self.has_solution = True
        mine, known = point.vector[self.objectives], self.vectors[:, self.objectives]
        if (point.vector > self.limits).any() or (known <= mine).all(axis=1).any():
            return False
        kept = ~(mine <= known).all(axis=1)
        self.points = [*compress(self.points, np.asarray(kept)), point]
        self.vectors = np.vstack([self.vectors[kept], point.vector])
        self.zones.split(point.vector)
        if self.coarse_percent:
            self.coarse_zones.split(best_within(self.problem, point.vector, self.coarse_percent))
        return True

    def exclude(self, region: ExcludedRegion) -> None:
        """Close the zones that it refutes. Raises InconsistentAnswersError if it refutes a known point."""
        if region.refutes(self.vectors).any():
            raise _contradiction("a known solution was said not to exist")
        self.excluded.add(region)
        if np.isinf(region.box).all():
            self.cuts.append(ExcludedRegion.cut(np.pad(region.weights, (0, self._pins)), region.bound))
        self.zones.close(region)
        if self.coarse_percent:
            self.coarse_zones.close(region)

    def sweep_at(self, percent: int) -> None:
        """From now on, keep `coarse_zones` for this percentage."""
        self.coarse_percent, self.coarse_zones = percent, self.zones
        if percent:
            self.coarse_zones = Zones(self.limits, self.objectives, self.excluded)
            corners = self._coarse(self._short_of(self.zones.corners, percent), percent)
            self.coarse_zones.corners = np.unique(corners, axis=0)

    def within_percent(self) -> int | None:
        """The least P for which every solution within the limits has a point at most P percent worse."""
        corners = self._short_of(self.zones.corners, 0)
        if not len(corners):
            return 0
        if len(self._short_of(corners, _MOST_PERCENT)):
            return None
        low, high = 0, _MOST_PERCENT
        while high - low > 1:
            middle = min(2 * low + 1, (low + high) // 2)
            if len(left := self._short_of(corners, middle)):
                low, corners = middle, left
            else:
                high = middle
        return high

    def _short_of(self, corners: Floats, percent: int) -> Floats:
        """The zones that may hold a vector which no point is within `percent` of."""
        return corners[~self.excluded.refute(self._coarse(corners, percent))] if percent else corners

    def _coarse(self, corners: Floats, percent: int) -> Floats:
        """A side of a zone lies just below some point, unless it is a limit. The point covers more now."""
        return np.where(corners < self.limits, best_within(self.problem, corners + 1, percent) - 1, corners)

    def is_proven(self, point: Point) -> bool:
        """Whether nothing can dominate `point`: each vector that is one step better is refuted."""
        corner = self.limits.copy()
        corner[self.objectives] = point.vector[self.objectives]
        better = corner - np.eye(len(corner))[self.objectives]
        return self.complete or bool(self.excluded.refute(better).all())

    def lower_bounds(self) -> Floats:
        """For each objective, a value that no solution within the limits goes below. Needs finite ranges."""
        if not self.excluded.allow(self.limits):
            return self.floor.copy()
        return np.array([lowest(self.excluded.allow, self.limits, k, at) for k, at in enumerate(self.floor)])

    def above_their_bounds(self) -> list[int]:
        """The objectives on which no point has yet reached the lower bound."""
        is_above = self.vectors.min(axis=0, initial=np.inf) > self.lower_bounds()
        return [k for k in self.objectives if is_above[k]]


def _contradiction(what: str) -> InconsistentAnswersError:
    return InconsistentAnswersError(
        f"The search stopped rather than give a false proof: {what}. Try the other solver."
    )
