"""Saving a search to its run folder as it goes, and resuming a search from a run folder."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from paretosched.errors import UsageError
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.proofs.state import SearchState
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.warm_start import WarmStart, take_schedules
from paretosched.store.run import Focus
from paretosched.store.trend import Trend, trend_of
from paretosched.store.writer import RunWriter
from paretosched.text import count_of, guarantee, is_worth_quoting, say_seconds

_SAVING_SHARE = 0.15  # of the time, at most
_LONGEST_WAIT = 2.0
_FIRST_WAIT = 1.5  # seconds that the first schedule waits for a proven one, which then stays candidate 1
_CLOCK_GAP = 3.0  # seconds between saves of the time alone


def wait_after_save(adding: float, rewriting: float) -> float:
    """The seconds to wait before the next save, given how long the two parts of this save took.

    `adding` new candidates costs the same whenever it is done, so it causes only a short wait. `rewriting`
    the files costs more as the candidates grow in number. It is held to a share of the time, or its total
    would grow with their square.
    """
    wait_for_each_second = 1 / _SAVING_SHARE - 1
    return max(
        rewriting * wait_for_each_second, min((adding + rewriting) * wait_for_each_second, _LONGEST_WAIT)
    )


class Recorder:
    """Writes what a search learns to the run folder, and reads it back."""

    def __init__(self, planner: Planner, writer: RunWriter) -> None:
        self._planner, self._writer = planner, writer
        self.trend: Trend | None = None
        """As of the last save."""
        self._first_found: float | None = None
        self._next_save = self._clock_zero = 0.0
        self._saved: object = None
        self._scales = {"steps": list(planner.problem.steps), "offsets": list(planner.problem.offsets)}

    def resume(self, state: SearchState) -> None:
        """Load the folder's candidates and proofs into `state`."""
        self.take_candidates(state)
        if self._writer.lost_checkpoint:
            self._planner.control.notify(
                "The run's checkpoint.json is damaged, or is another run's. Every candidate is kept, and the "
                "proofs are made again."
            )
        self._take_proofs(state, self._writer.checkpoint)

    def take_candidates(self, state: SearchState) -> None:
        """Give `state` the folder's candidates."""
        for candidate in self._writer.frontier:
            state.add_point(self._planner.point(self._writer.schedule(candidate.number)))

    def start_from(self, state: SearchState, start: WarmStart) -> None:
        """Give `state` an earlier run's schedules, and such proofs as still hold."""
        has_proofs = self._take_proofs(state, start.checkpoint)
        valid = take_schedules(self._planner, state, start)
        proofs = "Its proofs still hold." if has_proofs else "The proofs are made again."
        if start.ignored_later_dates and not has_proofs:
            proofs = f"That run judged calls of over 24 hours by their first date alone. {proofs}"
        self._planner.control.notify(
            f"Starting from {count_of(len(start.schedules), 'earlier candidate')}, "
            f"{valid:,} still valid. {proofs}"
        )

    def _take_proofs(self, state: SearchState, checkpoint: dict[str, Any] | None) -> bool:
        # Proofs that were stored in other units do not apply.
        if not checkpoint or checkpoint.get("scales") != self._scales:
            return False
        known = {repr(each) for each in _as_json(state.excluded)}  # or the floors would pile up
        for box, weights, bound in (each for each in checkpoint["refutations"] if repr(each) not in known):
            sides = [np.inf if side is None else side for side in box]
            state.exclude(ExcludedRegion(np.array(sides, float), np.array(weights, float), bound))
        return True

    def search(
        self,
        state: SearchState,
        within: int = 0,
        has_enough: Callable[[], bool] = lambda: False,
        pause: float = np.inf,
    ) -> None:
        """Search, saving on the way and however it ends. `state` must be for the run's own frontier.

        If the run has a focus, a narrower search does the work, and `state` is given all that it learns.
        """
        planner, writer, searched = self._planner, self._writer, state
        if writer.focus:
            searched = planner.state({**writer.details["limits"], **writer.focus.limits}, earlier=state)
        self._clock_zero = time.monotonic() - writer.search_seconds

        def save() -> None:
            writer.search_seconds = time.monotonic() - self._clock_zero
            self._add_new_points(state, searched)
            self._rewrite(state, searched)

        try:
            planner.search(
                searched,
                lambda: self._save_if_due(state, searched),
                within=within,
                has_enough=has_enough,
                pause=pause,
            )
        except (KeyboardInterrupt, MemoryError, UsageError):  # a SolverError casts doubt on what was learnt
            save()
            raise
        save()

    def _add_new_points(self, state: SearchState, searched: SearchState) -> None:
        planner, writer = self._planner, self._writer
        if searched is not state:  # no proof rests on a limit, so each holds for the whole run
            for point in (*searched.points, *searched.outside_limits):
                state.add_point(point)
            for region in searched.excluded.since(len(state.excluded)):
                state.exclude(region)
        stored = {candidate.values for candidate in writer.frontier}
        fresh = [point for point in state.points if planner.values(point) not in stored]
        for point in fresh if writer.candidates else sorted(fresh, key=lambda each: each.vector.sum()):
            writer.add(planner.schedule(point))

    def _rewrite(self, state: SearchState, searched: SearchState) -> None:
        planner, writer = self._planner, self._writer
        proven = {candidate.values for candidate in writer.frontier if candidate.proven}
        unproven = [point for point in state.points if planner.values(point) not in proven]
        writer.mark_proven(planner.values(point) for point in unproven if state.is_proven(point))
        if writer.focus:
            writer.focus = Focus(writer.focus.limits, searched.within_percent(), self._bounds(searched))
        writer.save(
            complete=state.complete,
            within_percent=state.within_percent(),
            lower_bounds=self._bounds(state),
            checkpoint=self.checkpoint(state),
            solver=planner.solver.name,
        )

    def _bounds(self, state: SearchState) -> dict[str, int]:
        planner = self._planner
        return dict(zip(planner.instance.metric_names, planner.lower_bounds(state), strict=True))

    def checkpoint(self, state: SearchState) -> dict[str, Any]:
        """The excluded regions as JSON, for `resume`. They hold whatever the search's limits were."""
        return {"scales": self._scales, "refutations": _as_json(state.excluded)}

    def _save_if_due(self, state: SearchState, searched: SearchState) -> None:
        writer, began = self._writer, time.monotonic()
        marks = len(searched.excluded), len(searched.outside_limits), searched.vectors.tobytes()
        is_new = marks != self._saved
        is_late = began >= self._clock_zero + writer.search_seconds + _CLOCK_GAP
        is_due = (is_late or (is_new and searched.points)) and began >= self._next_save
        if is_due and not self._waits_for_a_proven_first(searched):
            writer.search_seconds = began - self._clock_zero
            if is_new:
                self._add_new_points(state, searched)
            added = time.monotonic()
            if is_new:
                self._rewrite(state, searched)
            else:
                writer.save()
            self.trend = trend_of(writer.instance, writer.candidates, writer.details)
            self._saved, ended = marks, time.monotonic()
            self._next_save = ended + wait_after_save(added - began, ended - added) * bool(state.points)
        self._planner.control.progress(self._standing(), len(writer.frontier), writer.within_percent)

    def _waits_for_a_proven_first(self, searched: SearchState) -> bool:
        if self._writer.candidates or not searched.points:
            return False
        self._first_found = self._first_found or time.monotonic()
        is_early = time.monotonic() < self._first_found + _FIRST_WAIT
        return is_early and not any(map(searched.is_proven, searched.points))

    def _standing(self) -> str:
        writer, trend = self._writer, self.trend
        frontier, percent = writer.frontier, writer.within_percent
        if not frontier:
            return "Searching for a first good schedule"
        parts = [f"{count_of(len(frontier), 'candidate')}, {sum(each.proven for each in frontier)} proven"]
        if percent and is_worth_quoting(percent) and not writer.focus:
            parts.append(guarantee(percent, len(frontier)))
        elif trend and trend.verdict == "improving":
            parts.append("still improving")
        elif trend and trend.verdict == "quiet":
            parts.append(f"nothing new for {say_seconds(trend.quiet_seconds)}")
        return f"Searching{' within your limits' * bool(writer.focus)}: {'; '.join(parts)}"


def _as_json(excluded: Iterable[ExcludedRegion]) -> list[Any]:
    return [
        [[None if side == np.inf else side for side in box.tolist()], weights.tolist(), bound]
        for box, weights, bound in excluded
    ]
