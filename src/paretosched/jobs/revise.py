"""Revising a published schedule after the tables have changed."""

from __future__ import annotations

from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Unpack

from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.instance import Instance
from paretosched.jobs.arguments import Limits, parse_keep_until, parse_limits
from paretosched.jobs.options import SolverOptions, solving, whole_number
from paretosched.jobs.read import Place, as_instance, as_run, as_schedule
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.wording.revisions import describe_quota_shortfall, unknown_name_warnings, waiver_notices

_MOST_EXTRA_CALLS = 10**4


def revise(
    instance: Instance | Place,
    schedule: Schedule | Place,
    out: Place,
    *,
    keep_until: date | str | None = None,
    limits: Limits | None = None,
    allow_shortfall: bool = False,
    extra_calls: int = 0,
    break_fewest: bool = False,
    fresh: bool = False,
    **options: Unpack[SolverOptions],
) -> Run:
    """Make a published schedule fit changed tables with the fewest changes, and find what more would buy.

    A minimum that the worked nights or an absence put out of reach is waived, with a warning. The candidates
    are not polished, since that would move calls.

    Args:
        instance: An Instance, or the path of its tables.
        schedule: The published Schedule, or its file. It may name people who have left.
        out: The run folder to write or resume.
        keep_until: The last night already worked. The calls up to it stay as they are, and a rule that they
            alone break is waived.
        limits: The worst value worth exploring, by metric. By default, `changes` may be 3 above the fewest.
        allow_shortfall: Let residents end below their quotas. The calls missing become the metric
            `quota_shortfall`.
        extra_calls: Let each resident work up to this many calls beyond each quota.
        break_fewest: If the rules cannot all hold, miss them by as little as will do. Nobody who is
            unavailable is put on call.
        fresh: Start again instead of resuming. The old run stays until the new one has a candidate.
        **options: The solver, time limit and so on, which `help(paretosched)` lists.

    Returns:
        The Run. It has one more metric, `changes`, in which a trade counts as two.

    Raises:
        InputError: The tables or the schedule file have mistakes.
        UsageError: An argument is wrong, the problem is too large, or `out` cannot be resumed or written.
        NoScheduleError: No schedule exists within the limits, or none was found in time.
        SolverError: The solver is missing, has no licence for this size, or failed.

    >>> revised = paretosched.revise(instance, run.schedule(1), "revised", keep_until="30 Nov")
    >>> revised.instance.metric_names[-1], revised.candidate(1).values[-1]
    ('changes', 0)
    """
    with solving(options) as control:
        from paretosched.planning.conflicts.diagnosis import conditions_in_time
        from paretosched.planning.feasibility import ImpossibleError, refuse_if_counted_out
        from paretosched.planning.revise.instance import revised_instance, with_extra_calls
        from paretosched.planning.revise.search import find_revisions
        from paretosched.planning.revise.shortfall import quota_relaxation
        from paretosched.planning.revise.waivers import Waived, with_needed_waivers
        from paretosched.wording.no_schedule import no_schedule_error

        tables = as_instance(instance, control.on_event)
        last_kept = parse_keep_until(keep_until, tables, control.on_event)
        schedule = as_schedule(schedule, tables, control.on_event, allow_unknown=True)
        for warning in unknown_name_warnings(tables, schedule):
            control.on_event(Notice(warning, "warning"))
        eased = with_extra_calls(tables, whole_number("extra_calls", extra_calls, 0, _MOST_EXTRA_CALLS))
        revised = revised_instance(eased, schedule, last_kept, allow_shortfall)
        asked = parse_limits(limits, revised)
        earlier = None if fresh else _as_waived_before(revised, Path(out), break_fewest)
        waived = Waived(earlier or revised)
        table = conditions_in_time(waived.instance, control)
        if table and not earlier:
            waived = with_needed_waivers(table, control, break_fewest=break_fewest)
        for warning in waiver_notices(waived.instance, waived.violations, is_least=waived.is_least):
            control.on_event(Notice(warning, "warning"))
        tables = replace(tables, waivers=waived.instance.waivers)
        try:
            if not waived.violations:
                refuse_if_counted_out(table, control)
            del table  # which is large, and the search is long
            find_revisions(
                waived.instance, Path(out), control, limits=asked, fresh=fresh, known=waived.schedule
            )
        except ImpossibleError as error:
            try:
                relief = quota_relaxation(tables, schedule, last_kept, control)
            except KeyboardInterrupt:
                control.notify(str(no_schedule_error(error)))
                raise
            if relief and (relief.extra_calls > extra_calls or (relief.shortfall and not allow_shortfall)):
                raise no_schedule_error(
                    error, describe_quota_shortfall(relief.extra_calls, relief.shortfall)
                ) from None
            raise
    return as_run(out)


def _as_waived_before(revised: Instance, out: Path, break_fewest: bool) -> Instance | None:
    """`revised` with the waivers of the run in `out`, if that is the same revision, so that it resumes."""
    from paretosched.planning.revise.waivers import FORCED, UNSETTLED
    from paretosched.store.instance_json import problem_hash

    try:
        run = as_run(out)
    except UsageError:
        return None  # opening the folder for writing says what is wrong with it, if anything
    earlier = run.instance
    added = tuple(each for each in earlier.waivers if each not in revised.waivers)
    waived = replace(revised, waivers=(*revised.waivers, *added))
    is_allowed = break_fewest or all(each.reason in (FORCED, UNSETTLED) for each in added)
    return waived if run.frontier and is_allowed and problem_hash(waived) == problem_hash(earlier) else None
