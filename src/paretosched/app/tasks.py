"""Jobs that solve, each in a process of its own. The app stays quick, and outlives a solver's crash."""

from __future__ import annotations

import pickle
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from contextvars import copy_context
from itertools import count
from typing import Any, Literal

from paretosched.app.failures import failure_of
from paretosched.app.terms import edits_in_app
from paretosched.events import Progress
from paretosched.workers.spawning import end_child, start_child
from paretosched.workspace.storage import StaleError

State = Literal["running", "done", "stopped", "failed"]

_SECONDS_TO_STOP = 6.0
_DIED = (
    "The work ended unexpectedly, perhaps because the computer ran out of memory. What was found is kept. "
    "Close other programs, and try again."
)
_numbers = count(1)


class Task:
    """Runs `job`, which can be pickled and takes `on_event` and `cancel`. It needs no browser to go on.

    `about` says what it works on. `then` is given the job's result here in the app, and returns the task's.
    """

    def __init__(
        self, job: Callable[..., Any], about: Any = None, then: Callable[[Any], Any] = lambda found: found
    ) -> None:
        self.about, self.number = about, next(_numbers)
        self.state: State = "running"
        self.result: Any = None
        self._failure: dict[str, Any] | None = None
        self._progress, self._began, self._is_stopping = "Getting ready", time.monotonic(), False
        message = pickle.dumps((job, edits_in_app.get()()))
        self._process = start_child("paretosched.app.task_process")
        self._has_job = threading.Event()
        self._follower = threading.Thread(
            target=copy_context().run, args=(self._follow, message, then), daemon=True
        )
        self._follower.start()

    @property
    def is_running(self) -> bool:
        """True until its outcome is known and its process has gone."""
        return self.state == "running"

    def stop(self) -> None:
        """Ask it to save what it has and end. If it does not soon, it is killed."""
        if self.is_running and not self._is_stopping:
            self._is_stopping = True
            threading.Thread(target=self._insist, daemon=True).start()

    def wait(self) -> None:
        """Return once it has ended."""
        self._follower.join()

    def status(self) -> dict[str, Any]:
        """How it stands, for the browser."""
        status = {"number": self.number, "state": self.state, "failure": self._failure}
        if self.is_running:
            progress = "Stopping" if self._is_stopping else self._progress
            return {**status, "progress": progress, "seconds": int(time.monotonic() - self._began)}
        return status

    def _send(self, message: bytes) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # it has ended, which the follower will find
            self._process.stdin.write(message)
            self._process.stdin.flush()

    def _insist(self) -> None:
        if self._has_job.wait(_SECONDS_TO_STOP):
            self._send(b"!")
            self._follower.join(_SECONDS_TO_STOP)
        self._process.kill()

    def _follow(self, message: bytes, then: Callable[[Any], Any]) -> None:
        self._send(message)
        self._has_job.set()
        state, content = self._outcome()
        end_child(self._process)
        if state == "done":
            try:
                self.result = then(content)
            except Exception as error:
                state, content = "failed", error
        if state == "failed":
            self._failure = failure_of(content) if isinstance(content, Exception) else content
        self.state = state

    def _outcome(self) -> tuple[State, Any]:
        assert self._process.stdout
        while True:
            try:
                kind, content = pickle.load(self._process.stdout)
            except (EOFError, OSError, pickle.UnpicklingError):
                return ("stopped", None) if self._is_stopping else ("failed", {"message": _DIED})
            if kind != "event":
                return kind, content
            if isinstance(content, Progress):
                self._progress = content.text


class Tasks(dict[str, Task]):
    """One programme's latest task of each kind."""

    def __init__(self) -> None:
        super().__init__()
        self._lock = threading.Lock()

    def start(self, kind: str, make: Callable[[], Task], *, instead: bool = False) -> None:
        """Start a task. If one of its kind is running, refuse; or with `instead`, stop that one."""
        with self._lock:
            if self.is_running(kind):
                if not instead:
                    raise StaleError("That is already under way. Wait for it, or stop it first.")
                self[kind].stop()
            self[kind] = make()

    def is_running(self, kind: str) -> bool:
        """Whether a task of this kind is."""
        return kind in self and self[kind].is_running

    def stop(self, kind: str, *, wait: bool = False) -> None:
        """Stop the task of this kind, if there is one."""
        if task := self.get(kind):
            task.stop()
            if wait:
                task.wait()
