"""Recording the file operations that failed during some work, even if the work went on without them.

A lock or a lost connection can end without any file changing. So a cache of the work's result must try those
operations again before it trusts that result.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Obstacles:
    """The file operations that failed, each with a way to try it again."""

    def __init__(self) -> None:
        self.attempts: dict[object, Callable[[], object]] = {}

    def still_stand(self) -> bool:
        """Whether every one fails again. It is true if there are none."""
        return all(map(_fails, self.attempts.values()))

    def pass_on(self) -> None:
        """Record these obstacles for the current work too, which uses a result that they affected."""
        if outer := _watching.get():
            outer.attempts |= self.attempts


_watching: ContextVar[Obstacles | None] = ContextVar("obstacles", default=None)


@contextmanager
def watching() -> Iterator[Obstacles]:
    """Collect the obstacles that this thread meets within the block."""
    token = _watching.set(met := Obstacles())
    try:
        yield met
    finally:
        _watching.reset(token)
        met.pass_on()


@contextmanager
def noted(what: object, attempt: Callable[[], object]) -> Iterator[None]:
    """Record an OSError within the block as an obstacle, which stands for as long as `attempt` raises one."""
    try:
        yield
    except OSError:
        if met := _watching.get():
            met.attempts[what] = attempt
        raise


def _fails(attempt: Callable[[], object]) -> bool:
    try:
        attempt()
    except OSError:
        return True
    return False
