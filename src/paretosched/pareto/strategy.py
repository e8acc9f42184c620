"""What to try next. Nothing here can make a result wrong, only slow: proofs come from the tasks alone."""

from __future__ import annotations

import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import Any

import numpy as np

from paretosched.pareto import tasks
from paretosched.pareto.building import quick_seconds
from paretosched.pareto.proofs.enumeration import can_enumerate
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.zones import Zones
from paretosched.pareto.starting import SMALL_PROGRAM
from paretosched.pareto.tasks import TaskResult
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats, Program

_RIVALS = 4  # jobs on one zone at once
GROWTH = 3  # of a zone's budget, each time it comes round again
_LADDER = (100, 50, 20, 10, 5, 3, 2, 1)  # the percentages of a sweep
_NEARLY_EXACT = 20
_HEAD_START = 2  # rounds that a coarse zone gets before finer ones have their turn
LAST_ROUND = 20  # by now a zone has had days, so it is failing for another reason than time


def is_small(program: Program) -> bool:
    """Whether zones had best go straight to the integer program."""
    return program.column_count <= SMALL_PROGRAM


@dataclass(frozen=True, eq=False)
class Job:
    """A task to hand to a worker, with what the strategy must remember of it."""

    task: Callable[..., TaskResult]
    arguments: tuple[Any, ...]
    """All but the task's first, the context, and its last, the seconds."""
    seconds: float
    box: Floats | None = None
    """Where it looks for a solution. Other jobs keep out of zones that hold this."""
    zone: Floats | None = None
    target: Floats | None = None
    """The vector that an integer program is to put to the test."""
    began: float = field(default_factory=time.monotonic)


class MipPerZone:
    """One integer program for each zone, largest zones first, and hard ones again later with more time."""

    def __init__(self, knowledge: SearchState, seed: int, within: int | None, *, plain: bool = False) -> None:
        """With `within`, start the sweep from coarse to fine that ends at that percentage."""
        self.knowledge = knowledge
        self._ladder = [0] if within is None else [*(each for each in _LADDER if each > within), within]
        knowledge.sweep_at(self._ladder.pop(0))
        self.spare_jobs = 0
        """How many jobs to have waiting for a worker."""
        self._plain = plain
        self._seeds = count(seed * 1_000_003)
        self._rounds: Counter[bytes] = Counter()
        self._weights = np.eye(knowledge.problem.objective_count)[knowledge.objectives].sum(axis=0)
        self._quick = quick_seconds(knowledge.problem.program)
        self._enumerable = can_enumerate(knowledge.problem.program)
        # A sum can have a least value where its terms have none, and the frontier would then be endless.
        self._opening = [
            Job(tasks.solve_zone, (knowledge.limits, weights, Method.INTEGER, seed), np.inf)
            for weights in np.eye(len(self._weights))[np.isinf(knowledge.floor)]
        ]

    def is_done(self) -> bool:
        """Whether the last stage of the sweep is proven. It moves on from any earlier one that is."""
        while self._ladder and not self.knowledge.coarse_zones:
            if self._ladder[0] <= _NEARLY_EXACT and self._can_skip_to_the_end():
                del self._ladder[:-1]
            self.knowledge.sweep_at(self._ladder.pop(0))
        return not (self.knowledge.coarse_zones and self.knowledge.zones)

    def _can_skip_to_the_end(self) -> bool:
        """Whether a fine zone costs as little as a coarse one, so that the stages between are wasted."""
        return False

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The most promising job beside those `running`, or None if there is none for now."""
        if self._opening:
            return self._opening.pop(0)
        zone = self._next_zone(running)
        return self._rival(running) if zone is None else self._job_for(zone, self._rounds[zone.tobytes()])

    def is_overtaken(self, job: Job) -> bool:
        """Whether others have settled all that a long-running `job` could find."""
        if job.box is None or not self._is_slow(job):
            return False
        overlaps = np.minimum(self.knowledge.zones.corners, job.box)
        return bool(self.knowledge.refutations.refute(overlaps).all())

    def _rival(self, running: Sequence[Job]) -> Job | None:
        """With nothing else to do, a spare worker tries a slow zone as its next round would."""
        for job in running:
            if job.zone is None or self._plain or not self._is_slow(job):
                continue
            rivals = sum(other.zone is not None and (other.zone == job.zone).all() for other in running)
            if rivals < _RIVALS and self._is_open(job.zone):
                return self._job_for(job.zone, self._rounds[job.zone.tobytes()] + rivals)
        return None

    def _is_slow(self, job: Job) -> bool:
        return time.monotonic() - job.began > 10 * self._quick

    def _is_open(self, zone: Floats) -> bool:
        return any((zones.corners == zone).all(axis=1).any() for zones in self._stages())

    def _stages(self) -> list[Zones]:
        knowledge = self.knowledge
        return [knowledge.coarse_zones, knowledge.zones] if knowledge.coarse_percent else [knowledge.zones]

    def note(self, job: Job, result: TaskResult) -> None:
        """Take in that `job` has ended, after its result has gone into the knowledge."""
        if job.zone is not None and self._is_open(job.zone):
            self._rounds[job.zone.tobytes()] += 1

    def _job_for(self, zone: Floats, round_number: int) -> Job:
        small = is_small(self.knowledge.problem.program)
        method = Method.INTEGER_LEAN if small and not self._plain and not round_number else Method.INTEGER
        seconds = np.inf if self._plain else 30 * self._quick * GROWTH**round_number
        if method is Method.INTEGER_LEAN and self._enumerable:
            return Job(tasks.enumerate_zone, (zone, self._weights, next(self._seeds)), seconds, zone, zone)
        return Job(tasks.solve_zone, (zone, self._weights, method, next(self._seeds)), seconds, zone, zone)

    def _next_zone(self, running: Sequence[Job]) -> Floats | None:
        stages = [each.corners for each in self._stages()]
        zones = np.vstack(stages) if len(stages) > 1 else stages[0]
        turns = np.repeat(_HEAD_START * np.arange(len(stages)), [*map(len, stages)])
        is_free = np.ones(len(zones), bool)
        for job in running:
            if job.box is not None:
                is_free &= ~(job.box <= zones).all(axis=1)
        if self._rounds:
            rounds = np.array([self._rounds[zone.tobytes()] for zone in zones], int)
            turns, is_free = turns + rounds, is_free & (rounds < LAST_ROUND)
        if not is_free.any():
            return None
        zones = zones[is_free & (turns == turns[is_free].min())]
        best, worst = self._extent()
        sides = np.maximum(np.minimum(zones, worst) - best, 0.0)[:, self.knowledge.objectives]
        zone: Floats = zones[np.log1p(sides).sum(axis=1).argmax()]
        return zone

    def _extent(self) -> tuple[Floats, Floats]:
        """The box in which zones are compared: that of the points so far, and one step beyond."""
        vectors = self.knowledge.vectors
        if not len(vectors):
            return np.zeros(vectors.shape[1]), np.zeros(vectors.shape[1])
        return vectors.min(axis=0) - 2, vectors.max(axis=0) + 1
