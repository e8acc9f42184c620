"""Minimising one metric at a time with the Pareto engine. Each search reuses what earlier ones learnt."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from math import inf

from paretosched.pareto.problem import Point
from paretosched.pareto.proofs.state import SearchState
from paretosched.planning.runtime.planner import Planner
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import is_valid

Limits = Mapping[str, int]

_STEP_SHARE = 0.6  # of the time left, for each priority in turn, so that a hard one leaves some for the rest
_SHORTEST_TURN = 1.0  # seconds; a search achieves nothing in less


@dataclass(frozen=True)
class MetricBounds:
    """The best value found for one metric within some limits, and its proven lower bound."""

    metric: str
    best: int | None
    """The lowest in a schedule found; None if none was."""
    bound: int
    """No valid schedule goes below it."""
    proven: bool
    """Whether `best` is the lowest; or, if it is None, whether there is no schedule."""


class Minimiser:
    """Minimises one metric after another, keeping every schedule and proof from search to search."""

    def __init__(self, planner: Planner, near: Iterable[Schedule] = ()) -> None:
        """`near` holds schedules to start from, which need not be valid."""
        self.planner = planner
        self.state = planner.state()
        """That of the latest search. It holds every excluded region so far."""
        self.on_progress: Callable[[], None] | None = None
        self._found: dict[bytes, Point] = {}
        self._starts: dict[bytes, Point] = {}
        self._settled: dict[object, MetricBounds] = {}
        for schedule in near:
            point = planner.point(schedule)
            kept = self._found if is_valid(planner.instance, schedule) else self._starts
            kept[point.vector.tobytes()] = point

    def known(self, metric: str, limits: Limits) -> MetricBounds:
        """The bounds on `metric` that are already known, without solving."""
        return self._least_in(self.state_for(limits, [metric]), metric)

    def minimise(self, metric: str, limits: Limits, share: float = 1.0) -> MetricBounds:
        """Minimise `metric` for `share` of the time left, or for longer if no schedule is known yet."""
        turn = max(_SHORTEST_TURN, share * self.planner.control.seconds_left)
        least = self.minimise_until(metric, limits, time.monotonic() + turn)
        return least if least.best is not None else self.minimise_until(metric, limits, inf)

    def known_in_order(self, metrics: Sequence[str], limits: Limits) -> list[MetricBounds]:
        """The known bounds on each metric, with those before it held at their best values."""
        return _in_order(self.known, metrics, limits)

    def in_order(self, metrics: Sequence[str], limits: Limits) -> list[MetricBounds]:
        """Minimise each metric in turn, holding those before it. `best_point` then gives the schedule."""

        def step(metric: str, held: Limits) -> MetricBounds:
            return self.minimise(metric, held, 1.0 if metric == metrics[-1] else _STEP_SHARE)

        while True:
            steps = _in_order(step, metrics, limits)
            if all(each.proven for each in steps):
                return steps
            if not self.has_time_to_retry:
                return self.known_in_order(metrics, limits)

    @property
    def has_time_to_retry(self) -> bool:
        """Whether a time limit has time left. Without one, an unproven search would only give up again."""
        return 0 < self.planner.control.seconds_left < inf

    def best_point(self, metrics: Sequence[str], limits: Limits) -> Point | None:
        """Of the schedules found within `limits`, the one that these priorities prefer."""
        self._collect()
        names, values = self.planner.instance.metric_names, self.planner.values
        within = [
            point
            for point in self._found.values()
            if all(value <= limits.get(name, value) for name, value in zip(names, values(point), strict=True))
        ]
        order = [names.index(metric) for metric in metrics]
        return min(within, key=lambda point: [values(point)[index] for index in order], default=None)

    def state_for(self, limits: Limits, metrics: Sequence[str] | None = None) -> SearchState:
        """The state for a new search, holding every schedule and proof so far."""
        self._collect()
        state = self.planner.state(limits, metrics, earlier=self.state)
        for point in self._found.values():
            state.add_point(point)
        state.starting_points[:] = {**self._starts, **self._found}.values()
        return state

    def minimise_until(self, metric: str, limits: Limits, deadline: float) -> MetricBounds:
        """Minimise `metric` until `time.monotonic()` passes `deadline`."""

        def note() -> None:
            self._collect()
            least = self._least_in(self.state, metric)
            found = "no schedule yet" if least.best is None else f"{least.best} found"
            floor = f", none below {least.bound}" if least.bound else ""
            self.planner.control.progress(f"Lowering {metric}: {found}{floor}")
            if self.on_progress:
                self.on_progress()

        question = metric, frozenset(limits.items())
        if question in self._settled:
            return self._settled[question]
        state = self.state_for(limits, [metric])
        if not state.complete:
            self.state = state
            self.planner.search(state, note, deadline)
        least = self._least_in(state, metric)
        if least.proven:
            self._settled[question] = least
        return least

    def _least_in(self, state: SearchState, metric: str) -> MetricBounds:
        index = self.planner.instance.metric_names.index(metric)
        best = self.planner.values(state.points[0])[index] if state.points else None
        bound = self.planner.lower_bounds(state)[index]
        return MetricBounds(metric, best, bound, state.complete or best == bound)

    def _collect(self) -> None:
        """Remember the current search's points, since one that it discards may be best for another metric."""
        for kept, points in (
            (self._found, self.state.points),
            (self._starts, self.state.starting_points),
        ):
            for point in points:
                kept.setdefault(point.vector.tobytes(), point)


def _in_order(
    step: Callable[[str, Limits], MetricBounds], metrics: Sequence[str], limits: Limits
) -> list[MetricBounds]:
    """Apply `step` to each metric, holding the earlier ones. It stops after a step that finds no schedule."""
    held, steps = dict(limits), []
    for metric in metrics:
        least = step(metric, held)
        steps.append(least)
        if least.best is None:
            break
        held[metric] = least.best
    return steps
