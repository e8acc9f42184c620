"""Settling by arithmetic what the linear relaxation cannot see of spreads.

A spread of 0 always passes the relaxation, where 366 calls divide by 12. It fails once the lowest amount must
be whole, and that needs no dates. So the lowest amounts are branched on in a small, aggregated problem. What
the full relaxation later shows about particular lowest amounts comes back here as further rows, so that it is
learnt once (Benders, Numerische Mathematik 4, 1962). Every leaf is checked as a cut is.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.pareto.proofs.cuts import safe_bound, separate
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.interface import Method, Solver, Status
from paretosched.solvers.program import Floats

_MOST_NODES = 3000
_WIDTH = 10.0  # what a unit more room for the amounts is worth, in units of distance
_WHOLE = 1e-6
_LARGEST = 1e15  # where there is no solution at all, a bound can be beyond what solvers accept


class CountRelaxation:
    """An aggregated problem, with the cuts learnt so far. Regions gather in `excluded` as it is asked."""

    def __init__(
        self, aggregated: Problem, cuts: Sequence[ExcludedRegion], near: Floats, solver: Solver
    ) -> None:
        """`near` holds values of the extreme columns. Lowest amounts are kept as close to those as may be."""
        self.excluded: list[ExcludedRegion] = []
        self._extremes = np.flatnonzero(aggregated.extremes)
        self._lowest = lowest = np.flatnonzero(aggregated.extremes < 0)
        program, count = aggregated.program, len(lowest)
        if cuts:
            rows = np.array([cut.weights for cut in cuts]) @ aggregated.with_lowest_pinned().costs
            program = program.with_rows(rows, [min(cut.bound, _LARGEST) for cut in cuts], np.inf)
        self._problem, self._solver = replace(aggregated, program=program), solver
        # New columns: each objective's value, so that a target is a matter of bounds; then the distances.
        self._values = program.column_count + np.arange(aggregated.objective_count)
        least, self._ceiling = aggregated.objective_range()
        wanted = np.append(0 * least, near[aggregated.extremes[self._extremes] < 0])
        measured = np.vstack([aggregated.costs, np.arange(program.column_count) == lowest[:, None]])
        rows = np.hstack([measured, -np.eye(len(wanted)), np.eye(len(wanted))[:, len(least) :]])
        program = program.with_columns(len(wanted) + count, 0.0, program.upper[lowest].max(initial=0.0))
        program.lower[self._values], program.upper[self._values] = least, self._ceiling
        self._program = program.with_rows(rows, wanted, wanted)
        self._closeness: Floats = np.hstack([-_WIDTH * aggregated.extremes, 0 * least, np.ones(2 * count)])
        self._relaxation = solver.load(self._program, Method.SIMPLEX)

    def extremes_for(self, target: Floats) -> Floats | None:
        """Values for the extreme columns that leave `target` in reach, if there are any."""
        if (point := self._branch(target, self._closeness)) is not None:
            return np.floor(point[self._extremes] + _WHOLE)
        if cut := separate(self._problem, self._solver, target, Method.SIMPLEX, np.inf):
            self.excluded.append(cut)
        return None

    def lower_in_order(self, zone: Floats, order: Sequence[int], least: Floats) -> None:
        """Refute all in `zone` that comes before its first possible vector, by this order of objectives.

        Nothing comes before `least`.
        """
        box, is_least = zone.copy(), True
        if (point := self._branch(box, self._closeness)) is None:
            for objective in reversed(order) if self.excluded else ():
                box = self.excluded[-1].box.copy()
                if box[objective] < np.inf:
                    box[objective] = np.inf
                    self._branch(box, self._closeness)
            return
        for objective in order:
            cost = np.arange(len(point)) == self._values[objective]
            while (value := np.ceil(point[cost][0] - _WHOLE)) > least[objective] or not is_least:
                box[objective] = value - 1
                if (better := self._branch(box, cost.astype(float))) is None:
                    break
                point = better
            box[objective], is_least = value, is_least and value <= least[objective]

    def _branch(self, target: Floats, cost: Floats) -> Floats | None:
        """The first point within `target` whose lowest amounts are whole. If there is none, it notes why."""
        program, lowest, relaxation = self._program, self._lowest, self._relaxation
        if (target < program.lower[self._values]).any():
            return None
        upper = program.upper.copy()
        upper[self._values] = np.minimum(target, self._ceiling)
        relaxation.set_bounds(self._values, program.lower[self._values], upper[self._values])
        relaxation.set_cost(cost)
        nodes, leaves = [(program.lower, upper)], []
        for _ in range(_MOST_NODES):
            lower, upper = nodes.pop()
            relaxation.set_bounds(lowest, lower[lowest], upper[lowest])
            outcome = relaxation.solve()
            if outcome.status is Status.INFEASIBLE and outcome.duals is not None:
                leaves.append((lower, upper, outcome.duals))
            elif (point := outcome.solution) is None:
                return None
            elif (gaps := np.abs(point - np.rint(point))[lowest]).max(initial=0) < _WHOLE:
                return point
            else:
                # The fewer values that a column has, the sooner it settles the others.
                column = lowest[np.where(gaps < _WHOLE, np.inf, (upper - lower)[lowest]).argmin()]
                below, above = upper.copy(), lower.copy()
                below[column], above[column] = np.floor(point[column]), np.ceil(point[column])
                nodes += [(lower, below), (above, upper)][:: 1 if point[column] % 1 > 0.5 else -1]
            if not nodes:
                self._refute(target, leaves)
                break
        return None

    def _refute(self, target: Floats, leaves: list[tuple[Floats, Floats, Floats]]) -> None:
        """Check each leaf's ray. An objective whose bound none of them leans on is left open."""
        program, values = self._program, self._values
        rays = [ray / (np.abs(ray).max() or 1.0) for _, _, ray in leaves]
        leans = np.any([program.transpose_times(ray)[values] > 1e-9 for ray in rays], axis=0)
        box = np.where(leans, target, np.inf)
        for (lower, upper, _), ray in zip(leaves, rays, strict=True):
            opened = upper.copy()
            opened[values] = np.minimum(box, self._ceiling)
            if not safe_bound(replace(program, lower=lower, upper=opened), 0 * lower, ray) > 0:
                return
        self.excluded.append(ExcludedRegion.empty(np.where(box < self._ceiling, box, np.inf)))
