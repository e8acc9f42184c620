"""The arithmetic of "within P percent" (Papadimitriou and Yannakakis, FOCS 2000).

A point is within P percent of a vector if, on each objective, it is worse by at most P percent of the
vector's magnitude there, rounded down. Magnitudes are in the user's terms, offsets included, and are worked
out in Python's integers, since an offset can be of any size.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import numpy as np

from paretosched.pareto.problem import Problem
from paretosched.solvers.program import Floats

# From 100% on, a better negative value would tolerate no less than a worse one does.
_MOST_TOWARD_ZERO = 99


def worst_within(problem: Problem, vectors: Floats, percent: int) -> Floats:
    """The worst points that are within `percent` of these vectors."""
    return _mapped(problem, vectors, lambda value, _: value * _hundredths(percent, value) // 100)


def best_within(problem: Problem, points: Floats, percent: int) -> Floats:
    """The best vectors that these points are within `percent` of."""

    def best(value: int, step: int) -> int:
        return -(-100 * value // _hundredths(percent, value)) + step - 1  # so that steps round up

    return _mapped(problem, points, best)


def _hundredths(percent: int, value: int) -> int:
    return 100 + percent if value > 0 else 100 - min(percent, _MOST_TOWARD_ZERO)


def _mapped(problem: Problem, vectors: Floats, change: Callable[[int, int], int]) -> Floats:
    """`change` takes an objective's value, negated if it is maximised, and its step."""

    def changed(count: float, base: int, step: int) -> float:
        return (change(base + step * int(count), step) - base) // step if np.isfinite(count) else count

    table = np.array(vectors, float, ndmin=2)
    for column, offset, step in zip(table.T, problem.offsets, problem.steps, strict=True):
        counts, places = np.unique(column, return_inverse=True)
        each = partial(changed, base=offset if step > 0 else -offset, step=abs(step))
        column[:] = np.array([*map(each, counts)], float)[places]
    return table.reshape(vectors.shape)
