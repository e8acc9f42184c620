"""All that the rest of the package asks of a solver."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from paretosched.solvers.program import Floats, Indices, Program


class Method(Enum):
    """What to solve, and how."""

    SIMPLEX = auto()
    """The linear relaxation, each solve starting from the last."""
    APPROXIMATE = auto()
    """The linear relaxation, from scratch, by whatever is fastest on a large one. Check what it says."""
    FIRST_SOLUTION = auto()
    """The integer program, for any solution at all. The search starts from the columns' lower bounds."""
    INTEGER = auto()
    """The integer program, with the solver's own defaults and no optimality gap."""
    INTEGER_LEAN = auto()
    """The same without heuristics or restarts, which cost more than they save on a small program."""
    INTEGER_BRISK = auto()
    """The same again with less care over cuts and branching, for a larger program that needs few branches."""

    @property
    def is_integer(self) -> bool:
        """Whether integer columns must take whole values."""
        return self not in (Method.SIMPLEX, Method.APPROXIMATE)


class Status(Enum):
    """How a solve ended."""

    OPTIMAL = auto()
    INFEASIBLE = auto()
    UNBOUNDED = auto()
    """The cost has no lower bound, if there is a solution at all."""
    UNRESOLVED = auto()
    """Stopped by a limit or by numerical trouble. It says nothing about feasibility."""


@dataclass(frozen=True)
class Outcome:
    """What one solve found."""

    status: Status
    solution: Floats | None = None
    bound: float = -float("inf")
    """For an integer program: no solution costs less."""
    duals: Floats | None = None
    """For a relaxation: row multipliers y, signed so that `cost - y A` is the reduced cost. If it is
    infeasible, they are a ray: multipliers that show so with a zero cost."""


class LoadedProgram(Protocol):
    """A program inside a solver. It minimises, on one thread, and its cost starts at zero."""

    def set_cost(self, cost: Floats) -> None:
        """Minimise `cost @ x` from now on."""

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        """Replace the bounds of these columns."""

    def set_start(self, solution: Floats) -> None:
        """Give later integer solves this starting solution. They ignore it if it is infeasible."""

    def set_cutoff(self, cost: float) -> None:
        """Let the solver prune whatever costs more than this. Its outcomes then prove nothing."""

    def solve(self, seconds: float = float("inf"), *, steps: int | None = None) -> Outcome:
        """Solve within the time given. `steps` limits the simplex iterations, or the branching nodes."""


class Solver(Protocol):
    """A solver that can load programs. It can be pickled, so that it can be sent to workers."""

    name: str

    def load(self, program: Program, method: Method, *, seed: int = 0) -> LoadedProgram:
        """Hand `program` to the solver, ready to be solved by `method` any number of times."""

    def release(self) -> None:
        """Give up this thread's licence, if it holds one, for a worker to take."""


def integrality_tolerance(program: Program) -> float:
    """A tolerance at which rounding moves no row by a whole unit, or the tightest that solvers allow."""
    return min(1e-6, max(1e-9, 0.01 / program.largest_entry))
