"""What a search starts from: an earlier run, schedules of the user's own, or both."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.instance import Instance
from paretosched.jobs.compare import require_whole
from paretosched.jobs.options import Listener
from paretosched.jobs.read import Place, as_run, as_schedule
from paretosched.schedule.recount import full_recount
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.store.layout import looks_like_run
from paretosched.store.run import Run
from paretosched.text import count_of
from paretosched.wording.violations import describe

_MOST_LISTED = 5


def is_schedule(given: Run | Schedule | Place) -> bool:
    """Whether a start is a schedule rather than a run. A folder is a run, unless it holds calendars."""
    if isinstance(given, Run | Schedule):
        return isinstance(given, Schedule)
    if not (path := Path(given)).exists():
        option = terms.option("start_from")
        raise UsageError(f"There is no {path}. {option} takes a run folder, or a file with a schedule.")
    return not path.is_dir() or (not looks_like_run(path) and any(path.glob("*.[iI][cC][sS]")))


def read_starts(
    given: Run | Schedule | Place | Sequence[Run | Schedule | Place] | None,
    instance: Instance,
    limits: Mapping[str, int],
    tell: Listener,
) -> tuple[Run | None, list[Schedule]]:
    """Sort the starts into a run and schedules, and report what becomes of each schedule."""
    runs, schedules = [], []
    for each in [given] if isinstance(given, Run | Schedule | str | PathLike) else given or ():
        if isinstance(each, Run) or not (isinstance(each, Schedule) or is_schedule(each)):
            runs.append(as_run(each))
            continue
        schedule, notice = read_start(each, instance, limits, tell)
        schedules.append(schedule)
        tell(notice)
    if len(runs) > 1:
        raise UsageError(f"{terms.option('start_from')} names {len(runs)} runs. Give one at most.")
    return next(iter(runs), None), schedules


def read_start(
    given: Schedule | Place, instance: Instance, limits: Mapping[str, int], on_event: Listener
) -> tuple[Schedule, Notice]:
    """The schedule, and what a search will make of it: a line, and then one for each thing that is wrong."""
    name = "Your schedule" if isinstance(given, Schedule) else Path(given).name
    schedule = as_schedule(given, instance, on_event, allow_unknown=False)
    require_whole(instance, schedule, name, "be the start of")
    values = dict(zip(instance.metric_names, full_recount(instance, schedule).values, strict=True))
    beyond = [
        f"{metric} is {values[metric]:,}, and the limit is {limit:,}"
        for metric, limit in limits.items()
        if values[metric] > limit
    ]
    broken = [describe(each, instance) for each in find_violations(instance, schedule) if not each.waived]
    if not (broken or beyond):
        promise = (
            "A search that starts from it always has a candidate at least as good on every "
            f"{terms.word('metric')}."
        )
        return schedule, Notice(f"{name} keeps every rule. {promise}")
    firsts = {(each.rule, each.source): each for each in reversed(broken)}
    shown = sorted(broken, key=lambda each: each is not firsts[each.rule, each.source])[:_MOST_LISTED]
    more = [f"and {len(broken) - len(shown):,} more"] * (len(broken) > len(shown))
    faults = "keeps every rule, but lies outside the limits"
    if broken:
        often = f" ({len(broken):,} times in all)" * (len(broken) > len(firsts))
        faults = (
            f"breaks {count_of(len(firsts), 'rule')}{often}{' and lies outside the limits' * bool(beyond)}"
        )
    opening = (
        f"{name} {faults}, so it is no candidate as it stands. The search tries to repair it, and the "
        f"candidates may be worse on some {terms.word('metrics')}."
    )
    return schedule, Notice("\n  ".join([opening, *map(str, shown), *more, *beyond]), "warning")
