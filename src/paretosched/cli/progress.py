"""Showing a job's events: a spinner on a terminal, and lines in a log."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from paretosched.cli.output import notice_text, print_message
from paretosched.cli.signals import cancel_on_signal
from paretosched.events import Event, Progress
from paretosched.text import printable

_LOG_GAP = 2.0  # seconds between log lines, at first; the gap grows with the run
_LONGEST_LOG_GAP = 300.0
_LONG_SEARCH = 15.0

_Printers = tuple[Callable[[str], None], Callable[[str], None]]
"""One for what is said once, and one for progress."""


@contextmanager
def showing_progress(reassurance: str = "") -> Iterator[dict[str, Any]]:
    """A solving job's `on_event` and `cancel`. `reassurance` is said once a long search has candidates."""
    began = time.monotonic()
    with cancel_on_signal() as cancel, _spinner() if sys.stderr.isatty() else _log() as (say, show):

        def on_event(event: Event) -> None:
            nonlocal reassurance
            if isinstance(event, Progress):
                show(event.text)
                if reassurance and event.candidates and time.monotonic() > began + _LONG_SEARCH:
                    say(reassurance)
                    reassurance = ""
            else:
                say(notice_text(event))

        yield {"on_event": on_event, "cancel": cancel}


@contextmanager
def _spinner() -> Iterator[_Printers]:
    from rich.console import Console
    from rich.progress import Progress as Display
    from rich.progress import SpinnerColumn, TextColumn, TimeElapsedColumn

    console = Console(stderr=True, markup=False, emoji=False, highlight=False, soft_wrap=True)
    columns = SpinnerColumn("line"), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Display(*columns, console=console, transient=True, redirect_stdout=False) as display:
        task = display.add_task("Getting ready")
        yield (
            lambda message: console.print(printable(message)),
            lambda state: display.update(task, description=printable(state)),
        )


@contextmanager
def _log() -> Iterator[_Printers]:
    began = time.monotonic()
    due, said = 0.0, ""

    def progress(state: str) -> None:
        nonlocal due, said
        elapsed = time.monotonic() - began
        if elapsed >= due and (state != said or elapsed >= due + _LONGEST_LOG_GAP):
            print_message(f"[{elapsed:5.0f} s] {state}")
            due, said = elapsed + min(max(_LOG_GAP, elapsed / 10), _LONGEST_LOG_GAP), state

    yield print_message, progress
