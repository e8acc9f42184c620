"""Working on a draft as it stands today: with the worked nights as they were worked."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property, partial
from itertools import count
from typing import Unpack

from paretosched.errors import UsageError
from paretosched.instance import Call, Instance
from paretosched.jobs.changes import count_changes
from paretosched.jobs.options import SolverOptions
from paretosched.jobs.read import read_schedule
from paretosched.jobs.repair import Grant, Repaired, repair, why_in_draft, with_past
from paretosched.jobs.why import Why
from paretosched.schedule.schedule import Schedule
from paretosched.wording.drafts import say_alternative, say_mend
from paretosched.workspace import searches
from paretosched.workspace.drafts import Draft
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError

_SECONDS_TO_REPAIR = 120


@dataclass(frozen=True)
class OpenDraft:
    """One edition of a draft, with what it is judged by."""

    number: int
    edition: int
    draft: Draft
    instance: Instance

    @cached_property
    def schedule(self) -> Schedule:
        """Its calls."""
        return with_past(self.instance, self.draft.schedule)

    @property
    def first(self) -> Schedule:
        """Its calls before any step."""
        return with_past(self.instance, self.draft.first)

    @property
    def before_last_step(self) -> Schedule:
        """Its calls as `undo` would leave them."""
        return with_past(self.instance, self.draft.undo().schedule) if self.draft.steps else self.schedule

    @property
    def pins(self) -> frozenset[Call]:
        """Those that are still to come."""
        return frozenset(call for call in self.draft.pins if not self.instance.is_frozen(call.date))

    @property
    def grants(self) -> list[Grant]:
        """Those that are still to come, of people who are still there."""
        people, is_frozen = self.instance.resident_names, self.instance.is_frozen
        return [each for each in self.draft.grants if each.resident in people and not is_frozen(each.end)]

    def repair_job(self, **options: Unpack[SolverOptions]) -> Callable[..., Repaired]:
        """Finds the nearest valid schedule that keeps the pins and the granted requests."""
        options = {"time_limit": _SECONDS_TO_REPAIR, **options}
        return partial(repair, self.instance, self.schedule, self.pins, self.grants, **options)

    def why_job(self, resident: str, day: date, **options: Unpack[SolverOptions]) -> Callable[..., Why]:
        """Finds whether a request could be granted, or a night freed, and at what price."""
        asked = self.instance, self.schedule, self.pins, resident, day, self.grants
        return partial(why_in_draft, *asked, **options)


def open_draft(programme: Programme, number: int, edition: int | None = None) -> OpenDraft:
    """With `edition`, only if it is still as the user saw it."""
    with programme.lock:
        edition = programme.draft(number).edition if edition is None else edition
        return OpenDraft(number, edition, programme.draft_at(number, edition), programme.judged())


def is_uneven(programme: Programme, draft: Draft) -> bool:
    """Whether the draft began as a candidate that had not yet been evened out."""
    if draft.candidate is None:
        return False
    search, number = draft.candidate
    try:
        candidate = programme.run("searches", search).candidate(number)
        # A candidate's calls change only when it is evened out, which the draft then missed.
        return not candidate.polished or programme.cached(
            ("uneven", search, number),
            draft.first,
            lambda: searches.schedule_of(programme, search, number) != draft.first,
        )
    except UsageError:  # “Search” tells of one that is damaged
        return False


def readable_drafts(programme: Programme) -> dict[int, Draft]:
    """By number, leaving out any that is damaged."""
    drafts = {}
    for number in programme.numbers("drafts"):
        try:
            drafts[number] = programme.draft(number).draft
        except UsageError:
            continue
    return drafts


def begin_from_version(programme: Programme, number: int, *, reuse: bool = False) -> int:
    """Begin a draft, and return its number. With `reuse`, one that is just the same serves instead."""
    schedule = programme.schedule_of(programme.version(number))
    return _begin(programme, Draft("", f"version {number}", schedule, revises=number), reuse)


def begin_from_candidate(programme: Programme, search: int, number: int, *, reuse: bool = False) -> int:
    """The same for a candidate."""
    origin = f"candidate {number}" + f" of search {search}" * (len(programme.run_numbers("searches")) > 1)
    schedule = searches.schedule_of(programme, search, number)
    return _begin(programme, Draft("", origin, schedule, candidate=(search, number)), reuse)


def begin_from_own_schedule(programme: Programme, *, reuse: bool = False) -> int:
    """The same for the user's own schedule."""
    place = programme.settings.own_schedule
    if place is None:
        raise UsageError("Choose a candidate to begin from.")
    schedule = read_schedule(programme.folder / place, programme.instance(), on_event=lambda _: None)
    return _begin(programme, Draft("", place.rpartition("/")[2], schedule), reuse)


def apply_repair(programme: Programme, began: OpenDraft, mended: Repaired) -> None:
    """Make the result of mending the draft's next step, if it fits all that was done meanwhile."""
    with programme.lock:
        now = open_draft(programme, began.number)
        if now.instance is not began.instance:
            raise StaleError(_not_used("the tables or the published schedule changed"))
        if now.schedule != began.schedule:
            raise StaleError(_not_used("the draft's calls changed"))
        if not now.pins <= set(mended.schedule.calls):
            raise StaleError(_not_used("you pinned a call that it moves"))
        if not all(each.holds(now.instance, mended.schedule) for each in {*now.grants} - {*began.grants}):
            raise StaleError(_not_used("a request that it denies was granted"))
        is_freer = not (began.pins <= now.pins and set(began.grants) <= set(now.grants))
        said = say_mend(mended.changes, fewest=mended.fewest and not is_freer, waived=mended.waived)
        programme.change_draft(
            now.number, now.edition, lambda draft: draft.with_schedule(now.instance, mended.schedule, said)
        )


def apply_alternative(now: OpenDraft, why: Why, way: int) -> Draft:
    """The draft after one of the ways in an answer. What that grants stays granted until it is released."""
    schedule = why.alternatives[way].schedule
    said = say_alternative(
        why.resident, why.nights, count_changes(now.schedule, schedule), to_work=not why.calls
    )
    return now.draft.with_schedule(now.instance, schedule, said, Grant.of(why))


def _begin(programme: Programme, unnamed: Draft, reuse: bool) -> int:
    with programme.lock:
        drafts = readable_drafts(programme)
        for number, draft in drafts.items() if reuse else ():
            if draft == replace(unnamed, name=draft.name):
                return number
        names = {draft.name for draft in drafts.values()}
        name = next(name for number in count(1) if (name := f"Draft {number}") not in names)
        return programme.add_draft(replace(unnamed, name=name))


def _not_used(because: str) -> str:
    return f"The mended schedule was not used, because {because} while it was being found. Mend again."
