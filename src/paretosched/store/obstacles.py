"""What the operating system refused while a piece of work was done, even if that work went on without it.

A lock or a lost connection ends without any file changing. So whoever remembers a result must ask again.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Obstacles:
    """The attempts that failed, each under what it was an attempt at."""

    def __init__(self) -> None:
        self.attempts: dict[object, Callable[[], object]] = {}

    def still_stand(self) -> bool:
        """Whether every one fails again. It is true if there are none."""
        return all(map(_fails, self.attempts.values()))

    def pass_on(self) -> None:
        """Count them against the work in hand too, which uses a result that they bore on."""
        if outer := _watching.get():
            outer.attempts |= self.attempts


_watching: ContextVar[Obstacles | None] = ContextVar("obstacles", default=None)


@contextmanager
def watching() -> Iterator[Obstacles]:
    """Collects those that this thread meets meanwhile."""
    token = _watching.set(met := Obstacles())
    try:
        yield met
    finally:
        _watching.reset(token)
        met.pass_on()


@contextmanager
def noted(what: object, attempt: Callable[[], object]) -> Iterator[None]:
    """An OSError raised within is an obstacle for as long as `attempt` raises one."""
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
