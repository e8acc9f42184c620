"""The work that the search hands out. Tasks are pure functions, so that any worker can run or repeat them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from paretosched.pareto.proofs.findings import Findings
from paretosched.solvers.program import Floats


@dataclass(eq=False)
class Job:
    """A task, with what the search must remember of it."""

    task: Callable[..., Findings]
    arguments: tuple[Any, ...]
    """All but the task's first, the context, and its last, the seconds."""
    seconds: float
    operators: tuple[str, ...] = ()
    """The names under which the selector counts it."""
    zone: Floats | None = None
    """The zone of which it is a round."""
    box: Floats | None = None
    """Where it looks. Other jobs keep out of the zones that hold this."""
    seeks_any: bool = False
    """Whether it is pointless once a solution is known."""
    began: float = 0.0
    """When it was handed out."""


def under_way(running: Iterable[Job], now: float) -> dict[str, float]:
    """For each operator, the seconds that its running jobs have taken."""
    seconds: dict[str, float] = defaultdict(float)
    for job in running:
        for name in job.operators:
            seconds[name] += now - job.began
    return seconds
