"""Which solver to use."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from paretosched import extras, terms
from paretosched.errors import SolverError, UsageError
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method, Solver
from paretosched.solvers.program import Program

_BEYOND_LIMITED_LICENCES = 10_000  # columns; Gurobi's size-limited licence ends at 2,000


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
            said = (
                f"Cannot use Gurobi: {error}. Use {terms.option('solver', 'highs')}, which needs no licence."
            )
            if isinstance(error.__cause__, ImportError):
                said += f"\n{extras.how_to_add('gurobi')}"
            raise SolverError(said) from error
        if notify:
            notify(f"Using HiGHS: {error}.")
        return Highs()


def _licensed_gurobi(program: Program) -> Solver:
    try:
        from paretosched.solvers.gurobi import Gurobi
    except ImportError as error:
        raise SolverError("Gurobi is not installed") from error
    try:
        Gurobi().load(_for_licence(program), Method.SIMPLEX).solve(0)  # a size limit shows only on solving
    finally:
        Gurobi().release()
    return Gurobi()


def _for_licence(program: Program) -> Program:
    """A stand-in that needs the same licence. Loading a large program would take seconds and gigabytes."""
    if program.column_count <= _BEYOND_LIMITED_LICENCES:
        return program
    places, numbers = np.empty(0, np.intp), np.empty(0)
    empty = Program(places, places, numbers, numbers, numbers, numbers, numbers, np.empty(0, bool))
    return empty.with_columns(_BEYOND_LIMITED_LICENCES, 0.0, 1.0)
