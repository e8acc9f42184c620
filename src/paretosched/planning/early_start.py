"""Having a worker build the model, while this process loads its libraries and checks the instance.

Each is about half of a year's start-up. So that it can go first, this module loads nothing slow.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from concurrent.futures import wait
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING

from paretosched.instance import Instance
from paretosched.planning.effort import Effort
from paretosched.planning.in_time import OutOfTimeError
from paretosched.planning.size_limit import refuse_if_too_large
from paretosched.workers.processes import Processes, usable_cores

if TYPE_CHECKING:
    from paretosched.model.compiled import ScheduleProblem

_LEAST_CALLS = 2000  # any fewer are built sooner than a worker can load Pyomo
_LONG_BUILD = 2.0  # seconds; it leaves the worker holding much memory
_TICK = 0.1


def possible_calls(instance: Instance) -> int:
    """About as many as the model will have variables."""
    return sum(len(shift.days) * len(shift.who) for shift in instance.shifts)


def timed_model(instance: Instance) -> tuple[ScheduleProblem, float]:
    """The instance's model, and the seconds that it took to build."""
    from paretosched.model.compiled import ScheduleProblem

    began = time.monotonic()
    return ScheduleProblem.of(instance), time.monotonic() - began


class EarlyStart:
    """The search's `workers`, of which one is building the model."""

    def __init__(self, instance: Instance, workers: Processes) -> None:
        """Hand out the work."""
        self.workers, self._instance = workers, instance
        self._building = workers.submit(_model_or_nothing, instance)

    def model(self, effort: Effort) -> tuple[ScheduleProblem, float] | None:
        """Wait for the model, and the seconds that it took. None if the worker failed."""
        while effort.seconds_left > 0 and not wait([self._building], _TICK).done:
            effort.stop_if_cancelled()
        if effort.seconds_left <= 0:
            raise OutOfTimeError
        built = None if self._building.exception() else self._building.result()
        if built is None or built[1] > _LONG_BUILD:
            self.workers.close()  # new ones start when they are needed
        if built is not None:
            built[0].instance = self._instance  # in place of the worker's copy
        return built


@contextmanager
def early_start(instance: Instance, effort: Effort) -> Iterator[EarlyStart | None]:
    """None where it would gain nothing. The workers end with the block."""
    if effort.scheduler or possible_calls(instance) < _LEAST_CALLS:
        yield None
        return
    refuse_if_too_large(instance, effort)
    with closing(Processes(effort.workers or usable_cores(), effort.notify)) as workers:
        yield EarlyStart(instance, workers.warmed_up("paretosched.pareto.reaching"))


def _model_or_nothing(instance: Instance) -> tuple[ScheduleProblem, float] | None:
    try:
        return timed_model(instance)
    except Exception:  # the caller builds it again, and so meets the fault where it can be explained
        return None
