"""The soft rules that a schedule breaks, as every report lists them. Denied wishes go with the requests."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from paretosched.instance import EOC, Instance, Rule
from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.windows import Window, week_start
from paretosched.text import capital, count_of
from paretosched.wording.broken_rules import broken_rule_sentence
from paretosched.wording.labels import person_label
from paretosched.wording.people import person_name
from paretosched.wording.requests import reveals_requests

TITLE = "Soft rules broken"
NOBODY = "No one person"


@dataclass(frozen=True)
class Breach:
    """One thing that breaks a soft rule. It may do so in several overlapping windows."""

    instance: Instance
    rule: Rule
    violations: tuple[Violation, ...]

    @property
    def worst(self) -> Violation:
        """The one of `violations` that stands for them all."""
        return max(self.violations, key=lambda each: (each.excess, len(each.calls)))

    @property
    def cost(self) -> int:
        """What it adds to its metric."""
        return sum(each.cost for each in self.violations)

    @property
    def bearer(self) -> str:
        """The name of the person whom it affects."""
        person = self.violations[0].person
        return person_name(person, self.instance) if person else NOBODY

    @property
    def dates(self) -> tuple[date, date]:
        """When: the date of its trigger, the first and last of the calls that are too many, or its window."""
        found = self.worst
        if found.trigger:
            return found.trigger.date, found.trigger.date
        if found.calls and found.amount > found.bound and self.rule.scope != "spread":
            return found.calls[0].date, found.calls[-1].date
        return self.violations[0].window.first, self.violations[-1].window.last

    @property
    def sentence(self) -> str:
        """Who has what and when, and what the rule asks."""
        others = len(self.violations) - 1
        likewise = f" (likewise in {count_of(others, 'overlapping period')})" if others else ""
        return broken_rule_sentence(self.rule, self.worst, self.instance) + likewise

    @property
    def metric(self) -> str:
        """The label of the metric that it adds to."""
        metric = next(each for each in self.instance.metrics if each.name == self.rule.metric)
        return person_label(self.instance, metric)

    def __str__(self) -> str:
        return f"{capital(self.rule.name)}: {self.sentence}. Adds {self.cost:,} to “{self.metric}”."


def breaches_in(instance: Instance, schedule: Schedule, *, public: bool = False) -> list[Breach]:
    """By person and then by date. `public` leaves out those that would reveal someone's requests."""
    by_rule: dict[int, list[Violation]] = defaultdict(list)
    for each in find_breaches(instance, schedule):
        by_rule[id(each.row)].append(each)
    found = [
        Breach(instance, rule, tuple(alike))
        for rule in instance.rules
        if id(rule) in by_rule and not (public and reveals_requests(instance, rule))
        for alike in _grouped(instance, rule, _call_by_call(rule, by_rule[id(rule)]))
    ]
    place: dict[str | None, int] = {name: at for at, name in enumerate((*instance.resident_names, EOC))}
    return sorted(found, key=lambda each: (place.get(each.worst.person, len(place)), each.dates))


def _call_by_call(rule: Rule, violations: list[Violation]) -> Iterator[Violation]:
    """Where a rule allows no call at all, each call is a breach with a date of its own."""
    for each in violations:
        is_ban = (rule.count, rule.trigger, each.bound) == ("calls", None, 0) and rule.scope != "spread"
        if is_ban and each.amount == len(each.calls):
            for call in each.calls:
                yield each._replace(window=Window.of_day(call.date), amount=1, calls=[call])
        else:
            yield each


def _grouped(instance: Instance, rule: Rule, violations: Iterable[Violation]) -> list[list[Violation]]:
    """The violations in groups, one for each breach.

    Sliding windows over the same calls or weekends are one breach.
    """
    if rule.per.unit not in ("days", "weeks"):
        return [[each] for each in violations]
    groups: list[list[Violation]] = []
    latest: dict[Hashable, list[Violation]] = {}
    for each in violations:
        counted: Hashable = tuple(each.calls)
        if rule.count == "weekends":
            counted = frozenset(week_start(call.date, instance.count_weeks_from) for call in each.calls)
        key = each.person, each.amount > each.bound, counted
        if key not in latest or latest[key][-1].window.last < each.window.first:
            groups.append([])
            latest[key] = groups[-1]
        latest[key].append(each)
    return groups


def has_soft_rules(instance: Instance) -> bool:
    """Whether any rule may be broken."""
    return any(rule.metric for rule in instance.rules)
