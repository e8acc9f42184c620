"""No resident holds two calls that clash, unless the column `with` allows the pair."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from functools import partial
from itertools import combinations
from operator import attrgetter

from paretosched.instance import EOC, Call, Instance
from paretosched.schedule.covering import starts_during
from paretosched.schedule.history import past_calls
from paretosched.schedule.rules.check import NIGHT, Calls, Changed, Check, Violation
from paretosched.schedule.windows import Window, calls_between


def checks(instance: Instance) -> Iterator[Check]:
    """The checks for clashes. They take everyone's calls, since a schedule may name unknown people."""
    yield Check(partial(_apart_on_one_date, instance), apart_by=NIGHT)
    if instance.longest_reach:
        yield Check(partial(_none_during_a_long_call, instance), apart_by=attrgetter("resident"))


def _apart_on_one_date(instance: Instance, calls: Calls, _: Changed) -> Iterator[Violation]:
    nights: dict[tuple[str, date], list[Call]] = defaultdict(list)
    for call in calls:
        nights[call.resident, call.date].append(call)
    for (person, day), held in nights.items():
        if len(held) < 2 or person == EOC:
            continue
        pairs = combinations(enumerate(call.shift for call in held), 2)
        barred = [(i, j) for (i, a), (j, b) in pairs if a == b or not instance.may_overlap(a, b)]
        if clashing := [held[place] for place in sorted(set().union(*barred))]:
            window, waived = Window.of_day(day), instance.is_frozen(day)
            yield Violation(
                "one call a night", None, person, window, len(clashing), 1, waived, None, clashing
            )


def _none_during_a_long_call(instance: Instance, calls: Calls, _: Changed) -> Iterator[Violation]:
    reach, own = timedelta(instance.longest_reach), dict[str, list[Call]]()
    for call in (call for call in calls if call.resident != EOC):
        if call.resident not in own:
            own[call.resident] = list(past_calls(instance).calls_of(call.resident))
        earlier = own[call.resident]
        for running in calls_between(earlier, call.date - reach, call.date):
            if starts_during(instance, call, running) and not instance.may_overlap(running.shift, call.shift):
                row = instance.shift_on(running.date, running.shift)
                violation = Violation.of_call("overlap", row, call, instance.is_frozen(call.date))
                yield violation._replace(calls=(running, call), trigger=running)
        earlier.append(call)
