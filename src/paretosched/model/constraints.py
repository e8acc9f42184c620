"""Writing the bounds on a count as rows: hard constraints, or soft ones with slack columns."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from math import inf

from paretosched.model.linear import CONSTANT, Allowance, LinearExpr, LinearForm, Pattern, plus, scaled, total
from paretosched.model.requirement import LinearCount, Requirement

_ALWAYS: LinearExpr = {CONSTANT: 1}


def write_bounds(
    form: LinearForm,
    count: LinearCount,
    columns: Sequence[int],
    least: int,
    most: int | None,
    *,
    is_personal: bool,
    when: Pattern = (),
    slack: int | None = None,
) -> None:
    """Add the rows that keep `count` within bounds `when` a pattern holds, unless they cannot bind.

    `is_personal` says that the calls are one person's. The column `slack`, if given, lets a bound be missed
    by as many units as it holds.
    """
    if not least and (most is None or most >= _ceiling(form, count, columns)):
        return
    if (matched := form.matched(when) if when else _ALWAYS) is None:
        return
    if slack is None and not when:
        _write_unconditional(form, count, columns, least, most, is_personal)
    elif slack is None and (groups := _disaggregated(form, count, columns, least, most)):
        for group in groups:  # far tighter than one row for them all
            ceiling = form.capacity(group)
            if least:
                _at_least(form, total(group), 1, matched)
            else:
                _at_most(form, total(group), 0, ceiling, matched)
    else:
        ceiling, slack_term = _ceiling(form, count, columns), {} if slack is None else {slack: count.unit}
        body = count.linear(form, columns, has_min=least > 0, has_max=most is not None)
        if least:
            _at_least(form, plus(body, slack_term), least if slack_term else min(least, ceiling + 1), matched)
        if most is not None and most < ceiling:
            _at_most(form, plus(body, slack_term, -1), most, ceiling, matched)
    form.settle_premises()


def write_breach(form: LinearForm, wanted: Requirement) -> tuple[LinearExpr, int]:
    """Add a soft constraint. Returns an expression for at least the units missed, and its upper bound."""
    count, columns, least = wanted.count, form.columns_for(wanted.calls), wanted.min
    ceiling = _ceiling(form, count, columns)
    most = ceiling if wanted.max is None else min(ceiling, wanted.max)
    too_few, too_many = -(-least // count.unit), -((most - ceiling) // count.unit)
    if not (too_few or too_many) or (matched := form.matched(wanted.when)) is None:
        return {}, 0
    body = count.linear(form, columns, has_min=too_few > 0, has_max=too_many > 0)
    if not wanted.when and not too_few and most <= 0 and count.unit == 1:  # all that is counted is too much
        return plus(body, _ALWAYS, -most), too_many
    if not body:  # so it is 0, and missing the bounds hangs on the pattern alone
        missed = too_few + max(0, -(most // count.unit))
        return scaled(form.all_of(wanted.when), missed), missed
    units: LinearExpr = {}
    common = count.unit, frozenset(matched.items())
    if too_few:
        short, is_new = form.slack_column(body, ("min", least, *common), too_few)
        units[short] = 1
        if is_new:
            _at_least(form, plus(body, {short: count.unit}), least, matched)
    if too_many:
        over, is_new = form.slack_column(body, ("max", most, ceiling, *common), too_many)
        units[over] = 1
        if is_new:
            _at_most(form, plus(body, {over: -count.unit}), most, ceiling, matched)
            if count.is_the_calls and most > 0 and not wanted.when:
                form.allowances.append(Allowance(columns, most, over))
    return units, too_few + too_many


def _ceiling(form: LinearForm, count: LinearCount, columns: Sequence[int]) -> int:
    return count.most(map(form.calls.__getitem__, columns), form.capacity(columns))


def _write_unconditional(
    form: LinearForm,
    count: LinearCount,
    columns: Sequence[int],
    least: int,
    most: int | None,
    is_personal: bool,
) -> None:
    lower, upper = least or -inf, inf if most is None else most
    if not count.is_the_calls or lower > upper:
        body = count.linear(form, columns, has_min=least > 0, has_max=most is not None)
        form.add_reduced_row(body, lower, upper)
    elif upper == 1 and is_personal:
        form.add_exclusive_row(columns, lower)
    else:
        form.add_row(total(columns), lower, upper)


def _disaggregated(
    form: LinearForm, count: LinearCount, columns: Sequence[int], least: int, most: int | None
) -> list[list[int]]:
    """The calls by clash group, if the bounds ask that every group be worked, or that none be."""
    groups = defaultdict(list)
    for column in columns:
        groups[form.groups[column]].append(column)
    is_idle = most == 0 and not least and count.zero_only_when_idle
    is_full = (
        count.is_the_calls
        and least == len(groups)
        and (most is None or most >= least)
        and all(form.upper[column] == 1 for column in columns)
    )
    return list(groups.values()) if is_idle or is_full else []


def _at_least(form: LinearForm, body: LinearExpr, least: int, matched: LinearExpr) -> None:
    form.add_reduced_row(plus(body, matched, -least), least=0)


def _at_most(form: LinearForm, body: LinearExpr, most: int, ceiling: int, matched: LinearExpr) -> None:
    form.add_reduced_row(plus(body, matched, ceiling - most), most=ceiling)
