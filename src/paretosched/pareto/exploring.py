"""Jobs that look for good solutions without proving anything, for when the exact search is slow."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from paretosched.pareto.building import quick_seconds
from paretosched.pareto.heuristics.descent import Slope, descend, standing
from paretosched.pareto.heuristics.fix_and_optimise import Reopening, reopen
from paretosched.pareto.heuristics.relax_and_fix import Settlement, settle
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.strategy import Job
from paretosched.pareto.tasks import Point, TaskResult
from paretosched.solvers.program import Floats

# The time for one job: in quick solves, then the least and the most seconds.
_DESCENT, _SETTLING, _REOPENING = (18, 3.0, 30.0), (150, 15.0, 60.0), (50, 6.0, 30.0)
_MOST_COLUMNS_TO_SETTLE = 6000  # beyond this the simplex method takes too long over the relaxation
_LEFT_OPEN, _LEAST_OPEN = 100.0, 20.0  # decisions for an integer program: at first, and at least
_EMPHASIS = 20.0  # the further weight of an objective that is to be lowered first
_NEAR_ENOUGH = 0.05  # to an objective's bound, for leaving the rest to an exact search that is going well
_TAKEN = 5.0  # seconds that count against a goal for each job that is after it already
_MOST_FAILURES = 8


@dataclass(eq=False)
class _Goal:
    """One thing to look for, by one task. The goal with the least time charged to it goes next."""

    task: Callable[..., TaskResult]
    weights: Floats
    end: int | None = None
    """The objective whose lowest value is sought."""
    is_zone: bool = False
    """Whether to look in some open zone, or else anywhere within the limits."""
    charged: float = 0.0
    failures: int = 0
    """In a row. Each raises the rate at which time is charged."""


class Explorer:
    """Looks for the best sum of the objectives, for each one's best value, and into open zones.

    It asks for up to half of the workers' time, and less the longer it finds nothing.
    """

    def __init__(self, knowledge: SearchState, seeds: Iterator[int], workers: int) -> None:
        """No goal has had any time yet."""
        self._knowledge, self._seeds, self._workers = knowledge, seeds, workers
        program, units = knowledge.problem.program, np.eye(knowledge.problem.objective_count)
        self._quick = quick_seconds(program)
        even = units[knowledge.objectives].sum(axis=0)
        tasks: list[Callable[..., TaskResult]] = [descend, settle, reopen]
        if program.column_count > _MOST_COLUMNS_TO_SETTLE:
            tasks.remove(settle)
        self._goals = [_Goal(task, even) for task in tasks]
        if len(knowledge.objectives) > 1:
            self._goals[1:1] = [_Goal(descend, even + _EMPHASIS * units[k], k) for k in knowledge.objectives]
            self._goals += [_Goal(task, even, is_zone=True) for task in tasks]
            if settle in tasks:  # it soon finds a good sum, so reopening should go to the zones first
                self._goals.sort(key=lambda goal: goal.task is reopen and not goal.is_zone)
        self._left_open = dict.fromkeys(tasks, _LEFT_OPEN)
        self._failures, self._rests_until = 0, 0.0
        self._running: dict[Job, tuple[_Goal, Floats, tuple[float, float]]] = {}

    def is_due(self) -> bool:
        """Whether it may take a worker that the exact search could use."""
        return 2 * len(self._running) < self._workers and time.monotonic() >= self._rests_until

    def next_job(self, *, ends_only: bool = False) -> Job | None:
        """None if there is no solution yet to start from, or no goal."""
        knowledge = self._knowledge
        best, bounds = knowledge.vectors.min(axis=0, initial=np.inf), knowledge.lower_bounds()
        is_far = best > bounds + np.maximum(1, _NEAR_ENOUGH * np.abs(bounds)) * ends_only
        goals = [each for each in self._goals if (not ends_only if each.end is None else is_far[each.end])]
        if not goals:
            return None
        taken = [goal for goal, _, _ in self._running.values()]
        goal, seed = min(goals, key=lambda each: each.charged + _TAKEN * taken.count(each)), next(self._seeds)
        corners = knowledge.coarse_zones.corners
        box = np.random.default_rng(seed).choice(corners) if goal.is_zone else knowledge.limits
        if (start := self._best_for(goal, box, seed)) is None:
            return None
        job = self._job_for(goal, box, start, seed)
        self._running[job] = goal, box, standing(start.vector, goal.weights, box)
        return job

    def note(self, job: Job, result: TaskResult) -> None:
        """Take in how `job` went, if it is one of its own."""
        if job not in self._running:
            return
        goal, box, before = self._running.pop(job)
        seconds, costs = time.monotonic() - job.began, self._knowledge.problem.costs
        worked = any(standing(costs @ each, goal.weights, box) < before for each in result.solutions)
        goal.failures = 0 if worked else min(goal.failures + 1, _MOST_FAILURES)
        rivals = 1 if goal.end is None else len(self._knowledge.objectives)  # all ends count as one goal
        goal.charged += (
            seconds * rivals * 2.0 ** (goal.failures if goal.task is descend else goal.failures / 2)
        )
        self._failures = 0 if worked else self._failures + 1
        rest = (self._workers == 1) + self._failures / len(self._goals) / 2
        self._rests_until = time.monotonic() + seconds * rest
        self._left_open[goal.task] = max(_LEAST_OPEN, result.left_open or self._left_open[goal.task])

    def _job_for(self, goal: _Goal, box: Floats, start: Point, seed: int) -> Job:
        is_outside, left_open = start.vector > box, self._left_open[goal.task]
        plan: Slope | Settlement | Reopening
        if goal.task is descend:
            limits, known = self._knowledge.limits, self._knowledge.vectors
            plan, budget = Slope(start.solution, goal.weights, box, limits, known, seed), _DESCENT
        elif goal.task is settle:
            to_beat = np.inf if is_outside.any() else float(goal.weights @ start.vector)
            guide = start.solution if seed % 2 else None
            plan, budget = Settlement(box, goal.weights, to_beat, guide, left_open, seed), _SETTLING
        else:
            wider, weights = np.maximum(box, start.vector), goal.weights + _EMPHASIS * is_outside
            plan, budget = Reopening(start.solution, wider, weights, left_open, seed), _REOPENING
        return Job(goal.task, (plan,), float(np.clip(budget[0] * self._quick, *budget[1:])))

    def _best_for(self, goal: _Goal, box: Floats, seed: int) -> Point | None:
        solutions = self._knowledge.points or self._knowledge.outside_limits
        # The nearest point may be the hardest to bring in, so any that is out on one objective will do.
        beside = [each for each in solutions if (each.vector > box).sum() == 1]
        if goal.is_zone and goal.task is reopen and beside:
            return beside[np.random.default_rng(seed + 1).integers(len(beside))]
        return min(solutions, key=lambda each: standing(each.vector, goal.weights, box), default=None)
