"""What every solving command does around its work: keep the clock, show progress, and stop when told."""

from __future__ import annotations

import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from paretosched.cli.output import tell
from paretosched.planning.effort import Effort
from paretosched.text import printable

_LOG_GAP = 2.0  # seconds between log lines, at first; the gap grows with the run
_LONGEST_LOG_GAP = 300.0


@contextmanager
def working(time_limit: float | None = None, **choices: Any) -> Iterator[Effort]:
    """An Effort with these choices. Enter it first of all, since the time limit starts here."""
    deadline = time.monotonic() + (time_limit or float("inf"))
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _spinner() if sys.stderr.isatty() else _log() as (notify, progress):
        yield Effort(deadline=deadline, notify=notify, progress=progress, **choices)


Listeners = tuple[Callable[[str], None], Callable[[str], None]]


@contextmanager
def _spinner() -> Iterator[Listeners]:
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    console = Console(stderr=True, markup=False, emoji=False, highlight=False, soft_wrap=True)
    columns = SpinnerColumn("line"), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as display:
        task = display.add_task("Getting ready")
        yield (
            lambda message: console.print(printable(message)),
            lambda state: display.update(task, description=printable(state)),
        )


@contextmanager
def _log() -> Iterator[Listeners]:
    began = time.monotonic()
    due, said = 0.0, ""

    def progress(state: str) -> None:
        nonlocal due, said
        elapsed = time.monotonic() - began
        if elapsed >= due and (state != said or elapsed >= due + _LONGEST_LOG_GAP):
            tell(f"[{elapsed:5.0f} s] {state}")
            due, said = elapsed + min(max(_LOG_GAP, elapsed / 10), _LONGEST_LOG_GAP), state

    yield tell, progress
