"""Which zone goes next: coarse before fine, large before small, and hard ones again later with more time."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.jobs import Job
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.zones import Zones
from paretosched.solvers.program import Floats


class ZoneQueue:
    """The open zones of `state`, each with the number of rounds that it has had."""

    def __init__(self, state: SearchState, context: Context, within: int | None) -> None:
        """With `within`, start the sweep from coarse to fine that ends at that percentage."""
        self._state, self._context, self._params = state, context, context.params
        coarser = [each for each in self._params.sweep if within is not None and each > within]
        self._sweep = [*coarser, within or 0]
        self._rounds: Counter[bytes] = Counter()
        state.sweep_at(self._sweep.pop(0))

    def is_done(self) -> bool:
        """Whether the last stage of the sweep is proven. It moves on from any earlier one that is."""
        while self._sweep and not self._state.coarse_zones:
            self._state.sweep_at(self._sweep.pop(0))
        return not (self._state.coarse_zones and self._state.zones)

    def next(self, running: Sequence[Job]) -> tuple[Floats, int] | None:
        """A zone in which none of the `running` jobs is looking, and its round."""
        zone = self._largest_free(running)
        return None if zone is None else (zone, self._rounds[zone.tobytes()])

    def end_round(self, job: Job) -> None:
        """Send the job's zone to the back, if it is still open."""
        if job.zone is not None and self.is_open(job.zone):
            self._rounds[job.zone.tobytes()] += 1

    def budget(self, round_number: int) -> float:
        """The seconds for an integer program in this round."""
        return (
            self._params.first_budget * self._context.quick_seconds * self._params.budget_growth**round_number
        )

    def is_open(self, zone: Floats) -> bool:
        """Whether it has been neither split nor closed."""
        return any((zones.corners == zone).all(axis=1).any() for zones in self._stages())

    def is_overtaken(self, job: Job) -> bool:
        """Whether others have settled all that a long-running `job` could find."""
        is_slow = self._context.clock() - job.began > self._params.slow_job * self._context.quick_seconds
        if job.box is None or not is_slow:
            return False
        return bool(self._state.excluded.refute(np.minimum(self._state.zones.corners, job.box)).all())

    def _stages(self) -> list[Zones]:
        state = self._state
        return [state.coarse_zones, state.zones] if state.coarse_percent else [state.zones]

    def _largest_free(self, running: Sequence[Job]) -> Floats | None:
        stages = [each.corners for each in self._stages()]
        zones = np.vstack(stages) if len(stages) > 1 else stages[0]
        turns = np.repeat(self._params.coarse_rounds * np.arange(len(stages)), [*map(len, stages)])
        is_free = np.ones(len(zones), bool)
        for job in running:
            if job.box is not None:
                is_free &= ~(job.box <= zones).all(axis=1)
        if self._rounds:
            rounds = np.array([self._rounds[zone.tobytes()] for zone in zones], int)
            turns, is_free = turns + rounds, is_free & (rounds < self._params.last_round)
        if not is_free.any():
            return None
        zones, vectors = zones[is_free & (turns == turns[is_free].min())], self._state.vectors
        if not len(vectors):
            return np.asarray(zones[0])
        # Zones are compared within the box of the points so far, and one step beyond.
        sides = np.maximum(np.minimum(zones, vectors.max(axis=0) + 1) - vectors.min(axis=0) + 2, 0.0)
        return np.asarray(zones[np.log1p(sides[:, self._state.objectives]).sum(axis=1).argmax()])
