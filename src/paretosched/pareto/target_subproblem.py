"""The task that goes for one target: exclude it if a relaxation can, and else build a solution for it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristics import lp_search
from paretosched.pareto.heuristics.interface import Request
from paretosched.pareto.problem import Problem
from paretosched.pareto.proofs.aggregation import aggregated
from paretosched.pareto.proofs.bottleneck import solve_bottleneck
from paretosched.pareto.proofs.count_relaxation import CountRelaxation
from paretosched.pareto.proofs.cuts import prices, separate
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.short_move import short_move
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats

SHORT_MOVE, REPAIR, BOTTLENECK = OPTIONAL = "short move", "quick repair", "bottleneck"


class Attempt(NamedTuple):
    """How to go for a target."""

    zone: Floats
    target: Floats
    main: int | None
    """The objective that gives way if the target cannot be met."""
    near: Floats
    """The solution to start from."""
    cuts: Sequence[ExcludedRegion]
    """As in `SearchState`."""
    order: Sequence[int]
    """That in which the objectives were lowered to make the target."""
    seed: int
    level: float
    """How hard to try. It grows with the rounds that the zone has had."""
    steps: Sequence[str]
    """The optional ones that are due."""


def solve_target(context: Context, attempt: Attempt, seconds: float) -> Findings:
    """Exclude the target, or else build a solution that meets it or comes close."""
    steps = _Steps(context, attempt, seconds)
    # The short move is the quicker, but it needs any lowest amounts chosen.
    opening = [steps.count_relaxation, steps.short_move][:: 1 if context.problem.has_spreads else -1]
    # A miss shows the bottleneck where to look, and a short move often makes the last, slowest steps at once.
    building = steps.bottleneck, steps.local_search
    any(step() for step in (*opening, steps.repair, steps.relaxation, *building, steps.short_move, *building))
    return steps.findings


class _Steps:
    """Each step says whether it has settled the matter."""

    def __init__(self, context: Context, attempt: Attempt, seconds: float) -> None:
        self._context, self._attempt, self.findings = context, attempt, Findings()
        self._pinned, self._left = context.derived(Problem.with_lowest_pinned), context.countdown(seconds)
        self._target, self._near, self._step_seconds = attempt.target, attempt.near, seconds / 4
        self._signs = context.problem.extremes[context.problem.extremes != 0]
        self._extremes = np.zeros(len(self._signs))
        self._duals = np.zeros(context.problem.program.row_count + self._pinned.objective_count)
        self._moved: Floats | None = None  # where a short move led, with rows broken
        self._widenings, self._levels = count(int(2 * attempt.level)), count(attempt.level - 1)

    @property
    def _pinned_target(self) -> Floats:
        lowest = self._extremes[self._signs < 0]
        return np.concatenate([self._target, lowest, -lowest])

    def count_relaxation(self) -> bool:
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
        self.findings.excluded += counts.excluded
        return bool(counts.excluded)

    def short_move(self) -> bool:
        is_finishing = self.findings.built_for is not None and SHORT_MOVE not in self._context.params.off
        if not (is_finishing or SHORT_MOVE in self._attempt.steps):
            return False
        pinned, target = self._pinned, self._pinned_target
        on_pinned = replace(self._context, problem=pinned)
        moved = short_move(on_pinned, target, self._near, self._attempt.seed, self._step_seconds)
        self.findings.steps |= {} if is_finishing else {SHORT_MOVE: moved is not None}
        if isinstance(moved, ExcludedRegion):
            return self._is_news(moved)
        if moved is not None and pinned.program.admits(moved) and (pinned.costs @ moved <= target).all():
            self.findings.solutions.append(moved)
            return True
        self._moved = None if is_finishing else moved
        return False

    def repair(self) -> bool:
        """Mend a short move briefly. The slopes of a cut at the target stand in for a relaxation's prices."""
        if self._moved is None or REPAIR not in self._attempt.steps:
            return False
        is_main = np.arange(len(target := self._pinned_target)) == self._attempt.main
        for cut in reversed(self._attempt.cuts):
            if (weight := cut.weights @ is_main) and cut.refutes(target - is_main):
                self._duals[-len(target) :] = is_main - cut.weights / weight
                self.findings.steps[REPAIR] = is_met = self._searched(self._moved, -2)
                return is_met
        return False

    def relaxation(self) -> bool:
        pinned, solver, target = self._pinned, self._context.solver, self._pinned_target
        cut, overshoots, main = None, True, self._attempt.main
        if main is not None:
            self._duals, cut, overshoots = prices(pinned, solver, target, main, self._step_seconds)
        if overshoots and not cut:
            cut = separate(pinned, solver, target, Method.APPROXIMATE, self._step_seconds)
        return cut is not None and self._is_news(cut)

    def _is_news(self, cut: ExcludedRegion) -> bool:
        """Keep a cut against the pinned target, unless one such has slipped through the count relaxation."""
        own, pins = np.split(cut.weights, [len(self._target)])
        if not pins.any():  # so it holds for the problem's own objectives
            self.findings.excluded.append(ExcludedRegion.cut(own, cut.bound))
        elif any(known.refutes(self._pinned_target) for known in self._attempt.cuts):
            return False
        else:
            self.findings.pinned_cuts.append(cut)
        return True

    def bottleneck(self) -> bool:
        """Wider each time. If it excludes the target, its optimum is aimed at instead, and built from."""
        context, attempt, findings = self._context, self._attempt, self.findings
        if BOTTLENECK not in attempt.steps:
            return False
        where = attempt.zone, attempt.order, self._near, next(self._widenings)
        excluded, best = solve_bottleneck(context, *where, attempt.seed, self._step_seconds)
        is_excluded = any(each.refutes(self._target) for each in excluded)
        findings.excluded += excluded
        findings.steps[BOTTLENECK] = is_excluded or findings.steps.get(BOTTLENECK, False)
        if is_excluded and best:
            self._target = np.where(context.problem.of_extremes, self._target, best.vector)
            self._near, self._moved = best.solution, None
        return is_excluded and not best

    def local_search(self) -> bool:
        """More patient each time."""
        start, self._moved = self._near if self._moved is None else self._moved, None
        self.findings.built_for = self._target
        return self._searched(start, next(self._levels))

    def _searched(self, start: Floats, level: float) -> bool:
        context, attempt, problem, target = self._context, self._attempt, self._context.problem, self._target
        weights, effort = 1.0 * (np.arange(len(target)) == attempt.main), context.params.growth**level
        duals = self._duals[: context.structure.program.row_count]
        request = Request(start, target, weights, attempt.seed, effort, self._extremes, duals)
        found = lp_search.find(context, request, self._left())
        if problem.program.admits(found):  # rows that stay broken are seldom mended by going on
            self.findings.solutions.append(found)
            self._near = found
        return problem.within(target).admits(found)
