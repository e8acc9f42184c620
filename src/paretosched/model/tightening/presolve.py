"""Calls that need no column, and requirements that need no row."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from paretosched.instance import EOC, Call
from paretosched.model.calls import CallIndex
from paretosched.model.clashes import Clashes
from paretosched.model.requirement import Requirement


def without_ruled_out(
    open_calls: CallIndex, requirements: Iterable[Requirement], clashes: Clashes
) -> CallIndex:
    """The calls that none of `requirements` forbids outright."""
    barred = {call for each in requirements for call in _ruled_out(each, clashes)}
    return CallIndex(call for call in open_calls.calls if call not in barred)


def _ruled_out(wanted: Requirement, clashes: Clashes) -> Sequence[Call]:
    """The calls that `wanted` forbids outright: those that it counts, or a trigger that cannot be met."""
    if not wanted.when:
        return wanted.calls if wanted.max == 0 and wanted.count.zero_only_when_idle else ()
    clause = wanted.when[0]
    if len(wanted.when) > 1 or not clause.is_met or clause.times > 1:
        return ()
    is_short = wanted.min > 0 and all(call.resident != EOC for call in wanted.calls)
    groups = set(map(clashes.group, wanted.calls)) if is_short else ()
    is_short = is_short and wanted.min > wanted.count.most(wanted.calls, len(groups))
    return clause.calls if is_short or (wanted.max or 0) < 0 else ()


def without_implied(requirements: Iterable[Requirement]) -> Iterator[Requirement]:
    """Drop each sliding window that its neighbour implies, as happens around days that are barred."""
    held: Requirement | None = None
    for requirement in requirements:
        if held and _implies(held, requirement):
            continue
        if held and not _implies(requirement, held):
            yield held
        held = requirement
    if held:
        yield held


def _implies(strong: Requirement, weak: Requirement) -> bool:
    return (
        strong.origin is weak.origin
        and strong.person == weak.person
        and strong.count is weak.count
        and strong.count.never_falls
        and not (weak.min or weak.when or strong.when)
        and strong.max is not None
        and weak.max is not None
        and strong.max <= weak.max
        and set(strong.calls).issuperset(weak.calls)
    )
