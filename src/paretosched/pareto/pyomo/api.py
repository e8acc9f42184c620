"""The engine for any linear Pyomo model."""

from __future__ import annotations

import logging
import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.core import Objective
from pyomo.core.base.block import BlockData

from paretosched.errors import ModelError, UsageError
from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.problem import solver_for
from paretosched.pareto.proofs.state import InconsistentAnswersError, SearchState
from paretosched.pareto.pyomo.compiling import CompiledModel
from paretosched.pareto.pyomo.exact import ExactModel
from paretosched.pareto.pyomo.magnitudes import Magnitudes
from paretosched.pareto.starting import start_workers

_log = logging.getLogger("paretosched")
_INTERRUPTED = "The search was interrupted."


@dataclass(frozen=True)
class Frontier:
    """What `pareto_frontier` found. `points`, `solutions` and `proven` run in step, sorted by point.

    Attributes:
        points: In the objectives' own order and sign. None dominates another.
        complete: True only with proof that no nondominated point is missing. With no points, the model is
            infeasible.
        solutions: For each point, a Pyomo ComponentMap with the value of every unfixed variable that the
            objectives or constraints use.
        proven: For each point, whether it is certain that nothing dominates it.
        solver: `highs` or `gurobi`, whichever was used.
        within_percent: The least whole P proven: for every solution, some point is worse on no objective by
            more than P percent of that solution's absolute value there, rounded down. So at 5, a minimised
            -200 is matched by -190. Where worse means closer to zero, a P above 99 counts as 99. It is 0 if
            `complete`, and None if no P is proven.
        reason: Why it is not `complete`, in words for a person. None if it is.
    """

    points: list[tuple[int, ...]]
    complete: bool
    solutions: list[ComponentMap]
    proven: list[bool]
    solver: str
    within_percent: int | None = None
    reason: str | None = None


def pareto_frontier(
    model: Any,
    objectives: Iterable[Any],
    solver: str = "auto",
    workers: int = 1,
    time_limit: float | None = None,
    *,
    plain: bool = False,
    within: int | None = None,
) -> Frontier:
    """Every nondominated point of a linear Pyomo model. The model is left as it was.

    The method is an epsilon-constraint search over local upper bounds (Klamroth, Lacour and Vanderpooten,
    2015). For n points in p objectives there can be O(n^(p/2)) bounds, each of which must be shown to be
    empty. So with more than two objectives, each point can take many solves.

    Args:
        model: A concrete model. Its active constraints apply, and may use continuous, integer and unbounded
            variables. Fixed variables and mutable parameters count at their present values.
        objectives: Objective components of that model, of either sense, active or not. Each needs integer
            coefficients on integer variables, and an integer constant. An indexed one stands for its members,
            in order.
        solver: `highs`, `gurobi` or `auto`, which takes Gurobi if it is installed and licensed for the size.
        workers: How many solves run at once. A script needs no `__main__` guard. With one worker, a small
            model is solved in the calling thread, so Ctrl-C waits for the current solve. HiGHS then keeps to
            one thread until you call `highspy.Highs.resetGlobalScheduler(True)`.
        time_limit: Seconds from the call, after which the points found so far are returned.
        plain: Solve one integer program for each unexplored zone and nothing else, as a baseline.
        within: A whole percentage. The search stops once `within_percent` is that or less.

    Returns:
        A Frontier. If it is not `complete`, its `reason` says why.

    Raises:
        ModelError: The model cannot be searched exactly, and the message says what to change. It may be
            nonlinear, unbounded, abstract or lack a value; have an SOS, logical or disjunctive constraint;
            have a fractional objective; or have coefficients too large or small for a solver.
        UsageError: `solver`, `workers`, `time_limit` or `within` is wrong.
        SolverError: The solver is missing, has no licence for this size, or failed.
        KeyboardInterrupt: After Ctrl-C. What was found by then is its attribute `frontier`.

    >>> import pyomo.environ as pyo
    >>> model = pyo.ConcreteModel()
    >>> model.x = pyo.Var(domain=pyo.Integers, bounds=(0, 2))
    >>> model.cost = pyo.Objective(expr=3 * model.x)
    >>> model.gain = pyo.Objective(expr=model.x + 1, sense=pyo.maximize)
    >>> pareto_frontier(model, [model.cost, model.gain], solver="highs").points
    [(0, 1), (3, 2), (6, 3)]
    """
    if time_limit is not None and not (isinstance(time_limit, Real) and float(time_limit) >= 0):
        raise UsageError(f"time_limit is a number of seconds, or None; not {time_limit!r}.")
    if not isinstance(workers, int) or workers < 1:
        raise UsageError(f"workers is a whole number from 1 up; not {workers!r}.")
    if within is not None and (isinstance(within, bool) or not isinstance(within, Integral) or within < 0):
        raise UsageError(f"within is a whole percentage from 0 up, such as 5, or None; not {within!r}.")
    # Going from coarse to fine costs a little, and pays only in a search that may stop early.
    percent = None if within is None and time_limit is None else int(within or 0)
    deadline = time.monotonic() + (float("inf") if time_limit is None else time_limit)
    run = None
    try:
        run = _Run(_compiled(model, objectives), solver, deadline)
        run.search(workers, plain=plain, within=percent)
        return run.frontier(run.why_it_stopped(within))
    except KeyboardInterrupt as interrupt:
        nothing = Frontier([], False, [], [], solver, reason=_INTERRUPTED)
        interrupt.frontier = run.frontier(_INTERRUPTED) if run else nothing  # type: ignore[attr-defined]
        raise


class _Run:
    """One search of a compiled model, and what may be claimed of it at any moment."""

    def __init__(self, compiled: CompiledModel, solver: str, deadline: float) -> None:
        self._model, self._deadline = ExactModel(compiled), deadline
        self._solver = solver_for(compiled.problem, solver, _log.info)
        self._magnitudes = Magnitudes(self._model, self._solver, deadline)
        self._solver.release()
        self._state = SearchState(self._magnitudes.problem)
        self._doubt = compiled.doubt

    def search(self, workers: int, *, plain: bool, within: int | None) -> None:
        columns = self._state.problem.program.column_count
        try:
            with closing(start_workers(columns, workers, notify=_log.warning)) as pool:
                search(self._state, self._solver, pool, deadline=self._deadline, plain=plain, within=within)
        except InconsistentAnswersError as error:
            if self._magnitudes.is_plain:  # large values are no excuse
                raise
            self._doubt = str(error)

    def why_it_stopped(self, within: int | None) -> str:
        if time.monotonic() >= self._deadline:
            return "The time limit passed."
        if within and not self._state.coarse_zones:
            return f"The search stopped once it was within {within}%."
        return "The solver's answers failed the recount. Use a coarser unit, or the other solver."

    def frontier(self, why_stopped: str) -> Frontier:
        state, problem = self._state, self._state.problem
        found = [
            (point, values)
            for point in sorted(state.points, key=lambda point: problem.in_user_terms(point.vector))
            if (values := self._model.values(self._magnitudes.origin, point.solution)) is not None
        ]
        doubt = self._magnitudes.doubt(state.points) or self._doubt
        if not doubt and len(found) < len(state.points):
            doubt = "A solution from the solver failed the recount in exact arithmetic. Use a coarser unit."
        variables = self._model.compiled.variables
        return Frontier(
            points=[problem.in_user_terms(point.vector) for point, _ in found],
            complete=not doubt and state.complete,
            solutions=[ComponentMap(zip(variables, values, strict=False)) for _, values in found],
            proven=[not doubt and state.is_proven(point) for point, _ in found],
            solver=self._solver.name,
            within_percent=None if doubt else state.within_percent(),
            reason=doubt or (None if state.complete else why_stopped),
        )


def _compiled(model: Any, objectives: Any) -> CompiledModel:
    """Refuses a model whose constraints would go unseen, and leave the objectives free of them."""
    if not isinstance(model, BlockData) or not model.parent_component().is_constructed():
        raise ModelError("The model must be a Pyomo ConcreteModel, or the result of create_instance().")
    if not model.active:
        raise ModelError("The model is deactivated, and its constraints with it. Activate it first.")
    compiled = CompiledModel(model, _single_objectives(objectives))
    whole = model.model()
    for variable in compiled.variables:
        if variable.model() is not whole:
            raise ModelError(
                f"The variable {variable.name} belongs to another model. "
                "With a clone, pass the clone's own objectives."
            )
    return compiled


def _single_objectives(objectives: Any) -> list[Any]:
    """An indexed Objective stands for its members."""
    singles: list[Any] = []
    is_one = hasattr(objectives, "ctype") or not isinstance(objectives, Iterable)
    for objective in [objectives] if is_one else objectives:
        if getattr(objective, "ctype", None) is not Objective:
            raise ModelError(f"Objectives must be Pyomo Objective components, and {objective} is not one.")
        singles += objective.values() if objective.is_indexed() else [objective]
    if not singles:
        raise ModelError("Give at least one objective.")
    return singles
