"""What each rule means, by plain counting: a file for each family, as in `model/rules`.

A family's `checks` lists its `Check`s. The full recount and the judging of trades both use those, and know
nothing else about any rule. A soft rule has the checks that it would have if it were hard.

Fine points, on which the model must agree:

- The *excused* calls are the history and those preassigned with `override` = `all`, worked or not. They
  raise a maximum together: in a window, or for a trigger that is itself one of them.
- `N days` is every stretch of N known dates that ends in the horizon.
- A trigger in the history is judged only if its window holds one of `days` inside the horizon. `same day` and
  `earlier` are judged for a trigger in the horizon even if they hold none of `days`.
- A call ends `Shift.span_minutes` after it starts.
- A share of hours is rounded to whole hours. If either bound is a share, `carried` is taken less its mean
  against both. A resident's count may then be below 0.
- `carried` and the history raise a metric's `over` as they do a `max`. Minutes beyond `over` are added up
  over the windows, and then rounded.
- A `breaches` metric always counts those that are nobody's.
- A wish to work with no date in the horizon is not denied, nor is one that a long call of the history covers.
- `days` with scope `together` adds up each person's dates.
- The count `runs` counts streaks of the dates that calls on `shifts` cover. Each must begin among `days`.
- Where the excused calls raise a maximum of `duty hours`, only the duties of the history count with them.

A revision keeps the *frozen* dates, those up to `keep_until`, as fact. Soft rules and wishes are counted as
they are. A hard rule is waived as follows, and no further:

- Both bounds are waived if none of `days` in the window, and in the horizon, comes after `keep_until`.
- In a window on which a frozen call could bear (`Instance.lookback`), the maximum is raised to the count of
  the frozen calls, the excused calls, all duties and `carried`. A minimum of time off is lowered to what the
  frozen calls and the duties leave.
- For a trigger on a frozen date or in the history, as in a window. A later trigger could be avoided,
  so its bounds are not touched.
- A streak that is too long is waived if its last date is frozen, or covered by a frozen call; one too short,
  if the date after it is frozen.
- Later calls can even out a spread, so its maximum is never raised, but is waived as a minimum is.
"""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import Instance, Rule
from paretosched.schedule.caching import cached_by_instance
from paretosched.schedule.rules import (
    absences,
    clashes,
    counting,
    coverage,
    eligibility,
    preassigned,
    quotas,
    spread,
    streaks,
    triggers,
    wishes,
)
from paretosched.schedule.rules.check import Check
from paretosched.schedule.rules.waivers import with_waivers

_FAMILIES = (coverage, eligibility, clashes, absences, preassigned, quotas)


@cached_by_instance
def all_checks(instance: Instance) -> tuple[Check, ...]:
    """Every check that a schedule must pass, in the order in which violations are listed."""
    fixed = (check for family in _FAMILIES for check in family.checks(instance))
    of_rules = (check for rule in instance.rules if not rule.metric for check in _of(instance, rule))
    return tuple(with_waivers(instance, check) for check in (*fixed, *of_rules))


@cached_by_instance
def soft_checks(instance: Instance) -> tuple[Check, ...]:
    """The checks whose violations add to a metric instead: those of soft rules, then those of wishes."""
    bendable = (check for rule in instance.rules if rule.metric for check in _of(instance, rule))
    return (*bendable, *wishes.checks(instance))


def _of(instance: Instance, rule: Rule) -> Iterator[Check]:
    if rule.trigger:
        return triggers.checks(instance, rule)
    if streaks.is_streak_rule(rule):
        return streaks.checks(instance, rule)
    return spread.checks(instance, rule) if rule.scope == "spread" else counting.checks(instance, rule)
