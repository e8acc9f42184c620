"""A schedule judged against its instance: the hard rules that it breaks, its metrics, then the soft rules."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from paretosched import terms
from paretosched.instance import Instance
from paretosched.report.breaches import TITLE, Breach, breaches_in
from paretosched.report.clock_changes import shortened_rests
from paretosched.schedule.breaches import find_breaches
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.rules.check import Violation
from paretosched.schedule.schedule import Schedule
from paretosched.schedule.violations import find_violations
from paretosched.text import capital, count_of, say_date
from paretosched.wording.labels import metric_label
from paretosched.wording.summary import section
from paretosched.wording.violations import describe, waivers

_MOST_LISTED = 12


def describe_verdict(instance: Instance, schedule: Schedule, name: str) -> str:
    """`name` is what the user calls the schedule."""
    violations = find_violations(instance, schedule)
    broken = [each for each in violations if not each.waived]
    width = max(map(len, instance.metric_names))
    recounted = zip(instance.metrics, metric_vector(instance, schedule), strict=True)
    lines = [f"{name}: {count_of(len(schedule.calls), 'call')}"]
    lines += section("Broken rules", (str(describe(each, instance)) for each in broken))
    lines += section("Warnings", map(str, shortened_rests(instance, schedule)))
    lines += section(
        "Metrics",
        (f"{each.name:{width}} {value:5}  {metric_label(instance, each)}" for each, value in recounted),
    )
    if instance.revision and instance.revision.keep_until:
        title = f"Waived, since the calls up to {say_date(instance.revision.keep_until)} are fact"
        lines += section(title, map(str, waivers(instance, schedule)))
    bent = find_breaches(instance, schedule)
    wishes = [each for each in bent if each.kind == "wish"]
    lines += section("Wishes denied", _wishes(wishes))
    lines += section(TITLE, _breaches(breaches_in(instance, schedule)))
    if broken:
        verdict = f"The schedule is not valid: {count_of(len(broken), 'breach', 'breaches')} of the rules."
    else:
        kept = "every hard rule" if bent else "every rule"
        verdict = f"The schedule is valid: it keeps {kept}{', apart from what is waived' * bool(violations)}."
    return "\n".join([*lines, "", verdict])


def _wishes(wishes: list[Violation]) -> list[str]:
    if len(wishes) <= _MOST_LISTED:
        return [f"{describe(each).message} ({each.source})" for each in wishes]
    return [
        f"{count_of(len(wishes), 'wish', 'wishes')}{_whose(str(each.person) for each in wishes)}.",
        _in_full(),
    ]


def _breaches(breaches: list[Breach]) -> list[str]:
    """The breaches of soft rules. A long list is summed up rule by rule, the costliest first."""
    if len(breaches) <= _MOST_LISTED:
        return list(map(str, breaches))
    by_rule: dict[int, list[Breach]] = defaultdict(list)
    for each in breaches:
        by_rule[id(each.rule)].append(each)
    lines = []
    for alike in sorted(by_rule.values(), key=lambda alike: -sum(each.cost for each in alike)):
        one, whose = alike[0], _whose(each.bearer for each in alike if each.worst.person)
        adds = f"Adds {sum(each.cost for each in alike):,} to “{one.metric}”"
        summed = f"{capital(one.rule.name)}: {len(alike):,} times{whose}. {adds} ({one.rule.source})."
        lines.append(summed if len(alike) > 1 else str(one))
    return [*lines, _in_full()]


def _whose(people: Iterable[str]) -> str:
    counts = Counter(people)
    if len(counts) <= 1:
        return "".join(f", all for {person}" for person in counts)
    ((person, most),) = counts.most_common(1)
    return f", for {len(counts):,} people" + f", of whom {person} has most ({most:,})" * (most > 1)


def _in_full() -> str:
    return f"To list each one, add {terms.option('format', 'json')}."
