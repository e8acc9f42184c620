"""What is allowed in a finished instance, but seldom meant."""

from __future__ import annotations

from collections.abc import Set
from datetime import date
from itertools import pairwise

from paretosched import terms
from paretosched.errors import InputProblem
from paretosched.instance import EOC, Instance, Rule
from paretosched.reading.findings import Findings, some
from paretosched.reading.tables.long_call_warnings import warn_of_long_calls
from paretosched.schedule.amounts import has_share
from paretosched.schedule.rules.purposes import gives_rest
from paretosched.text import count_of, say_date, say_dates


def report_likely_mistakes(instance: Instance, findings: Findings) -> None:
    """Warn of missing rest rules, residents left out, moonlighters without limit and the like."""
    _rest(instance, findings)
    _left_out(instance, findings)
    _full_loads_for_part_timers(instance, findings)
    _overlapping_vacations(instance, findings)
    _unlimited_moonlighters(instance, findings)
    warn_of_long_calls(instance, findings)
    with_shifts = {shift.hospital for shift in instance.shifts}
    elsewhere = {r.hospital for r in instance.rotations if r.calls and r.hospital} - with_shifts
    if elsewhere and any(metric.measure == "location_mismatches" for metric in instance.metrics):
        findings.assume(
            f"No shift is at {some(sorted(elsewhere), 5)}, so any call from there is a location mismatch."
        )


def _rest(instance: Instance, findings: Findings) -> None:
    rested = frozenset().union(*(rule.who for rule in instance.rules if gives_rest(rule)))
    if tired := [name for name in instance.resident_names if name not in rested]:
        who = "a resident" if len(tired) == len(instance.residents) else some(tired, 5)
        remedy = f"For one call in four days, {terms.word('add a row to rules with per 4 days and max 1')}."
        findings.warn(
            InputProblem(f"There is no rest rule to keep {who} from working night after night.", remedy)
        )


def _left_out(instance: Instance, findings: Findings) -> None:
    working = frozenset().union(*(shift.who for shift in instance.shifts))
    if idle := [name for name in instance.resident_names if name not in working]:
        message = f"No shift is open to {some(idle, 5)}."
        remedy = f"Check their groups, and {terms.word('the column who')}."
        findings.warn(InputProblem(message, remedy, instance.shifts[0].source.file))
    owing = {quota.resident for quota in instance.quotas}
    if owing and (free := [name for name in instance.resident_names if name in working - owing]):
        message = f"No quota covers {some(free, 5)}, so only the rules limit their calls."
        findings.warn(
            InputProblem(message, "Add rows for them, unless this is meant.", instance.quotas[0].source.file)
        )


def _full_loads_for_part_timers(instance: Instance, findings: Findings) -> None:
    """An fte alone lightens nobody's load. That takes a share, a quota, or a limit that sets them apart."""
    full = max((each.fte for each in instance.residents), default=1)
    full_timers = {each.name for each in instance.residents if each.fte == full}
    lightened = {quota.resident for quota in instance.quotas}.union(
        *(rule.who for rule in instance.rules if has_share(rule) or full_timers.isdisjoint(rule.who))
    )
    if names := [name for name in instance.resident_names if name not in full_timers | lightened]:
        message = f"The fte of {some(names, 5)} is lower than others', but no rule gives them fewer calls."
        remedy = "Add the rule “A lighter load for a part-timer”, whose max is share."
        findings.warn(InputProblem(message, remedy))


def _unlimited_moonlighters(instance: Instance, findings: Findings) -> None:
    """Warn of places that moonlighters can fill at no cost.

    A place has a cost if a row caps or counts moonlighters' calls there, or makes residents owe calls there.
    """
    watching: list[tuple[Set[str], Set[date]]] = [
        (rule.shifts, rule.days)
        for rule in instance.rules
        if (rule.max is not None if EOC in rule.who else _asks_for_work(rule))
    ]
    watching += [
        (each.shifts, each.days) for each in instance.metrics if each.measure == "eocs" or EOC in each.who
    ]
    pools = (pool for pool in instance.pools if pool.calls)
    watching += {(frozenset(quota.shift for quota in pool.quotas), pool.days) for pool in pools}
    free = {
        shift: shift.eoc_days.difference(*(days for shifts, days in watching if shift.name in shifts))
        for shift in instance.shifts
    }
    if unwatched := [shift for shift, days in free.items() if days]:
        names, source = list(dict.fromkeys(shift.name for shift in unwatched)), unwatched[0].source
        dates = count_of(len(frozenset[date]().union(*free.values())), "date")
        message = (
            f"Nothing limits or counts moonlighters on {dates} of {some(names, 5)}, so a schedule may give "
            "them any number of calls."
        )
        remedy = terms.word(
            "Add a row to metrics with the measure eocs, or a row to rules with who EOC and a max."
        )
        findings.warn(InputProblem(message, remedy, source.file, source.row or None, "eoc"))


def _asks_for_work(rule: Rule) -> bool:
    is_work = rule.count in ("calls", "points", "hours", "days") and not rule.trigger
    return is_work and bool(rule.min or rule.personal_min)


def _overlapping_vacations(instance: Instance, findings: Findings) -> None:
    vacations = [
        request
        for request in instance.requests
        if request.kind == "vacation" and request.shifts is None and request.end >= instance.start
    ]
    for first, second in pairwise(vacations):
        if first.resident == second.resident and second.start <= first.end:
            where = f"the one in {first.source}"
            if first.source.file == second.source.file:
                is_same_row = first.source.row == second.source.row
                where = "another in this row" if is_same_row else f"the one in row {first.source.row}"
            where = terms.entry(where, f"the one of {say_dates(first.start, first.end)}")
            message = (
                f"This vacation of {second.resident} overlaps {where}, "
                f"so a call on {say_date(second.start)} would deny both."
            )
            remedy = "If one corrects the other, delete the old one."
            findings.warn(InputProblem(message, remedy, second.source.file, second.source.row))
