"""The rules as linear `Requirement`s, with a file for each family.

The model and the conflict search both take their rows from here. `schedule.rules` deliberately counts the
same rules by other means. Its docstring settles the fine points, and what a frozen past waives.
"""

from __future__ import annotations

from collections.abc import Iterator

from paretosched.instance import STREAK_COUNTS, TIME_OFF, Rule
from paretosched.model.calls import CallIndex
from paretosched.model.facts import Facts
from paretosched.model.requirement import Requirement
from paretosched.model.rules.absences import absences_are_respected
from paretosched.model.rules.counting import counts_are_kept
from paretosched.model.rules.coverage import shifts_are_covered
from paretosched.model.rules.preassigned import preassigned_calls_are_worked
from paretosched.model.rules.quotas import quotas_are_met
from paretosched.model.rules.spread import spread_is_kept
from paretosched.model.rules.streaks import streaks_are_kept
from paretosched.model.rules.time_off import time_off_is_given
from paretosched.model.rules.triggers import triggers_are_followed
from paretosched.model.rules.wishes import wishes_are_granted


def bars(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """The requirements that forbid calls outright, so that those calls need no variable."""
    yield from absences_are_respected(facts, open_calls)
    for rule in facts.instance.rules:
        if not rule.metric and _is_mostly_bars(rule):
            yield from (each for each in _rule_is_kept(facts, rule, open_calls) if _is_bar(each))


def counts(facts: Facts, open_calls: CallIndex) -> Iterator[Requirement]:
    """The hard requirements that are not bars. Eligibility has none, since it is never dropped."""
    yield from shifts_are_covered(facts, open_calls)
    yield from preassigned_calls_are_worked(facts, open_calls)
    yield from quotas_are_met(facts, open_calls)
    for rule in facts.instance.rules:
        if rule.metric:
            continue
        if not _is_mostly_bars(rule):
            yield from _rule_is_kept(facts, rule, open_calls)
        elif facts.exceptions or facts.instance.waivers:  # which can leave a window some room
            yield from (each for each in _rule_is_kept(facts, rule, open_calls) if not _is_bar(each))


def soft_requirements(facts: Facts, metric: str, open_calls: CallIndex) -> Iterator[tuple[Requirement, int]]:
    """The requirements whose breaches add to `metric`, each with its weight."""
    yield from wishes_are_granted(facts, metric, open_calls)
    for rule in facts.instance.rules:
        if rule.metric == metric:
            yield from ((each, rule.weight) for each in _rule_is_kept(facts, rule, open_calls))


def _rule_is_kept(facts: Facts, rule: Rule, open_calls: CallIndex) -> Iterator[Requirement]:
    if rule.trigger:
        return triggers_are_followed(facts, rule, rule.trigger, open_calls)
    if rule.count in STREAK_COUNTS:
        return streaks_are_kept(facts, rule, open_calls)
    if rule.count in TIME_OFF:
        return time_off_is_given(facts, rule, open_calls)
    return (spread_is_kept if rule.scope == "spread" else counts_are_kept)(facts, rule, open_calls)


def _is_mostly_bars(rule: Rule) -> bool:
    is_tally = rule.count not in (*STREAK_COUNTS, *TIME_OFF, "runs", "duty hours") and rule.scope != "spread"
    return rule.max == 0 and is_tally and not (rule.trigger or rule.min or rule.personal_min)


def _is_bar(wanted: Requirement) -> bool:
    return wanted.max == 0 and not wanted.min
