"""Polishing a run: handing its candidates to workers, sharing out the time, and storing the results."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, closing
from functools import partial

import numpy as np

from paretosched import terms
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.fairness import fairness_problem, to_hold
from paretosched.pareto.params import quick_seconds
from paretosched.pareto.starting import start_workers
from paretosched.planning.polish.candidate import PolishTask, polish_candidate
from paretosched.planning.polish.context import PolishContext
from paretosched.planning.polish.moonlighters import with_fewest_moonlighters
from paretosched.planning.polish.order import NearestFirst
from paretosched.planning.polish.preparing import context_for, solver_for_polish
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError, built_in_time
from paretosched.schedule.fairness import burdens, fairer
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.program import Floats
from paretosched.store.run import Candidate, inside
from paretosched.store.writer import RunWriter
from paretosched.text import count_of
from paretosched.workers.interface import Losses, Workers

# Work is counted in steps, not seconds, so that a slow or busy machine gives schedules just as good.
_STEPS_IN_ALL = 120
_CALLS_PER_STEP = 8  # at this rate a schedule has little left to gain
_LEAST_STEPS = 30
_LEAST_SHARE = 0.05  # of that rate, however many candidates there are
_LEAST_COST, _FIRST_COST, _FURTHER_COST = 3, 50, 8  # in quick solves
_FIRST_SHARES = 6  # of a time limit, against one for each later candidate
_START_SECONDS, _START_IN_BUILDS = 2.0, 2.0  # for new workers, and for a model of its own
_SHORT_SHARE = 0.1
_TICK = 0.2
_TIME_TO_ANSWER = 0.3
_SAVING_SHARE = 0.05


def seconds_for_polish(planner: Planner, seconds: float, in_full: int = 0) -> float:
    """How many of these `seconds` a search should leave for polish: half of them at most.

    That is enough for a short polish of the leading candidates, or for so many candidates `in_full`.
    """
    quick = quick_seconds(planner.problem.program)
    rounds = max(1, in_full / planner.workers.capacity)
    ample = quick * (_FIRST_COST + _FURTHER_COST * rounds)
    least = _START_SECONDS + _START_IN_BUILDS * planner.build_seconds + _LEAST_COST * quick
    return min(max(least, ample if in_full else min(ample, _SHORT_SHARE * seconds)), seconds / 2)


def polish_run(
    writer: RunWriter,
    control: SolveControl,
    planner: Planner | None = None,
    limits: Mapping[str, int] | None = None,
) -> None:
    """Polish each unpolished frontier candidate within `limits`, until the deadline.

    A candidate that gets too little time stays unpolished, for a resumed run. `planner`, if given, lends its
    solver and workers.
    """
    wanted = partial(inside, limits or {}, writer.instance)
    waiting = [each for each in wanted(writer.frontier) if not each.polished]
    if not waiting or control.seconds_left <= 0:
        return
    control.progress(_standing(wanted(writer.frontier)))
    try:
        model, burden_columns = built_in_time(lambda: fairness_problem(writer.instance), control)
    except OutOfTimeError:
        return
    solver = solver_for_polish(model, planner.solver.name if planner else control.solver, control)
    with ExitStack() as stack:
        if planner:
            workers = planner.workers
        else:
            started = start_workers(len(model.calls), control.workers, control.scheduler, control.notify)
            workers = stack.enter_context(closing(started))
        starts = with_fewest_moonlighters(writer, waiting, solver, workers, control)
        _Polisher(writer, model, context_for(model, burden_columns, solver), control, starts, wanted).run(
            workers
        )
    writer.save()


class _Polisher:
    def __init__(
        self,
        writer: RunWriter,
        model: ScheduleProblem,
        context: PolishContext,
        control: SolveControl,
        starts: Mapping[int, Schedule],
        wanted: Callable[[Sequence[Candidate]], list[Candidate]],
    ) -> None:
        """`starts` take the place of some candidates' stored schedules. `wanted` picks those to polish."""
        self._starts, self._wanted = starts, wanted
        self._writer, self._model, self._context, self._control = writer, model, context, control
        self._burdens = burdens(writer.instance)
        self._running: dict[Future[Floats | None], int] = {}
        self._order = NearestFirst()
        self._next_save = 0.0
        self._out_of_time = False

    def run(self, workers: Workers) -> None:
        running, losses = self._running, Losses(workers)
        try:
            while (left := self._control.seconds_left) > 0:
                while len(running) < workers.capacity and (chosen := self._next()):
                    seconds = self._control.seconds_left - _TIME_TO_ANSWER
                    turn = self._turn(*chosen, seconds - _TIME_TO_ANSWER, workers.capacity)
                    future = workers.submit(polish_candidate, self._context, turn, seconds)
                    running[future] = chosen[0].number
                if not running:
                    return
                for future in wait(running, min(_TICK, left), FIRST_COMPLETED).done:
                    number = running.pop(future)
                    if not losses.includes(future):  # else the candidate still waits, and comes round again
                        self._store(number, future.result())
                self._control.progress(_standing(self._wanted(self._writer.frontier)))
        finally:
            for future in running:
                workers.cancel(future)

    def _next(self) -> tuple[Candidate, Candidate | None] | None:
        """The candidate whose turn it is, and the polished one nearest to it."""
        if self._out_of_time:
            return None
        return self._order.next(self._wanted(self._writer.frontier), set(self._running.values()))

    def _start(self, number: int) -> Schedule:
        return self._starts.get(number) or self._writer.schedule(number)

    def _turn(
        self, candidate: Candidate, neighbour: Candidate | None, seconds: float, worker_count: int
    ) -> PolishTask:
        writer, model = self._writer, self._model
        schedule = self._start(candidate.number)
        box = model.problem.in_steps([*candidate.values, *to_hold(writer.instance, schedule)])
        steps = ample = max(_LEAST_STEPS, len(schedule.calls) // _CALLS_PER_STEP)
        if neighbour:
            steps = min(ample, max(_STEPS_IN_ALL // len(writer.frontier), round(ample * _LEAST_SHARE)))
        near = model.solution(writer.schedule(neighbour.number)) if neighbour else None
        seed = int(np.random.default_rng([self._control.seed, candidate.number]).integers(2**30))
        # The first candidates take longest, and the others start from them.
        waiting = sum(not each.polished for each in self._wanted(writer.frontier)) - len(self._running)
        rounds = math.ceil(waiting / worker_count)
        share = 1 / rounds if neighbour else _FIRST_SHARES / (_FIRST_SHARES + rounds - 1)
        return PolishTask(box, model.solution(schedule), near, steps, seed, max(0.01, share * seconds))

    def _store(self, number: int, solution: Floats | None) -> None:
        writer = self._writer
        if solution is None:
            self._out_of_time = True
        elif any(each.number == number for each in writer.frontier):  # another's polish may have replaced it
            found, before = self._model.schedule(solution), self._start(number)
            writer.set_polished(number, fairer(writer.instance, found, before, self._burdens))
            if (began := time.monotonic()) >= self._next_save:
                writer.save()
                self._next_save = began + (time.monotonic() - began) / _SAVING_SHARE


def _standing(frontier: Sequence[Candidate]) -> str:
    done = sum(each.polished for each in frontier)
    return f"{terms.word('Polishing')}: {done} of {count_of(len(frontier), 'candidate')}"
