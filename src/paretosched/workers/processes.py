"""Workers as child processes.

The standard library's pools will not do: they cannot stop one running task, lose every task when one worker
dies, outlive a killed parent, and run the caller's main module again.
"""

from __future__ import annotations

import os
import pickle
import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, NamedTuple

from paretosched.errors import SolverError
from paretosched.workers.interface import OUT_OF_MEMORY, Result, WorkerLostError
from paretosched.workers.spawning import end_child, start_child

_WARMED_UP = 4  # a search seldom has work for more at first


def usable_cores() -> int:
    """The number of cores that this process may use, which a batch system may have limited."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Request(NamedTuple):
    future: Future[Any]
    task: Callable[..., Any]
    shared: Any
    arguments: tuple[Any, ...]


class _Child:
    def __init__(self, *modules: str) -> None:
        one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
        self.process = start_child("paretosched.workers.child", *modules, environment=one_thread)
        self.shared: Any = None
        self.request: _Request | None = None

    def message_for(self, request: _Request) -> bytes:
        news = () if self.shared is request.shared else (request.shared,)
        message = pickle.dumps((request.task, news, request.arguments))
        self.shared, self.request = request.shared, request
        return message

    def ask(self, message: bytes) -> tuple[Any, Exception | None]:
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump(message, self.process.stdin)
            self.process.stdin.flush()
            result, failure = pickle.load(self.process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.stop()
            if self.process.returncode == OUT_OF_MEMORY:
                return None, MemoryError()
            return None, WorkerLostError(f"exit status {self.process.returncode}")
        except MemoryError as error:  # here, in the middle of a message, so the pipes are of no more use
            self.stop()
            return None, error
        return result, failure

    def stop(self) -> None:
        end_child(self.process)


class Processes:
    """Up to `capacity` children, each started when first needed and replaced if it dies.

    A child that gets no licence seat or no memory lowers the capacity, and its task waits for another child.
    """

    def __init__(self, capacity: int, notify: Callable[[str], None] | None = None) -> None:
        """No child starts yet. `notify` is told the first time that the capacity falls."""
        self.capacity = capacity
        self._notify = notify
        self._children: list[_Child] = []
        self._waiting: deque[_Request] = deque()
        self._lock = threading.Lock()

    def warmed_up(self, *modules: str, count: int = _WARMED_UP) -> Processes:
        """Start children now, until there are `count`, and have them import what the tasks will need."""
        self._children += [_Child(*modules) for _ in range(len(self._children), min(self.capacity, count))]
        return self

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        """Hand the task to a free child, or queue it until there is one."""
        future: Future[Result] = Future()
        with self._lock:
            self._waiting.append(_Request(future, task, shared, arguments))
            self._hand_out()
        return future

    def cancel(self, future: Future[Any]) -> None:
        """Take the task off the queue, or stop the child that is running it."""
        with self._lock:
            self._waiting = deque(each for each in self._waiting if each.future is not future)
            for child in self._children:
                if child.request and child.request.future is future:
                    child.stop()
            self._hand_out()

    def stop_holders(self, shared: Any) -> None:
        """Stop the children whose last task was given `shared`, to get back the memory that it took."""
        with self._lock:
            for child in self._children:
                if child.shared is shared:
                    child.stop()
            self._hand_out()

    def close(self) -> None:
        """Stop every child, and forget the queued tasks."""
        with self._lock:
            self._waiting.clear()
            for child in self._children:
                child.stop()
            self._children = []

    def _hand_out(self) -> None:
        for dead in [child for child in self._children if child.process.poll() is not None]:
            self._children.remove(dead)
            if dead.request is None:  # else its relay is about to close the pipes
                dead.stop()
        while self._waiting:
            child = next((child for child in self._children if child.request is None), None)
            if child is None and len(self._children) >= self.capacity:
                return
            request = self._waiting.popleft()
            try:
                if child is None:
                    self._children.append(child := _Child())
                message = child.message_for(request)
                threading.Thread(target=self._relay, args=(child, request, message), daemon=True).start()
            except Exception as error:  # raised on a relay's thread, it would leave the search waiting
                if child:
                    child.shared = child.request = None
                request.future.set_exception(error)

    def _relay(self, child: _Child, request: _Request, message: bytes) -> None:
        result, error = child.ask(message)
        with self._lock:
            child.request = None
            wanted = child.process.poll() is None  # neither cancelled nor closed meanwhile
            if wanted and isinstance(error, SolverError | MemoryError) and self.capacity > 1:
                self.capacity -= 1
                if self._notify:
                    self._notify(f"Going on with fewer workers: {str(error) or 'memory is short'}.")
                    self._notify = None  # once, however many more are refused
                child.stop()
                self._waiting.appendleft(request)
            elif error is None:
                request.future.set_result(result)
            else:
                request.future.set_exception(error)
            self._hand_out()
