"""The link between an instance and the Pareto engine: a model, a solver, workers and the recount."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial

import numpy as np

from paretosched.errors import SolverError
from paretosched.instance import Instance
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.problem import Point, solver_for
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.starting import SMALL_PROGRAM, start_workers
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.early_start import EarlyStart, possible_calls, timed_model
from paretosched.planning.runtime.time_limit import built_in_time
from paretosched.schedule.recount import full_recount
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.interface import Solver
from paretosched.solvers.program import Floats
from paretosched.workers.interface import Workers


class Planner:
    """Runs the engine's searches on one instance, and turns their points into schedules and back."""

    def __init__(
        self,
        model: ScheduleProblem,
        solver: Solver,
        workers: Workers,
        control: SolveControl,
        build_seconds: float = 0.0,
    ) -> None:
        self.instance, self.model, self.problem = model.instance, model, model.problem
        self.solver, self.workers, self.control = solver, workers, control
        self.build_seconds = build_seconds

    @classmethod
    @contextmanager
    def open(
        cls, instance: Instance, control: SolveControl, started: EarlyStart | None = None
    ) -> Iterator[Planner]:
        """Build the model and start the workers within the time limit, or take them from `started`.

        The workers end with the block.
        """
        with ExitStack() as stack:

            def workers_for(columns: int) -> Workers:
                start = partial(start_workers, columns, control.workers, control.scheduler, control.notify)
                return stack.enter_context(closing(built_in_time(start, control)))

            workers: Workers | None = None
            if started:
                workers = stack.enter_context(closing(started.workers))
            elif (calls := possible_calls(instance)) > SMALL_PROGRAM:
                workers = workers_for(calls)  # now, so that they start up while the model is built
            built = started.model() if started else None
            model, took = built or built_in_time(lambda: timed_model(instance), control)
            if workers is None:  # with few calls, only the model's size tells whether processes pay
                workers = workers_for(model.problem.program.column_count)
            solver = built_in_time(lambda: solver_for(model.problem, control.solver, control.notify), control)
            yield cls(model, solver, workers, control, took)

    def state(
        self,
        limits: Mapping[str, int] | None = None,
        metrics: Sequence[str] | None = None,
        *,
        earlier: SearchState | None = None,
    ) -> SearchState:
        """The state for a search of `metrics` (by default all) within `limits`, reusing `earlier`."""
        names = self.instance.metric_names
        box = self.problem.in_steps([(limits or {}).get(name, np.inf) for name in names])
        objectives = None if metrics is None else [names.index(name) for name in metrics]
        if earlier is not None:
            return earlier.narrowed(box, objectives)
        return SearchState(self.problem, box, objectives, self._recount)

    def search(
        self,
        state: SearchState,
        on_progress: Callable[[], None] | None = None,
        deadline: float = np.inf,
        *,
        within: int | None = None,
        pause: float = np.inf,
        has_enough: Callable[[], bool] = lambda: False,
    ) -> None:
        """The engine's `search`, with this planner's solver, workers and time limit."""
        control = self.control
        search(
            *(state, self.solver, self.workers),
            deadline=min(deadline, control.deadline),
            seed=control.seed,
            plain=control.plain,
            within=within,
            pause=pause,
            on_progress=on_progress or control.stop_if_cancelled,
            has_enough=has_enough,
        )

    def point(self, schedule: Schedule) -> Point:
        """The schedule as a Point. Only a valid one may go to `add_point`; any may be a starting point."""
        values = full_recount(self.instance, schedule).values
        return Point(self.problem.in_steps(values), self.model.solution(schedule))

    def lower_bounds(self, state: SearchState) -> tuple[int, ...]:
        """Each metric's proven lower bound. A relaxation may give less than 0, which is raised to 0."""
        return tuple(max(0, each) for each in self.problem.in_user_terms(state.lower_bounds()))

    def values(self, point: Point) -> tuple[int, ...]:
        """The point's metrics, as the user counts them."""
        return self.problem.in_user_terms(point.vector)

    def schedule(self, point: Point) -> Schedule:
        """The calls that the point stands for."""
        return self.model.schedule(point.solution)

    def _recount(self, solution: Floats) -> Floats:
        violation, values = full_recount(self.instance, self.model.schedule(solution))
        if violation:
            raise SolverError(f"The solver's schedule failed the recount, and was not kept: {violation}.")
        vector = self.problem.in_steps(values)
        if self.problem.in_user_terms(vector) != values:
            raise SolverError(f"A schedule has the values {values}, which the model holds impossible.")
        return vector
