"""Reading an instance or a schedule. Every job takes either the object or the path to read it from."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from paretosched.events import Notice
from paretosched.instance import Instance
from paretosched.jobs.options import Listener, listener
from paretosched.schedule.schedule import Schedule

if TYPE_CHECKING:
    from paretosched.reading.load import Reading
    from paretosched.store.run import Run

Place = str | PathLike[str]


def read_instance(path: Place, *, on_event: Listener | None = None) -> Instance:
    """Read a programme's tables.

    Args:
        path: A workbook, or a folder of CSV files.
        on_event: Called with a Notice for each warning and assumption. By default they go to the logger
            `paretosched`.

    Returns:
        The Instance.

    Raises:
        InputError: The tables cannot be read, or have mistakes. It lists them.

    >>> instance = paretosched.read_instance("instances/quarter")
    >>> len(instance.resident_names), instance.metric_names[0]
    (9, 'vacations_denied')
    """
    reading, tell = read_in_full(path), listener(on_event)
    for warning in reading.warnings:
        tell(Notice(str(warning), "warning"))
    for assumption in reading.assumptions:
        tell(Notice(assumption, "assumption"))
    return reading.instance


def read_in_full(path: Place) -> Reading:
    """The instance with its warnings and assumptions, for a front end that shows them itself."""
    from paretosched.reading import load

    return load.with_unread_neighbours(load.read_instance(Path(path)), Path(path))


def read_schedule(
    path: Place, instance: Instance, *, allow_unknown: bool = False, on_event: Listener | None = None
) -> Schedule:
    """Read the calls in a schedule file.

    Args:
        path: A file in any layout that the commands read.
        instance: The Instance whose residents, shifts and dates it uses.
        allow_unknown: Admit residents and shifts that `instance` no longer has.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Returns:
        The Schedule, which need not be valid.

    Raises:
        InputError: The file cannot be read, or has mistakes. It lists them.

    >>> paretosched.export("quarter-run", 1, "schedule.csv")
    >>> paretosched.read_schedule("schedule.csv", instance).calls[0].date
    datetime.date(2026, 11, 1)
    """
    from paretosched.reading import schedules

    tell = listener(on_event)
    return schedules.read_schedule(
        Path(path),
        instance,
        allow_unknown=allow_unknown,
        warn=lambda each: tell(Notice(str(each), "warning")),
        # As notes, since no summary lists a schedule's assumptions as `check` does an instance's.
        assume=lambda sentence: tell(Notice(sentence, "assumption")),
    )


def as_instance(given: Instance | Place, on_event: Listener | None) -> Instance:
    """`given`, read if it is a path."""
    return given if isinstance(given, Instance) else read_instance(given, on_event=on_event)


def as_schedule(
    given: Schedule | Place, instance: Instance, on_event: Listener | None, *, allow_unknown: bool
) -> Schedule:
    """`given`, read if it is a path."""
    if isinstance(given, Schedule):
        return given
    return read_schedule(given, instance, allow_unknown=allow_unknown, on_event=on_event)


def as_run(given: Run | Place) -> Run:
    """`given`, opened if it is a path."""
    from paretosched.store.reader import open_run
    from paretosched.store.run import Run

    return given if isinstance(given, Run) else open_run(given)
