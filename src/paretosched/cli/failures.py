"""How a command that fails ends. Status 1 says that there is no schedule, so no other failure may have it."""

from __future__ import annotations

import errno
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import click

from paretosched.cli.memory_cap import is_memory_capped
from paretosched.cli.output import is_closed_pipe, print_message
from paretosched.errors import ParetoschedError

INTERRUPTED = 130
PIPE_CLOSED = 141  # what a shell reports for any program that `| head` cuts short

_OUT_OF_MEMORY = (
    "Ran out of memory. That says nothing about whether a schedule exists, and what a run had stored is "
    "kept. Close other programs, use fewer --workers or a larger computer, or make the problem smaller."
)
_UNEXPECTED = (
    "Stopped by the failure above. This is a fault in paretosched, not in your tables. Please report it."
)
_UNEXPECTED_UNDER_A_CAP = (
    "Stopped by the failure above. Memory is capped here, and has probably run out: raise the cap."
)
# What Python, Polars, the loader and C++ say when they get no memory for a thread or a library.
_SIGNS_OF_NO_MEMORY = (
    "can't start new thread",
    "could not spawn threads",
    "failed to map segment",
    "cannot allocate memory",
    "bad_alloc",
)


@contextmanager
def failures_reported() -> Iterator[None]:
    """Turns whatever is raised into a message and an exit status."""
    try:
        yield
    except (click.exceptions.Exit, click.UsageError, SystemExit):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        status = ParetoschedError.exit_status
        with suppress(OSError, MemoryError):  # the status must hold even if nothing can be said
            status = _report(error)
        raise click.exceptions.Exit(status) from None


def _report(error: BaseException) -> int:
    if isinstance(error, KeyboardInterrupt):
        print_message("Interrupted.")
        # One that fell in generated code, such as a dataclass's, counts as unhandled until more is run.
        # Python would then end by the signal instead of with the status.
        exec("")
        return INTERRUPTED
    if is_closed_pipe(error):
        return PIPE_CLOSED
    if _is_lack_of_memory(error):
        traceback.clear_frames(error.__traceback__)  # they hold what filled the memory
        print_message(_OUT_OF_MEMORY)
    elif isinstance(error, ParetoschedError):
        print_message(str(error))
        return error.exit_status
    elif isinstance(error, OSError):
        print_message(f"{error.filename}: {error.strerror}." if error.filename else f"{error}.")
    else:
        print_message(
            "".join(traceback.format_exception(error))
            + (_UNEXPECTED_UNDER_A_CAP if is_memory_capped() else _UNEXPECTED)
        )
    return ParetoschedError.exit_status


def _is_lack_of_memory(error: BaseException | None) -> bool:
    """Whether `error` comes of that, whatever a library or a reader has since made of it."""
    while error is not None:
        if isinstance(error, MemoryError) or (isinstance(error, OSError) and error.errno == errno.ENOMEM):
            return True
        if not isinstance(error, ParetoschedError) and any(
            sign in str(error).lower() for sign in _SIGNS_OF_NO_MEMORY
        ):
            return True
        error = error.__cause__
    return False
