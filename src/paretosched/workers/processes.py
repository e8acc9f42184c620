"""Workers as child processes.

The standard library's pools will not do: they cannot stop one running task, lose every task when one worker
dies, outlive a killed parent, and run the caller's main module again.
"""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from paretosched.errors import SolverError
from paretosched.workers.interface import Result, WorkerLostError


def usable_cores() -> int:
    """Those this process may run on, which a batch system may have narrowed."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Child:
    def __init__(self) -> None:
        one_thread = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "paretosched.workers.child"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, **one_thread, "PYTHONPATH": os.pathsep.join(sys.path)},
            # Out of the terminal's reach, or Ctrl-C during start-up would print a traceback.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        self.shared: Any = None
        self.future: Future[Any] | None = None

    def ask(self, message: bytes) -> tuple[Any, Exception | None]:
        assert self.process.stdin and self.process.stdout
        try:
            pickle.dump(message, self.process.stdin)
            self.process.stdin.flush()
            result, error = pickle.load(self.process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            self.stop()
            return None, WorkerLostError(f"exit status {self.process.returncode}")
        return result, error

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in (self.process.stdin, self.process.stdout):
            with suppress(OSError):
                if pipe:
                    pipe.close()


class Processes:
    """Up to `capacity` children, each started when first needed and replaced if it dies."""

    def __init__(self, capacity: int, notify: Callable[[str], None] | None = None) -> None:
        self.capacity = capacity
        self._notify = notify or (lambda message: None)
        self._children: list[_Child] = []
        self._lock = threading.Lock()

    def submit(self, task: Callable[..., Result], shared: Any, *arguments: Any) -> Future[Result]:
        self._children = [child for child in self._children if child.process.poll() is None]
        idle = [child for child in self._children if child.future is None or child.future.done()]
        if not idle:
            idle = [_Child()]
            self._children += idle
        child = idle[0]
        message = pickle.dumps((task, () if child.shared is shared else (shared,), arguments))
        future: Future[Result] = Future()
        child.shared, child.future = shared, future
        threading.Thread(target=self._relay, args=(child, message, future), daemon=True).start()
        return future

    def cancel(self, future: Future[Any]) -> None:
        for child in self._children:
            if child.future is future and not future.done():
                child.stop()

    def close(self) -> None:
        for child in self._children:
            child.stop()

    def _relay(self, child: _Child, message: bytes, future: Future[Any]) -> None:
        result, error = child.ask(message)
        with self._lock:
            if isinstance(error, SolverError | MemoryError) and self.capacity > 1:
                # A licence may have fewer seats than the machine has cores.
                self.capacity -= 1
                self._notify(
                    f"Going on with {self.capacity} of the workers: {str(error) or 'memory is short'}."
                )
                child.stop()
                error = WorkerLostError(str(error))
        if error is None:
            future.set_result(result)
        else:
            future.set_exception(error)
