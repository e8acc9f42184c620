"""The edits that a chief could make to end a conflict. `edited` applies one to an instance."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from functools import reduce
from typing import Any, NamedTuple

from paretosched.instance import (
    Bound,
    Instance,
    Period,
    PersonalBound,
    Pool,
    Preassignment,
    Quota,
    Request,
    Rotation,
    Rule,
    Shift,
    date_range,
    stretches_of,
)
from paretosched.model.rules.absences import barred_dates
from paretosched.planning.conflicts.conditions import sources


class RemovePreassignment(NamedTuple):
    """Delete the row."""

    origin: Preassignment


class AllowCalls(NamedTuple):
    """Cut these nights out of an absence."""

    origin: Request | Rotation
    nights: Sequence[date]


class AllowMoonlighters(NamedTuple):
    """Open a shift to moonlighters on these nights too."""

    origin: Shift
    nights: Sequence[date]
    taken: int | None = None
    """On how few of them a schedule was found to need one, where they are all its nights."""
    is_fewest: bool = False
    """Whether it is proven that no schedule needs fewer."""


class OpenToAll(NamedTuple):
    """Open a shift to every resident."""

    origin: Shift


class OpenToAnyService(NamedTuple):
    """Clear a shift's `services`."""

    origin: Shift


class LowerMin(NamedTuple):
    """Give a rule this lower minimum."""

    origin: Rule
    least: Bound | PersonalBound


class RaiseMax(NamedTuple):
    """Give a rule this higher maximum."""

    origin: Rule
    most: Bound | PersonalBound


class EaseRules(NamedTuple):
    """Ease rules whose bounds add up: a step below 0 lowers each min, and one above raises each max."""

    rules: Sequence[Rule]
    step: int

    @property
    def origin(self) -> Rule:
        """One of the rules."""
        return self.rules[0]


class ShortenWindow(NamedTuple):
    """Give a rule this shorter sliding window."""

    origin: Rule
    per: Period


class EaseQuotas(NamedTuple):
    """Ease the pools that the same rows make: a step below 0 lowers the least, one above raises the most."""

    pools: Sequence[Pool]
    step: int

    @property
    def origin(self) -> Pool:
        """One of the pools, to stand for their rows."""
        return self.pools[0]


Edit = (
    RemovePreassignment
    | AllowCalls
    | AllowMoonlighters
    | OpenToAll
    | OpenToAnyService
    | LowerMin
    | RaiseMax
    | EaseRules
    | ShortenWindow
    | EaseQuotas
)


def allowing_calls(instance: Instance, absence: Request | Rotation, nights: Sequence[date]) -> AllowCalls:
    """The edit that frees `nights` from an absence.

    A lone night between two of them may be freed too, since a request that protects the night before always
    bars two nights.
    """
    left = {day for piece in _pieces(instance, absence, nights) for day in barred_dates(instance, piece)}
    return AllowCalls(absence, [day for day in barred_dates(instance, absence) if day not in left])


def dates_cut(instance: Instance, absence: Request | Rotation, nights: Sequence[date]) -> set[date]:
    """The dates that an absence must give up so as not to bar these nights."""
    lead = timedelta(isinstance(absence, Request) and instance.protect_night_before)
    return {day for night in nights for day in (night, night + lead) if absence.start <= day <= absence.end}


def is_exact(instance: Instance, edit: Edit) -> bool:
    """Whether `edited` shows all that the change does. Cutting a service moves the days selected by it."""
    if not isinstance(edit.origin, Rotation) or not edit.origin.service:
        return True
    hard = [rule for rule in instance.rules if not rule.metric]
    texts = [each.wording.days for each in instance.duties]
    texts += [row.wording.days for rule in hard for row in (rule, rule.trigger) if row]
    return not any(edit.origin.service.casefold() in text.casefold() for text in texts)


def easing(instance: Instance, origin: Rule | Pool, step: int) -> Edit:
    """The edit that relaxes a row: a negative `step` lowers its min, and a positive one raises its max."""
    if isinstance(origin, Pool):
        return EaseQuotas([pool for pool in instance.pools if _share_rows(pool, origin)], step)
    if step < 0:
        return LowerMin(origin, _moved(origin.personal_min or origin.min or 0, step))
    return RaiseMax(origin, _moved(origin.personal_max or origin.max or 0, step))


def edited(instance: Instance, edit: Edit) -> Instance:
    """`instance` with the change made."""

    def with_rows(table: str, *new: object) -> Instance:
        rows = (each for row in getattr(instance, table) for each in (new if row is edit.origin else [row]))
        change: dict[str, Any] = {table: tuple(rows)}
        return replace(instance, **change)

    match edit:
        case RemovePreassignment():
            return with_rows("preassigned")
        case AllowCalls(absence, nights):
            table = "requests" if isinstance(absence, Request) else "rotations"
            return with_rows(table, *_pieces(instance, absence, nights))
        case AllowMoonlighters(shift, nights):
            return with_rows("shifts", replace(shift, eoc_days=shift.eoc_days.union(nights)))
        case OpenToAll(shift):
            return with_rows("shifts", replace(shift, who=frozenset(instance.resident_names)))
        case OpenToAnyService(shift):
            return with_rows("shifts", replace(shift, services=(), on_service=()))
        case LowerMin(rule, least):
            return with_rows("rules", _with_min(rule, least))
        case RaiseMax(rule, most):
            if isinstance(most, PersonalBound):
                return with_rows("rules", replace(rule, personal_max=most))
            return with_rows("rules", replace(rule, max=most))
        case EaseRules(rules, step):
            return reduce(lambda eased, rule: edited(eased, easing(eased, rule, step)), rules, instance)
        case ShortenWindow(rule, per):
            return with_rows("rules", replace(rule, per=per))
        case EaseQuotas(pools, step):
            return _with_quotas_eased(instance, pools, step)


def _moved(bound: Bound | PersonalBound, step: int) -> Bound | PersonalBound:
    if not isinstance(bound, PersonalBound):
        return max(0, bound + step)
    if bound.ratio:
        return replace(bound, ratio=replace(bound.ratio, amount=bound.ratio.amount + step))
    return replace(bound, margin=bound.margin + step)


def _with_min(rule: Rule, least: Bound | PersonalBound) -> Rule:
    """The rule with a lower minimum. Scaled personal minimums fall too, no further than reading would."""
    if isinstance(least, PersonalBound):
        return replace(rule, personal_min=least)
    own = (
        replace(each, min=min(each.min, least * (each.min + 1) // (rule.min or 1))) for each in rule.own_mins
    )
    return replace(rule, min=least, own_mins=tuple(own))


def _pieces(
    instance: Instance, absence: Request | Rotation, nights: Sequence[date]
) -> list[Request | Rotation]:
    """The rows that are left of `absence` without these nights."""
    cut = dates_cut(instance, absence, nights)
    left = stretches_of(day for day in date_range(absence.start, absence.end) if day not in cut)
    return [replace(absence, start=first, end=last) for first, last in left]


def _with_quotas_eased(instance: Instance, pools: Sequence[Pool], step: int) -> Instance:
    new: dict[int, Quota] = {}
    for pool in pools:
        left = step
        for quota in sorted(pool.quotas, key=lambda each: -each.calls):
            share = max(left, -quota.calls)
            left -= share
            new[id(quota)] = replace(
                quota, calls=quota.calls + min(share, 0), max_calls=quota.max_calls + max(share, 0)
            )
    return replace(instance, quotas=tuple(new.get(id(quota), quota) for quota in instance.quotas))


def _share_rows(pool: Pool, other: Pool) -> bool:
    is_alike = (pool.calls, pool.max_calls) == (other.calls, other.max_calls)  # unless one joins or leaves
    return pool is other or (bool(pool.quotas[0].source.row) and sources(pool) == sources(other) and is_alike)
