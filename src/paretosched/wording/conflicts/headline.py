"""A conflict as one count, where it is one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from paretosched.instance import EOC, STREAK_COUNTS, Pool, Preassignment, Rule, Shift
from paretosched.planning.conflicts.conditions import Condition, Conditions, nights_of
from paretosched.planning.conflicts.shortages import shortage, uncovered_nights
from paretosched.text import count_of, listed, say_date
from paretosched.wording.amounts import UNITS, say_amount
from paretosched.wording.sentences import days_phrase


def headline(table: Conditions, conflict: Sequence[Condition]) -> str:
    """Such as `Nobody can take B primary on Wed 6 Dec 2006.`; empty if no count shows the conflict."""
    found = shortage(table, conflict)
    if found is None or not all(each.count.in_the_rows_unit for each in conflict):
        return ""
    demands = [each for each in conflict if each.is_demand]
    caps = [each for each in conflict if not each.is_demand and not each.is_bar]
    first, needed, room = demands[0], found.needed, found.room
    if found.summed and isinstance(rule := found.summed.origin, Rule):
        asked, there = say_amount(rule.count, needed), say_amount(rule.count, room)
        if found.summed.is_demand:
            return f"The minimums add up to {asked}, and the shifts have only {there} to give."
        return f"The shifts have {asked} to fill, and the maximums add up to only {there}."
    if _all_from(demands, Shift) and not caps and len(nights_of(demands)) == 1:
        night = f"{_shift_names(demands)} on {say_date(first.days[0])}"
        if not room:
            others = len(uncovered_nights(table) - {first.days[0]})
            return (
                f"Nobody can take {night}."
                + f" A place stays empty on {count_of(others, 'other night')} too." * bool(others)
            )
        return f"It takes {count_of(needed, 'person', 'people')} to fill {night}, and only {room} can work."
    if _all_from(demands, Shift) and _all_from(caps, Pool) and room == sum(cap.bound for cap in caps):
        return f"{_places(demands, caps)}; the quotas add up to only {room}."
    if _all_from(demands, Pool) and _all_from(caps, Shift) and room == sum(cap.bound for cap in caps):
        return f"{_places(caps, demands)}; the quotas add up to {needed}."
    if len(demands) == 1 and isinstance(first.origin, Preassignment):
        return f"{first.person} cannot work the call preassigned for {say_date(first.days[0])}."
    alone = first.origin if len(demands) == 1 and not caps and isinstance(first.origin, Rule) else None
    unit = UNITS[alone.count] if alone and alone.count not in STREAK_COUNTS else "call"
    needed, room = -(-needed // first.count.unit), room // first.count.unit
    if unit in ("free weekend", "free day"):
        return f"{first.person} needs {count_of(needed, unit)} where there can be {room or 'none'}."
    allowed = f"only {room}" if room else "none"
    if first.person not in (None, EOC) and all(each.person == first.person for each in demands):
        more = " more" * (unit == "duty hour")  # beyond the duties that no call relieves
        amount = count_of(needed, unit) + more
        return f"{first.person} must work {amount} under these rows, and can work {allowed}."
    return f"These rows ask for {count_of(needed, unit)}, and leave room for {allowed}."


def _places(coverage: Sequence[Condition], pools: Sequence[Condition]) -> str:
    """Such as `B backup has 101 nights on weekdays`."""
    total = sum(each.bound for each in coverage)
    wordings = {each.origin.quotas[0].wording.days for each in pools if isinstance(each.origin, Pool)}
    days = days_phrase(wordings.pop()) if len(wordings) == 1 else ""
    single = len({each.origin.name for each in coverage if isinstance(each.origin, Shift)}) == 1
    unit = "night" if single and total == len(coverage) else "place"
    return f"{_shift_names(coverage)} {'has' if single else 'have'} {count_of(total, unit)} to fill{days}"


def _shift_names(coverage: Iterable[Condition]) -> str:
    return listed(dict.fromkeys(each.origin.name for each in coverage if isinstance(each.origin, Shift)))


def _all_from(conditions: Sequence[Condition], kind: type) -> bool:
    return bool(conditions) and all(isinstance(each.origin, kind) for each in conditions)
