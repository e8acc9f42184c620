"""One step of a neighbourhood search: a few decisions made again, by rounding their linear relaxation."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.heuristics.diving import dive
from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.structure import Structure
from paretosched.solvers.interface import Method, Solver
from paretosched.solvers.program import Floats, Indices, Mask, Program

_NOISE = 1e-3
_INERTIA = 0.7
_TOLERANCE = 1e-6


class LpNeighbourhood:
    """Changes `current` a step at a time. Its `soft` rows may be broken at a price, and the others hold."""

    def __init__(
        self,
        structure: Structure,
        solver: Solver,
        current: IncrementalSolution,
        soft: Mask,
        random: np.random.Generator,
    ) -> None:
        """`current` is kept, not copied."""
        self._structure, self._solver, self._current = structure, solver, current
        self._soft, self._random = soft, random

    def step(self, decisions: Mask, costs: Floats, penalties: Floats) -> bool:
        """Whether it lowered the cost. A change that costs nothing is made too, so as to cross plateaus.

        `costs` are by column, and `penalties` by row, for each unit by which it is broken.
        """
        current = self._current
        free = current.free_columns(np.flatnonzero(decisions), ~self._soft)
        if not len(free):
            return False
        part, slack_rows = self._with_slacks(*current.part(free))
        now = np.append(current.x[free], np.maximum(current.excess(slack_rows), 0.0))
        cost = np.append(costs[free], penalties[slack_rows])
        # Favouring the decisions as they stand makes the simplex method start near them.
        noise = self._random.random(len(now)) + _INERTIA * np.where(now > part.lower, -1.0, 1.0)
        relaxation = self._solver.load(part, Method.SIMPLEX)
        relaxation.set_cost(cost + _NOISE * noise * part.integer)
        found = dive(relaxation, part, cost, float(cost @ now) + _TOLERANCE)
        if found is None:
            return False
        current.change(free, found[: len(free)])
        return bool(cost @ found < cost @ now - _TOLERANCE)

    def culprits(self, rows: Indices) -> list[int]:
        """Columns to look around: for each of these broken rows, one that could move so as to mend it."""
        current, culprits = self._current, []
        program, x = current.program, current.x
        for row in rows:
            entries = slice(*program.row_starts[row : row + 2])
            columns, values = program.columns[entries], program.values[entries]
            must_fall = (values > 0) == (current.activity[row] > program.row_upper[row])
            movable = np.where(
                must_fall, x[columns] > program.lower[columns], x[columns] < program.upper[columns]
            )
            if (able := columns[movable & (self._structure.problem.extremes[columns] == 0)]).size:
                culprits.append(int(self._random.choice(able)))
        return culprits

    def _with_slacks(self, part: Program, rows: Indices) -> tuple[Program, Indices]:
        """`part` with a column for each side on which a soft row can be broken; and those columns' rows."""
        least, most = part.activity_range()
        over = np.flatnonzero(self._soft[rows] & (most > part.row_upper))
        under = np.flatnonzero(self._soft[rows] & (least < part.row_lower))
        places, signs = np.append(over, under), np.repeat([-1.0, 1.0], [len(over), len(under)])
        wider = part.with_columns(len(places), 0.0, np.inf)
        return wider.with_entries(places, part.column_count + np.arange(len(places)), signs), rows[places]
