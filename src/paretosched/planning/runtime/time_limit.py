"""Keeping the time limit during work that never looks at the clock, such as building a model."""

from __future__ import annotations

import threading
from collections.abc import Callable
from contextvars import copy_context
from typing import Any, TypeVar

from paretosched.errors import NoScheduleError
from paretosched.planning.runtime.control import SolveControl

Built = TypeVar("Built")

_TICK = 0.1


class OutOfTimeError(NoScheduleError):
    """The time limit passed before there was anything to show."""

    def __init__(self) -> None:
        super().__init__(
            "No schedule was found in time. That does not mean that none exists: allow more time."
        )


def wait_in_time(ends_within: Callable[[float], bool], control: SolveControl) -> None:
    """Poll `ends_within` until it is true. Raises OutOfTimeError at the deadline, or Cancelled."""
    while control.seconds_left > 0:
        if ends_within(_TICK):
            return
        control.stop_if_cancelled()
    raise OutOfTimeError


def built_in_time(build: Callable[[], Built], control: SolveControl) -> Built:
    """Call `build` on another thread, so that the time limit holds even if it takes very long."""
    if control.seconds_left <= 0:
        raise OutOfTimeError
    outcome: list[Any] = [None, None]  # made beforehand, since there may be no memory left to report in

    def work() -> None:
        try:
            outcome[0] = build()
        except BaseException as error:  # Gurobi raises KeyboardInterrupt on any thread
            outcome[1] = error

    def ends_within(seconds: float) -> bool:
        thread.join(seconds)
        return not thread.is_alive()

    thread = threading.Thread(target=copy_context().run, args=[work], daemon=True)
    thread.start()
    wait_in_time(ends_within, control)
    if outcome[1] is not None:
        raise outcome.pop()
    built: Built = outcome[0]
    return built
