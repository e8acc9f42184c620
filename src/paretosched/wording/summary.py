"""What was understood of an instance, for a chief to compare with what they meant."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from paretosched.errors import InputProblem
from paretosched.instance import Instance, Quota
from paretosched.text import count_of, listed, say_dates
from paretosched.wording.adjusted_bounds import bound_adjustments
from paretosched.wording.examples import rule_example
from paretosched.wording.people import moonlighters_word
from paretosched.wording.programme import clash_sentence, further_facts, metric_sentence, shift_sentence
from paretosched.wording.sentences import days_phrase, rule_sentence
from paretosched.wording.vacuous_rules import vacuous_rule_warnings


@dataclass(frozen=True)
class NamedSentence:
    """A row under the user's name for it."""

    name: str
    sentence: str
    example: str = ""
    """For a rule that is hard to read, one case of it worked out."""


@dataclass(frozen=True)
class Demand:
    """A shift's places on some days, against the quotas for those days. None means no quota."""

    shift: str
    days: str
    places: int
    open_to_moonlighters: int
    quota_min: int | None = None
    quota_max: int | None = None
    optional: int = 0
    """The further places that may be filled or left empty."""


@dataclass(frozen=True)
class Summary:
    """An instance in counts and sentences."""

    name: str
    start: date
    end: date
    nights: int
    residents: int
    groups: dict[str, int]
    named_days: dict[str, int]
    vacations: int
    unavailable: int
    protect_night_before: bool
    preassigned: int
    no_call_days: int
    """Summed over residents."""
    shifts: tuple[NamedSentence, ...]
    demand: tuple[Demand, ...]
    rules: tuple[NamedSentence, ...]
    metrics: tuple[NamedSentence, ...]
    assumptions: tuple[str, ...]
    further_facts: tuple[str, ...] = ()
    """Sentences on wishes, points, the history and whatever else the instance uses."""
    own_days: tuple[str, ...] = ()
    """Those of `named_days` whose dates differ between residents."""
    pool: str = "moonlighters"
    warnings: tuple[InputProblem, ...] = ()
    """Of rules that select nothing or can never bind."""
    clashes: str = "Nobody works two calls on one date."


def summarise(instance: Instance, assumptions: Iterable[str] = ()) -> Summary:
    """Sum the instance up. `assumptions` are those that reading it made."""
    kinds = Counter(request.kind for request in instance.requests if instance.protected_dates(request))
    return Summary(
        name=instance.name,
        start=instance.start,
        end=instance.end,
        nights=len(instance.dates),
        residents=len(instance.residents),
        groups=dict(sorted(Counter(group for each in instance.residents for group in each.groups).items())),
        named_days={
            days.name: len(days.dates.union(*(own.dates for own in days.own_days)))
            for days in instance.named_days
        },
        vacations=kinds["vacation"],
        unavailable=kinds["unavailable"],
        protect_night_before=instance.protect_night_before,
        preassigned=len(instance.preassigned),
        no_call_days=sum(not row.stands_for for row in instance.no_call_rotation.values()),
        shifts=tuple(NamedSentence(shift.name, shift_sentence(shift, instance)) for shift in instance.shifts),
        demand=tuple(demand for name in instance.shift_named for demand in _demand(instance, name)),
        rules=tuple(
            NamedSentence(rule.name, rule_sentence(rule, instance), rule_example(instance, rule))
            for rule in instance.rules
        ),
        metrics=tuple(
            NamedSentence(metric.name, metric_sentence(metric, instance)) for metric in instance.metrics
        ),
        assumptions=(*assumptions, *bound_adjustments(instance)),
        further_facts=tuple(further_facts(instance)),
        own_days=tuple(days.name for days in instance.named_days if days.own_days),
        pool=moonlighters_word(instance),
        clashes=clash_sentence(instance),
        warnings=tuple(vacuous_rule_warnings(instance)),
    )


def summary_lines(summary: Summary) -> Iterator[str]:
    """The summary as plain text, under headings."""
    title = f"{summary.name}: " if summary.name else ""
    yield f"{title}{say_dates(summary.start, summary.end)}, {count_of(summary.nights, 'night')}"
    for _, heading, rows in summary_sections(summary):
        yield from section(heading, _said(rows))


def summary_sections(summary: Summary) -> list[tuple[str, str, list[NamedSentence]]]:
    """A key, a heading and the rows of each part that has any. A plain sentence is a row with no name."""
    demand = (_demand_line(each, summary.pool) for each in summary.demand)
    sections: list[tuple[str, str, Iterable[NamedSentence | str]]] = [
        ("people", "People and dates", _facts(summary)),
        ("shifts", "Shifts", summary.shifts),
        ("demand", "Demand against quotas", demand),
        ("rules", "Rules", [summary.clashes, *summary.rules]),
        ("metrics", "Metrics (lower is better)", summary.metrics),
        ("assumptions", "Assumptions", summary.assumptions),
    ]
    return [
        (key, heading, said)
        for key, heading, rows in sections
        if (said := [NamedSentence("", row) if isinstance(row, str) else row for row in rows])
    ]


def section(heading: str, lines: Iterable[str]) -> list[str]:
    """A blank line, the heading and the lines indented; nothing if there are no lines."""
    indented = [f"  {line}" for line in lines]
    return ["", heading, *indented] if indented else []


def _demand(instance: Instance, name: str) -> Iterator[Demand]:
    rows = [shift for shift in instance.shifts if shift.name == name]

    def on(days: frozenset[date], wording: str, least: int | None = None, most: int | None = None) -> Demand:
        return Demand(
            name,
            wording,
            sum(row.needed * len(days & row.days) for row in rows),
            sum(row.needed * len(days & row.days & row.eoc_days) for row in rows),
            least,
            most,
            optional=sum((row.places - row.needed) * len(days & row.days) for row in rows),
        )

    by_days: dict[frozenset[date], list[Quota]] = defaultdict(list)
    for quota in instance.quotas:
        if quota.shift == name:
            by_days[quota.days].append(quota)
    for days, quotas in by_days.items():
        least, most = sum(each.calls for each in quotas), sum(each.max_calls for each in quotas)
        yield on(days, quotas[0].wording.days or "all", least, most)
    if rest := frozenset[date]().union(*(row.days for row in rows)).difference(*by_days):
        yield on(rest, "other days" if by_days else "all")


def _demand_line(demand: Demand, pool: str) -> str:
    line = f"{demand.shift}{days_phrase(demand.days)}: {count_of(demand.places, 'place')} to fill"
    line += f", and {demand.optional:,} that may stay empty; " if demand.optional else "; "
    if demand.quota_min is None or demand.quota_max is None:
        return line + "no quota."
    line += f"quotas add up to {demand.quota_min:,}"
    if demand.quota_max > demand.quota_min:
        line += f" at least and {demand.quota_max:,} at most"
    if demand.open_to_moonlighters:
        line += f"; {demand.open_to_moonlighters:,} of the places are open to {pool}"
    return line + "."


def _facts(summary: Summary) -> Iterator[str]:
    groups = listed(f"{size} in {group}" for group, size in summary.groups.items())
    yield count_of(summary.residents, "resident") + (f": {groups}." if groups else ".")
    if summary.no_call_days:
        yield f"Rotations without calls take {count_of(summary.no_call_days, 'day')} in all."
    before = ", each from the night before" if summary.protect_night_before else ""
    yield (
        f"{count_of(summary.vacations, 'vacation request')}, which may be denied, and "
        f"{summary.unavailable:,} marked unavailable, which may not{before}."
    )
    if summary.preassigned:
        yield f"{count_of(summary.preassigned, 'preassigned call')}."
    if summary.named_days:
        named = (
            f"{name} ({count_of(size, 'day')}{', not the same for everyone' * (name in summary.own_days)})"
            for name, size in summary.named_days.items()
        )
        yield f"Named days: {listed(named)}."
    yield from summary.further_facts


def _said(rows: Iterable[NamedSentence]) -> Iterator[str]:
    for row in rows:
        yield f"{row.name}: {row.sentence}" if row.name else row.sentence
        if row.example:
            yield f"  Example: {row.example}"
