"""The main job: an instance's frontier, into a run folder."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from paretosched.errors import NoScheduleError
from paretosched.instance.instance import Instance
from paretosched.planning.effort import Effort
from paretosched.planning.planner import OutOfTimeError, Planner
from paretosched.planning.recording import Recorder
from paretosched.store.writer import RunWriter

_POLISH_SHARE = 0.1  # of a time limit, kept back from a search that may not finish


def limits_for(instance: Instance, asked: Mapping[str, int]) -> dict[str, int]:
    """The metrics table's limits, each overridden by one that was asked for."""
    limits = {metric.name: asked.get(metric.name, metric.limit) for metric in instance.metrics}
    return {name: limit for name, limit in limits.items() if limit is not None}


def find_frontier(
    instance: Instance,
    folder: Path,
    effort: Effort,
    *,
    limits: Mapping[str, int],
    polish: bool,
    fresh: bool = False,
) -> None:
    """Search, then polish; or go on with either. Raises NoScheduleError if the run ends without a candidate."""
    limits = limits_for(instance, limits)
    with RunWriter.open(
        folder, instance, limits=limits, options=effort.as_options(), polish_wanted=polish, fresh=fresh
    ) as writer:
        if writer.resumed and writer.candidates:
            effort.notify(f"Resuming the run in {folder}.")
        try:
            if not writer.complete:
                _search(instance, writer, effort, limits, polish)
        except OutOfTimeError:
            if not writer.frontier:
                raise
        if not writer.frontier:
            raise NoScheduleError("No schedule exists.") if writer.complete else OutOfTimeError


def _search(
    instance: Instance, writer: RunWriter, effort: Effort, limits: Mapping[str, int], polish: bool
) -> None:
    with Planner.open(instance, effort) as planner:
        recorder, knowledge = Recorder(planner, writer), planner.knowledge(limits)
        recorder.resume(knowledge)
        recorder.search(knowledge)
