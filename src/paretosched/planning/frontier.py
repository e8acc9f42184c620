"""The main job: search for an instance's Pareto frontier, and store it in a run folder."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path

from paretosched.instance import Instance
from paretosched.planning.feasibility import explain_no_schedule
from paretosched.planning.polish import polish_run, seconds_for_polish
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.early_start import EarlyStart
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.recorder import Recorder
from paretosched.planning.runtime.warm_start import WarmStart, store_own, take_schedule, warm_start
from paretosched.planning.stored_search import limits_for, stored_search
from paretosched.schedule.schedule import Schedule
from paretosched.store.claim import differences
from paretosched.store.run import Candidate, Focus, Run, inside
from paretosched.store.trend import Trend, lowest_values
from paretosched.store.writer import RunWriter

_QUICK_GAIN = 0.02  # of the lowest sum, in the last stretch of the search
_NEAR = 0.1  # of the best values, by which they may lie above their bounds


def find_frontier(
    instance: Instance,
    folder: Path,
    control: SolveControl,
    *,
    limits: Mapping[str, int],
    polish: bool,
    fresh: bool = False,
    within: int = 0,
    focus: Mapping[str, int] | None = None,
    earlier: Run | None = None,
    own: Sequence[Schedule] = (),
    started: EarlyStart | None = None,
) -> None:
    """Search and then polish, or resume either. Raises NoScheduleError if there is no candidate.

    The search ends once the candidates are proven to be `within` that percentage of every schedule. With a
    `focus`, it searches and polishes only within those limits, and the run keeps its own.

    It starts from the user's schedules `own` and from the run `earlier`. If that is the run in `folder`, the
    new run replaces it. `started` holds workers that are already building the model.
    """
    options, start = {"within_percent": within}, None
    if earlier:
        is_in_place = folder.exists() and folder.samefile(earlier.folder)
        if (
            not is_in_place
            or fresh
            or differences(earlier, instance, "frontier", limits_for(instance, limits))
        ):
            start, fresh = warm_start(earlier, instance), fresh or is_in_place
    with stored_search(
        instance, folder, control, job="frontier", limits=limits, polish=polish, fresh=fresh, options=options
    ) as writer:
        _set_focus(writer, focus or {})
        store_own(writer, own, start)
        if not _is_within(writer, within) or (polish and _unpolished(writer)):
            with Planner.open(instance, control, started) as planner:
                if not _is_within(writer, within):
                    _search(planner, writer, polish, within, start, own)
                if polish:
                    polish_run(writer, control, planner, _focus_limits(writer))
        if writer.focus and writer.focus.within_percent == 0 and not writer.frontier:
            raise explain_no_schedule(instance, control, {**writer.details["limits"], **writer.focus.limits})


def polish_stored(run: Run, control: SolveControl) -> None:
    """Polish the candidates that a run has, with no more searching. Those within its focus go first."""
    limits, options = run.details.get("limits_asked", run.limits), run.details.get("options")
    with RunWriter.open(run.folder, run.instance, job=run.job, limits=limits, options=options) as writer:
        if writer.focus:
            polish_run(writer, control, limits=writer.focus.limits)
        polish_run(writer, control)


def _set_focus(writer: RunWriter, asked: Mapping[str, int]) -> None:
    own = writer.details["limits"]
    limits = {name: limit for name, limit in asked.items() if name not in own or limit < own[name]}
    if not limits or writer.complete:
        writer.focus = None
    elif limits != _focus_limits(writer):
        writer.focus = Focus(limits)


def _focus_limits(writer: RunWriter) -> Mapping[str, int]:
    return writer.focus.limits if writer.focus else {}


def _sought(writer: RunWriter) -> list[Candidate]:
    return inside(_focus_limits(writer), writer.instance, writer.frontier)


def _unpolished(writer: RunWriter) -> int:
    return sum(not each.polished for each in _sought(writer))


def _is_within(writer: RunWriter, percent: int) -> bool:
    proven = writer.within_percent, writer.focus.within_percent if writer.focus else None
    return any(each is not None and each <= percent for each in proven)


def has_little_to_gain(writer: RunWriter, trend: Trend | None) -> bool:
    """Whether the search has slowed, with its candidates near their bounds."""
    if not trend or trend.verdict == "early" or trend.sums[1] < (1 - _QUICK_GAIN) * trend.sums[0]:
        return False
    sought = _sought(writer)
    bounds = writer.focus.lower_bounds if writer.focus else writer.details["lower_bounds"]
    is_near = sum(bounds.values()) >= (1 - _NEAR) * sum(lowest_values(sought))
    return is_near or min(sought, key=lambda each: sum(each.values)).proven


def _search(
    planner: Planner,
    writer: RunWriter,
    polish: bool,
    within: int,
    start: WarmStart | None,
    own: Sequence[Schedule],
) -> None:
    """Run the search. Under a time limit, stop in time to polish, and then use any time that is left."""
    control, recorder = planner.control, Recorder(planner, writer)
    state = planner.state(writer.details["limits"])
    seconds = control.seconds_left
    # Kept even when nothing waits, since a last find could replace the polished candidates.
    short = seconds_for_polish(planner, seconds)
    pause = control.deadline - short * polish

    def must_polish_now() -> bool:
        left = control.seconds_left
        if not polish or left < short:
            return polish and bool(_sought(writer))
        waiting = _unpolished(writer)
        is_late = waiting > 0 and left < seconds_for_polish(planner, seconds, waiting)
        return is_late and has_little_to_gain(writer, recorder.trend)

    recorder.resume(state)
    if start:
        recorder.start_from(state, start)
    for schedule in own:
        take_schedule(planner, state, schedule)
    recorder.search(state, within, must_polish_now, pause)
    while must_polish_now() and not _is_within(writer, within):
        polish_run(writer, control, planner, _focus_limits(writer))
        seconds = control.seconds_left
        if seconds < 2 * short or _unpolished(writer):
            return
        recorder.take_candidates(state)  # polish may have improved some
        recorder.search(state, within, must_polish_now, pause)
