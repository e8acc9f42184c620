"""Residents and shifts whose names change.

Nothing that is stored is rewritten. Each record notes how many renames there had been when it was made, and
is read through those that came later.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from paretosched.instance import Call, Waiver
from paretosched.schedule.schedule import Schedule

Kind = Literal["resident", "shift"]
KINDS: tuple[Kind, ...] = ("resident", "shift")


class Rename(NamedTuple):
    """The same person or shift, under another name."""

    kind: Kind
    old: str
    new: str
    searches: int = 0
    """The number of the latest search at the time, since a run folder cannot note the renames itself."""


@dataclass(frozen=True)
class Renaming:
    """Several renames, made one after another."""

    renames: Sequence[Rename]

    @cached_property
    def latest(self) -> dict[Kind, dict[str, str]]:
        """What has become of each name that was given up."""
        latest: dict[Kind, dict[str, str]] = {kind: {} for kind in KINDS}
        for kind, old, new, _ in self.renames:
            latest[kind] = {old: new} | {was: new if now == old else now for was, now in latest[kind].items()}
        return latest

    @property
    def first_names(self) -> dict[str, str]:
        """For each resident who has been renamed, what they were called at first."""
        first: dict[str, str] = {}
        for kind, old, new, _ in self.renames:
            if kind == "resident":
                first[new] = first.pop(old, old)
        return first

    def resident(self, name: str) -> str:
        """What the resident is called afterwards."""
        return self.latest["resident"].get(name, name)

    def shift(self, name: str) -> str:
        """What the shift is called afterwards."""
        return self.latest["shift"].get(name, name)

    def call(self, call: Call) -> Call:
        """The same call, under the later names."""
        return Call(call.date, self.shift(call.shift), self.resident(call.resident))

    def calls(self, calls: Iterable[Call]) -> tuple[Call, ...]:
        """The same calls, under the later names."""
        return tuple(map(self.call, calls) if self.renames else calls)

    def schedule(self, schedule: Schedule) -> Schedule:
        """The same schedule, under the later names."""
        return Schedule(self.calls(schedule.calls)) if self.renames else schedule

    def waiver(self, waiver: Waiver) -> Waiver:
        """The same waiver, under the later names."""
        return replace(
            waiver,
            name=self._pool(waiver.name) if waiver.kind == "quota" else waiver.name,
            person=waiver.person and self.resident(waiver.person),
            shift=waiver.shift and self.shift(waiver.shift),
            trigger=waiver.trigger and self.call(waiver.trigger),
            together=tuple(sorted(map(self.shift, waiver.together))),
        )

    def _pool(self, name: str) -> str:
        """A pool goes by the sorted list of its shifts, whose own names may hold commas."""
        rest, renamed = f", {name}, ", []
        for old in sorted(self.latest["shift"], key=len, reverse=True):
            if f", {old}, " in rest:
                rest = rest.replace(f", {old}, ", ", ", 1)
                renamed.append(self.shift(old))
        return ", ".join(sorted([*filter(None, rest.split(", ")), *renamed])) if renamed else name
