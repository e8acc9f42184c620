"""Keeping a run folder in step with a search, and picking a search up from one."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from paretosched.errors import UsageError
from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.pareto.proofs.state import SearchState
from paretosched.planning.head_start import HeadStart, take_schedules
from paretosched.planning.planner import Planner
from paretosched.store.writer import RunWriter
from paretosched.text import count_of, guarantee

_SAVING_SHARE = 0.15  # of the time, at most
_LONGEST_WAIT = 2.0
# The first save waits for a proven point, which then stays candidate 1. The wait goes by how long the model
# took to build, which allows for the programme's size and the machine's speed.
_FIRST_WAIT_IN_BUILDS = 12
_FIRST_WAIT_SECONDS = 3.0, 15.0


def wait_after_save(adding: float, rewriting: float) -> float:
    """The seconds from one save to the next, given those it spent on new candidates and on all the rest.

    Adding costs the same whenever it is done, so it never makes a candidate wait long. Rewriting costs more
    the more candidates there are. Held to a share of the time, its total does not grow with their square.
    """
    wait_for_each_second = 1 / _SAVING_SHARE - 1
    return max(
        rewriting * wait_for_each_second, min((adding + rewriting) * wait_for_each_second, _LONGEST_WAIT)
    )


class Recorder:
    """Writes what a search learns to the run folder, and reads it back."""

    def __init__(self, planner: Planner, writer: RunWriter) -> None:
        self._planner, self._writer = planner, writer
        self._first_save = self._next_save = 0.0
        self._saved: object = None
        self._scales = {"steps": list(planner.problem.steps), "offsets": list(planner.problem.offsets)}

    def resume(self, knowledge: SearchState) -> None:
        """Give `knowledge` all that the folder holds."""
        self.take_candidates(knowledge)
        if self._writer.lost_checkpoint:
            self._planner.effort.notify(
                "The run's checkpoint.json is damaged, or is another run's. Every candidate is kept, and the "
                "proofs are made again."
            )
        self._take_proofs(knowledge, self._writer.checkpoint)

    def take_candidates(self, knowledge: SearchState) -> None:
        """Give `knowledge` the folder's candidates."""
        for candidate in self._writer.frontier:
            knowledge.add_point(self._planner.point(self._writer.schedule(candidate.number)))

    def start_from(self, knowledge: SearchState, start: HeadStart) -> None:
        """Give `knowledge` an earlier run's schedules, and such proofs as still hold."""
        has_proofs = self._take_proofs(knowledge, start.checkpoint)
        valid = take_schedules(self._planner, knowledge, start)
        proofs = "Its proofs still hold." if has_proofs else "The proofs are made again."
        if start.ignored_later_dates and not has_proofs:
            proofs = f"That run judged calls of over 24 hours by their first date alone. {proofs}"
        self._planner.effort.notify(
            f"Starting from {count_of(len(start.schedules), 'earlier candidate')}, "
            f"{valid:,} still valid. {proofs}"
        )

    def _take_proofs(self, knowledge: SearchState, checkpoint: dict[str, Any] | None) -> bool:
        if (
            not checkpoint or checkpoint.get("scales") != self._scales
        ):  # in other units they mean something else
            return False
        known = {repr(each) for each in _as_json(knowledge.refutations)}  # or the floors would pile up
        for box, weights, bound in (each for each in checkpoint["refutations"] if repr(each) not in known):
            sides = [np.inf if side is None else side for side in box]
            knowledge.add_refutation(ExcludedRegion(np.array(sides, float), np.array(weights, float), bound))
        return True

    def search(
        self, knowledge: SearchState, within: int = 0, has_enough: Callable[[], bool] = lambda: False
    ) -> None:
        """Search, saving on the way and however it ends. `knowledge` must be for the run's own frontier."""
        self._first_save = time.monotonic() + np.clip(
            _FIRST_WAIT_IN_BUILDS * self._planner.build_seconds, *_FIRST_WAIT_SECONDS
        )
        try:
            self._planner.search(
                knowledge, lambda: self._save_if_due(knowledge), within=within, has_enough=has_enough
            )
        except (KeyboardInterrupt, MemoryError, UsageError):  # a SolverError casts doubt on what was learnt
            self.save(knowledge)
            raise
        self.save(knowledge)

    def save(self, knowledge: SearchState) -> None:
        """Store the new points, and all that is now proven."""
        self._add_new_points(knowledge)
        self._rewrite(knowledge)

    def _add_new_points(self, knowledge: SearchState) -> None:
        planner, writer = self._planner, self._writer
        stored = {candidate.values for candidate in writer.frontier}
        fresh = [point for point in knowledge.points if planner.values(point) not in stored]
        for point in fresh if writer.candidates else sorted(fresh, key=knowledge.room_to_improve):
            writer.add(planner.schedule(point))

    def _rewrite(self, knowledge: SearchState) -> None:
        planner, writer = self._planner, self._writer
        proven = {candidate.values for candidate in writer.frontier if candidate.proven}
        unproven = [point for point in knowledge.points if planner.values(point) not in proven]
        writer.mark_proven(planner.values(point) for point in unproven if knowledge.is_proven(point))
        bounds = planner.lower_bounds(knowledge)
        writer.save(
            complete=knowledge.complete,
            within_percent=knowledge.within_percent(),
            lower_bounds=dict(zip(planner.instance.metric_names, bounds, strict=True)),
            checkpoint=self.checkpoint(knowledge),
            solver=planner.solver.name,
        )

    def checkpoint(self, knowledge: SearchState) -> dict[str, Any]:
        """The proofs that `resume` reads back. They hold whatever `knowledge` was a search for."""
        return {"scales": self._scales, "refutations": _as_json(knowledge.refutations)}

    def _save_if_due(self, knowledge: SearchState) -> None:
        state = len(knowledge.refutations), knowledge.vectors.tobytes()
        began = time.monotonic()
        is_early = began < self._first_save and not self._writer.candidates
        waits = is_early and not any(map(knowledge.is_proven, knowledge.points))
        if state != self._saved and began >= self._next_save and not waits:
            self._add_new_points(knowledge)
            added = time.monotonic()
            self._rewrite(knowledge)
            self._saved, ended = state, time.monotonic()
            self._next_save = ended + wait_after_save(added - began, ended - added) * bool(knowledge.points)
        self._planner.effort.progress(
            self._standing(knowledge), len(self._writer.frontier), self._writer.within_percent
        )

    def _standing(self, knowledge: SearchState) -> str:
        frontier, percent = self._writer.frontier, self._writer.within_percent
        if not frontier:
            return "Searching for a first good schedule"
        found = f"{count_of(len(frontier), 'candidate')}, {sum(each.proven for each in frontier)} proven"
        left = f"{count_of(len(knowledge.zones), 'region')} left to rule out"
        return (
            f"Searching: {found}; {guarantee(percent, len(frontier)) if percent and percent <= 100 else left}"
        )


def _as_json(refutations: Iterable[ExcludedRegion]) -> list[Any]:
    return [
        [[None if side == np.inf else side for side in box.tolist()], weights.tolist(), bound]
        for box, weights, bound in refutations
    ]
