"""During the year: the last night worked, absences, swaps, who really covered, and revisions."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from typing import NamedTuple, Unpack

from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Instance
from paretosched.jobs.browse import browse, show
from paretosched.jobs.changes import count_changes
from paretosched.jobs.options import SolverOptions
from paretosched.jobs.revise import revise
from paretosched.jobs.swaps import require_calls, require_trade
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.trades import Trade
from paretosched.store.run import Run
from paretosched.text import count_of, say_dates
from paretosched.wording.drafts import AFTER_SWAP, CORRECTED, REVISED, say_cover, say_trade
from paretosched.workspace import storage
from paretosched.workspace.overlay import Absence, checked_absence
from paretosched.workspace.programme import Programme
from paretosched.workspace.publishing import Proposal
from paretosched.workspace.storage import StaleError
from paretosched.workspace.versions import LastWorked

_SECONDS_TO_REVISE = 300


class Revised(NamedTuple):
    """One of the revisions that were found."""

    candidate: int
    schedule: Schedule
    values: tuple[int, ...]
    changes: int
    is_fewest: bool
    """Whether it is proven that none has fewer changes."""


def in_force(programme: Programme) -> tuple[Instance, Schedule]:
    """What the version in force is judged by, and its calls under today's names."""
    with programme.lock:
        if version := programme.in_force():
            return programme.judged(), programme.schedule_of(version)
    if programme.latest_version():
        raise UsageError("Your tables are now for another year than the published schedule.")
    raise UsageError("Publish a schedule first.")


def require_inside(instance: Instance, day: date, what: str = "That night") -> None:
    """Raise UsageError unless `day` is one of the instance's."""
    if not instance.start <= day <= instance.end:
        dates = say_dates(instance.start, instance.end)
        raise UsageError(f"{what} lies outside the schedule ({dates}). Check the year.")


def set_last_worked(programme: Programme, night: date | None) -> None:
    """Say up to which night the published calls are fact. None means that none is."""
    if night:
        require_inside(programme.instance(), night)
    programme.change_settings(last_worked=LastWorked(night, programme.home.today()))


def add_absence(programme: Programme, absence: Absence) -> None:
    """Record that a resident cannot be on call."""
    with programme.lock:
        absences = [*programme.settings.overlay.absences, checked_absence(programme.instance(), *absence)]
        programme.change_overlay(absences=tuple(dict.fromkeys(absences)))


def remove_absence(programme: Programme, absence: Absence) -> None:
    """Forget an absence."""
    with programme.lock:
        absences = programme.settings.overlay.absences
        programme.change_overlay(absences=tuple(each for each in absences if each != absence))


def swap(programme: Programme, trade: Trade) -> Proposal:
    """The version in force with one trade made."""
    instance, schedule = in_force(programme)
    require_trade(instance, schedule, trade)
    title = say_trade(instance, trade)
    return Proposal(trade.applied_to(schedule), title, AFTER_SWAP, tuple(trade.added), is_swap=True)


def cover(programme: Programme, call: Call, taker: str | None) -> Proposal:
    """The version in force with a worked call given to whoever really worked it, if anyone did."""
    instance, schedule = in_force(programme)
    require_calls(schedule, [call])
    if not instance.is_frozen(call.date):
        raise UsageError("That night is still to come. Record a swap or an absence instead.")
    added = [call._replace(resident=taker)] if taker else []
    if taker and taker not in (*instance.resident_names, EOC):
        raise UsageError(f'No resident is called "{taker}".')
    if taker == call.resident or (taker != EOC and set(added) & set(schedule.calls)):
        raise UsageError(f"{taker} is down for that call already.")
    corrected = Schedule([*schedule.missing_from(Schedule([call])), *added])
    return Proposal(corrected, say_cover(instance, call, taker), CORRECTED, is_correction=True)


def revise_job(
    programme: Programme,
    *,
    shortfall: bool = False,
    extra: int = 0,
    break_fewest: bool = False,
    **options: Unpack[SolverOptions],
) -> Callable[..., Run]:
    """Finds the schedules that fit the tables, the absences and the exceptions with the fewest changes."""
    instance, schedule = in_force(programme)
    folder = programme.run_folder("revisions", storage.next_number(programme.folder / "revisions"))
    options = {"time_limit": _SECONDS_TO_REVISE, **options}
    return partial(
        revise,
        *(replace(instance, revision=None), schedule, folder),
        keep_until=programme.last_worked(),
        allow_shortfall=shortfall,
        extra_calls=extra,
        break_fewest=break_fewest,
        **options,
    )


def latest_revisions(programme: Programme) -> Run | None:
    """The latest search for revisions, if it was for the schedule and the tables as they now are."""
    number = storage.next_number(programme.folder / "revisions") - 1
    if number not in programme.run_numbers("revisions"):
        return None
    run = programme.run("revisions", number)
    return run if is_revision_of(run, programme.judged()) else None


def listed_revisions(run: Run, most: int) -> list[Revised]:
    """Those with the fewest changes first."""
    before = Schedule(run.instance.revision.baseline if run.instance.revision else ())
    place, fewest = run.instance.metric_names.index("changes"), run.details.get("fewest_changes")
    return [
        Revised(
            each.number, schedule, each.values, count_changes(before, schedule), each.values[place] == fewest
        )
        for each in browse(run, sort="changes").candidates[:most]
        for schedule in [run.schedule(each.number)]
    ]


def revision(programme: Programme, number: int, candidate: int) -> Proposal:
    """One of the revisions that were found."""
    (instance, before), run = in_force(programme), programme.run("revisions", number)
    if not is_revision_of(run, instance):
        raise StaleError("That revision is out of date. Look for revisions again.")
    schedule = show(run, candidate, on_event=lambda _: None).schedule
    return Proposal(schedule, f"Revision with {count_of(count_changes(before, schedule), 'change')}", REVISED)


def is_revision_of(run: Run, judged: Instance) -> bool:
    """Whether `run` revised just what is now judged, leaving aside the quotas it eased and what it waived."""
    made = run.instance
    if made.revision is None or judged.revision != replace(made.revision, allow_shortfall=False):
        return False
    own = made.metrics[: len(judged.metrics)]
    plain = replace(made, revision=judged.revision, metrics=own, quotas=judged.quotas, waivers=judged.waivers)
    plain = replace(plain, timezone=judged.timezone)  # which is asked for just before publishing
    return plain == judged and set(judged.waivers) <= set(made.waivers) and _same_quotas(made, judged)


def _same_quotas(made: Instance, judged: Instance) -> bool:
    """But for extra calls."""
    one, other = ([replace(quota, max_calls=0) for quota in each.quotas] for each in (made, judged))
    return one == other
