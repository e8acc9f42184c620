"""The arithmetic of "within P percent" (Papadimitriou and Yannakakis, FOCS 2000).

A point is within P percent of a vector if, on each objective, it is worse by at most P percent of the
vector's magnitude there, rounded down. Magnitudes are in the user's terms, offsets included, and are worked
out in Python's integers, since an offset can be of any size.
"""

from __future__ import annotations

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.solvers.program import Floats

# From 100% on, a better negative value would tolerate no less than a worse one does.
_MOST_TOWARD_ZERO = 99


def best_within(problem: Problem, points: Floats, percent: int) -> Floats:
    """The best vectors that these points are within `percent` of."""

    def best(count: float, base: int, step: int) -> float:
        if not np.isfinite(count):
            return count
        value = base + step * int(count)
        hundredths = 100 + percent if value > 0 else 100 - min(percent, _MOST_TOWARD_ZERO)
        return -((base + -100 * value // hundredths) // step)  # rounded up to a whole value, then to a step

    table = np.array(points, float, ndmin=2)
    for column, offset, step in zip(table.T, problem.offsets, problem.steps, strict=True):
        counts, places = np.unique(column, return_inverse=True)
        base = offset if step > 0 else -offset  # a maximised objective is negated
        column[:] = np.array([best(count, base, abs(step)) for count in counts], float)[places]
    return table.reshape(points.shape)
