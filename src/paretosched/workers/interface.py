"""All that a search asks of its workers."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, Protocol, TypeVar

from paretosched.errors import SolverError

Result = TypeVar("Result")

OUT_OF_MEMORY = 12
"""The exit status of a worker process that has no memory left to answer in."""


class WorkerLostError(Exception):
    """A worker went away without answering. The task may be submitted again."""


class Workers(Protocol):
    """Somewhere to run tasks: this thread, child processes or a cluster."""

    @property
    def capacity(self) -> int:
        """How many tasks may be unfinished at once. It can change."""

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        """Run `task(shared, *arguments)`. `shared` may be large: a worker keeps the last one it was sent."""

    def cancel(self, future: Future[Any]) -> None:
        """Give up on a task, and free its worker."""

    def close(self) -> None:
        """Stop every task, and let the workers go."""


class Losses:
    """Counts lost workers, to tell an occasional loss, which is retried, from workers that keep dying."""

    _IN_A_ROW = 8

    def __init__(self, workers: Workers) -> None:
        """The more `workers` there are, the more losses in a row are tolerated."""
        self._workers, self._count = workers, 0

    def includes(self, future: Future[Any]) -> bool:
        """Whether this finished task lost its worker. Raises SolverError after too many losses in a row."""
        error = future.exception()
        self._count = self._count + 1 if isinstance(error, WorkerLostError) else 0
        if self._count >= self._IN_A_ROW + self._workers.capacity:
            raise SolverError(f"The workers keep stopping ({error}). Is memory short?") from error
        return self._count > 0


class Inline:
    """Runs each task at once, in the calling thread."""

    capacity = 1

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        """Run the task now, and return a finished future. An error in the task is raised here."""
        future: Future[Result] = Future()
        future.set_result(task(shared, *arguments))
        return future

    def cancel(self, future: Future[Any]) -> None:
        """Do nothing, since no task is ever still running."""

    def close(self) -> None:
        """Do nothing, since nothing was opened."""
