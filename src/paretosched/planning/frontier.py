"""The main job: an instance's frontier, into a run folder."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from paretosched.instance.instance import Instance
from paretosched.planning.effort import Effort
from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
from paretosched.planning.planner import OutOfTimeError, Planner
from paretosched.planning.polish import polish_run
from paretosched.planning.recording import Recorder
from paretosched.store.writer import RunWriter
from paretosched.text import count_of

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
    """Search, then polish; or go on with either. Raises NoScheduleError if there is no candidate."""
    limits = limits_for(instance, limits)
    refuse_if_impossible(instance, effort)
    with RunWriter.open(
        folder, instance, limits=limits, options=effort.as_options(), polish_wanted=polish, fresh=fresh
    ) as writer:
        if writer.resumed and writer.candidates:
            effort.notify(f"Resuming the run in {folder}.")
        try:
            if not writer.complete or (polish and not all(each.polished for each in writer.frontier)):
                with suppress(OutOfTimeError), Planner.open(instance, effort) as planner:
                    _search_and_polish(planner, writer, limits, polish)
        except KeyboardInterrupt:
            writer.save()
            if writer.frontier:
                again = "The same command, without --fresh," if fresh else "The same command"
                held = count_of(len(writer.frontier), "candidate")
                effort.notify(f"{folder} holds {held}. {again} goes on from there.")
            raise
        finally:
            if writer.keeps_old_run:
                effort.notify(f"{folder} still holds the earlier run, since this one has no candidate.")
        if not writer.frontier:
            raise explain_no_schedule(instance, effort, limits) if writer.complete else OutOfTimeError


def _search_and_polish(planner: Planner, writer: RunWriter, limits: Mapping[str, int], polish: bool) -> None:
    effort = planner.effort
    if not writer.complete:
        recorder, knowledge = Recorder(planner, writer), planner.knowledge(limits)
        recorder.resume(knowledge)
        searching_share = 1 - _POLISH_SHARE * polish
        recorder.search(knowledge, time.monotonic() + searching_share * effort.seconds_left)
        if not knowledge.points:  # with nothing to polish, the search may as well have the rest
            recorder.search(knowledge)
    if polish:
        polish_run(writer, effort, planner)
