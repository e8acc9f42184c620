"""Starting a search's workers. It loads nothing slow, so that they can start before numpy is loaded."""

from __future__ import annotations

from collections.abc import Callable

from paretosched.pareto.params import DEFAULTS
from paretosched.workers.cluster import Cluster
from paretosched.workers.interface import Inline, Workers
from paretosched.workers.processes import Processes, usable_cores

SMALL_PROGRAM = DEFAULTS.small_program
TASK_MODULE = "paretosched.pareto.bound_and_build"
"""A worker that has imported this is ready for any task."""


def local_workers(count: int | None, notify: Callable[[str], None] | None = None) -> Processes:
    """Room for `count` processes, by default one for each core. None has started yet."""
    return Processes(count or usable_cores(), notify)


def start_workers(
    column_count: int,
    count: int | None,
    scheduler: str | None = None,
    notify: Callable[[str], None] | None = None,
) -> Workers:
    """`count` workers, by default one for each core. Even a single one is a process, which can be stopped at
    any moment, unless the program has so few columns that starting it would take longer than a solve."""
    if scheduler:
        return Cluster(scheduler, count, notify)
    if column_count > SMALL_PROGRAM:
        return local_workers(count, notify).warmed_up(TASK_MODULE)
    return Inline() if count in (None, 1) else local_workers(count, notify)
