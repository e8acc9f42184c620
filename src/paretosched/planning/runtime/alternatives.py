"""Goal programming: the least by which valid schedules exceed given `marks`, one for each metric.

The marks are a candidate's values, or a search's limits. A schedule's *price* is a vector that holds, for
each metric, the higher of its value and the mark. The cheapest prices are the nondominated ones, so the
Pareto engine finds them. They are few, since going below a mark earns nothing.
"""

from __future__ import annotations

import time
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace

import numpy as np

from paretosched.instance import EOC, Instance
from paretosched.model.amounts import added
from paretosched.model.build import ScheduleModel
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.measures import changes_from, metric_expressions
from paretosched.pareto.epsilon_constraint import search
from paretosched.pareto.problem import Point, Problem, solver_for
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.starting import start_workers
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import built_in_time
from paretosched.schedule.changes import calls_changed
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.recount import checked
from paretosched.schedule.schedule import Schedule
from paretosched.solvers.program import Floats

_PRICING_SHARE = 0.65  # of the time left; the rest is for changing fewer calls


@dataclass(frozen=True)
class Alternative:
    """A valid schedule at one of the cheapest prices found, with its metrics."""

    schedule: Schedule
    values: tuple[int, ...]
    cheapest: bool
    """Proven: no valid schedule has a lower price on one metric without a higher one on another."""
    nearest: bool = False
    """Proven: no valid schedule at this price changes fewer calls."""


class AlternativeSearch:
    """Finds the cheapest prices. It starts from `near`, valid or not, and counts changes from it."""

    def __init__(
        self, instance: Instance, marks: Sequence[int], near: Schedule, control: SolveControl
    ) -> None:
        self._instance, self._near, self._control = instance, near, control
        self._model = built_in_time(lambda: _model_with_distance(instance, near), control)
        self._floor = self._model.problem.in_steps([*marks, 0])
        self._problem = _with_floors(self._model.problem, self._floor)
        self._solver = built_in_time(
            lambda: solver_for(self._problem, control.solver, control.notify), control
        )
        self._workers = start_workers(
            len(self._model.calls), control.workers, control.scheduler, control.notify
        )
        self._metrics = range(len(marks))
        self._prices = SearchState(self._problem, None, self._metrics, self._recount)
        self._latest = self._prices
        self._distances: dict[bytes, SearchState] = {}
        start = np.append(self._model.solution(near), np.zeros(len(self._floor)))
        self._prices.starting_points.append(Point(self._vector(near), start))

    @classmethod
    @contextmanager
    def open(
        cls, instance: Instance, marks: Sequence[int], near: Schedule, control: SolveControl
    ) -> Iterator[AlternativeSearch]:
        """Start the search's workers, and close them when the block ends."""
        opened = cls(instance, marks, near, control)
        with closing(opened._workers):
            yield opened

    @property
    def complete(self) -> bool:
        """Whether it is proven that no cheapest price is missing. If none was found, none exists."""
        return self._prices.complete

    def find_prices(self, until: float) -> None:
        """Search until `until`, and beyond it for as long as no schedule is known."""
        self._search(self._prices, until, insist=True)

    def find_nearest(self, until: float, count: int) -> None:
        """Find the prices, and for the `count` lowest the schedules that change the fewest calls."""
        free = self._distance_search(self._floor)  # the commonest answer, and then the only one
        self._search(free, _share(until, _PRICING_SHARE / 2))
        self._prices = free.narrowed(None, self._metrics)
        self._latest = self._prices
        self.find_prices(_share(until, _PRICING_SHARE))
        lowest = self._lowest_first()[:count]
        for done, point in enumerate(lowest):
            self._search(self._distance_search(point.vector), _share(until, 1 / (len(lowest) - done)))
        for region in self._latest.excluded:
            self._prices.exclude(region)
        for state in self._distances.values():  # a nearer schedule may turn out cheaper too
            for point in state.points:
                self._prices.add_point(point)

    def found(self) -> list[Alternative]:
        """An Alternative for each of the cheapest prices known, the lowest total first."""
        found = []
        for point in self._lowest_first():
            closer = self._distances.get(point.vector[:-1].tobytes())
            best = closer.points[0] if closer and closer.points else point
            schedule = self._model.schedule(best.solution)
            values = metric_vector(self._instance, schedule)
            found.append(
                Alternative(schedule, values, self._prices.is_proven(point), bool(closer and closer.complete))
            )
        return found

    def _lowest_first(self) -> list[Point]:
        steps = np.array(self._problem.steps[:-1])
        return sorted(self._prices.points, key=lambda point: (point.vector[:-1] @ steps, *point.vector[::-1]))

    def _distance_search(self, price: Floats) -> SearchState:
        state = self._latest.narrowed(np.append(price[:-1], np.inf), [len(self._metrics)])
        for earlier in (self._prices, *self._distances.values()):
            for point in earlier.points:
                state.add_point(point)
        self._distances[price[:-1].tobytes()] = self._latest = state
        return state

    def _search(self, state: SearchState, until: float, *, insist: bool = False) -> None:
        control = self._control
        deadline = control.deadline if insist and not state.points else min(until, control.deadline)
        search(
            *(state, self._solver, self._workers),
            deadline=deadline,
            seed=control.seed,
            on_progress=control.stop_if_cancelled,
            has_enough=lambda: bool(state.points) and time.monotonic() >= until,
        )

    def _recount(self, solution: Floats) -> Floats:
        return self._vector(checked(self._instance, self._model.schedule(solution)))

    def _vector(self, schedule: Schedule) -> Floats:
        values = [
            *metric_vector(self._instance, schedule),
            calls_changed(self._instance, self._near, schedule),
        ]
        return np.maximum(self._problem.in_steps(values), self._floor)


def _share(until: float, share: float) -> float:
    now = time.monotonic()
    return now + share * (until - now)


def _model_with_distance(instance: Instance, near: Schedule) -> ScheduleProblem:
    model = ScheduleModel(instance)
    distance = added(changes_from(model, near.calls, person) for person in (*instance.resident_names, EOC))
    return ScheduleProblem(model, [*metric_expressions(model), distance.value])


def _with_floors(problem: Problem, floor: Floats) -> Problem:
    """Each objective becomes a new column that is at least its floor and at least the old objective."""
    count, old = problem.objective_count, problem.program
    least, most = problem.objective_range()
    program = replace(
        old,
        lower=np.append(old.lower, np.maximum(floor, least)),
        upper=np.append(old.upper, np.maximum(floor, most)),
        integer=np.append(old.integer, np.ones(count, bool)),
    )
    return replace(
        problem,
        program=program.with_rows(np.hstack([problem.costs, -np.eye(count)]), -np.inf, 0.0),
        costs=np.hstack([np.zeros_like(problem.costs), np.eye(count)]),
        decisions=np.append(problem.decisions, np.zeros(count, bool)),
        periods=np.pad(problem.periods, (0, count)),
        owners=np.pad(problem.owners, (0, count)),
        kinds=np.pad(problem.kinds, (0, count)),
        extremes=np.pad(problem.extremes, (0, count)),
    )
