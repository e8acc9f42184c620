"""Looking up waivers for the model. The checker has its own code for them, in `schedule.rules.waivers`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from paretosched.instance import Call, Instance, Waiver


class Waivers:
    """An instance's waivers, indexed."""

    def __init__(self, instance: Instance) -> None:
        """Index the waivers by kind, name and person."""
        self._about: dict[tuple[str, str, str | None], list[Waiver]] = defaultdict(list)
        for waiver in instance.waivers:
            self._about[waiver.kind, waiver.name, waiver.person].append(waiver)

    def about(self, kind: str, person: str | None, name: str = "") -> Sequence[Waiver]:
        """The waivers of one kind for one person, and for one rule or pool if `name` is given."""
        return self._about.get((kind, name, person), ())

    def lets_stand(self, kind: str, call: Call) -> bool:
        """Whether a waiver of this kind allows the call, which would otherwise be barred."""
        return any((each.first, each.shift) == call[:2] for each in self.about(kind, call.resident))

    def in_window(
        self, kind: str, person: str | None, name: str, dates: Sequence[date], shift: str | None = None
    ) -> list[Waiver]:
        """The waivers for the count over `dates`, which are in order."""
        return [
            each
            for each in self.about(kind, person, name)
            if (each.first, each.last, each.shift, each.trigger) == (dates[0], dates[-1], shift, None)
        ]


def lowered(least: int, waivers: Sequence[Waiver]) -> int:
    """A minimum, as far down as `waivers` take it."""
    return min([least, *(each.amount for each in waivers if not each.is_over)])


def raised(most: int, waivers: Sequence[Waiver]) -> int:
    """A maximum, as far up as `waivers` take it."""
    return max([most, *(each.amount for each in waivers if each.is_over)])
