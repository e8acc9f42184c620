"""The task that goes for one target: refute it if a relaxation can, and else build a solution for it."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paretosched.pareto.building import Builder, quick_seconds
from paretosched.pareto.heuristics.target_search import Aim, LocalSearch
from paretosched.pareto.proofs.count_relaxation import CountRelaxation
from paretosched.pareto.proofs.cuts import prices, separate
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.tasks import Point, TaskContext, TaskResult
from paretosched.solvers.program import Floats

_SHORT_MOVE = 8  # steps between two vectors, summed over the objectives
_PATIENCE = 50  # steps of local search that bring it no closer; more on a large problem
_COLUMNS_PER_STEP = 200


class Attempt(NamedTuple):
    """How to go for a target."""

    zone: Floats
    target: Floats
    main: int | None
    """The objective that gives way if the target cannot be met."""
    enough: float
    """A value of the main objective that is worth building for, and worth stopping at."""
    near: Point
    """Where to start from."""
    cuts: Sequence[ExcludedRegion]
    """For the outline: all that are known, over the objectives of `TaskContext.pinned`."""
    order: Sequence[int]
    """That in which the objectives were lowered to make the target."""
    seed: int
    effort: float = 1.0
    """For the local search. With 0, only the cheap steps are tried."""
    tries_short_move: bool = False
    tries_wider_cut: bool = False
    insists: bool = False
    """Whether to build a solution however far the main objective must give way."""


def reach(context: TaskContext, attempt: Attempt, seconds: float) -> TaskResult:
    """Refute the target, or else build a solution that meets it or comes close."""
    return _Reach(context, attempt, seconds).run()


class _Reach:
    def __init__(self, context: TaskContext, attempt: Attempt, seconds: float) -> None:
        self._context, self._attempt, self._result = context, attempt, TaskResult()
        self._deadline, self._step_seconds = (
            time.monotonic() + seconds,
            max(seconds / 4, min(seconds, 25 * quick_seconds(context.problem.program))),
        )
        self._vector, self._near = attempt.near
        self._kinds = context.problem.extremes[context.problem.extremes != 0]
        self._extremes = np.zeros(len(self._kinds))
        self._target = attempt.target.copy()
        self._duals: Floats | None = None

    def run(self) -> TaskResult:
        """Each step says whether it has settled the matter. A short move needs its lowest amounts chosen."""
        opening = [self._outline, self._short_move]
        if not self._context.problem.has_spreads:
            opening.reverse()
        if any(step() for step in opening):
            return self._result
        if self._attempt.effort:
            if not self._relaxation():
                self._local_search()
        elif not self._result.short_moves:  # or else the relaxation has just met the target
            self._relaxation()
        return self._result

    @property
    def _pinned_target(self) -> Floats:
        lowest = self._extremes[self._kinds < 0]
        return np.concatenate([self._target, lowest, -lowest])

    def _outline(self) -> bool:
        context, attempt = self._context, self._attempt
        if not len(self._extremes):
            return False
        near = context.structure.measured(self._near)[context.problem.extremes != 0]
        outline, target = (
            CountRelaxation(context.aggregated, attempt.cuts, near, context.solver),
            self._target.copy(),
        )
        if attempt.insists and attempt.main is not None:
            target[attempt.main] = attempt.enough
        if (extremes := outline.extremes_for(target)) is not None:
            self._extremes = extremes
            return False
        if context.problem.has_spreads:
            outline.lower_in_order(attempt.zone, attempt.order, attempt.target)
        self._result.refutations += outline.refutations
        return True

    def _short_move(self) -> bool:
        pinned, attempt, target = self._context.pinned, self._attempt, self._pinned_target
        gap = np.maximum(self._vector - self._target, 0.0).sum()
        if not attempt.tries_short_move or gap > _SHORT_MOVE:
            return False
        moved = Builder(pinned, self._context.solver, attempt.seed, self._step_seconds).move(
            target, self._near, mends=attempt.effort > 0
        )
        if isinstance(moved, ExcludedRegion):
            return self._note(moved)
        is_met = moved is not None and pinned.program.admits(moved) and (pinned.costs @ moved <= target).all()
        self._result.short_moves.append(bool(is_met))
        if moved is not None:  # even with rows broken, it has made the long chains of changes
            self._near = moved
            self._result.solutions += [moved] if is_met else []
        return bool(is_met)

    def _relaxation(self) -> bool:
        pinned, solver, main = self._context.pinned, self._context.solver, self._attempt.main
        target, overshoots = self._pinned_target, True
        if main is not None:
            self._duals, cut, overshoots = prices(pinned, solver, target, main, self._step_seconds)
            if cut and not overshoots and cut.weights[main]:
                target[main] += math.ceil((cut.bound - cut.weights @ target) / cut.weights[main])
                if target[main] <= self._attempt.enough:
                    self._note(cut)
                    self._target[main] = target[main]
                    return False
        if main is None or (overshoots and not cut):
            cut = separate(pinned, solver, target, self._step_seconds)
        if cut is None or not self._note(cut):
            return False
        if self._result.pinned_cuts and self._attempt.tries_wider_cut:
            # The target may be out of reach whatever the spreads are, which would settle far more.
            problem = self._context.problem
            opened = np.where(problem.of_extremes, self._attempt.zone, self._target)
            wider = separate(problem, solver, opened, self._step_seconds)
            self._result.refutations += [wider] if wider else []
        return True

    def _note(self, cut: ExcludedRegion) -> bool:
        """Whether this cut against the pinned target is news."""
        count = len(self._target)
        if not cut.weights[count:].any():
            self._result.refutations.append(ExcludedRegion.cut(cut.weights[:count], cut.bound))
        elif any(known.refutes(self._pinned_target) for known in self._attempt.cuts):
            return False  # it slipped through the outline's tolerance, and would do so again
        else:
            self._result.pinned_cuts.append(cut)
        return True

    def _local_search(self) -> None:
        structure, attempt, problem = self._context.structure, self._attempt, self._context.problem
        duals = None if self._duals is None else self._duals[: structure.program.row_count]
        aim = Aim(self._target, attempt.main, attempt.enough, self._extremes, duals)
        patience = attempt.effort * (_PATIENCE + problem.decisions.sum() / _COLUMNS_PER_STEP)
        search = LocalSearch(structure, self._context.solver, aim, self._near, attempt.seed)
        self._result.built_for = self._target
        start, found = self._near, search.run(patience / 3, self._deadline)
        self._vector, self._near = problem.costs @ found, found
        is_met = problem.within(self._target).admits(found)
        # The last few steps are the slowest, and a short move often makes them at once.
        if not (is_met or (self._has_moved(start) and self._short_move())):
            found = search.run(patience, self._deadline)
        self._result.solutions[:0] = [found] if problem.program.admits(found) else []

    def _has_moved(self, start: Floats) -> bool:
        return bool((self._near != start)[self._context.problem.decisions].any())
