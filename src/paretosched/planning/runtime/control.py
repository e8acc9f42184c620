"""The options that control a solving job, and the way it reports to its caller."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from paretosched.errors import Cancelled
from paretosched.events import Event, Notice, Progress

DEFAULT_MAX_SIZE = 50


def _ignore(event: Event) -> None:
    """For callers that want no messages."""


@dataclass(frozen=True)
class SolveControl:
    """A job's solver, workers, limits, event callback and cancel flag."""

    solver: str = "auto"
    workers: int | None = None
    """None means every usable core, or every thread of the cluster."""
    deadline: float = float("inf")
    """On the clock of `time.monotonic`."""
    seed: int = 0
    scheduler: str | None = None
    plain: bool = False
    """One cold integer program for each zone: the baseline method."""
    on_event: Callable[[Event], None] = _ignore
    cancel: threading.Event | None = None
    time_limit: float | None = None
    """The seconds that were asked for, as a record. Only `deadline` stops anything."""
    max_size: int = DEFAULT_MAX_SIZE
    """The largest model that may be built, in millions, as `model.size` measures it."""

    @property
    def seconds_left(self) -> float:
        """The time until the deadline, which is negative once that has passed."""
        return self.deadline - time.monotonic()

    def notify(self, text: str) -> None:
        """Tell the user something once."""
        self.on_event(Notice(text))

    def progress(self, text: str, candidates: int | None = None, within_percent: int | None = None) -> None:
        """Say how things stand. Raises Cancelled if the job is to stop."""
        self.stop_if_cancelled()
        self.on_event(Progress(text, candidates, within_percent))

    def stop_if_cancelled(self) -> None:
        """Raise Cancelled if the job is to stop. Every loop that waits calls this, or `progress`."""
        if self.cancel and self.cancel.is_set():
            raise Cancelled

    def without_notices(self) -> SolveControl:
        """A copy that drops notices, so that a second search does not name the solver again."""
        return replace(
            self, on_event=lambda event: None if isinstance(event, Notice) else self.on_event(event)
        )

    def as_options(self) -> dict[str, object]:
        """The options as run.json records them."""
        named = {name: getattr(self, name) for name in ("solver", "workers", "seed", "scheduler")}
        return {**named, "method": "plain" if self.plain else "fast", "time_limit_seconds": self.time_limit}
