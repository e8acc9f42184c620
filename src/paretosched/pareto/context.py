"""What every task of one search is given: the problem, a solver, the settings and a clock."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from paretosched.pareto import params
from paretosched.pareto.params import Params
from paretosched.pareto.problem import Problem
from paretosched.pareto.structure import Structure
from paretosched.solvers.interface import Solver

Clock = Callable[[], float]
Derived = TypeVar("Derived")


@dataclass(frozen=True)
class Context:
    """A worker receives it once, and works out the rest itself."""

    problem: Problem
    solver: Solver
    params: Params = field(default_factory=lambda: params.DEFAULTS)
    clock: Clock = time.monotonic
    _derived: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    def derived(self, function: Callable[..., Derived], *arguments: Any) -> Derived:
        """`function` of the problem, and of any further `arguments`, worked out once."""
        if function not in self._derived:
            self._derived[function] = function(self.problem, *arguments)
        return cast(Derived, self._derived[function])

    @property
    def structure(self) -> Structure:
        """How the problem's measuring columns hang on its decisions."""
        return self.derived(Structure)

    @property
    def quick_seconds(self) -> float:
        """The unit of most budgets."""
        return self.params.quick_seconds(self.problem.program)

    def countdown(self, seconds: float) -> Clock:
        """A clock that gives what is left of these seconds, from now. It goes on below zero."""
        end = self.clock() + seconds
        return lambda: end - self.clock()
