"""The strategy for large programs, on which a solver is slower to find a solution than to bound it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristic_jobs import HEURISTIC, HeuristicJobs, is_new
from paretosched.pareto.heuristics import fix_and_optimise
from paretosched.pareto.jobs import Job, under_way
from paretosched.pareto.problem import Point
from paretosched.pareto.proofs.bottleneck import WHOLE_PROGRAM, solve_bottleneck
from paretosched.pareto.proofs.cuts import bound
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.guarantee import worst_within
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.subproblem import find_any, solve_from, solve_in_stages, solve_zone
from paretosched.pareto.selector import Selector
from paretosched.pareto.target_subproblem import SHORT_MOVE, Attempt, solve_target
from paretosched.pareto.targets import Targets
from paretosched.pareto.zone_queue import ZoneQueue
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats

EXACT, FIRST, BOUNDS = "exact search", "first solution", "opening bounds"
TARGET, INTEGER_PROGRAM = WAYS = "target", "integer program"
BOTTLENECK = "bottleneck"


class BoundAndBuild:
    """Aim at the best vector not yet excluded in a zone: cut it off, or build a solution that meets it.

    A target that can be neither is doubted, and the search looks past it. A zone that stays open goes by
    turns to an integer program and to a target, with more time in each round. The selector shares the workers
    between this and the heuristics, and on a program of medium size between targets and integer programs.
    """

    def __init__(self, state: SearchState, context: Context, zones: ZoneQueue, seed: int) -> None:
        self._state, self._context, self._zones, self._params = state, context, zones, context.params
        params, quick = context.params, context.quick_seconds
        guesses = {
            INTEGER_PROGRAM: params.integer_program_guess * quick,
            fix_and_optimise.NAME: params.heuristic_delay_seconds,
        }
        self._selector, self._seeds = Selector(params, guesses), count(seed * 1_000_003)
        self._heuristics = HeuristicJobs(state, context, self._selector, count(seed * 999_983))
        self._targets, self._weights = Targets(state), state.even_weights
        self._is_medium = state.problem.program.column_count <= params.medium_program
        self._hints: list[Point] = []
        self._proves_first: dict[bytes, bool] = {}
        self._has_missed = self._has_gaps = False
        self._began, self._built_at = context.clock(), np.inf
        best, bounds = state.vectors.min(axis=0, initial=np.inf), state.lower_bounds()
        self._unbounded = [k for k in self._targets.totals[::-1] if best[k] > bounds[k]]

    @staticmethod
    def suits(context: Context) -> bool:
        """Whether the program is large, and has the finite bounds that safe cuts need."""
        program = context.problem.program
        is_bounded = np.isfinite(program.lower).all() and np.isfinite(program.upper).all()
        return bool(is_bounded) and program.column_count > context.params.small_program

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The most promising job that is not already running."""
        now = self._context.clock()
        busy = under_way(running, now)
        # A running heuristic's time is as good as spent.
        busy[HEURISTIC] = sum(job.seconds for job in running if HEURISTIC in job.operators)
        delay = max(self._params.heuristic_delay_seconds, self._heuristics.least_seconds)
        if self._built_at < np.inf:  # so the relaxations lead to solutions here
            delay *= self._params.patience_once_met
        busy[HEURISTIC] += delay
        first = self._selector.ranked([EXACT, HEURISTIC], busy)[0]
        if first == HEURISTIC and (job := self._heuristics.next_job(running)):
            return job
        if job := self._exact_job(running):
            return job
        is_idle = any(EXACT in job.operators for job in running) and self._selector.is_on(HEURISTIC)
        # A small program may be done before the annealer would have loaded.
        is_long = max(now - self._began, self._context.quick_seconds) > self._params.heuristic_delay_seconds
        return self._heuristics.next_job(running) if is_idle and is_long else None

    def is_overtaken(self, job: Job) -> bool:
        """Whether others have found or settled all that `job` could."""
        elapsed, restart = self._context.clock() - job.began, self._params.heuristic_delay_seconds
        if FIRST in job.operators:
            return elapsed > restart and self._state.has_solution
        if HEURISTIC in job.operators:  # its start is far worse than what is built from a relaxation
            return job.began < self._built_at < np.inf and job.seconds - elapsed > restart
        return self._zones.is_overtaken(job)

    def note(self, job: Job, findings: Findings) -> None:
        """Learn which ways work on this problem."""
        seconds, selector = self._context.clock() - job.began, self._selector
        gain = self._heuristics.note(job, findings, seconds)
        for step, worked in findings.steps.items():
            selector.note(step, worked)
        if job.task is solve_target:
            gain = self._note_target(job, findings, seconds)
        elif job.zone is not None and job.target is not None:
            gain = self._note_integer_program(job, job.zone, job.target, findings, seconds)
        elif HEURISTIC not in job.operators:
            gain = bool(findings.solutions or findings.excluded)
            selector.note(job.operators[1], gain, seconds)
        selector.note(job.operators[0], gain, seconds, (EXACT, HEURISTIC))

    def _note_target(self, job: Job, findings: Findings, seconds: float) -> float:
        attempt: Attempt = job.arguments[0]
        has_cut = bool(findings.excluded or findings.pinned_cuts)
        target = attempt.target if findings.built_for is None else findings.built_for
        is_met = bool((self._state.vectors <= target).all(axis=1).any())
        if findings.built_for is not None and is_new(self._state, findings):
            short_by = self._weights @ (self._state.vectors[-1] - target)
            if short_by <= self._params.near_miss * abs(self._weights @ target):
                self._built_at = min(self._built_at, self._context.clock())
        if findings.built_for is not None or not has_cut:  # a new cut is progress, so it costs no round
            self._zones.end_round(job)
            if findings.built_for is not None:  # a short move says nothing of building
                self._selector.note(TARGET, is_met, seconds, WAYS)
            if not is_met:
                self._targets.doubt(target)
                self._has_missed = True
        return 1.0 if is_met else self._params.small_gain * has_cut * (findings.built_for is None)

    def _note_integer_program(
        self, job: Job, zone: Floats, target: Floats, findings: Findings, seconds: float
    ) -> float:
        is_settled = seconds < job.seconds and not self._zones.is_open(zone)
        # An empty zone is mostly cheap by either way, so it says little about which is better.
        is_whole = INTEGER_PROGRAM in job.operators or (findings.solutions and not findings.hint)
        if is_whole and (findings.solutions or not is_settled):
            self._selector.note(INTEGER_PROGRAM, self._params.proof_gain * is_settled, seconds, WAYS)
        has_gap = not self._state.excluded.allow(target)
        self._selector.note(BOTTLENECK, has_gap, seconds)
        self._has_missed = has_gap or self._has_gaps
        self._has_gaps |= has_gap
        self._hints += [findings.hint] if findings.hint and has_gap else []
        self._zones.end_round(job)
        return float(is_settled)

    def _exact_job(self, running: Sequence[Job]) -> Job | None:
        state, tries = self._state, self._selector.counters[FIRST].tries
        has_nothing = not (state.points or state.starting_points)
        # From a start that is no solution, targets go first. If they fail, there may be none at all.
        lacks_solution = has_nothing or (not state.has_solution and self._has_missed)
        is_sought = any(FIRST in job.operators for job in running)
        if lacks_solution and not is_sought and tries < self._params.last_round:
            return Job(find_any, (next(self._seeds),), self._zones.budget(tries + 1), (EXACT, FIRST))
        if has_nothing or any(job.task is solve_from for job in running):  # that one covers every zone
            return None
        # Each total is bounded alone first, which the workers can do side by side while there is one zone.
        if self._unbounded and self._selector.is_on(BOUNDS) and len(state.objectives) > 1:
            limits, objective = state.limits, self._unbounded.pop()
            target = np.where(limits < state.problem.objective_range()[1], limits, np.inf)
            target[objective] = state.lower_bounds()[objective]
            return Job(bound, (target, objective), self._zones.budget(0), (EXACT, BOUNDS))
        return self._for_a_zone(running)

    def _for_a_zone(self, running: Sequence[Job]) -> Job | None:
        if (turn := self._zones.next(running)) is None:
            return None
        (zone, round_number), selector, targets = turn, self._selector, self._targets
        key, level, is_odd = zone.tobytes(), round_number // 2, bool(round_number % 2)
        if hint := next((each for each in self._hints if (each.vector <= zone).all()), None):
            self._hints = [each for each in self._hints if each is not hint]
            self._proves_first[key] = is_odd
            return self._aiming(zone, targets.best_in(zone, at_least=hint.vector), 2.0**level, hint)
        now = self._context.clock()
        if self._is_medium and selector.ranked(WAYS, under_way(running, now))[0] == INTEGER_PROGRAM:
            # Until one has settled a zone, it gets no more time than has gone before it.
            spent = max(now - self._began, self._params.slow_job * self._context.quick_seconds)
            has_settled = selector.counters[INTEGER_PROGRAM].successes
            return self._integer_program(zone, round_number, np.inf if has_settled else spent)
        if key not in self._proves_first:
            suspects_gap = self._has_missed and selector.is_due(BOTTLENECK, is_dear=True)
            self._proves_first[key] = targets.is_doubted(zone) or suspects_gap
        if is_odd == self._proves_first[key]:
            return self._aiming(zone, targets.best_in(zone, past_doubts=True), 2.0**level)
        target = targets.best_in(zone)
        missed = target if targets.is_doubted(target) and selector.is_due(WHOLE_PROGRAM) else None
        arguments = zone, missed, self._nearest(target).solution, self._stages(), level, next(self._seeds)
        about = (EXACT, BOTTLENECK), zone, target, zone
        return Job(solve_bottleneck, arguments, self._zones.budget(level), *about)

    def _integer_program(self, zone: Floats, round_number: int, most: float) -> Job:
        state, seed, target = self._state, next(self._seeds), self._targets.best_in(zone)
        about = (EXACT, INTEGER_PROGRAM), zone, target, zone
        # One that is cut short loses nearly all its work, so it gets a later round's time.
        if len(state.objectives) == 1 and state.points:
            arguments = state.points[0].solution, state.limits, self._weights, seed
            return Job(solve_from, arguments, self._zones.budget(round_number + 2), *about)
        seconds = min(most, self._zones.budget(round_number + 1))
        if round_number:
            return Job(solve_zone, (zone, self._weights, Method.INTEGER, seed), seconds, *about)
        return Job(solve_in_stages, (zone, self._stages(), seed), seconds, *about)

    def _stages(self) -> list[Floats]:
        """Where maxima and spreads vary along the frontier, they come after the totals, if there are several.

        A bound on the totals alone then rules out more of the other zones, and is quicker to prove.
        """
        vectors, of_extremes = self._state.vectors, self._state.problem.of_extremes
        totals, extremes = self._weights * ~of_extremes, self._weights * of_extremes
        do_vary = (vectors != vectors[:1])[:, extremes > 0].any()
        return [totals, extremes] if do_vary and np.count_nonzero(totals) > 1 else [self._weights]

    def _aiming(self, zone: Floats, target: Floats, effort: float, near: Point | None = None) -> Job:
        state, params = self._state, self._params
        main = max(self._targets.totals, key=lambda k: target[k], default=None)
        enough = np.minimum(zone, worst_within(state.problem, target, state.coarse_percent))[main or 0]
        near, cuts, order = near or self._nearest(target), state.cuts_over_pinned(), self._targets.order
        moves = self._selector.is_due(SHORT_MOVE)
        attempt = Attempt(zone, target, main, enough, near, cuts, order, next(self._seeds), effort, moves)
        budget = params.medium_target_budget if self._is_medium else params.target_budget
        seconds = budget * self._context.quick_seconds * effort
        return Job(solve_target, (attempt,), seconds, (EXACT, TARGET), zone, target, target)

    def _nearest(self, target: Floats) -> Point:
        known = self._state.points + self._state.starting_points
        gaps = np.array([point.vector for point in known]) - target
        return known[int((np.maximum(gaps, 0.0).sum(axis=1) + 0.01 * np.abs(gaps).sum(axis=1)).argmin())]
