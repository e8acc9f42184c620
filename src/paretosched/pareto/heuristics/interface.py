"""What every heuristic is asked, and what it answers."""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from paretosched.pareto.context import Context
from paretosched.solvers.program import Floats


class Request(NamedTuple):
    """Come as near to `box` as may be, and then lower `weights @ f`."""

    start: Floats
    box: Floats
    weights: Floats
    seed: int
    effort: float = 1.0
    """How far to stray from the start before giving up."""
    extremes: Floats | None = None
    """If the box is a target: values for the extreme columns that leave it in reach."""
    duals: Floats | float = 0.0
    """The relaxation's multipliers at that target. They price each move."""
    takes_any: bool = False
    """Whether the first solution in the box will do."""


class Heuristic(Protocol):
    """Each is a module of this package."""

    NAME: str

    def suits(self, context: Context, has_solution: bool) -> bool:
        """Whether it can work on this problem, given whether it would start from a solution."""

    def find(self, context: Context, request: Request, seconds: float) -> Floats | None:
        """The best that turns up in the time. The caller checks whether it is a solution."""


def standing(vector: Floats, weights: Floats, box: Floats) -> tuple[float, float]:
    """What a heuristic lowers: first the steps by which `vector` is outside `box`, then its weighted sum."""
    return float(np.maximum(vector - box, 0.0).sum()), float(weights @ vector)
