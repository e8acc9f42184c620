"""The rules table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Literal

from paretosched import terms
from paretosched.instance import EOC, Count, Period, PersonalBound, Rule, Trigger, Wording
from paretosched.reading import limits
from paretosched.reading.cells import rule_cells, values
from paretosched.reading.cells.rule_cells import FROM_A_TRIGGER
from paretosched.reading.cells.selectors import read_some
from paretosched.reading.findings import Findings
from paretosched.reading.rows import Row, within_limit
from paretosched.reading.schema import COUNTS, SCOPES
from paretosched.reading.tables.meaningless import refuse
from paretosched.reading.tables.metrics import BreachMetrics, warn_of_whole_weeks
from paretosched.reading.tables.periods import Periods
from paretosched.reading.tables.selecting import Selectors
from paretosched.spelling import key

_RUNS = ("in a row", "off in a row")
_TIME_OFF = ("free weekends", "longest off", "days off")
_OF_DATES = ("days", "runs", "duty hours")
"""Counts to which a call adds no fixed amount."""
_CLEAR = "Clear the cell."
_WINDOWS = "same day, next day, next 2 days, previous day, next 11 hours or earlier"

Fault = tuple[str, str, str]
"""A column, what is wrong with it, and the remedy."""


def read_rules(
    rows: list[Row], selectors: Selectors, periods: Periods, metrics: BreachMetrics
) -> tuple[Rule, ...]:
    """The rules, in the table's order."""
    has_soft_rules = any(row["metric"] for row in rows)
    if not has_soft_rules and (weighted := next((row for row in rows if row["weight"]), None)):
        message = f"No rule has a {terms.word('metric')}, so every rule is hard and this column is not read."
        weighted.warn(
            "weight", message, f"To let a rule bend, name a {terms.word('metric')} for its breaches."
        )
    rules = []
    for row in rows:
        rule = _rule(row, selectors, periods)
        if row["metric"]:
            weight = row.read("weight", values.whole_number(1, limits.WEIGHT), 1)
            rule = replace(rule, metric=row.read("metric", metrics.named, None), weight=weight)
        elif row["weight"] and has_soft_rules:
            refuse(
                row,
                "weight",
                f"A rule with no {terms.word('metric')} is hard, and has no weight.",
                f"Name a {terms.word('metric')}, or clear it.",
            )
        rules.append(rule)
    return tuple(rules)


def split_switched_off(
    rows: list[Row], selectors: Selectors, periods: Periods
) -> tuple[list[Row], tuple[Rule, ...]]:
    """The rows that are in force, and the rules that are switched off. A mistake in those does no harm."""
    in_force, off = [], []
    for row in within_limit(rows, limits.RULES, "rules"):
        if not row.read("switched_off", values.yes_or_no, False):
            in_force.append(row)
            continue
        place = terms.entry(f" ({row.source})", "")
        row.findings.assume(f'The rule "{row["rule"]}"{place} is switched off, and will not be kept.')
        quiet = replace(row, findings=Findings())
        (rule,) = read_rules([quiet], selectors, periods, BreachMetrics([]))
        off += [rule] * (not quiet.failed)
    return in_force, tuple(off)


def _rule(row: Row, selectors: Selectors, periods: Periods) -> Rule:
    name = row.need("rule", values.name)
    who, shifts = read_some(selectors.who, row, "who"), read_some(selectors.shifts, row, "shifts")
    count: Count = row.read("count", values.keyword(COUNTS), "calls")
    scope: Literal["each", "together", "spread"] = row.read("scope", values.keyword(SCOPES), "each")
    left_out: tuple[str, ...] = ()
    if scope == "spread":
        who, left_out = selectors.presence.for_a_spread(who, name or "", row)
    if count == "free weekends":
        days = selectors.days.read_counted(row, "days", who.members, blank="weekend", margin=6)
    else:
        days = selectors.days.read_counted(row, "days", who.members)
    per = periods.read(row)
    bound = partial(rule_cells.bound, is_hours=count in ("hours", "duty hours"))
    least, most = (row.read(side, partial(bound, is_max=side == "max"), None) for side in ("min", "max"))
    rule = Rule(
        name or "",
        who.members,
        shifts.members,
        days.days,
        per or Period(),
        None if isinstance(least, PersonalBound) else least,
        None if isinstance(most, PersonalBound) else most,
        scope,
        count,
        row.source,
        Wording(who.wording, shifts.wording, days.wording),
        days.own_days,
        personal_min=least if isinstance(least, PersonalBound) else None,
        personal_max=most if isinstance(most, PersonalBound) else None,
        available=row.read("available", rule_cells.availability, None),
        trigger=_trigger(row, who.members, selectors),
        left_out=left_out,
    )
    # A cell that could not be read has a stand-in, for which the others must not be blamed.
    if not row.failed and (fault := next(_faults(rule, row), None)):
        refuse(row, *fault)
    _check_bounds(rule, row)
    if count == "weekends":
        warn_of_whole_weeks(row, "count")
    return selectors.presence.with_own_mins(rule, who, row)


def _trigger(row: Row, counted: frozenset[str], selectors: Selectors) -> Trigger | None:
    said = row.read("if", partial(rule_cells.triggering, selectors.shifts), None)
    who = read_some(selectors.who, row, "if_who") if row["if_who"] else None
    days = selectors.days.read_counted(row, "if_days", who.members if who else counted)
    if said is None:
        return None
    if not said.shifts.members:
        row.warn("if", "This selects nothing in this schedule.", "Check that this is meant.")
    wording = Wording(who.wording if who else "", said.shifts.wording, days.wording)
    people = who.members if who else None
    return Trigger(said.shifts.members, days.days, people, said.last, said.in_a_row, days.own_days, wording)


def _check_bounds(rule: Rule, row: Row) -> None:
    if not row["min"] and not row["max"]:
        needed = "min" if rule.count in _TIME_OFF else "max"
        remedy = "Give a min." if needed == "min" else "Give at least one; max 0 forbids these calls."
        row.error(needed, "The rule has neither min nor max.", remedy)
    elif _min_is_over_max(rule):
        row.error("min", f"This is more than max ({row['max']}).", "Lower min or raise max.")
    elif rule.min == 0 and not row["max"]:
        row.warn(
            "min", "A min of 0 with no max rules nothing out.", "To forbid these calls, write 0 under max."
        )


def _min_is_over_max(rule: Rule) -> bool:
    low, high = rule.personal_min, rule.personal_max
    if not low or not high:
        return rule.min is not None and rule.max is not None and rule.min > rule.max
    if low.ratio and high.ratio:
        return Fraction(low.ratio.amount, low.ratio.days) > Fraction(high.ratio.amount, high.ratio.days)
    # A share is rounded down for min and up for max, which may make room for 1.
    return not low.ratio and not high.ratio and low.margin > high.margin + 1


def _faults(rule: Rule, row: Row) -> Iterator[Fault]:
    """What has no meaning in the row, the most basic first."""
    if rule.count in (*_RUNS, *_TIME_OFF, *_OF_DATES):
        if rule.trigger:
            yield "if", f"A rule that counts {rule.count} takes no if.", "Clear the cell, or count calls."
        if rule.scope != "each" and rule.count != "days":
            yield "scope", f"{rule.count} is counted for each person apart.", _CLEAR
    if rule.count in _RUNS:
        for column in ("days", "per"):
            if row[column] and key(row[column]) != "all":
                yield column, f"A rule that counts {rule.count} holds for every run, on any dates.", _CLEAR
    if rule.count in _TIME_OFF and row["max"]:
        yield "max", f"{rule.count} is time off, which takes a min alone.", _CLEAR
    if rule.scope == "spread" and row["min"] and not rule.trigger:
        yield "min", "A spread takes a max alone.", _CLEAR
    yield from _trigger_faults(rule, row)
    yield from _personal_faults(rule)


def _trigger_faults(rule: Rule, row: Row) -> Iterator[Fault]:
    if not rule.trigger:
        remedy = "Under if, name the shifts whose calls set the rule off, or write all."
        for column in ("if_days", "if_who"):
            if row[column]:
                yield column, "This means nothing without if.", remedy
        if rule.per.unit in FROM_A_TRIGGER:
            yield "per", "This period is measured from a call, and if names none.", remedy
        return
    if rule.per.unit not in FROM_A_TRIGGER:
        yield "per", "With if, the period is measured from each such call.", f"Write it like {_WINDOWS}."
    if row["scope"]:
        yield "scope", "With if, the column if_who decides whose calls are counted together.", _CLEAR
    if rule.per.unit == "next hours":
        if row["if_who"]:
            yield "if_who", "Hours of rest lie between one person's own calls.", _CLEAR
        if row["min"]:
            yield "min", "Hours of rest take a max alone.", "Clear the cell; max 0 keeps these hours free."


def _personal_faults(rule: Rule) -> Iterator[Fault]:
    bounds = {"min": rule.personal_min, "max": rule.personal_max}
    for column, value in (bounds | {"available": rule.available}).items():
        if value is None:
            continue
        remedy = _CLEAR if column == "available" else "Write a plain number."
        if rule.trigger:
            yield column, "This depends on a person's available days, and cannot go with if.", remedy
        if rule.count in _RUNS or (rule.count in (*_TIME_OFF, *_OF_DATES) and column != "available"):
            yield column, f"This cannot go with the count {rule.count}.", remedy
        if rule.scope != "each":
            yield column, f"This is worked out for each person, so not with scope {rule.scope}.", remedy
        if EOC in rule.who:
            yield "who", f"Moonlighters have no available days to work out {column} from.", "Remove EOC."
        if isinstance(value, PersonalBound) and not value.ratio:
            if rule.own_days:
                yield column, "A share needs days that are the same for everyone.", "Write it like 1 in 3."
            if rule.count == "weekends":
                yield column, "Weekends cannot be shared out.", "Count calls on those days, or use a spread."
