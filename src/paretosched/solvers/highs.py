"""HiGHS, through highspy."""

from __future__ import annotations

import highspy
import numpy as np

from paretosched.errors import SolverError
from paretosched.solvers.cross_check import SolvedTwice, needs_second_solve
from paretosched.solvers.interface import LoadedProgram, Method, Outcome, Status, integrality_tolerance
from paretosched.solvers.program import Floats, Indices, Program

_NO_LIMIT = 2**31 - 1
_TIGHTEST_WITHOUT_PRESOLVE = 1e-8
_EXACT: dict[str, object] = {"mip_rel_gap": 0.0}
_LEAN = {
    **_EXACT,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
}
_OPTIONS: dict[Method, dict[str, object]] = {
    Method.SIMPLEX: {"solver": "simplex", "presolve": "off"},
    Method.APPROXIMATE: {"solver": "hipdlp", "kkt_tolerance": 1e-5, "presolve": "off"},
    # Feasibility jump, which runs first, usually takes less time than presolve alone would.
    Method.FIRST_SOLUTION: {"presolve": "off", "mip_detect_symmetry": False, "mip_max_improving_sols": 1},
    Method.INTEGER: _EXACT,
    Method.INTEGER_LEAN: _LEAN,
    Method.INTEGER_BRISK: {
        **_LEAN,
        "mip_find_analytic_centre": False,
        "mip_pscost_minreliable": 0,
        "mip_pool_soft_limit": 100,  # most of the time goes on cuts at the root
    },
}
_STATUSES = {
    highspy.HighsModelStatus.kOptimal: Status.OPTIMAL,
    highspy.HighsModelStatus.kInfeasible: Status.INFEASIBLE,
    highspy.HighsModelStatus.kUnbounded: Status.UNBOUNDED,
    highspy.HighsModelStatus.kUnboundedOrInfeasible: Status.UNBOUNDED,
}


class Highs:
    """The `Solver` that calls highspy."""

    name = "highs"

    def load(self, program: Program, method: Method, *, seed: int = 0) -> LoadedProgram:
        """Load `program`, twice where one solve of it cannot be trusted."""
        tolerance = integrality_tolerance(program)
        loaded = _Loaded(program, method, seed, mip_feasibility_tolerance=tolerance)
        if not needs_second_solve(program, method):
            return loaded
        tolerance = max(tolerance, _TIGHTEST_WITHOUT_PRESOLVE)
        again = _Loaded(program, method, seed, mip_feasibility_tolerance=tolerance, presolve="off")
        return SolvedTwice(loaded, again, program.column_count)

    def release(self) -> None:
        """HiGHS needs no licence."""


class _Loaded:
    def __init__(self, program: Program, method: Method, seed: int, **options: object) -> None:
        self._method = method
        self._is_integer = method.is_integer and bool(program.integer.any())
        self._program = program
        self._start: Floats | None = None
        self._all_columns = np.arange(program.column_count, dtype=np.int32)
        self._highs = highspy.Highs()
        self._set(output_flag=False, threads=1, random_seed=seed % _NO_LIMIT, **_OPTIONS[method])
        self._set(**options)
        loaded = self._highs.passModel(
            *(program.column_count, program.row_count, len(program.values)),
            *(int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize), 0.0),
            *(
                np.zeros(program.column_count),
                program.lower,
                program.upper,
                program.row_lower,
                program.row_upper,
            ),
            *(program.row_starts.astype(np.int32), program.columns.astype(np.int32), program.values),
            (program.integer & self._is_integer).astype(np.int32),
        )
        _check(loaded, "the model, whose numbers may be too large")

    def set_cost(self, cost: Floats) -> None:
        _check(self._highs.changeColsCost(len(cost), self._all_columns, cost), "a cost")

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        _check(self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper), "a bound")

    def set_start(self, solution: Floats) -> None:
        self._start = solution

    def set_cutoff(self, cost: float) -> None:
        self._set(objective_bound=cost)

    def solve(self, seconds: float = np.inf, *, steps: int | None = None) -> Outcome:
        highs = self._highs
        if not self._program.column_count:  # HiGHS calls this empty, without a look at the rows
            nothing = np.empty(0)
            return (
                Outcome(Status.OPTIMAL, nothing)
                if self._program.admits(nothing)
                else Outcome(Status.INFEASIBLE)
            )
        # An LP's clock runs on from one solve to the next; an integer search starts its own.
        self._set(time_limit=max(seconds, 0.0) + (0.0 if self._is_integer else highs.getRunTime()))
        self._set(**{"mip_max_nodes" if self._is_integer else "simplex_iteration_limit": steps or _NO_LIMIT})
        if self._method is not Method.SIMPLEX:
            highs.clearSolver()
        if self._start is not None:
            highs.setSolution(len(self._start), self._all_columns, self._start)
        if self._run() == highspy.HighsStatus.kError:
            self._set(threads=0)  # the calling program has already fixed HiGHS's thread count
            self._run()
        status = _STATUSES.get(highs.getModelStatus(), Status.UNRESOLVED)
        return self._integer_outcome(status) if self._is_integer else self._linear_outcome(status)

    def _run(self) -> object:
        status = self._highs.run()
        if self._highs.getModelStatus() == highspy.HighsModelStatus.kMemoryLimit:
            raise MemoryError
        return status

    def _integer_outcome(self, status: Status) -> Outcome:
        info = self._highs.getInfo()
        found = info.primal_solution_status == highspy.kSolutionStatusFeasible
        searched = self._highs.getModelStatus() in (
            highspy.HighsModelStatus.kOptimal,
            highspy.HighsModelStatus.kTimeLimit,
            highspy.HighsModelStatus.kSolutionLimit,
        )
        return Outcome(
            status,
            np.array(self._highs.getSolution().col_value) if found else None,
            info.mip_dual_bound if searched and info.valid else -np.inf,
        )

    def _linear_outcome(self, status: Status) -> Outcome:
        if status is Status.INFEASIBLE:
            if self._method is not Method.SIMPLEX or not self._highs.getDualRayExist()[1]:
                return Outcome(status)
            return Outcome(status, duals=np.array(self._highs.getDualRay()[2]))
        found = self._highs.getSolution()
        return Outcome(
            status,
            np.array(found.col_value) if status is Status.OPTIMAL else None,
            duals=np.array(found.row_dual) if found.dual_valid else None,
        )

    def _set(self, **options: object) -> None:
        for name, setting in options.items():
            _check(self._highs.setOptionValue(name, setting), f"the option {name} = {setting}")


def _check(status: object, what: str) -> None:
    """Raise if HiGHS refused a call. highspy itself raises nothing, and with its log off says nothing."""
    if status == highspy.HighsStatus.kError:
        raise SolverError(f"HiGHS {highspy.Highs().version()} refused {what}.")
