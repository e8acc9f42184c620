"""Workers on a Dask cluster."""

from __future__ import annotations

import logging
import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, wait
from contextlib import suppress
from typing import Any
from uuid import uuid4

from paretosched import extras, terms
from paretosched.errors import ParetoschedError, SolverError, UsageError
from paretosched.workers.interface import Result, WorkerLostError
from paretosched.workers.processes import Processes

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2
_CLOSE_SECONDS = 2
_TICK = 0.2
_GONE = "The Dask scheduler has gone away. What was stored is safe, and the run can be resumed."
_per_thread = threading.local()


def _itself(shared: Any) -> Any:
    return shared


def _stoppably(task: Callable[..., Result], shared: Any, *arguments: Any) -> Result:
    """Runs on a Dask worker. Dask cannot stop a thread, so the task goes to a child that can be ended."""
    from distributed import get_worker

    worker = get_worker()
    record = worker.state.tasks.get(worker.get_current_task())
    if not hasattr(_per_thread, "child"):
        _per_thread.child = Processes(1)
    future: Future[Result] = _per_thread.child.submit(task, shared, *arguments)
    while not wait([future], _TICK).done:
        if record is None or record.state == "cancelled":  # also when the client has gone
            _per_thread.child.cancel(future)
            raise WorkerLostError("cancelled")
    return future.result()


class Cluster:
    """Every thread of the cluster at `address`, or `most` of them. Its workers need paretosched installed.

    Dask's calls that wait for the scheduler are made on side threads, so that a silent one cannot hold up the
    time limit or Ctrl-C.
    """

    def __init__(
        self, address: str, most: int | None = None, notify: Callable[[str], None] | None = None
    ) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise UsageError(
                f"{terms.option('scheduler')} needs Dask. {extras.how_to_add('cluster')}"
            ) from error
        for name in ("distributed", "distributed.client", "tornado"):
            logging.getLogger(name).setLevel(logging.CRITICAL)  # they log tracebacks for what we put in words
        try:
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
            self._threads = self._count_threads()
        except Exception as error:  # a malformed address fails in many ways
            raise UsageError(
                f"No Dask scheduler answers at {address} ({error}). Give the address that `dask scheduler` "
                f"printed, or leave out {terms.option('scheduler')} to solve on this computer."
            ) from error
        if notify and not self._threads:
            notify(f"The Dask cluster at {address} has no workers yet. Waiting for one.")
        self._most = most
        self._shared: tuple[Any, Any] | None = None
        self._remote: dict[Future[Any], Any] = {}
        self._ended = threading.Event()
        threading.Thread(target=self._keep_counting, daemon=True).start()

    @property
    def capacity(self) -> int:
        """How many tasks can run at once just now. Raises UsageError if the scheduler has gone."""
        if self._ended.is_set() or self._client.status != "running":
            raise UsageError(_GONE)
        return max(1, min(self._threads, self._most or self._threads))

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        """Start `task` on the cluster. `shared` is sent there only once."""
        key = f"{task.__name__}-{uuid4().hex}"
        try:
            remote = self._client.submit(_stoppably, task, self._on_cluster(shared), *arguments, key=key)
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, CancelledError):
                raise
            raise UsageError(_GONE) from error
        future: Future[Result] = Future()
        self._remote[future] = remote
        # Not add_done_callback: its one thread would stall for all while a lost result is made again.
        threading.Thread(target=self._relay, args=(remote, future), daemon=True).start()
        return future

    def cancel(self, future: Future[Any]) -> None:
        """Give up a task, so that its thread comes free."""
        if (remote := self._remote.pop(future, None)) is not None:
            remote.release()

    def close(self) -> None:
        """Leave the cluster running, and disconnect."""
        self._ended.set()
        with suppress(OSError):  # TimeoutError is one
            self._client.close(_CLOSE_SECONDS)

    def _on_cluster(self, shared: Any) -> Any:
        known = self._shared
        if known is None or known[0] is not shared or known[1].status in ("error", "cancelled"):
            # A task rather than scattered data, so that the scheduler can make it again if its holder dies.
            known = self._shared = shared, self._client.submit(_itself, shared, pure=False)
        return known[1]

    def _count_threads(self) -> int:
        return sum(self._client.nthreads().values())

    def _keep_counting(self) -> None:
        """Recount the cluster's threads now and then, since batch jobs join and leave."""
        while not self._ended.wait(_RECOUNT_SECONDS):
            with suppress(Exception):  # `capacity` sees from the client's status whether it was serious
                self._threads = self._count_threads()

    def _relay(self, remote: Any, future: Future[Any]) -> None:
        from distributed import KilledWorker

        try:
            future.set_result(remote.result())
        except (ParetoschedError, MemoryError) as error:
            future.set_exception(error)
        except (WorkerLostError, KilledWorker, CancelledError, OSError) as error:
            future.set_exception(WorkerLostError(str(error)))
        except BaseException as error:
            failure = SolverError(
                f"A task failed on the Dask cluster ({error!r}). Install this same release of paretosched "
                "for the scheduler and every worker."
            )
            future.set_exception(failure if self._client.status == "running" else UsageError(_GONE))
        self._remote.pop(future, None)
