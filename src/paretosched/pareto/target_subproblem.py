"""The task that goes for one target: exclude it if a relaxation can, and else build a solution for it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import lp_search
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Point, Problem
from paretosched.pareto.proofs.aggregation import aggregated
from paretosched.pareto.proofs.count_relaxation import CountRelaxation
from paretosched.pareto.proofs.cuts import prices, separate
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.short_move import short_move
from paretosched.solvers.program import Floats

SHORT_MOVE = "short move"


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
    """From `SearchState.cuts_over_pinned`."""
    order: Sequence[int]
    """That in which the objectives were lowered to make the target."""
    seed: int
    effort: float
    """For the local search."""
    tries_short_move: bool


def solve_target(context: Context, attempt: Attempt, seconds: float) -> Findings:
    """Exclude the target, or else build a solution that meets it or comes close."""
    return _Steps(context, attempt, seconds).run()


class _Steps:
    def __init__(self, context: Context, attempt: Attempt, seconds: float) -> None:
        self._context, self._attempt, self._findings = context, attempt, Findings()
        self._pinned, self._deadline = context.derived(Problem.with_lowest_pinned), context.deadline(seconds)
        self._step_seconds = seconds / 4
        self._vector, self._near = attempt.near
        self._signs = context.problem.extremes[context.problem.extremes != 0]
        self._extremes = np.zeros(len(self._signs))
        self._target = attempt.target.copy()
        self._duals: Floats | None = None

    def run(self) -> Findings:
        """Each step says whether it has settled the matter. A short move needs its lowest amounts chosen."""
        opening = [self._count_relaxation, self._short_move]
        if not self._context.problem.has_spreads:
            opening.reverse()
        if not any(step() for step in (*opening, self._relaxation)):
            self._local_search()
        return self._findings

    @property
    def _pinned_target(self) -> Floats:
        lowest = self._extremes[self._signs < 0]
        return np.concatenate([self._target, lowest, -lowest])

    def _count_relaxation(self) -> bool:
        context, attempt = self._context, self._attempt
        if not len(self._extremes):
            return False
        near = context.structure.measured(self._near)[context.problem.extremes != 0]
        counts = CountRelaxation(context.derived(aggregated), attempt.cuts, near, context.solver)
        if (extremes := counts.extremes_for(self._target.copy())) is not None:
            self._extremes = extremes
            return False
        if context.problem.has_spreads:
            counts.lower_in_order(attempt.zone, attempt.order, attempt.target)
        self._findings.excluded += counts.excluded
        return True

    def _short_move(self) -> bool:
        context, pinned, attempt, target = self._context, self._pinned, self._attempt, self._pinned_target
        gap = np.maximum(self._vector - self._target, 0.0).sum()
        if not attempt.tries_short_move or gap > context.params.short_move_steps:
            return False
        on_pinned = Context(pinned, context.solver, context.params, context.clock)
        moved = short_move(on_pinned, target, self._near, attempt.seed, self._step_seconds)
        if isinstance(moved, ExcludedRegion):
            return self._is_news(moved)
        is_met = moved is not None and pinned.program.admits(moved) and (pinned.costs @ moved <= target).all()
        self._findings.steps[SHORT_MOVE] = bool(is_met)
        if moved is not None:  # even with rows broken, it has made the long chains of changes
            self._near = moved
            self._findings.solutions += [moved] if is_met else []
        return bool(is_met)

    def _relaxation(self) -> bool:
        pinned, solver, main = self._pinned, self._context.solver, self._attempt.main
        target, overshoots = self._pinned_target, True
        if main is not None:
            self._duals, cut, overshoots = prices(pinned, solver, target, main, self._step_seconds)
            if cut and not overshoots and cut.weights[main]:
                target[main] += math.ceil((cut.bound - cut.weights @ target) / cut.weights[main])
                if target[main] <= self._attempt.enough:
                    self._is_news(cut)
                    self._target[main] = target[main]
                    return False
        if main is None or (overshoots and not cut):
            cut = separate(pinned, solver, target, self._step_seconds)
        return cut is not None and self._is_news(cut)

    def _is_news(self, cut: ExcludedRegion) -> bool:
        """Keep a cut against the pinned target, unless one such has slipped through the count relaxation."""
        count = len(self._target)
        if cut.weights[count:].any() and any(
            known.refutes(self._pinned_target) for known in self._attempt.cuts
        ):
            return False
        self._findings.add_pinned_cut(cut, count)
        return True

    def _local_search(self) -> None:
        problem, start = self._context.problem, self._near
        self._findings.built_for = self._target
        found = self._searched(self._attempt.effort / 3)
        self._vector, self._near = problem.costs @ found, found
        has_moved = (found != start)[problem.decisions].any()
        # The last few steps are the slowest, and a short move often makes them at once.
        if not (problem.within(self._target).admits(found) or (has_moved and self._short_move())):
            self._near = found
            self._findings.solutions += [found] if problem.program.admits(found) else []
            found = self._searched(self._attempt.effort)
        self._findings.solutions += [found] if problem.program.admits(found) else []

    def _searched(self, effort: float) -> Floats:
        context, attempt = self._context, self._attempt
        duals = None if self._duals is None else self._duals[: context.structure.program.row_count]
        weights = 1.0 * (np.arange(len(self._target)) == attempt.main)
        request = Request(
            self._near, self._target, weights, attempt.seed, effort, self._extremes, duals, attempt.enough
        )
        return lp_search.find(context, request, self._deadline.left)
