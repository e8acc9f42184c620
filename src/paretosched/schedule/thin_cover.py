"""The dates on which few people are free for a shift, before any rule is counted."""

from __future__ import annotations

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from paretosched.instance import Instance, Shift

_THIN = 1  # people to spare


class Cover(NamedTuple):
    """Who could work some shifts on one date."""

    day: date
    shifts: tuple[str, ...]
    needed: int
    free: tuple[str, ...]
    """They may work one of the shifts, and have not asked for the time off."""
    asked_off: tuple[str, ...]
    """They could, if a vacation were denied."""

    @property
    def spare(self) -> int:
        """How many more people are free than needed. Below 0, a request must be denied or someone found."""
        return len(self.free) - self.needed


def thin_cover(instance: Instance) -> list[Cover]:
    """For each date on which absences leave at most one person to spare, the shifts that are worst off."""
    away: dict[date, list[tuple[str, bool, frozenset[str] | None]]] = {}
    for request in (each for each in instance.requests if each.kind != "work"):
        for day in instance.protected_dates(request):
            away.setdefault(day, []).append((request.resident, request.kind == "vacation", request.shifts))
    for resident, day in instance.no_call_rotation:
        away.setdefault(day, []).append((resident, False, None))

    def people(shift: Shift, day: date) -> tuple[set[str], set[str]]:
        able, asked = set(_on_service(shift, day)), set()
        for covered in (day + timedelta(later) for later in range(shift.later_dates + 1)):
            for resident, may_be_denied, shifts in away.get(covered, ()):
                if shifts is None or shift.name in shifts:
                    asked.add(resident) if may_be_denied else able.discard(resident)
        return able - asked, able & asked

    thin = []
    for day in instance.dates:
        running = {
            shift: people(shift, day) for shift in instance.shifts if shift.needed and day in shift.days
        }
        covers = [cover for shift in running for cover in _cover(instance, day, shift, running)]
        thin += sorted(covers, key=lambda cover: cover.spare)[:1]
    return thin


def _on_service(shift: Shift, day: date) -> frozenset[str]:
    if not shift.services:
        return shift.who
    return shift.who & {own.person for own in shift.on_service if day in own.dates}


def _cover(
    instance: Instance, day: date, shift: Shift, running: dict[Shift, tuple[set[str], set[str]]]
) -> Iterator[Cover]:
    """The cover of a shift, together with the shifts that can only draw on the same people."""
    sharing = [shift]
    for other in running:
        is_apart = not any(instance.may_overlap(other.name, each.name) for each in sharing)
        if other is not shift and other.who <= shift.who and is_apart and not shift.services:
            sharing.append(other)
    free = {name for each in sharing for name in running[each][0]}
    asked = {name for each in sharing for name in running[each][1]} - free
    needed = sum(each.needed for each in sharing)
    # A shift that only one or two people ever work is thin by design, until one of them is away.
    if len(free) < needed or (len(free) <= needed + _THIN and len(free) < len(_on_service(shift, day))):
        names = tuple(each.name for each in running if each in sharing)
        yield Cover(day, names, needed, tuple(sorted(free)), tuple(sorted(asked)))
