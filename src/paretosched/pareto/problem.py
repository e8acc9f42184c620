"""A multi-objective problem in the engine's own terms."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from paretosched.solvers.program import Floats, Mask, Program


@dataclass(frozen=True)
class Problem:
    """Minimise every entry of `costs @ x` over the solutions of `program`.

    The engine works in steps: the user's objective is `offsets + steps * (costs @ x)`. A step is the common
    divisor of an objective's coefficients, and is negative for one that is maximised. Vectors are float arrays
    that hold integers, so that they can also hold infinity.
    """

    program: Program
    costs: Floats
    steps: tuple[int, ...]
    offsets: tuple[int, ...]
    decisions: Mask
    """The columns that describe a solution. The others only measure it."""

    @property
    def objective_count(self) -> int:
        return len(self.costs)

    def in_user_terms(self, vector: Floats) -> tuple[int, ...]:
        scales = zip(self.offsets, self.steps, vector, strict=True)
        return tuple(offset + step * int(count) for offset, step, count in scales)

    def in_steps(self, values: Sequence[float]) -> Floats:
        """The worst vector that is at least as good as `values`."""
        return np.floor((np.array(values, float) - self.offsets) / self.steps)

    def trivial_lower_bounds(self) -> Floats:
        """What the columns' own bounds imply; minus infinity where they imply nothing."""
        ends = np.where(self.costs > 0, self.program.lower, np.where(self.costs < 0, self.program.upper, 0.0))
        bounds: Floats = (self.costs * ends).sum(axis=1)
        return bounds

    def within(self, box: Floats) -> Program:
        """The program with one more row for each objective: `costs @ x <= box`."""
        return self.program.with_rows(self.costs, -np.inf, box)
