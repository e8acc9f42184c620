"""Dominance between vectors that are minimised."""

from __future__ import annotations

import numpy as np

from paretosched.solvers.program import Floats, Mask


def at_most(vectors: Floats, others: Floats) -> Mask:
    """A table whose entry (i, j) says whether `vectors[i] <= others[j]` in every coordinate."""
    table = np.ones((len(vectors), len(others)), bool)
    for mine, theirs in zip(vectors.T, others.T, strict=True):
        table &= mine[:, None] <= theirs
    return table


def nondominated(vectors: Floats) -> Mask:
    """Which rows no other row dominates. Of equal rows, the first counts. O(n^2 p) for n rows of p values.

    >>> nondominated(np.array([[1, 2], [2, 2], [2, 1], [1, 2]])).tolist()
    [True, False, True, False]
    """
    covers = at_most(vectors, vectors)
    beats = covers & (~covers.T | np.triu(covers, 1))
    return np.asarray(~beats.any(axis=0))
