"""A published version, the exceptions accepted with it, and which of its nights are fact."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from paretosched.instance import Call, Instance, Waiver
from paretosched.jobs.changes import who_to_tell
from paretosched.jobs.moves import Broken, assess
from paretosched.report.tally import Change
from paretosched.schedule.schedule import Schedule


@dataclass(frozen=True)
class Version:
    """A published schedule with the tables as they then stood, so that later edits leave its files alone."""

    number: int
    title: str
    """For the chiefs alone, as it may name a draft or an absence."""
    standing: str
    """What may be claimed of it, for everyone."""
    instance: Instance
    """Its `waivers` are the exceptions. Its `revision` has the version before, and the last night worked."""
    schedule: Schedule
    broken: int
    """How many violations it was published with, accepted ones included."""
    published: date
    renames: int = 0
    """How many of the programme's renames its names have been through."""
    agreed: tuple[Call, ...] = ()
    """The calls that it gave to people by their own agreement, as in a swap."""
    draft: int | None = None
    """The draft that it was made from."""

    @property
    def news(self) -> list[Change]:
        """Who must be told: everyone whose calls differ from the version before."""
        before = self.instance.revision
        return who_to_tell(self.instance, Schedule(before.baseline), self.schedule) if before else []

    @property
    def breaks(self) -> tuple[Broken, ...]:
        """The violations that it was published with, accepted ones included."""
        if not self.broken:
            return ()
        found = assess(with_its_own_past(self.instance, self.schedule), self.schedule)
        return found.broken + found.accepted


def with_its_own_past(instance: Instance, schedule: Schedule) -> Instance:
    """`instance`, with the worked nights as `schedule` has them: it may correct the version before."""
    return replace(
        instance, revision=instance.revision and replace(instance.revision, baseline=schedule.calls)
    )


class Accepted(NamedTuple):
    """An exception to the rules, which stands until it is withdrawn. Its waiver holds the reason."""

    waiver: Waiver
    rule: str
    message: str
    """The breach in words, as it was then."""
    day: date
    """On which it was accepted."""
    form: str = ""
    """For a row of `rules`, what it asks, by which it is known again if it is given another name."""

    def under_todays_name(self, instance: Instance) -> Accepted:
        """The same exception, if its rule's name has gone and just one other asks the same of its person."""
        if not self.form or form_of(instance, self.waiver):
            return self
        renamed = (replace(self.waiver, name=rule.name) for rule in instance.rules)
        found = {each for each in renamed if form_of(instance, each) == self.form}
        return self._replace(waiver=(own := found.pop()), rule=own.name) if len(found) == 1 else self


def form_of(instance: Instance, waiver: Waiver) -> str:
    """What the hard rule that the waiver names asks of its person; blank if there is no such rule."""
    for rule in instance.rules if waiver.kind == "rule" else ():
        bearers = rule.trigger.who if rule.trigger and rule.trigger.who else rule.who
        if rule.name == waiver.name and not rule.metric and waiver.person in (None, *bearers):
            bounds = rule.min, rule.max, rule.personal_min, rule.personal_max
            return ascii((rule.count, str(rule.per), rule.scope, bounds, len(rule.shifts), rule.wording.days))
    return ""


def key_of(waiver: Waiver) -> str:
    """A short name by which to ask for one breach, or one exception."""
    return hashlib.sha256(ascii(replace(waiver, reason="")).encode()).hexdigest()[:12]


class LastWorked(NamedTuple):
    """The user's word on the last night that had been worked, if any had, and the day they gave it."""

    night: date | None
    said_on: date


def last_worked(start: date, end: date, today: date, said: LastWorked | None = None) -> date | None:
    """The last night whose calls are fact: as was said today, else last night or any later one that was said.

    An earlier word does not stand for good, or a revision would one day rewrite nights since worked.
    """
    nights = [said.night] if said and said.night else []
    if not (said and said.said_on == today):
        nights.append(today - timedelta(1))
    night = max(nights, default=None)
    return min(night, end) if night and night >= start else None


def is_same_year(one: Instance, other: Instance) -> bool:
    """Whether most of the shorter one's dates are the other's too. Years may overlap a little."""
    shared = (min(one.end, other.end) - max(one.start, other.start)).days + 1
    return 2 * shared > min(len(one.dates), len(other.dates))


def is_for_dates_of(instance: Instance, schedule: Schedule) -> bool:
    """Whether the schedule belongs to the instance's year, in the same sense."""
    if not schedule.calls:
        return True
    span = Instance(schedule.calls[0].date, schedule.calls[-1].date, (), (), ())
    return is_same_year(instance, span)
