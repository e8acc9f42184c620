"""Workers on a Dask cluster."""

from __future__ import annotations

import time
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from paretosched.errors import ParetoschedError, UsageError
from paretosched.workers.interface import Result, WorkerLostError

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2


def _itself(shared: Any) -> Any:
    return shared


class Cluster:
    """Every thread of the cluster at `address`, or `most` of them. Its workers need paretosched installed."""

    def __init__(self, address: str, most: int | None = None) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise UsageError(
                "--scheduler needs Dask. Install paretosched with its `cluster` extra."
            ) from error
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise UsageError(f"No Dask scheduler answers at {address}: {error}") from error
        self._most = most
        self._threads, self._counted_at = 1, -float("inf")
        self._shared: tuple[Any, Any] | None = None
        self._remote: dict[Future[Any], Any] = {}

    @property
    def capacity(self) -> int:
        if self._client.status != "running":
            raise UsageError("The Dask scheduler has gone away. Run the same command again to resume.")
        if time.monotonic() > self._counted_at + _RECOUNT_SECONDS:  # batch jobs join and leave
            with suppress(OSError):
                self._threads, self._counted_at = sum(self._client.nthreads().values()), time.monotonic()
        return max(1, min(self._threads, self._most or self._threads))

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        if (
            self._shared is None
            or self._shared[0] is not shared
            or self._shared[1].status in ("error", "cancelled")
        ):
            # A task rather than scattered data, so that the scheduler can make it again if its holder dies.
            self._shared = shared, self._client.submit(_itself, shared, pure=False)
        future: Future[Result] = Future()
        self._remote[future] = self._client.submit(task, self._shared[1], *arguments, pure=False)
        self._remote[future].add_done_callback(lambda remote: self._relay(remote, future))
        return future

    def cancel(self, future: Future[Any]) -> None:
        """Dask cannot stop a task that has begun, which then runs to the end of its own budget."""
        if (remote := self._remote.pop(future, None)) is not None:
            remote.cancel()

    def close(self) -> None:
        self._client.close()

    def _relay(self, remote: Any, future: Future[Any]) -> None:
        try:
            future.set_result(remote.result())
        except ParetoschedError as error:
            future.set_exception(error)
        except BaseException as error:  # Dask's cancellation is no ordinary Exception
            future.set_exception(WorkerLostError(str(error)))
        self._remote.pop(future, None)
