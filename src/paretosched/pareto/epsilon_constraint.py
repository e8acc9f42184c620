"""The epsilon-constraint algorithm, over local upper bounds (Klamroth, Lacour and Vanderpooten, 2015).

    zones = {the limits}
    while a zone is open:
        solve its subproblem: minimise the sum of the objectives f, subject to f <= the zone's corner
        if there is a solution, drop the points that it dominates, and split each zone that holds it
        close the zones that the solver's bound shows to be empty

With no zone left, the points are the whole frontier. `MipPerZone` gives each subproblem to the solver as it
stands. `BoundAndBuild` settles the same zones sooner on a large program.
"""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import count
from typing import Protocol

import numpy as np

from paretosched.pareto import params as settings
from paretosched.pareto.bound_and_build import BoundAndBuild
from paretosched.pareto.context import Clock, Context
from paretosched.pareto.jobs import Job
from paretosched.pareto.proofs.enumeration import can_enumerate, enumerate_zone
from paretosched.pareto.proofs.findings import Findings
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.subproblem import solve_zone
from paretosched.pareto.zone_queue import ZoneQueue
from paretosched.solvers.interface import Method, Solver
from paretosched.workers.interface import Losses, Workers

_log = logging.getLogger(__name__)
_TICK = 0.2  # seconds between looks at the clock; it also lets Ctrl-C through on Windows
_RESTART = 2.0  # seconds; a job that may end sooner is not worth the new worker that cancelling it needs
_TIME_TO_ANSWER = 1.0  # seconds before the deadline, since a job that is still running then is lost


class Strategy(Protocol):
    """Decides what is tried next. It makes no claim itself, so it cannot make a result wrong."""

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The most promising job beside those `running`, or None if there is none for now."""

    def note(self, job: Job, findings: Findings) -> None:
        """Take in that `job` has ended, after its findings have gone into the state."""


def search(
    state: SearchState,
    solver: Solver,
    workers: Workers,
    *,
    deadline: float = float("inf"),
    pause: float = float("inf"),
    seed: int = 0,
    plain: bool = False,
    within: int | None = None,
    on_progress: Callable[[], None] | None = None,
    has_enough: Callable[[], bool] = lambda: False,
    params: settings.Params | None = None,
    clock: Clock = time.monotonic,
) -> None:
    """Add to `state` until it is complete, `has_enough`, or `clock()` passes `deadline`.

    With `within`, it goes from coarse to fine, and ends once the points are proven to be within that
    percentage. `plain` solves one cold integer program for each zone, as a baseline. `on_progress` is called
    at the start, after each result, and several times a second while waiting for one. `pause` is when
    `has_enough` will say so, given any point. Jobs are then planned to end by that time.
    """
    if state.complete:
        return
    context = Context(state.problem, solver, params or settings.DEFAULTS, clock)
    zones = ZoneQueue(state, context, (within or None) if plain else within)
    strategy: Strategy
    if plain or not BoundAndBuild.suits(context):
        strategy = MipPerZone(state, context, zones, seed, plain=plain)
    else:
        strategy = BoundAndBuild(state, context, zones, seed)
    running: dict[Future[Findings], Job] = {}
    finished: set[Future[Findings]] = set()
    losses = Losses(workers)
    try:
        while True:
            for future in finished:
                ended = running.pop(future)
                # A lost worker has found nothing, so its zone stays open and comes round again.
                findings = Findings() if losses.includes(future) else future.result()
                state.add(findings)
                strategy.note(ended, findings)
                _log.debug("%s took %.2f s: %s", ended.operators, clock() - ended.began, findings.steps)
            left = deadline - clock()
            is_over = zones.is_done() or has_enough() or left <= 0
            for future, each in list(running.items()):
                if is_over or (each.seeks_any and state.has_solution and clock() - each.began > _RESTART):
                    workers.cancel(future)
                    del running[future]
            planned = min(left, pause - clock()) if state.points and clock() < pause else left
            while not is_over and len(running) < workers.capacity:
                if (job := strategy.next_job(list(running.values()))) is None:
                    break
                job.began, seconds = clock(), min(job.seconds, planned - min(_TIME_TO_ANSWER, planned / 10))
                running[workers.submit(job.task, context, *job.arguments, seconds)] = job
            if on_progress:  # only now, so that the workers are busy while it saves
                on_progress()
            if not running:  # it is over, or every zone left has defeated the solver and stays open
                return
            finished = wait(running, min(_TICK, left), FIRST_COMPLETED).done
    finally:
        for future in running:
            workers.cancel(future)


class MipPerZone:
    """One integer program for each zone."""

    def __init__(
        self, state: SearchState, context: Context, zones: ZoneQueue, seed: int, *, plain: bool
    ) -> None:
        self._zones, self._plain, self._seeds = zones, plain, count(seed * 1_000_003)
        self._weights, program = state.even_weights, state.problem.program
        self._is_small = program.column_count <= context.params.small_program and not plain
        self._enumerates = can_enumerate(program) and "enumeration" not in context.params.off
        # A sum can have a least value where its terms have none, and the frontier would then be endless.
        self._opening = [
            Job(solve_zone, (state.limits, weights, Method.INTEGER, seed, None), np.inf)
            for weights in np.eye(len(self._weights))[np.isinf(state.floor)]
        ]

    def next_job(self, running: Sequence[Job]) -> Job | None:
        """The subproblem of the next zone."""
        if self._opening:
            return self._opening.pop(0)
        if (turn := self._zones.next(running)) is None:
            return None
        (zone, round_number), seed = turn, next(self._seeds)
        seconds = np.inf if self._plain else self._zones.budget(round_number)
        method = Method.INTEGER_LEAN if self._is_small and not round_number else Method.INTEGER
        if method is Method.INTEGER_LEAN and self._enumerates:
            return Job(enumerate_zone, (zone, self._weights, seed), seconds, zone=zone, box=zone)
        return Job(solve_zone, (zone, self._weights, method, seed, None), seconds, zone=zone, box=zone)

    def note(self, job: Job, findings: Findings) -> None:
        """A zone that is still open has had a round."""
        self._zones.end_round(job)
