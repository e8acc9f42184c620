"""Warnings of rules that no schedule could break, which seldom say what was meant."""

from __future__ import annotations

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.instance import Instance, Rule
from paretosched.schedule.rules.redundancy import Redundancy, redundancy

_WARNINGS: dict[Redundancy, tuple[str, str]] = {
    "no call": (
        "selects nothing: none of its people can work any of its shifts on any of its days",
        "Check who, shifts and days against {}.",
    ),
    "no trigger": (
        "selects nothing: no call can be the one under if",
        "Check if, if_days and if_who against {}.",
    ),
    "no window": (
        "can never bind: there is no period in which its bounds apply to anyone",
        "Check per, days and available, unless this is meant.",
    ),
    "too loose": (
        "can never bind: no schedule could take the count out of its bounds",
        "Check min, max and per, unless this is meant.",
    ),
}


def vacuous_rule_warnings(instance: Instance) -> list[InputProblem]:
    """One for each such rule, unless a cell of it selects nothing, of which reading has warned."""
    warnings = []
    for rule in filter(_selects_something, instance.rules):
        if reason := redundancy(instance, rule):
            fault, remedy = _WARNINGS[reason]
            remedy = remedy.format(terms.word("the table of shifts"))
            warnings.append(
                InputProblem(f'"{rule.name}" {fault}.', remedy, rule.source.file, rule.source.row)
            )
    return warnings


def _selects_something(rule: Rule) -> bool:
    return bool(rule.who and rule.shifts and rule.days)
