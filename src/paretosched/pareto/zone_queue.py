"""Which zone goes next: coarse before fine, large before small, and hard ones again later with more time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.jobs import Job
from paretosched.pareto.proofs.state import SearchState
from paretosched.solvers.program import Floats


class ZoneQueue:
    """The open zones of `state`, each with the number of rounds that it has had."""

    def __init__(self, state: SearchState, context: Context, within: int | None) -> None:
        """With `within`, start the sweep from coarse to fine that ends at that percentage."""
        self._state, self._params = state, context.params
        self._first_budget = self._params.first_budget * context.quick_seconds
        coarser = [each for each in self._params.sweep if within is not None and each > within]
        self._sweep = [*coarser, within or 0]
        self._rounds: Counter[bytes] = Counter()
        state.sweep_at(self._sweep.pop(0))

    def is_done(self) -> bool:
        """Whether the last stage of the sweep is proven. It moves on from any earlier one that is."""
        while self._sweep and not self._state.coarse_zones:
            self._state.sweep_at(self._sweep.pop(0))
        return not (self._state.coarse_zones and self._state.zones)

    def end_round(self, job: Job) -> None:
        """Send the job's zone to the back, if it is still open."""
        if job.zone is not None and self.is_open(job):
            self._rounds[job.zone.tobytes()] += 1

    def budget(self, level: float) -> float:
        """The seconds for a job. They grow with each level."""
        return float(self._first_budget * self._params.growth**level)

    def is_open(self, job: Job) -> bool:
        """Whether the job's zone has been neither split nor closed."""
        return any((corners == job.zone).all(axis=1).any() for corners in self._stages())

    def _stages(self) -> list[Floats]:
        state = self._state
        return [state.coarse_zones.corners] * bool(state.coarse_percent) + [state.zones.corners]

    def next(self, running: Sequence[Job]) -> tuple[Floats, int] | None:
        """The largest zone whose turn it is and in which no running job is looking, and its round."""
        zones = np.vstack(stages := self._stages())
        lead = self._params.coarse_rounds if self._sweep else self._params.last_round
        turns = np.repeat(lead * np.arange(len(stages)), [*map(len, stages)])
        rounds = np.array([self._rounds[zone.tobytes()] for zone in zones] if self._rounds else 0 * turns)
        is_free, vectors = rounds < self._params.last_round, self._state.vectors
        for box in (job.box for job in running if job.box is not None):
            is_free &= ~(box <= zones).all(axis=1)
        if not is_free.any():
            return None
        zones, largest = zones[is_free & (turns + rounds == (turns + rounds)[is_free].min())], np.intp(0)
        if len(vectors):  # zones are compared within the box of the points so far, and one step beyond
            sides = np.maximum(np.minimum(zones, vectors.max(axis=0) + 1) - vectors.min(axis=0) + 2, 0.0)
            largest = np.log1p(sides[:, self._state.objectives]).sum(axis=1).argmax()
        return zones[largest], self._rounds[zones[largest].tobytes()]
