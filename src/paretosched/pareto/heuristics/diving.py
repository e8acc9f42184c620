"""Rounding a linear relaxation one column at a time."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.context import Clock
from paretosched.solvers.interface import LoadedProgram
from paretosched.solvers.program import Floats, Program

_PIVOTS = 1500
_ROUNDINGS = 25
_WHOLE = 1e-5


def dive(
    relaxation: LoadedProgram, program: Program, cost: Floats, cutoff: float, left: Clock = lambda: np.inf
) -> Floats | None:
    """A solution of `program`, which `relaxation` holds, that costs at most `cutoff`; if one turns up."""

    def solved() -> Floats | None:
        found = relaxation.solve(left(), steps=_PIVOTS).solution
        return found if found is not None and cost @ found <= cutoff else None

    lower, upper = program.lower.copy(), program.upper.copy()
    point = solved()
    for _ in range(_ROUNDINGS):
        if point is None:
            break
        fractions = np.where(program.integer, point - np.floor(point + _WHOLE), 0.0)
        if fractions.max() <= _WHOLE:
            return program.rounded(point) if program.admits(program.rounded(point)) else None
        column = np.array([fractions.argmax()])
        above = np.ceil(point[column])
        for least, most in ((above, upper[column]), (lower[column], above - 1)):
            relaxation.set_bounds(column, least, most)
            if (point := solved()) is not None:
                lower[column], upper[column] = least, most
                break
    return None
