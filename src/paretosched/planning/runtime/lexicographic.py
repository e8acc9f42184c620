"""A lexicographic search that keeps its best schedule in a run folder while it goes on."""

from __future__ import annotations

import time
from collections.abc import Iterable, Sequence
from dataclasses import replace

from paretosched.planning.runtime.minimiser import Limits, MetricBounds, Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.recorder import Recorder
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter

_SAVING_GAP = 20.0  # seconds; a quick search then stores only its answer, which makes that candidate 1


class LexicographicSearch:
    """Minimises the metrics in `order`, within `limits`. The run's frontier holds the best so far."""

    def __init__(
        self,
        planner: Planner,
        writer: RunWriter,
        order: Sequence[str],
        limits: Limits,
        near: Iterable[Schedule] = (),
    ) -> None:
        self._writer, self._order, self._limits = writer, order, limits
        self.minimiser, self.recorder = Minimiser(planner, near), Recorder(planner, writer)
        self.recorder.resume(self.minimiser.state)
        self._next_save = time.monotonic() + _SAVING_GAP

    def search(self) -> list[MetricBounds]:
        """Search, and return each metric's bounds in order. It also saves after Ctrl-C."""
        self.minimiser.on_progress = self._save_if_due
        try:
            self.minimiser.in_order(self._order, self._limits)
        except KeyboardInterrupt:
            self.save()
            raise
        finally:
            self.minimiser.on_progress = None
        return self.save()

    def save(self) -> list[MetricBounds]:
        """Store the best schedule so far with what is proven of it, and return each priority's step."""
        minimiser, planner, writer = self.minimiser, self.minimiser.planner, self._writer
        steps = minimiser.known_in_order(self._order, self._limits)
        # Whatever beat the last step's schedule would also beat it at the first metric on which they differ.
        proven = all(step.proven for step in steps)
        point = minimiser.best_point(self._order, self._limits)
        if point and (chosen := writer.add(planner.schedule(point), proven)):
            writer.candidates = tuple(
                each if each is chosen or each.replaced_by else replace(each, replaced_by=chosen.number)
                for each in writer.candidates
            )
        state = minimiser.state_for(self._limits, [])
        bounds = planner.lower_bounds(state)
        writer.save(
            # Nothing else is on the frontier if there is no schedule, or if one meets every lower bound.
            complete=proven and (point is None or planner.values(point) == bounds),
            lower_bounds=dict(zip(planner.instance.metric_names, bounds, strict=True)),
            checkpoint=self.recorder.checkpoint(state),
            solver=planner.solver.name,
        )
        return steps

    def _save_if_due(self) -> None:
        if time.monotonic() >= self._next_save:
            self._writer.saves_deferred = False
            self.save()
            self._next_save = time.monotonic() + _SAVING_GAP
