"""The epsilon-constraint search: hand out zones until none is left, or time is up."""

from __future__ import annotations

import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait

import numpy as np

from paretosched.pareto.bound_and_build import BoundAndBuild
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.strategy import Job, MipPerZone, is_small
from paretosched.pareto.tasks import TaskContext, TaskResult
from paretosched.solvers.interface import Solver
from paretosched.workers.interface import Losses, Workers

_TICK = 0.2  # seconds between looks at the clock; it also lets Ctrl-C through on Windows
_TIME_TO_ANSWER = 1.0  # seconds before the deadline, since a job that is still running then is lost


def search(
    knowledge: SearchState,
    solver: Solver,
    workers: Workers,
    *,
    deadline: float = float("inf"),
    seed: int = 0,
    plain: bool = False,
    within: int | None = None,
    on_progress: Callable[[], None] | None = None,
    has_enough: Callable[[], bool] = lambda: False,
) -> None:
    """Add to `knowledge` until it is complete, `has_enough`, or `time.monotonic()` passes `deadline`.

    With `within`, it goes from coarse to fine, and ends once the points are proven to be within that
    percentage. `plain` solves one cold integer program for each zone, as a baseline. `on_progress` is called
    at the start, after each result, and several times a second while waiting for one.
    """
    if knowledge.complete:
        return
    context = TaskContext(knowledge.problem, solver)
    strategy = _strategy(knowledge, seed, workers.capacity, plain=plain, within=within)
    running: dict[Future[TaskResult], Job] = {}
    finished: set[Future[TaskResult]] = set()
    losses = Losses(workers)
    try:
        while True:
            for future in finished:
                ended = running.pop(future)
                # A lost worker has found nothing, so its zone stays open and comes round again.
                result = TaskResult() if losses.includes(future) else future.result()
                _take_in(knowledge, result)
                strategy.note(ended, result)
            left = deadline - time.monotonic()
            is_over = strategy.is_done() or has_enough() or left <= 0
            for future in [each for each, job in running.items() if is_over or strategy.is_overtaken(job)]:
                workers.cancel(future)
                del running[future]
            wanted = 0 if is_over else workers.capacity + strategy.spare_jobs
            while len(running) < wanted and (job := strategy.next_job(list(running.values()))):
                seconds = min(job.seconds, left - min(_TIME_TO_ANSWER, left / 10))
                running[workers.submit(job.task, context, *job.arguments, seconds)] = job
            if on_progress:  # only now, so that the workers are busy while it saves
                on_progress()
            if not running:  # it is over, or every zone left has defeated the solver and stays open
                return
            finished = wait(running, min(_TICK, left), FIRST_COMPLETED).done
    finally:
        for future in running:
            workers.cancel(future)


def _strategy(
    knowledge: SearchState, seed: int, workers: int, *, plain: bool, within: int | None
) -> MipPerZone:
    program = knowledge.problem.program
    bounded = np.isfinite(program.lower).all() and np.isfinite(program.upper).all()  # as safe cuts require
    if plain:
        return MipPerZone(knowledge, seed, within or None, plain=True)
    if is_small(program) or not bounded:
        return MipPerZone(knowledge, seed, within)
    return BoundAndBuild(knowledge, seed, within, workers)


def _take_in(knowledge: SearchState, result: TaskResult) -> None:
    for solution in reversed(result.solutions):  # best first, so that those it dominates never split a zone
        knowledge.add_solution(solution)
    for refutation in result.refutations:
        knowledge.add_refutation(refutation)
    knowledge.pinned_cuts += result.pinned_cuts
