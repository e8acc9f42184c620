"""Solves an integer program with CP-SAT, in a process of its own: OR-Tools and highspy cannot share one.

    python cp_sat_process.py JOB.npz [JOB.npz ...]

Each answer is a line of JSON. The rows are given as linear constraints: CP-SAT's presolve turns those that
are clauses, at-most-ones or implications into its own forms.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

_NO_BOUND = 2**60


def build(job: Mapping[str, Any]) -> cp_model.CpModel:
    """The model that minimises `costs` over the job's columns and rows."""
    model = cp_model.CpModel()
    variables = [model.new_int_var(*ends, "") for ends in _ranges(job["lower"], job["upper"])]
    starts, columns, values = job["starts"].tolist(), job["columns"].tolist(), _whole(job["values"])
    for row, ends in enumerate(_ranges(job["row_lower"], job["row_upper"])):
        entries = slice(starts[row], starts[row + 1])
        terms = [variables[column] for column in columns[entries]]
        model.add_linear_constraint(cp_model.LinearExpr.weighted_sum(terms, values[entries]), *ends)
    model.minimize(cp_model.LinearExpr.weighted_sum(variables, _whole(job["costs"])))
    return model


def _whole(numbers: np.ndarray) -> list[int]:
    if (numbers != np.rint(numbers)).any():
        raise ValueError("CP-SAT takes whole coefficients only.")
    return numbers.astype(np.int64).tolist()


def _ranges(lower: np.ndarray, upper: np.ndarray) -> list[tuple[int, int]]:
    least, most = (_whole(np.clip(ends, -_NO_BOUND, _NO_BOUND)) for ends in (np.ceil(lower), np.floor(upper)))
    return list(zip(least, most, strict=True))


def solve(job: Mapping[str, Any]) -> dict[str, object]:
    """The status, the best solution if there is one, and the bound on its cost."""
    solver = cp_model.CpSolver()
    solver.parameters.merge_text_format(str(job["parameters"]))
    status = solver.status_name(solver.solve(build(job)))
    if status == "MODEL_INVALID":
        raise ValueError(solver.solution_info())
    return {
        "status": status,
        "solution": list(solver.response_proto.solution) if status in ("OPTIMAL", "FEASIBLE") else None,
        "bound": solver.best_objective_bound,
        "seconds": solver.wall_time,
    }


if __name__ == "__main__":
    for path in sys.argv[1:]:
        with np.load(path) as arrays:
            print(json.dumps(solve(arrays)))
