"""Building the model in a worker, while this process loads its libraries and checks the instance.

Each takes about half of the start-up time for a year. This module imports nothing slow, so that the worker
can start first.
"""

from __future__ import annotations

import time
from concurrent.futures import Future, wait
from contextlib import suppress
from typing import TYPE_CHECKING

from paretosched.instance import Instance
from paretosched.pareto.starting import SMALL_PROGRAM, TASK_MODULE, local_workers
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.size_limit import refuse_if_too_large
from paretosched.planning.runtime.time_limit import wait_in_time

if TYPE_CHECKING:
    from paretosched.model.compiled import ScheduleProblem

_SPARE_TIME = 1.0  # seconds of waiting for the model, after which a second worker gets the annealer ready
_LONG_BUILD = 2.0  # seconds; it leaves the worker holding much memory


def possible_calls(instance: Instance) -> int:
    """The number of calls that the shifts table allows, which estimates the model's variables."""
    return sum(len(shift.days) * len(shift.who) for shift in instance.shifts)


def timed_model(instance: Instance) -> tuple[ScheduleProblem, float]:
    """The instance's model, and the seconds that it took to build."""
    from paretosched.model.compiled import ScheduleProblem

    began = time.monotonic()
    return ScheduleProblem.of(instance), time.monotonic() - began


def load_annealer(_: object = None) -> None:
    """Run the annealer on a trivial problem. On a new installation, numba takes seconds to compile it."""
    import numpy as np

    from paretosched.pareto.context import Context
    from paretosched.pareto.heuristics import annealing
    from paretosched.pareto.heuristics.interface import Request
    from paretosched.pareto.problem import Problem
    from paretosched.solvers.highs import Highs
    from paretosched.solvers.program import Program

    place, zero, one = np.zeros(1, np.intp), np.zeros(1), np.ones(1)
    program = Program(place, place, one, zero, one, zero, one, one > 0)
    problem = Problem(program, one[None], (1,), (0,), one > 0, place, place, place, place)
    annealing.find(Context(problem, Highs()), Request(zero, one, one, 0), 0.0)


class EarlyStart:
    """Local `workers` for a search, of which the first builds the model."""

    def __init__(self, control: SolveControl) -> None:
        """Start the first worker at once, so that it loads its libraries while the instance is read."""
        self.workers = local_workers(control.workers, control.notify)
        self._control = control
        self._begun: tuple[Instance, Future[tuple[ScheduleProblem, float] | None]] | None = None
        if not control.scheduler:
            with suppress(OSError):  # a small programme may need no worker
                self.workers.warmed_up(TASK_MODULE, "paretosched.model.compiled", count=1)

    def begin(self, instance: Instance) -> bool:
        """Have the worker build the model. Returns False, and stops it, for a small problem or a cluster."""
        if self._control.scheduler or possible_calls(instance) <= SMALL_PROGRAM:
            self.close()
            return False
        refuse_if_too_large(instance, self._control)
        self._begun = instance, self.workers.warmed_up(TASK_MODULE).submit(_model_or_nothing, instance)
        return True

    def close(self) -> None:
        """Stop the workers."""
        self.workers.close()

    def model(self) -> tuple[ScheduleProblem, float] | None:
        """Wait for the model, and the seconds that it took. None if the worker failed, or never began."""
        if self._begun is None:
            return None
        instance, building = self._begun
        is_slow = not wait([building], min(_SPARE_TIME, self._control.seconds_left)).done
        if is_slow and self.workers.capacity > 1:
            self.workers.submit(load_annealer, None)
        wait_in_time(lambda seconds: bool(wait([building], seconds).done), self._control)
        built = None if building.exception() else building.result()
        if built is None or built[1] > _LONG_BUILD:
            self.workers.stop_holders(instance)  # another starts when it is needed
        if built is not None:
            built[0].instance = instance  # in place of the worker's copy
        return built


def _model_or_nothing(instance: Instance) -> tuple[ScheduleProblem, float] | None:
    try:
        return timed_model(instance)
    except Exception:  # the caller builds it again, and so meets the fault where it can be explained
        return None
