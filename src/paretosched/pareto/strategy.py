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
from paretosched.pareto.enumeration import can_enumerate
from paretosched.pareto.knowledge import Knowledge
from paretosched.pareto.refutations import Refutation, Refutations
from paretosched.pareto.tasks import Findings, Point
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats

SMALL_PROGRAM = 400
"""Up to this many columns an integer solve costs little more than its relaxation."""
_RIVALS = 4  # jobs on one zone at once
_GROWTH = 3  # of a zone's budget, each time it comes round again
_LAST_ROUND = 20  # by now a zone has had days, so it is failing for another reason than time


@dataclass(frozen=True, eq=False)
class Job:
    task: Callable[..., Findings]
    arguments: tuple[Any, ...]
    """All but the task's first, the setting, and its last, the seconds."""
    seconds: float
    box: Floats | None = None
    """Where it looks for a solution. Other jobs keep out of zones that hold this."""
    zone: Floats | None = None
    began: float = field(default_factory=time.monotonic)


class Direct:
    """One integer program for each zone, largest zones first, and hard ones again later with more time."""

    def __init__(self, knowledge: Knowledge, seed: int, *, plain: bool = False) -> None:
        self.knowledge = knowledge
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

    def next_job(self, running: Sequence[Job]) -> Job | None:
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
        return bool((self.knowledge.zones.corners == zone).all(axis=1).any())

    def note(self, job: Job, findings: Findings) -> None:
        """Take in that `job` has ended, after its findings have gone into the knowledge."""
        if job.task is tasks.reach and findings.refutations:
            return  # a new cut is progress, even if the zone stays open
        if job.zone is not None and self._is_open(job.zone):
            self._rounds[job.zone.tobytes()] += 1

    def _job_for(self, zone: Floats, round_number: int) -> Job:
        return self._zone_job(zone, round_number)

    def _zone_job(self, zone: Floats, round_number: int) -> Job:
        small = self.knowledge.problem.program.column_count <= SMALL_PROGRAM
        method = Method.INTEGER_LEAN if small and not self._plain and not round_number else Method.INTEGER
        seconds = np.inf if self._plain else 30 * self._quick * _GROWTH**round_number
        if method is Method.INTEGER_LEAN and self._enumerable:
            return Job(tasks.enumerate_zone, (zone, self._weights, next(self._seeds)), seconds, zone, zone)
        return Job(tasks.solve_zone, (zone, self._weights, method, next(self._seeds)), seconds, zone, zone)

    def _next_zone(self, running: Sequence[Job]) -> Floats | None:
        zones = self.knowledge.zones.corners
        for job in running:
            if job.box is not None:
                zones = zones[~(job.box <= zones).all(axis=1)]
        if self._rounds and len(zones):
            rounds = np.array([self._rounds[zone.tobytes()] for zone in zones])
            zones = zones[(rounds == rounds.min()) & (rounds < _LAST_ROUND)]
        if not len(zones):
            return None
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


class BoundAndBuild(Direct):
    """Aim at the best vector still conceivable in a zone: cut it off, or build a solution that meets it.

    A target that can be neither is doubted, and the search looks past it. A zone that stays open goes by
    turns to the integer program and to building, with more time in each round.
    """

    def __init__(self, knowledge: Knowledge, seed: int) -> None:
        super().__init__(knowledge, seed)
        self._hopes = Refutations(len(self._weights))  # the refutations and the doubts together
        self._copied = 0
        self._hits = self._misses = 0
        self._starts = 0
        for objective in knowledge.objectives:
            target = np.where(
                knowledge.limits < knowledge.problem.objective_range()[1], knowledge.limits, np.inf
            )
            target[objective] = knowledge.floor[objective]
            if knowledge.refutations.allow(target):
                self._opening.append(Job(tasks.bound, (target,), 30 * self._quick))

    def next_job(self, running: Sequence[Job]) -> Job | None:
        if self.knowledge.points or self.knowledge.bystanders:
            return super().next_job(running)
        if any(job.task is tasks.find_any for job in running):
            return self._opening.pop(0) if self._opening else None
        self._starts += 1  # there is nothing yet to build from
        seconds = 30 * self._quick * _GROWTH**self._starts
        return Job(tasks.find_any, (next(self._seeds),), seconds) if self._starts < _LAST_ROUND else None

    def note(self, job: Job, findings: Findings) -> None:
        super().note(job, findings)
        if job.task is tasks.reach and job.box is not None and not findings.refutations:
            if (self.knowledge.vectors <= job.box).all(axis=1).any():
                self._hits += 1
            else:
                self._misses += 1
                self._hopes.add(Refutation.empty(job.box))

    def _job_for(self, zone: Floats, round_number: int) -> Job:
        for refutation in list(self.knowledge.refutations)[self._copied :]:
            self._hopes.add(refutation)
        self._copied = len(self.knowledge.refutations)
        hopeless = self._misses > 4 * self._hits + 20  # as when objectives take only scattered values
        if hopeless or round_number % 2:
            return self._zone_job(zone, round_number if hopeless else round_number // 2)
        trusted = self._hopes if self._hopes.allow(zone) else self.knowledge.refutations
        target, effort = self._target(zone, trusted), 2.0 ** (round_number // 2)
        arguments = (target, self._nearest(target), next(self._seeds), effort)
        return Job(tasks.reach, arguments, 100 * self._quick * effort, target, zone)

    def _target(self, zone: Floats, refutations: Refutations) -> Floats:
        """A minimal conceivable vector in `zone`, as near the frontier's middle as the zone allows."""
        objectives, floor = self.knowledge.objectives, self.knowledge.floor
        ideal = zone.copy()
        ideal[objectives] = [refutations.lowest(zone, k, floor[k]) for k in objectives]
        vectors = self.knowledge.vectors
        slope = np.maximum(np.minimum(zone, vectors.max(axis=0, initial=-np.inf)) - ideal, 1.0)
        low, high, target = 0.0, float((zone - ideal).max()) + 1, zone.copy()
        while (high - low) * slope.max() > 0.5:
            middle = (low + high) / 2
            trial = np.minimum(zone, ideal + np.floor(middle * slope))
            low, high, target = (low, middle, trial) if refutations.allow(trial) else (middle, high, target)
        for objective in objectives:
            target[objective] = refutations.lowest(target, objective, ideal[objective])
        return target

    def _nearest(self, target: Floats) -> Point:
        known = self.knowledge.points + self.knowledge.bystanders
        gaps = np.array([point.vector for point in known]) - target
        return known[int((np.maximum(gaps, 0.0).sum(axis=1) + 0.01 * np.abs(gaps).sum(axis=1)).argmin())]


def choose_strategy(knowledge: Knowledge, seed: int, *, plain: bool) -> Direct:
    program = knowledge.problem.program
    bounded = np.isfinite(program.lower).all() and np.isfinite(program.upper).all()  # as safe cuts require
    if plain or program.column_count <= SMALL_PROGRAM or not bounded:
        return Direct(knowledge, seed, plain=plain)
    return BoundAndBuild(knowledge, seed)
