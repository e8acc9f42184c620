"""The hard rules that a schedule breaks, as its files list them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date

from paretosched.instance import Instance
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.text import count_of
from paretosched.wording.people import person_name
from paretosched.wording.requests import reveals_requests
from paretosched.wording.violations import Description, describe, waivers

TITLE = "Rules broken"


@dataclass(frozen=True)
class BrokenRule:
    """Which rule, for whom and when."""

    rule: str
    who: str
    first: date
    last: date
    message: str
    standing: str
    """That it is an accepted exception, and for the chiefs why; otherwise blank."""


@dataclass(frozen=True)
class BrokenRules:
    """All that one copy says of them."""

    listed: tuple[BrokenRule, ...]
    withheld: int
    """How many more would reveal someone's requests."""

    @property
    def summary(self) -> str:
        """Such as `This schedule departs from the rules in 2 places.`; blank if it does in none."""
        count = len(self.listed) + self.withheld
        said = f"This schedule departs from the rules in {count_of(count, 'place')}."
        which = f"{self.withheld:,} of them" if self.listed else "the details"
        apart = f" This copy leaves out {which}."
        return said + apart * bool(self.withheld) if count else ""


def broken_rules(instance: Instance, schedule: Schedule, *, public: bool) -> BrokenRules:
    """Accepted or not, by date. A `public` list has no reason, and nothing that reveals a request."""
    # A version that records who really worked a night differs from the one before on purpose.
    found = [
        each
        for each in find_violations(instance, schedule)
        if (each.waiver or not each.waived) and each.kind != "frozen past"
    ]
    listed = [
        _broken(instance, each, public)
        for each in found
        if not (public and reveals_requests(instance, each.row))
    ]
    return BrokenRules(tuple(sorted(listed, key=lambda each: each.first)), len(found) - len(listed))


def waived_by_the_past(instance: Instance, schedule: Schedule, *, public: bool) -> list[Description]:
    """The violations that a revision excuses because of worked nights or an absence.

    `broken_rules` leaves them out.
    """
    return waivers(replace(instance, waivers=()) if instance.waivers else instance, schedule, public=public)


def _broken(instance: Instance, violation: Violation, public: bool) -> BrokenRule:
    rule, message, _ = describe(violation._replace(waiver=None), instance)
    first, last = (violation.trigger.date,) * 2 if violation.trigger else violation.window[:2]
    standing = ""
    if waiver := violation.waiver:
        standing = "Accepted as an exception" + (
            f": {waiver.reason}" if waiver.reason and not public else "."
        )
    who = person_name(violation.person, instance) if violation.person else ""
    return BrokenRule(rule, who, first, last, message, standing)
