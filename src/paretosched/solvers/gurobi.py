"""Gurobi, through gurobipy. Import this only once gurobipy is known to be installed."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import gurobipy
import numpy as np
from gurobipy import GRB

from paretosched.errors import SolverError
from paretosched.solvers.cross_check import Checked, SolvedTwice, needs_check, needs_second_solve
from paretosched.solvers.interface import LoadedProgram, Method, Outcome, Status, integrality_tolerance
from paretosched.solvers.program import Floats, Indices, Program

_EXACT = {"MIPGap": 0.0}
_PARAMETERS: dict[Method, dict[str, float]] = {
    Method.SIMPLEX: {"Method": 1, "InfUnbdInfo": 1},
    Method.APPROXIMATE: {"Method": 2, "Crossover": 0},
    Method.FIRST_SOLUTION: {"MIPFocus": 1, "SolutionLimit": 1},
    Method.INTEGER: _EXACT,
    Method.INTEGER_LEAN: {**_EXACT, "Heuristics": 0, "Cuts": 0},
    Method.INTEGER_BRISK: _EXACT,
}
_STATUSES = {
    GRB.OPTIMAL: Status.OPTIMAL,
    GRB.INFEASIBLE: Status.INFEASIBLE,
    GRB.CUTOFF: Status.INFEASIBLE,
    GRB.UNBOUNDED: Status.UNBOUNDED,
    GRB.INF_OR_UNBD: Status.UNBOUNDED,
}
_per_thread = threading.local()  # an environment holds a licence, and must not be shared between threads


class Gurobi:
    """The `Solver` that calls gurobipy. Each thread holds a licence of its own."""

    name = "gurobi"

    def load(self, program: Program, method: Method, *, seed: int = 0) -> LoadedProgram:
        """Load `program`, more than once where one solve of it cannot be trusted."""
        with _gurobi_errors():
            loaded: LoadedProgram = _Loaded(program, method, seed)
            if needs_second_solve(program, method):
                loaded = SolvedTwice(loaded, _Loaded(program, method, seed, Presolve=0), program.column_count)
            if needs_check(program, method):
                loaded = Checked(
                    loaded, _Loaded(program, method, seed, Presolve=0, Cuts=0), program.column_count
                )
            return loaded

    def release(self) -> None:
        """Give up this thread's licence, for a worker to take."""
        environment = vars(_per_thread).pop("environment", None)
        if environment is not None:
            environment.dispose()


@contextmanager
def _gurobi_errors() -> Iterator[None]:
    try:
        yield
    except gurobipy.GurobiError as error:
        if error.errno == GRB.Error.OUT_OF_MEMORY:
            raise MemoryError from error
        if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
            raise SolverError("this model is too large for Gurobi's size-limited licence") from error
        raise SolverError(f'Gurobi says "{" ".join(str(error).split())}"') from error


def _environment() -> Any:
    if not hasattr(_per_thread, "environment"):
        environment = gurobipy.Env(empty=True)  # empty, so that it is silenced before it prints its banner
        environment.setParam("OutputFlag", 0)
        _per_thread.environment = environment.start()
    return _per_thread.environment


class _Loaded:
    def __init__(self, program: Program, method: Method, seed: int, **parameters: float) -> None:
        self._method = method
        self._is_integer = method.is_integer and bool(program.integer.any())
        self._row_count = program.row_count
        self._start: Floats | None = None
        self._model = model = gurobipy.Model(env=_environment())
        common = {"Threads": 1, "Seed": seed % GRB.MAXINT, "IntFeasTol": integrality_tolerance(program)}
        for name, setting in {**common, **_PARAMETERS[method], **parameters}.items():
            model.setParam(name, setting)
        kinds = np.where(program.integer & self._is_integer, GRB.INTEGER, GRB.CONTINUOUS)
        self._variables = model.addMVar(
            program.column_count, program.lower, program.upper, vtype=kinds
        ).tolist()
        # A row with two bounds becomes two constraints, since Gurobi's own ranges add variables.
        self._constraints: list[Any] = []
        self._row_of_constraint: list[int] = []
        terms, values = [self._variables[column] for column in program.columns], program.values.tolist()
        for row, (first, end) in enumerate(pairwise(program.row_starts.tolist())):
            body = gurobipy.LinExpr(values[first:end], terms[first:end])
            least, most = program.row_lower[row], program.row_upper[row]
            if least > -np.inf:
                self._add(row, body, GRB.EQUAL if least == most else GRB.GREATER_EQUAL, least)
            if least == -np.inf or least != most < np.inf:
                self._add(row, body, GRB.LESS_EQUAL, min(most, GRB.INFINITY))
        model.update()

    def _add(self, row: int, body: Any, sense: str, side: float) -> None:
        self._constraints.append(self._model.addLConstr(body, sense, side))
        self._row_of_constraint.append(row)

    def set_cost(self, cost: Floats) -> None:
        self._model.setAttr("Obj", self._variables, cost.tolist())

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        variables = [self._variables[column] for column in columns]
        self._model.setAttr("LB", variables, lower.tolist())
        self._model.setAttr("UB", variables, upper.tolist())

    def set_start(self, solution: Floats) -> None:
        self._start = solution

    def set_cutoff(self, cost: float) -> None:
        self._model.Params.Cutoff = min(cost, GRB.INFINITY)

    def solve(self, seconds: float = np.inf, *, steps: int | None = None) -> Outcome:
        model = self._model
        with _gurobi_errors():
            model.Params.TimeLimit = min(max(seconds, 0.0), GRB.INFINITY)
            model.setParam("NodeLimit" if self._is_integer else "IterationLimit", steps or GRB.INFINITY)
            if self._method is not Method.SIMPLEX:
                model.reset(1)
            if self._start is not None:
                model.setAttr("Start", self._variables, self._start.tolist())
            model.optimize()
            if model.Status == GRB.INTERRUPTED:
                raise KeyboardInterrupt  # Gurobi takes Ctrl-C for itself while it solves
            status = _STATUSES.get(model.Status, Status.UNRESOLVED)
            return self._integer_outcome(status) if self._is_integer else self._linear_outcome(status)

    def _integer_outcome(self, status: Status) -> Outcome:
        model = self._model
        solution = np.array(model.getAttr("X", self._variables)) if model.SolCount else None
        searched = model.Status in (GRB.OPTIMAL, GRB.TIME_LIMIT, GRB.NODE_LIMIT)
        bound = model.ObjBound if searched and abs(model.ObjBound) < GRB.INFINITY else -np.inf
        return Outcome(status, solution, bound)

    def _linear_outcome(self, status: Status) -> Outcome:
        if status is Status.INFEASIBLE:
            ray = self._by_row("FarkasDual")
            return Outcome(status, duals=None if ray is None else -ray)
        solved = status is Status.OPTIMAL
        solution = np.array(self._model.getAttr("X", self._variables)) if solved else None
        return Outcome(status, solution, duals=self._by_row("Pi"))

    def _by_row(self, attribute: str) -> Floats | None:
        try:
            values = self._model.getAttr(attribute, self._constraints)
        except (gurobipy.GurobiError, AttributeError):  # not every ending leaves multipliers
            return None
        return np.bincount(np.array(self._row_of_constraint, np.intp), values, self._row_count).astype(float)
