"""The strategy for large programs, on which a solver is slower to find a solution than to bound it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

import numpy as np

from paretosched.pareto.context import Context
from paretosched.pareto.heuristic_jobs import HEURISTIC, HeuristicJobs
from paretosched.pareto.heuristics import fix_and_optimise
from paretosched.pareto.jobs import Job, under_way
from paretosched.pareto.proofs.cuts import bound
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.selector import Selector
from paretosched.pareto.target_subproblem import BOTTLENECK, OPTIONAL, solve_target
from paretosched.pareto.targets import Targets
from paretosched.pareto.zone_queue import ZoneQueue
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats

EXACT, FIRST, BOUNDS = "exact search", "first solution", "opening bounds"
TARGET, INTEGER_PROGRAM = WAYS = "target", "integer program"


class BoundAndBuild:
    """Aim at the best vector not yet excluded in a zone: cut it off, or build a solution that meets it.

    A target that can be neither is doubted, and the search looks past it. The selector shares the workers
    between this exact search and the heuristics. It also chooses between a target and the zone's integer
    program, if the program is of medium size or a target has been missed there.
    """

    def __init__(self, state: SearchState, context: Context, zones: ZoneQueue, seed: int) -> None:
        self._state, self._context, self._zones, self._params = state, context, zones, context.params
        self._selector, self._seeds = Selector(context.params), count(seed * 1_000_003)
        # It starts behind the annealer, since a try at it is long.
        self._selector.counters[fix_and_optimise.NAME].cost = self._params.heuristic_seconds[0]
        self._heuristics = HeuristicJobs(state, context, self._selector, seed)
        self._targets, self._began = Targets(state), context.clock()
        self._is_medium = state.problem.program.column_count <= self._params.medium_program
        above = state.above_their_bounds() if len(state.objectives) > 1 else []
        self._unbounded = [k for k in self._targets.totals[::-1] if k in above]

    @staticmethod
    def suits(context: Context) -> bool:
        """Whether the program is large, and has the finite bounds that safe cuts need."""
        program = context.problem.program
        is_bounded = np.isfinite(program.lower).all() and np.isfinite(program.upper).all()
        return bool(is_bounded) and program.column_count > context.params.small_program

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The most promising job that is not already running."""
        busy = under_way(running, now := self._context.clock())
        # A running heuristic's time is as good as spent, and so is the least that another would take.
        busy[HEURISTIC] = sum(job.seconds for job in running if HEURISTIC in job.operators)
        busy[HEURISTIC] += self._heuristics.least_seconds
        first = self._selector.ranked([EXACT, HEURISTIC], busy)[0]
        if job := (first == HEURISTIC and self._heuristics.next_job(running)) or self._exact_job(running):
            return job
        is_idle = any(EXACT in job.operators for job in running) and self._selector.is_on(HEURISTIC)
        is_long = max(now - self._began, self._context.quick_seconds) > self._params.idle_delay_seconds
        return self._heuristics.next_job(running) if is_idle and is_long else None

    def note(self, job: Job, findings: Findings) -> None:
        """Learn which ways work on this problem."""
        seconds, gain = self._context.clock() - job.began, self._heuristics.has_improved()
        for step, worked in findings.steps.items():
            self._selector.note(step, worked)
        if is_exact := EXACT in job.operators:
            gain |= self._note_exact(job, findings, seconds)
        for name in [EXACT] if is_exact else job.operators:
            self._selector.note(name, gain, seconds)

    def _note_exact(self, job: Job, findings: Findings, seconds: float) -> bool:
        """Whether the job has gained."""
        selector, way = self._selector, job.operators[1]
        if way == TARGET and (target := findings.built_for) is not None:
            is_met, own = bool((self._state.vectors <= target).all(axis=1).any()), selector.counters[way]
            selector.note(way, is_met, seconds)
            self._zones.end_round(job)
            # Where most targets are met, a first miss is more likely to be bad luck.
            if not is_met and (job.arguments[0].level or 2 * own.successes <= own.tries):
                self._targets.doubt(target)
            return is_met
        if way == TARGET and (findings.solutions or findings.excluded or findings.pinned_cuts):
            return bool(findings.solutions)  # a short move or a cut: no round
        if way not in WAYS:
            selector.note(way, gain := bool(findings.solutions or findings.excluded), seconds)
            return gain
        gain = seconds < job.seconds and not self._zones.is_open(job)
        if findings.solutions or not gain:  # an empty zone is cheap by either way
            selector.note(way, gain, seconds)
        self._zones.end_round(job)  # for an integer program, or a job whose worker was lost
        return gain

    def _exact_job(self, running: Sequence[Job]) -> Job | None:
        state, tries = self._state, self._selector.counters[FIRST].tries
        has_nothing = not (state.points or state.starting_points)
        # From a start that is no solution, targets go first. If they fail, there may be none at all.
        lacks_solution = has_nothing or (self._targets.doubted.size and not state.has_solution)
        if lacks_solution and tries < self._params.last_round and not any(job.seeks_any for job in running):
            arguments = state.limits + np.inf, 0 * state.even_weights, Method.INTEGER, next(self._seeds), None
            return Job(solve_zone, arguments, self._zones.budget(tries + 1), (EXACT, FIRST), seeks_any=True)
        if has_nothing:
            return None
        # Each total is bounded alone first, which the workers can do side by side while there is one zone.
        if self._unbounded and self._selector.is_on(BOUNDS):
            limits, objective = state.limits, self._unbounded.pop()
            target = np.where(limits < state.problem.objective_range()[1], limits, np.inf)
            target[objective] = state.lower_bounds()[objective]
            return Job(bound, (target, objective), self._zones.budget(0), (EXACT, BOUNDS))
        if (turn := self._zones.next(running)) is None:
            return None
        target, busy = self._targets.best_in(turn[0]), under_way(running, self._context.clock())
        has_choice = self._is_medium or self._targets.is_doubted(target)
        if has_choice and self._selector.ranked(WAYS, busy)[0] == INTEGER_PROGRAM:
            return self._integer_program(*turn)
        return self._aimed(*turn, target)

    def _aimed(self, zone: Floats, round_number: int, target: Floats) -> Job:
        targets, level = self._targets, round_number / 2  # the two ways share the rounds
        target = targets.best_in(zone, past_doubts=True) if targets.is_doubted(target) else target
        # Until a target has been met, every known solution is likely to be too far off for a short move.
        optional = OPTIONAL if self._selector.counters[TARGET].successes else [BOTTLENECK]
        steps = [*filter(self._selector.is_due, optional)]
        attempt = targets.attempt(zone, target, next(self._seeds), level, steps)
        seconds = self._zones.budget(level + (not self._is_medium))
        return Job(solve_target, (attempt,), seconds, (EXACT, TARGET), zone, target)

    def _integer_program(self, zone: Floats, round_number: int) -> Job:
        """One that is cut short loses nearly all its work, so it gets more time where it is likely to end."""
        state, budget, level, seed = self._state, self._zones.budget, round_number / 2, next(self._seeds)
        weights, operators = state.even_weights, (EXACT, INTEGER_PROGRAM)
        if self._is_medium and len(state.objectives) == 1 and state.points:
            # A start gives the solver's own heuristics something to work on. It looks in every zone.
            arguments = state.limits, weights, Method.INTEGER, seed, state.points[0].solution
            return Job(solve_zone, arguments, budget(round_number + 2), operators, zone, state.floor)
        is_likely = self._is_medium and self._selector.counters[INTEGER_PROGRAM].successes
        seconds = budget(round_number + 1 if is_likely else level - 1)
        if level <= 1 and self._targets.totals and not self._is_medium:
            weights *= ~state.problem.of_extremes  # a solver is far quicker without the maxima and spreads
        method = Method.INTEGER_BRISK if seconds <= budget(1) else Method.INTEGER
        return Job(solve_zone, (zone, weights, method, seed, None), seconds, operators, zone, zone)
