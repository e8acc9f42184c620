"""Which candidate to polish next.

The one with the lowest sum of metrics goes first, since time may run out. After it comes the one nearest to a
polished one, from which it can start.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence

import numpy as np

from paretosched.store.run import Candidate


class NearestFirst:
    """Remembers each candidate's nearest polished one, since measuring every pair at every turn is slow."""

    def __init__(self) -> None:
        """Begin with nothing measured."""
        self._newest = 0
        self._measured: set[int] = set()
        self._values, self._distances, self._nearest = np.empty((0, 0)), np.empty(0), np.empty(0, np.intp)

    def next(
        self, frontier: Sequence[Candidate], taken: Collection[int]
    ) -> tuple[Candidate, Candidate | None] | None:
        """The next candidate, unless its number is `taken`, and its nearest polished one, if there is any."""
        waiting = [at for at, each in enumerate(frontier) if not each.polished and each.number not in taken]
        if not waiting:
            return None
        if frontier[-1].number != self._newest:  # only a newcomer changes who is on the frontier
            self._newest, self._measured = frontier[-1].number, set()
            self._values = np.array([each.values for each in frontier], float).T.copy()
            self._distances, self._nearest = np.full(len(frontier), np.inf), np.zeros(len(frontier), np.intp)
        for at, each in enumerate(frontier):
            if each.polished and at not in self._measured:
                self._measure_from(at)
        sums = self._values.sum(axis=0)
        chosen = int(sums.argmin())
        if chosen not in waiting:
            chosen = waiting[(self._distances if self._measured else sums)[waiting].argmin()]
        return frontier[chosen], frontier[self._nearest[chosen]] if self._measured else None

    def _measure_from(self, polished: int) -> None:
        distances = np.abs(self._values - self._values[:, [polished]]).sum(axis=0)
        nearer = (distances < self._distances) | ((distances == self._distances) & (polished < self._nearest))
        self._distances[nearer], self._nearest[nearer] = distances[nearer], polished
        self._measured.add(polished)
