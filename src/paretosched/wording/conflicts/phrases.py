"""Dates, people and quotas, said briefly."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection
from datetime import date

from paretosched.instance import EOC, Instance, Pool, Request, Rotation, stretches_of
from paretosched.text import count_of, listed, say_date, say_dates
from paretosched.wording.sentences import days_phrase

_MOST_RUNS = 4
_LEAST_GROUP = 3


def on_nights(days: Collection[date], *, in_full: bool = False) -> str:
    """Such as `on Sat 5 Dec 2026`. Many scattered dates are given by their number and span."""
    runs = stretches_of(days)
    if in_full or len(runs) <= _MOST_RUNS:
        said = [say_dates(first, last) for first, last in runs]
        if all(first == last for first, last in runs):
            return f"on {listed(said)}"
        return listed(
            f"{'on' if first == last else 'from'} {each}"
            for (first, last), each in zip(runs, said, strict=True)
        )
    return f"on {count_of(len(set(days)), 'night')} between {say_date(min(days))} and {say_date(max(days))}"


def say_people(instance: Instance, people: Collection[str]) -> str:
    """By name, apart from groups that are there in full."""
    left, groups = set(people), defaultdict(set)
    if len(instance.residents) >= _LEAST_GROUP and left == set(instance.resident_names):
        return f"all {len(left)} residents"
    for resident in instance.residents:
        for group in resident.groups:
            groups[group].add(resident.name)
    said = []
    for group, members in sorted(groups.items(), key=lambda each: -len(each[1])):
        if len(members) >= _LEAST_GROUP and members <= left:
            said.append(f"all {len(members)} residents in {group}")
            left -= members
    said += [name for name in instance.resident_names if name in left]
    return listed([*said, *["moonlighters"] * (EOC in left)])


def shifts_of(absence: Request | Rotation) -> str:
    """Such as `Evening or Night`, for a request about those shifts alone; otherwise nothing."""
    return listed(sorted(absence.shifts), "or") if isinstance(absence, Request) and absence.shifts else ""


def pool_phrase(pool: Pool) -> str:
    """Such as ` at B primary or C call on weekdays`."""
    shifts = listed((quota.shift for quota in pool.quotas), "or")
    return f" at {shifts}{days_phrase(pool.quotas[0].wording.days)}"
