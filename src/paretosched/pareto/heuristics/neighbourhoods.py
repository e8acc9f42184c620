"""Which decisions to make again next. Many small programs gain far more in a second than one large one."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.pareto.structure import Structure
from paretosched.solvers.program import Indices, Mask

# Each shape is a number of stretches of time, and the power of its size that goes into leaving owners out.
_SHAPES = ((1, 0.0), (3, 0.0), (1, 0.5), (1, 0.25))
_SHORTEST = 3


def team(problem: Problem, first: Indices, count: int, among: Indices, random: np.random.Generator) -> Mask:
    """A mask of `count` owners: `first`, then mostly those who could take over their work."""
    first = first if len(first) else random.choice(among, 1)
    odds = problem.affinity[first].sum(axis=0) + 1.0
    turns = random.exponential(size=len(odds)) / odds
    turns[first] = -1.0
    chosen = np.zeros(len(odds), bool)
    chosen[among[np.argsort(turns[among])[:count]]] = True
    return chosen


class DecisionSampler:
    """Draws sets of decisions: everyone for a few weeks, a few owners throughout, and shapes between."""

    def __init__(self, structure: Structure, random: np.random.Generator) -> None:
        """Begin with a random shape."""
        self._structure, self._random = structure, random
        self._decisions = decisions = structure.problem.decisions
        self._count = int(decisions.sum())
        self._period_count = int(structure.periods[decisions].max(initial=0)) + 1
        self._owners = np.unique(structure.owners[decisions])
        self._turn = int(random.integers(len(_SHAPES)))

    def draw(self, size: float, around: list[int]) -> Mask:
        """About `size` decisions that are free to change, among them those near the columns `around`."""
        structure, random = self._structure, self._random
        self._turn += 1
        stretches, power = _SHAPES[self._turn % len(_SHAPES)]
        share = min(1.0, size / max(1, self._count))
        # A decision is free only if the owner who holds its place is among the chosen too: hence the powers.
        count = max(2, int(share**power * len(self._owners) + random.random()))
        owners = team(structure.problem, structure.owners[around], count, self._owners, random)
        owners[-1] |= random.random() < 0.5
        length = max(_SHORTEST, int(share ** (1 - 2 * power) * self._period_count / stretches))
        centres = [*structure.periods[around], *random.integers(self._period_count, size=stretches)]
        periods = np.zeros(self._period_count, bool)
        for centre in centres[:stretches]:
            first = centre - int(length * random.uniform(0.25, 0.75))
            first = max(0, min(first, self._period_count - length))
            periods[first : first + length] = True
        return np.asarray(self._decisions & owners[structure.owners] & periods[structure.periods])
