"""The strategy for large programs. Nothing here can make a result wrong, only slow."""

from __future__ import annotations

import time
from collections.abc import Sequence
from itertools import count

import numpy as np

from paretosched.pareto import tasks
from paretosched.pareto.backoff import Backoff
from paretosched.pareto.exploring import Explorer
from paretosched.pareto.proofs.guarantee import worst_within
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.scoreboard import Scoreboard
from paretosched.pareto.strategy import GROWTH, LAST_ROUND, Job, MipPerZone
from paretosched.pareto.target_subproblem import Attempt, reach
from paretosched.pareto.targets import balanced_target, first_target
from paretosched.pareto.tasks import Point, TaskResult
from paretosched.solvers.interface import Method
from paretosched.solvers.program import Floats

_DRY_SPELL = 12  # quick solves' time without a new point, after which one is built from the feasible side
_LONG_RUN = 20.0  # seconds, after which the ends of the frontier are sought
_SLOW_RELAXATION = 1.0  # seconds for a quick solve, from which the relaxation takes ten or more
_WHOLE_PROGRAMS = tasks.solve_in_stages, tasks.solve_zone, tasks.improve_on


class BoundAndBuild(MipPerZone):
    """Aim at the best vector still conceivable in a zone: cut it off, or build a solution that meets it.

    A target that can be neither is doubted, and the search looks past it. A zone that stays open goes by
    turns to an integer program and to building, with more time in each round. Whenever no point has come for
    a while, one is built for a target that asks less. On a program of middling size where building is slow,
    integer programs go first for as long as they do better. When neither gets anywhere, the `Explorer` has a
    share of the workers.
    """

    def __init__(self, knowledge: SearchState, seed: int, within: int | None, workers: int) -> None:
        """Order the objectives for aiming: maxima and spreads first, then totals from the largest down."""
        super().__init__(knowledge, seed, within)
        problem, limits = knowledge.problem, knowledge.limits
        self._totals = sorted(
            (k for k in knowledge.objectives if not problem.of_extremes[k]), key=lambda k: -limits[k]
        )
        self._order = [k for k in knowledge.objectives if k not in self._totals] + self._totals
        self._hopes = ExcludedRegions(problem.objective_count)  # the refutations and the doubts together
        self._cuts: list[ExcludedRegion] = []
        self._copied = self._starts = 0
        self._hints: list[Point] = []
        self._proves_first: dict[bytes, bool] = {}
        self._short_moves, self._wider_cuts, self._proofs = Backoff(3), Backoff(1), Backoff(0)
        # While integer programs are favoured, a zone may first get the cheap steps of building alone.
        self._glances, self._glanced = Backoff(4), set[bytes]()
        self._has_missed = self._has_gaps = False
        self._scores = Scoreboard(problem.program)
        self._began = self._last_point = time.monotonic()
        self._workers = workers
        self._explorer = Explorer(knowledge, count(seed * 999_983), workers)
        self._dry_spell = _DRY_SPELL * self._quick
        self._building_seconds = (20 if self._scores.is_middling else 100) * self._quick
        best, bounds = knowledge.vectors.min(axis=0, initial=np.inf), knowledge.lower_bounds()
        self._unbounded = [k for k in self._totals[::-1] if best[k] > bounds[k]]

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The most promising job that is not already running."""
        knowledge = self.knowledge
        self._scores.watch([job for job in running if job.task in _WHOLE_PROGRAMS])
        is_dry = time.monotonic() - self._last_point > self._dry_spell
        has_nothing = not (knowledge.points or knowledge.starting_points)
        if (has_nothing or (is_dry and not knowledge.has_solution)) and (job := self._starting(running)):
            return job
        # With one objective, the first target brings the same cut as bounding would.
        if has_nothing or (self._unbounded and len(knowledge.objectives) > 1):
            return self._bounding()
        if self._explorer.is_due() and (job := self._exploring()):
            return job
        if any(map(self._covers_every_zone, running)):
            return self._explorer.next_job()
        may_insist = not any(job.task is reach and job.arguments[0].insists for job in running)
        if is_dry and may_insist and not self._scores.favours_proofs:
            return self._from_feasible_side()
        job = super().next_job(running) or self._beside_building(running)
        return job or (self._explorer.next_job() if running and self._scores.is_stuck else None)

    def note(self, job: Job, result: TaskResult) -> None:
        """Learn which ways work on this problem."""
        knowledge = self.knowledge
        self._explorer.note(job, result)
        newest = knowledge.points[-1].solution if knowledge.points else None
        has_new_point = any(each is newest for each in result.solutions)
        # While points come quickly, recounting each would leave its worker idle for much of the time.
        self.spare_jobs = int(has_new_point and job.task is reach and result.built_for is None)
        if has_new_point and job.task is reach:
            self._last_point = time.monotonic()
        if job.target is not None and job.zone is not None:
            self._note_integer_program(job, job.zone, job.target, result)
        elif job.task is reach and not self._note_reach(job, result, has_new_point):
            return
        super().note(job, result)

    def _note_integer_program(self, job: Job, zone: Floats, target: Floats, result: TaskResult) -> None:
        is_settled = time.monotonic() - job.began < job.seconds and not self._is_open(zone)
        # An empty zone is mostly cheap by either way, so it says little about which is better.
        is_whole = job.task is not tasks.solve_bottleneck or result.is_brisk
        if is_whole and (result.solutions or not is_settled):
            self._scores.note(job, is_settled)
        if is_settled and result.is_brisk:
            self._last_point = time.monotonic()
            self._scores.note_progress()
        has_gap = not self.knowledge.refutations.allow(target)
        self._proofs.note(has_gap)
        self._has_missed = has_gap or self._has_gaps
        self._has_gaps |= has_gap
        self._hints += [result.hint] if result.hint and has_gap else []

    def _note_reach(self, job: Job, result: TaskResult, has_new_point: bool) -> bool:
        """Whether the job counts as one of its zone's rounds."""
        attempt: Attempt = job.arguments[0]
        has_cut, vectors = bool(result.refutations or result.pinned_cuts), self.knowledge.vectors
        if not attempt.effort:
            self._glances.note(has_new_point or has_cut)
            if not (has_new_point or has_cut):
                self._glanced.add(attempt.zone.tobytes())
            return False
        if result.pinned_cuts and attempt.tries_wider_cut and result.built_for is None:
            self._wider_cuts.note(bool(result.refutations))
        if result.built_for is None and has_cut:
            return False  # a new cut is progress, even if the zone stays open
        if result.short_moves:
            self._short_moves.note(any(result.short_moves))
        target = attempt.target if result.built_for is None else result.built_for
        is_met = bool((vectors <= target).all(axis=1).any())
        if result.built_for is not None or not self._scores.is_middling:
            self._scores.note(job, is_met)
        elif is_met:  # by a short move, which is tried whichever way is favoured
            self._scores.note_progress()
        if attempt.insists:
            self._last_point = time.monotonic()
            self._dry_spell = _DRY_SPELL * self._quick if has_new_point else 2 * self._dry_spell
        elif (vectors > target).any(axis=1).all():
            self._hopes.add(ExcludedRegion.empty(target))
            self._has_missed = True
        return True

    def _covers_every_zone(self, job: Job) -> bool:
        """Whether aiming at a target would only repeat the work of `job`, which is long."""
        is_slow_bound = job.task is tasks.bound and self._quick >= _SLOW_RELAXATION
        return job.task is tasks.improve_on or (is_slow_bound and len(self.knowledge.objectives) == 1)

    def _starting(self, running: Sequence[Job]) -> Job | None:
        """The search for any solution at all, with more time than it last had, unless it is under way."""
        if any(job.task is tasks.find_any for job in running) or self._starts >= LAST_ROUND:
            return None
        self._starts += 1
        return Job(tasks.find_any, (next(self._seeds),), 30 * self._quick * GROWTH**self._starts)

    def _exploring(self) -> Job | None:
        """While targets are being met, only the ends of the frontier are sought, and only in a long run."""
        if self._scores.is_stuck:
            return self._explorer.next_job()
        return self._explorer.next_job(ends_only=True) if time.monotonic() - self._began > _LONG_RUN else None

    def _beside_building(self, running: Sequence[Job]) -> Job | None:
        """For an idle worker: the integer program of a zone that is being built in, to compare the two."""
        if not self._scores.may_prove_fast or len(running) >= self._workers:  # else it would only queue
            return None
        zones = [job.zone for job in running if job.zone is not None]
        if len(zones) != 1 or not self._is_open(zones[0]) or any(job.target is not None for job in running):
            return None
        target = self._target(zones[0], self.knowledge.refutations)
        return self._proving_whole(zones[0], target, 0, self._scores.fast_seconds)

    def _job_for(self, zone: Floats, round_number: int) -> Job:
        knowledge, key, level = self.knowledge, zone.tobytes(), round_number // 2
        self._catch_up()
        is_hopeful, is_odd = self._hopes.allow(zone), bool(round_number % 2)
        if hint := next((each for each in self._hints if (each.vector <= zone).all()), None):
            self._hints = [each for each in self._hints if each is not hint]
            self._proves_first[key] = is_odd
            target = self._target(zone, knowledge.refutations, np.maximum(knowledge.floor, hint.vector))
            return self._reaching(zone, target, hint, 2.0**level)
        if key not in self._proves_first:
            self._proves_first[key] = not is_hopeful or (self._has_missed and self._proofs.is_due())
        is_favoured = self._scores.favours_proofs
        proves = is_favoured or is_odd != self._proves_first[key]
        target = self._target(zone, self._hopes if is_hopeful and not proves else knowledge.refutations)
        if not proves:
            # Where the target may well lie in an integer gap, the integer program should soon have its turn.
            is_doubtful = not round_number and (self._has_gaps or not knowledge.points)
            return self._reaching(zone, target, self._nearest(target), 0.3 if is_doubtful else 2.0**level)
        if is_favoured and key not in self._glanced and self._glances.is_due():
            return self._reaching(zone, target, self._nearest(target), 0.0)
        if is_favoured:
            return self._proving_whole(zone, target, round_number, self._scores.most_for_a_proof)
        stages = self._stages_of_weights() if self._scores.is_middling and not level else []
        arguments = (zone, self._weights, self._nearest(target).solution, level, stages, next(self._seeds))
        return Job(tasks.solve_bottleneck, arguments, 30 * self._quick * GROWTH**level, zone, zone, target)

    def _proving_whole(self, zone: Floats, target: Floats, round_number: int, most: float) -> Job:
        knowledge, seed = self.knowledge, next(self._seeds)
        # One that is cut short loses nearly all its work, so a method that is working gets more time.
        is_single = len(knowledge.objectives) == 1 and bool(knowledge.points)
        seconds = 30 * self._quick * GROWTH ** (round_number + (2 if is_single else 1))
        if is_single:
            arguments = knowledge.points[0].solution, knowledge.limits, self._weights, seed
            return Job(tasks.improve_on, arguments, seconds, zone, zone, target)
        where = min(most, seconds), zone, zone, target
        if round_number:
            return Job(tasks.solve_zone, (zone, self._weights, Method.INTEGER, seed), *where)
        return Job(tasks.solve_in_stages, (zone, self._stages_of_weights(), seed), *where)

    def _stages_of_weights(self) -> list[Floats]:
        """Where maxima and spreads vary along the frontier, they come after the totals, if there are several.

        A bound on the totals alone then rules out more of the other zones, and is quicker to prove.
        """
        vectors, of_extremes = self.knowledge.vectors, self.knowledge.problem.of_extremes
        totals, extremes = self._weights * ~of_extremes, self._weights * of_extremes
        do_vary = (vectors != vectors[:1])[:, extremes > 0].any()
        return [totals, extremes] if do_vary and np.count_nonzero(totals) > 1 else [self._weights]

    def _can_skip_to_the_end(self) -> bool:
        return self._scores.proves_fast

    def _bounding(self) -> Job | None:
        """For a spare worker: a cut against the least that one total is yet known to be."""
        knowledge = self.knowledge
        if not self._unbounded:
            return None
        limits, objective = knowledge.limits, self._unbounded.pop()
        target = np.where(limits < knowledge.problem.objective_range()[1], limits, np.inf)
        target[objective] = knowledge.lower_bounds()[objective]
        return Job(tasks.bound, (target, objective), 30 * self._quick)

    def _reaching(self, zone: Floats, target: Floats, near: Point, effort: float) -> Job:
        knowledge = self.knowledge
        main = max(self._totals, key=lambda k: target[k], default=None)
        enough = np.minimum(zone, worst_within(knowledge.problem, target, knowledge.coarse_percent))[
            main or 0
        ]
        attempt = Attempt(
            *(zone, target, main, enough, near, self._cuts + knowledge.pinned_cuts, self._order),
            seed=next(self._seeds),
            effort=effort,
            tries_short_move=self._short_moves.is_due(),
            tries_wider_cut=self._wider_cuts.is_due(),
        )
        return Job(reach, (attempt,), self._building_seconds * max(1.0, effort), target, zone)

    def _from_feasible_side(self) -> Job:
        """Lower one total while the rest stay as in a known point; with none, close to their bounds."""
        knowledge, seed = self.knowledge, next(self._seeds)
        self._catch_up()
        corners = knowledge.coarse_zones.corners
        zone = corners[seed % len(corners)]
        least = self._target(zone, knowledge.refutations)
        near = self._nearest(least)
        if knowledge.points:
            main = max(self._totals, key=lambda k: near.vector[k] - least[k], default=None)
            target = np.clip(near.vector, least, zone)
            target = target if knowledge.refutations.allow(target) else zone.copy()
        else:
            main = next(iter(self._totals), None)
            slack = self._dry_spell / (_DRY_SPELL * self._quick)  # it doubles with each failure
            target = np.where(knowledge.problem.of_extremes, np.minimum(zone, least + slack), zone)
        if main is not None:
            target[main] = knowledge.refutations.lowest(target, main, knowledge.floor[main])
        cuts = self._cuts + knowledge.pinned_cuts
        attempt = Attempt(zone, target, main, zone[main or 0], near, cuts, self._order, seed, insists=True)
        return Job(reach, (attempt,), self._building_seconds)

    def _catch_up(self) -> None:
        knowledge = self.knowledge
        pins = 2 * int((knowledge.problem.extremes < 0).sum())
        for refutation in knowledge.refutations.since(self._copied):
            self._hopes.add(refutation)
            if pins and np.isinf(refutation.box).all():
                self._cuts.append(ExcludedRegion.cut(np.pad(refutation.weights, (0, pins)), refutation.bound))
        self._copied = len(knowledge.refutations)

    def _target(self, zone: Floats, refutations: ExcludedRegions, floor: Floats | None = None) -> Floats:
        knowledge = self.knowledge
        floor = knowledge.floor if floor is None else floor
        if knowledge.problem.has_spreads:  # the outline can find the first vector by an order in one go
            return first_target(zone, self._order, refutations, floor)
        return balanced_target(zone, knowledge.objectives, refutations, floor, knowledge.vectors)

    def _nearest(self, target: Floats) -> Point:
        known = self.knowledge.points + self.knowledge.starting_points
        gaps = np.array([point.vector for point in known]) - target
        return known[int((np.maximum(gaps, 0.0).sum(axis=1) + 0.01 * np.abs(gaps).sum(axis=1)).argmin())]
