"""What is known to be out of reach. Every proof of completeness rests on these facts alone."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from paretosched.pareto.proofs.dominance import at_most
from paretosched.solvers.program import Floats, Mask

_HUGE = 1e100  # stands in for infinity in products, where zero times infinity would be undefined


class ExcludedRegion(NamedTuple):
    """No solution has both `f <= box` and `weights @ f < bound`.

    Weights are never negative, so with a vector it refutes every better one. A box is therefore empty if its
    worst corner is refuted.
    """

    box: Floats
    weights: Floats
    bound: float

    @classmethod
    def empty(cls, box: Floats) -> ExcludedRegion:
        """No solution has `f <= box`."""
        return cls(box, np.zeros(len(box)), 1.0)

    @classmethod
    def cut(cls, weights: Floats, bound: float) -> ExcludedRegion:
        """Every solution has `weights @ f >= bound`."""
        return cls(np.full(len(weights), np.inf), weights, bound)

    def refutes(self, vectors: Floats) -> Mask:
        """Which of `vectors` it rules out."""
        inside = (vectors <= self.box).all(axis=-1)
        return np.asarray(inside & (np.minimum(vectors, _HUGE) @ self.weights < self.bound))


class ExcludedRegions:
    """A growing set of regions that hold no solution."""

    def __init__(self, objective_count: int) -> None:
        """Begin with none."""
        self._width, self._count = objective_count, 0
        self._table = np.empty((2 * objective_count + 1, 64))  # a column each: box, weights, bound

    def __len__(self) -> int:
        """How many have been added."""
        return self._count

    def __iter__(self) -> Iterator[ExcludedRegion]:
        """All of them, oldest first."""
        return self.since(0)

    def since(self, count: int) -> Iterator[ExcludedRegion]:
        """Those added after the first `count`."""
        for column in self._table[:, count : self._count].T.copy():
            yield ExcludedRegion(column[: self._width], column[self._width : -1], float(column[-1]))

    def add(self, region: ExcludedRegion) -> None:
        """Keep one more, even if others imply it."""
        if self._count == self._table.shape[1]:
            self._table = np.hstack([self._table, np.empty_like(self._table)])
        self._table[:, self._count] = [*region.box, *region.weights, region.bound]
        self._count += 1

    def refute(self, vectors: Floats) -> Mask:
        """Which rows of `vectors` are refuted."""
        table, width = self._table[:, : self._count], self._width
        table = table[:, (table[:width] >= vectors.min(axis=0, initial=np.inf)[:, None]).all(axis=0)]
        below = np.minimum(vectors, _HUGE) @ table[width:-1] < table[-1]
        return np.asarray((below & at_most(vectors, table[:width].T)).any(axis=1))

    def allow(self, vector: Floats) -> bool:
        """Whether `vector` lies in none of them."""
        return not self.refute(vector[None])[0]


def lowest(allow: Callable[[Floats], bool], vector: Floats, objective: int, floor: float) -> float:
    """How far one coordinate of an allowed, finite `vector` can fall, down to `floor`, and stay allowed."""
    trial, low, high = vector.copy(), int(floor), int(vector[objective])
    while low < high:  # in integers, since adding one to a large float leaves it as it was
        trial[objective] = middle = (low + high) // 2
        low, high = (low, middle) if allow(trial) else (middle + 1, high)
    return float(high)
