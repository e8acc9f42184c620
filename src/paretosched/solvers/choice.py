"""Which solver to use."""

from __future__ import annotations

from collections.abc import Callable

from paretosched.errors import SolverError, UsageError
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method, Solver
from paretosched.solvers.program import Program


def choose_solver(name: str, program: Program, notify: Callable[[str], None] | None = None) -> Solver:
    """The named solver. `auto` is Gurobi if it can solve `program`, else HiGHS, and `notify` hears why.

    Pass the largest program that will be solved, since a licence may depend on size.
    """
    if name not in ("auto", "gurobi", "highs"):
        raise UsageError(f"There is no solver called {name!r}. Choose auto, gurobi or highs.")
    if name == "highs":
        return Highs()
    try:
        return _licensed_gurobi(program)
    except SolverError as error:
        if name == "gurobi":
            raise SolverError(
                f"Cannot use Gurobi: {error}. Use --solver highs, which needs no licence."
            ) from error
        if notify:
            notify(f"Using HiGHS: {error}.")
        return Highs()


def _licensed_gurobi(program: Program) -> Solver:
    try:
        from paretosched.solvers.gurobi import Gurobi, release_licence
    except ImportError as error:
        raise SolverError("Gurobi is not installed (it comes with the `gurobi` extra)") from error
    try:
        Gurobi().load(program, Method.SIMPLEX).solve(0)  # a size limit shows only on solving
    finally:
        release_licence()
    return Gurobi()
