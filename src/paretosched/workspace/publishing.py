"""The one way in which a schedule becomes a version."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance
from paretosched.jobs.changes import count_changes, table_changes
from paretosched.jobs.moves import Assessment, Broken, assess
from paretosched.jobs.repair import with_past
from paretosched.schedule.schedule import Schedule
from paretosched.text import say_dates
from paretosched.wording.drafts import AFTER_WORKED, BY_HAND, RESTORED, UNCHANGED, say_candidate
from paretosched.workspace import adjusting, exceptions, searches, years
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.versions import Version, is_for_dates_of, with_its_own_past


@dataclass(frozen=True)
class Proposal:
    """A schedule that is to be published, under today's names."""

    schedule: Schedule
    title: str
    standing: str
    agreed: tuple[Call, ...] = ()
    """The calls that it gives to people by their own agreement."""
    draft: int | None = None
    revises: int | None = None
    """The version that the draft began as, or was last published as."""
    is_swap: bool = False
    """A swap names the calls that it moves, and answers only for the rules that it breaks itself."""
    is_correction: bool = False
    """It says who really worked a night. That is fact, whatever rule it breaks."""
    is_uneven: bool = False
    """Whether it comes from a candidate that had not been evened out."""


class Agreement(NamedTuple):
    """The calls that one version gave by agreement."""

    version: int
    title: str
    calls: tuple[Call, ...]


@dataclass(frozen=True)
class Review:
    """What publishing a proposal would do."""

    proposal: Proposal
    instance: Instance
    schedule: Schedule
    """The proposal's calls, but on nights already worked those of the version in force."""
    earlier: Version | None
    kept: int
    """How many worked calls the proposal would have changed."""
    found: Assessment
    broken: tuple[Broken, ...]
    """The violations that must be accepted first. They become exceptions."""
    undone: tuple[Agreement, ...]
    """The swaps that it would take back, which must be confirmed first."""
    is_same: bool
    """Whether it is the version in force all over again."""
    is_new_year: bool

    @property
    def standing(self) -> str:
        """What may be claimed of it. No proof holds for a schedule whose past has been replaced."""
        return AFTER_WORKED if self.kept and self.proposal.standing != RESTORED else self.proposal.standing


class Consent(NamedTuple):
    """What the user has seen and agreed to."""

    after: int = 0
    """The latest version that they know of."""
    accepted: int = 0
    """How many violations they were warned of."""
    undoing: int | None = None
    """How many swaps they were told would be undone. None is from a caller who cannot ask."""
    reason: str = ""


class UnconfirmedError(UsageError):
    """A schedule was not published, since it breaks rules or undoes swaps that nobody has yet agreed to."""

    def __init__(self, review: Review) -> None:
        super().__init__("This schedule was not published. It breaks a rule, or undoes a swap.")
        self.review = review


class Published(NamedTuple):
    """The version in force afterwards. Its programme is a new one if the tables were for another year."""

    programme: Programme
    version: Version
    is_new: bool


def candidate(programme: Programme, search: int, number: int) -> Proposal:
    """One of a search's candidates."""
    run = programme.run("searches", search)
    standing = say_candidate(
        proven=run.candidate(number).proven,
        replaced=run.candidate(number).replaced_by is not None,
        same_tables=not table_changes(run.instance, programme.instance()),
    )
    schedule, is_uneven = searches.schedule_of(programme, search, number), not run.candidate(number).polished
    return Proposal(schedule, f"Candidate {number}", standing, is_uneven=is_uneven)


def draft(programme: Programme, number: int, edition: int) -> Proposal:
    """A draft. If it began as a version, the calls that were moved by hand are taken to be agreed."""
    opened = adjusting.open_draft(programme, number, edition)
    made, revises, agreed = opened.draft, opened.draft.revises, tuple[Call, ...]()
    if revises:
        revises = max([revises, *(each.number for each in _versions(programme) if each.draft == number)])
        moved = opened.schedule.missing_from(programme.schedule_of(programme.version(revises)))
        agreed = tuple(call for call in moved if call in opened.pins)
    standing = BY_HAND if made.schedule != made.first else UNCHANGED
    with suppress(UsageError):  # its search is damaged, so nothing can be claimed
        if made.candidate and (source := candidate(programme, *made.candidate)).schedule == made.schedule:
            standing = source.standing
    title, is_uneven = f"{made.name} (from {made.origin})", adjusting.is_uneven(programme, made)
    return Proposal(made.schedule, title, standing, agreed, number, revises, is_uneven=is_uneven)


def earlier_version(programme: Programme, number: int) -> Proposal:
    """A version once more: to go back to it, or to send it out under today's names and tables."""
    schedule = programme.schedule_of(programme.version(number))
    is_latest = number == programme.numbers("versions")[-1]
    title = f"Version {number}, with today's tables" if is_latest else f"Back to version {number}"
    return Proposal(schedule, title, RESTORED)


def review(programme: Programme, proposal: Proposal) -> Review:
    """Judge a proposal by the tables, the exceptions and the nights already worked."""
    with programme.lock:
        instance, earlier = programme.judged(), programme.in_force()
        if not is_for_dates_of(instance, proposal.schedule):
            dates = say_dates(instance.start, instance.end)
            raise UsageError(f"That schedule is for other dates than your tables, which are for {dates}.")
        before = Schedule(instance.revision.baseline if instance.revision else ())
        schedule = proposal.schedule if proposal.is_correction else with_past(instance, proposal.schedule)
        found = assess(
            with_its_own_past(instance, schedule) if proposal.is_correction else instance, schedule
        )
        broken = () if proposal.is_correction else found.broken
        if proposal.is_swap:
            already = {each.waiver for each in assess(instance, before).broken}
            broken = tuple(each for each in broken if each.waiver not in already)
        is_named = proposal.is_swap or proposal.is_correction or earlier is None
        return Review(
            *(
                proposal,
                instance,
                schedule,
                earlier,
                count_changes(proposal.schedule, schedule),
                found,
                broken,
            ),
            undone=() if is_named else _undone(programme, before, schedule),
            is_same=earlier is not None and schedule == before and not is_outdated(programme),
            is_new_year=programme.is_another_year(instance),
        )


def publish(programme: Programme, proposal: Proposal, consent: Consent) -> Published:
    """Make the proposal the next version, unless it is the one in force.

    Raises UnconfirmedError until `consent` counts just the violations and the undone swaps that there are.
    """
    with programme.lock:
        require_latest(programme, consent.after)
        seen = review(programme, proposal)
        _require_consent(seen, consent)
        if seen.is_new_year:
            programme = years.split_off(programme)
        exceptions.accept(programme, seen.broken, consent.reason)
        if seen.is_same and seen.earlier:
            return Published(programme, seen.earlier, is_new=False)
        waivers = tuple(each.waiver for each in programme.exceptions())
        version = Version(
            seen.earlier.number + 1 if seen.earlier else 1,
            *(proposal.title, seen.standing, replace(seen.instance, waivers=waivers), seen.schedule),
            broken=len(seen.found.broken) + len(seen.found.accepted),
            published=programme.home.today(),
            renames=len(programme.settings.overlay.renames),
            agreed=proposal.agreed,
            draft=proposal.draft,
        )
        programme.add_version(version)
        return Published(programme, version, is_new=True)


def require_latest(programme: Programme, after: int) -> None:
    """Raise StaleError unless `after` is the latest version, or 0 if there is none."""
    if after != max(programme.numbers("versions"), default=0):
        raise StaleError("Another version was published meanwhile, perhaps in another tab. Look again.")


def is_outdated(programme: Programme) -> bool:
    """Whether the tables have changed since the version in force was published."""
    instance, version = programme.instance(), programme.in_force()

    def differs() -> bool:
        if version is None:
            return False
        then = replace(version.instance, revision=None, waivers=())
        is_retitled = (then.name, then.timezone) != (
            instance.name,
            instance.timezone,
        )  # both are in its files
        return is_retitled or bool(table_changes(then, instance))

    return programme.cached("outdated", (programme.tables().number, version and version.number), differs)


def undone_by(programme: Programme, schedule: Schedule) -> tuple[Agreement, ...]:
    """The swaps in the version in force that `schedule` would take back."""
    version = programme.in_force()
    return _undone(programme, programme.schedule_of(version), schedule) if version else ()


def _require_consent(seen: Review, consent: Consent) -> None:
    revises, earlier = seen.proposal.revises, seen.earlier
    if consent.undoing is None and revises and earlier and earlier.number != revises and not seen.is_same:
        raise StaleError(
            f"This draft began as version {revises}, and would undo what has been published since. "
            f"Begin again from version {earlier.number}, under “During the year”."
        )
    is_accepted = not seen.broken or consent.accepted in (len(seen.broken), len(seen.found.broken))
    is_confirmed = not seen.undone or consent.undoing == len(seen.undone)
    if consent.undoing is None:  # whoever moved a call by hand has seen whose it was
        by_hand = {call[:2] for call in seen.proposal.agreed}
        is_confirmed = all(call[:2] in by_hand for each in seen.undone for call in each.calls)
    if not (is_accepted and is_confirmed):
        raise UnconfirmedError(seen)


def _undone(programme: Programme, before: Schedule, after: Schedule) -> tuple[Agreement, ...]:
    lost, undone = set(before.missing_from(after)), []
    for version in reversed(_versions(programme) if lost else []):
        if calls := lost.intersection(programme.names_since(version.renames).calls(version.agreed)):
            undone.append(Agreement(version.number, version.title, tuple(sorted(calls))))
            lost -= calls
    return tuple(reversed(undone))


def _versions(programme: Programme) -> list[Version]:
    """An earlier one that is damaged does not stop the year."""
    versions = []
    for number in programme.numbers("versions"):
        try:
            versions.append(programme.version(number))
        except UsageError:
            continue
    return versions
