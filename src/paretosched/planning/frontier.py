"""The main search: an instance's frontier, into a run folder."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from paretosched.instance import Instance
from paretosched.planning.early_start import EarlyStart
from paretosched.planning.effort import Effort
from paretosched.planning.head_start import HeadStart, head_start
from paretosched.planning.planner import Planner
from paretosched.planning.polish import polish_run, seconds_for_polish
from paretosched.planning.recording import Recorder
from paretosched.planning.stored_search import limits_for, stored_search
from paretosched.store.claim import differences
from paretosched.store.run import Run
from paretosched.store.writer import RunWriter

_WORTH_GOING_ON = 0.1  # the share of a time limit that polish must leave, for the search to resume


def find_frontier(
    instance: Instance,
    folder: Path,
    effort: Effort,
    *,
    limits: Mapping[str, int],
    polish: bool,
    fresh: bool = False,
    within: int = 0,
    earlier: Run | None = None,
    started: EarlyStart | None = None,
) -> None:
    """Search, then polish; or go on with either. Raises NoScheduleError if there is no candidate.

    The search ends once the candidates are proven to be `within` that percentage of every schedule. It
    starts from the run `earlier`, which may be the one in `folder`, and then gives way to the new one.
    `started` has the workers and the model under way.
    """
    options, start = {"within_percent": within}, None
    if earlier:
        is_in_place = folder.exists() and folder.samefile(earlier.folder)
        if (
            not is_in_place
            or fresh
            or differences(earlier, instance, "frontier", limits_for(instance, limits))
        ):
            start, fresh = head_start(earlier, instance), fresh or is_in_place
    with stored_search(
        instance, folder, effort, job="frontier", limits=limits, polish=polish, fresh=fresh, options=options
    ) as writer:
        if _is_within(writer, within) and (not polish or all(each.polished for each in writer.frontier)):
            return
        with Planner.open(instance, effort, started) as planner:
            if not _is_within(writer, within):
                _search(planner, writer, polish, within, start)
            if polish:
                polish_run(writer, effort, planner)


def _is_within(writer: RunWriter, percent: int) -> bool:
    return writer.within_percent is not None and writer.within_percent <= percent


def _search(planner: Planner, writer: RunWriter, polish: bool, within: int, start: HeadStart | None) -> None:
    """With `polish` and a time limit, it breaks off in time for that, and goes on with any time left over."""
    effort, recorder = planner.effort, Recorder(planner, writer)
    knowledge = planner.knowledge(writer.details["limits"])
    seconds = whole = effort.seconds_left

    def must_polish_now() -> bool:
        waiting = len(knowledge.points) - sum(each.polished for each in writer.frontier)
        return polish and waiting > 0 and effort.seconds_left < seconds_for_polish(planner, waiting, seconds)

    recorder.resume(knowledge)
    if start:
        recorder.start_from(knowledge, start)
    recorder.search(knowledge, within, must_polish_now)
    while must_polish_now() and not _is_within(writer, within):
        polish_run(writer, effort, planner)
        seconds = effort.seconds_left
        if seconds < _WORTH_GOING_ON * whole or not all(each.polished for each in writer.frontier):
            return
        recorder.take_candidates(knowledge)  # polish may have improved some
        recorder.search(knowledge, within, must_polish_now)
