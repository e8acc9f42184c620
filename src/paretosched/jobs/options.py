"""The options that jobs share, and what every solving job does around its work."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import inf
from numbers import Integral, Real
from typing import Literal, TypedDict

from paretosched import terms
from paretosched.errors import NoScheduleError, UsageError
from paretosched.events import Event, Notice, Progress
from paretosched.planning.runtime.control import DEFAULT_MAX_SIZE, SolveControl

Listener = Callable[[Event], None]

_log = logging.getLogger("paretosched")
_MOST_SEED = 10**6


class SolverOptions(TypedDict, total=False):
    """The keyword arguments of every job that solves. The package's docstring explains them."""

    solver: Literal["auto", "gurobi", "highs"]
    workers: int | None
    time_limit: float | None
    seed: int
    scheduler: str | None
    max_size: int
    on_event: Listener | None
    cancel: threading.Event | None


def listener(on_event: Listener | None) -> Listener:
    """`on_event` or, if that is None, a callback that logs."""
    return on_event or _log_event


@contextmanager
def solving(options: SolverOptions, *, plain: bool = False) -> Iterator[SolveControl]:
    """The SolveControl that `options` ask for. Enter it first of all, since the time limit starts here.

    If the block finds that there is no schedule, the error leaves it with its cause in words.
    """
    control = control_for(options, plain=plain)
    try:
        yield control
    except NoScheduleError as error:
        from paretosched.planning.feasibility import ImpossibleError

        if not isinstance(error, ImpossibleError):
            raise
        from paretosched.wording.no_schedule import no_schedule_error

        raise no_schedule_error(error) from None


def whole_number(name: str, value: object, least: int = 0, most: float = inf) -> int:
    """`value`, which was given for the option `name`, if it is a whole number in range."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not least <= int(value) <= most:
        end = "up" if most == inf else f"to {most:,}"
        raise UsageError(f"{terms.option(name)} is a whole number from {least} {end}; not {value!r}.")
    return int(value)


def control_for(options: SolverOptions, *, plain: bool = False) -> SolveControl:
    """The SolveControl that `options` ask for, with its time limit starting now."""
    if unknown := options.keys() - SolverOptions.__annotations__:
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    solver, workers, seconds = (
        options.get("solver", "auto"),
        options.get("workers"),
        options.get("time_limit"),
    )
    if solver not in ("auto", "gurobi", "highs"):
        raise UsageError(f"{terms.option('solver')} is auto, gurobi or highs; not {solver!r}.")
    if seconds is not None and not (isinstance(seconds, Real) and seconds > 0):
        raise UsageError(f"{terms.option('time_limit')} is a number of seconds above 0; not {seconds!r}.")
    return SolveControl(
        solver=solver,
        workers=None if workers is None else whole_number("workers", workers, 1),
        deadline=time.monotonic() + (seconds or inf),
        seed=whole_number("seed", options.get("seed", 0), 0, _MOST_SEED),
        scheduler=options.get("scheduler"),
        plain=plain,
        time_limit=None if seconds in (None, inf) else float(seconds or 0),
        max_size=whole_number("max_size", options.get("max_size", DEFAULT_MAX_SIZE), 1),
        on_event=listener(options.get("on_event")),
        cancel=options.get("cancel"),
    )


def _log_event(event: Event) -> None:
    is_warning = isinstance(event, Notice) and event.kind == "warning"
    level = logging.DEBUG if isinstance(event, Progress) else logging.WARNING if is_warning else logging.INFO
    _log.log(level, "%s", event.text)
