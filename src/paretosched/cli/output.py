"""Results go to standard output, and everything else to standard error."""

from __future__ import annotations

import errno
import os
import sys
import traceback

import click

from paretosched.events import Event, Notice
from paretosched.text import printable


def print_result(text: str = "") -> None:
    """Print a result."""
    click.echo(printable(text))


def print_message(text: str) -> None:
    """Print a message."""
    click.echo(printable(text), err=True)


def is_closed_pipe(error: BaseException) -> bool:
    """Whether whoever read the output has gone. Windows reports that as an invalid argument."""
    if isinstance(error, OSError) and error.errno == errno.EINVAL:
        return any(frame.f_code is click.echo.__code__ for frame, _ in traceback.walk_tb(error.__traceback__))
    return isinstance(error, BrokenPipeError)


def drop_unwritten() -> None:
    """Discard what cannot be printed, or Python would try again as it ends, complain, and exit with 120."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def notice_text(notice: Notice) -> str:
    """The notice, headed by its kind."""
    return {"note": "", "warning": "Warning: ", "assumption": "Assumed: "}[notice.kind] + notice.text


def print_notices(event: Event) -> None:
    """The `on_event` of a job that is too quick to show progress."""
    if isinstance(event, Notice):
        print_message(notice_text(event))
