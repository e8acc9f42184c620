"""Which decisions to make again next. Many small programs gain far more in a second than one large one."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from paretosched.pareto.heuristics.incremental import IncrementalSolution
from paretosched.pareto.problem import Problem
from paretosched.pareto.structure import Structure
from paretosched.solvers.program import Indices, Mask

# Each shape is a number of stretches of time, and the power of its size that goes into leaving owners out.
_SHAPES = ((1, 0.0), (3, 0.0), (1, 0.5), (1, 0.25))
_SHORTEST = 3


def team(problem: Problem, first: Indices, count: int, among: Indices, random: Generator) -> Mask:
    """A mask of `count` owners: `first`, then mostly those who could take over their work."""
    first = first if len(first) else random.choice(among, 1)
    odds = problem.affinity[first].sum(axis=0) + 1.0
    turns = random.exponential(size=len(odds)) / odds
    turns[first] = -1.0
    chosen = np.zeros(len(odds), bool)
    chosen[among[np.argsort(turns[among])[:count]]] = True
    return chosen


def culprits(problem: Problem, held: IncrementalSolution, rows: Indices, random: Generator) -> list[int]:
    """For each of these broken rows, a column that could move so as to mend it."""
    program, x, chosen = held.program, held.x, []
    for row in rows:
        entries = slice(*program.row_starts[row : row + 2])
        columns, is_over = program.columns[entries], held.activity[row] > program.row_upper[row]
        must_fall = (program.values[entries] > 0) == is_over
        ends = np.where(must_fall, program.lower[columns], program.upper[columns])
        if (able := columns[(x[columns] != ends) & (problem.extremes[columns] == 0)]).size:
            chosen.append(int(random.choice(able)))
    return chosen


def drawn(structure: Structure, turn: int, size: float, around: list[int], random: Generator) -> Mask:
    """About `size` decisions near these columns: everyone's for a few weeks, or fewer owners' for longer."""
    problem, (stretches, power) = structure.problem, _SHAPES[turn % len(_SHAPES)]
    among, horizon = np.flatnonzero(np.bincount(problem.owners, problem.decisions)), problem.periods.max() + 1
    share = min(1.0, size / max(1, problem.decisions.sum()))
    # A decision is free only if the owner who holds its place is among the chosen too: hence the powers.
    count = max(2, int(share**power * len(among) + random.random()))
    owners = team(problem, structure.owners[around], count, among, random)
    owners[-1] |= random.random() < 0.5
    length = max(_SHORTEST, int(share ** (1 - 2 * power) * horizon / stretches))
    periods = np.zeros(horizon, bool)
    for centre in [*structure.periods[around], *random.integers(horizon, size=stretches)][:stretches]:
        first = max(0, min(centre - int(length * random.uniform(0.25, 0.75)), horizon - length))
        periods[first : first + length] = True
    return np.asarray(problem.decisions & owners[problem.owners] & periods[problem.periods])
