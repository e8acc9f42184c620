"""Each shift has the people it needs, and in the frozen past the people it had."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date
from functools import partial
from operator import attrgetter

from paretosched.instance import Instance
from paretosched.schedule.rules.check import Calls, Changed, Check, Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import Window

_PLACE = attrgetter("date", "shift")


def checks(instance: Instance) -> Iterator[Check]:
    """A check that the frozen past is kept, if there is one, and a check that every shift is covered."""
    if instance.revision and instance.revision.keep_until:
        past = Schedule(call for call in instance.revision.baseline if instance.is_frozen(call.date))
        yield Check(partial(_past_kept, instance, past))
    needed = {(day, each.name): (each.needed, each.places) for each in instance.shifts for day in each.days}
    yield Check(partial(_shifts_filled, instance, needed), apart_by=_PLACE)


def _past_kept(instance: Instance, past: Schedule, calls: Calls, changed: Changed) -> Iterator[Violation]:
    if changed and not instance.is_frozen(changed[0].date):
        return
    worked = Schedule(call for call in calls if instance.is_frozen(call.date))
    for call in worked.missing_from(past):
        yield Violation.of_call("frozen past", None, call, waived=False)
    for call in past.missing_from(worked):
        yield Violation("frozen past", None, call.resident, Window.of_day(call.date), 0, 1, False, call.shift)


def _shifts_filled(
    instance: Instance, needed: Mapping[tuple[date, str], tuple[int, int]], calls: Calls, changed: Changed
) -> Iterator[Violation]:
    filled = Counter(map(_PLACE, calls))
    places = set(map(_PLACE, changed)) if changed else filled.keys() | needed.keys()
    wrong = []
    for place in places:
        has, (least, most) = filled[place], needed.get(place, (0, 0))
        if not least <= has <= most:
            wrong.append((place, has, least if has < least else most))
    for (day, name), has, needs in sorted(wrong):
        shift = instance.shift_on(day, name)
        yield Violation(
            "coverage", shift, None, Window.of_day(day), has, needs, instance.is_frozen(day), name
        )
