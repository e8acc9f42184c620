"""Which of a resident's calls exclude each other. Every shortcut of the model that needs to know asks here.

Each call lies in one *clash group*, of which a schedule works one call at most. With no long calls and no
`with`, a group is a resident's calls on one date. The clashes between groups are covered by further *sets*.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from datetime import date, timedelta
from functools import cached_property
from itertools import combinations

from paretosched.instance import EOC, Call, Instance
from paretosched.model.graphs import covering_cliques, link

_DAY = 24 * 60
_Place = tuple[date, str]


class Clashes:
    """The clashes of one instance. Moonlighters are many people, and have none."""

    def __init__(self, instance: Instance) -> None:
        """Sort the shifts into classes, no two of one class being allowed together."""
        self._instance = instance
        classes: list[list[str]] = []
        self._class_of: dict[str, int] = {}
        for name in instance.shift_named:
            fitting = (
                each for each in classes if not any(instance.may_overlap(name, other) for other in each)
            )
            if (own := next(fitting, None)) is None:
                classes.append(own := [])
            own.append(name)
            self._class_of[name] = classes.index(own)
        self._accepted: set[frozenset[Call]] = set()
        for each in instance.waivers:
            held = [Call(each.first, shift, each.person or "") for shift in each.together]
            if each.kind == "overlap" and each.trigger and each.shift:
                held = [each.trigger, Call(each.first, each.shift, each.trigger.resident)]
            self._accepted.update(map(frozenset, combinations(held, 2)))
        self._in_own_group = {call for pair in self._accepted for call in pair}
        self._has_sets = len(classes) > 1 or bool(instance.longest_reach or self._accepted)

    def group(self, call: Call) -> Hashable:
        """A key that is equal for the calls of one clash group. A moonlighter's call is a group by itself."""
        if call.resident == EOC or call in self._in_own_group:
            return call
        return call.resident, call.date, self._class_of.get(call.shift, 0), None

    def numbered(self, calls: Sequence[Call]) -> list[int]:
        """A number for each call's group, by person and date. Those of the moonlighters are negative."""
        instance = self._instance
        width = len(self._class_of) * 2 if self._has_sets else 1
        length, start = len(instance.dates), instance.start.toordinal()
        first = {name: place * length - start for place, name in enumerate(instance.resident_names)}
        own = {name: len(self._class_of) + place for place, name in enumerate(self._class_of)}
        return [
            -1 - place
            if call.resident == EOC
            else (first[call.resident] + call.date.toordinal()) * width
            + (own if call in self._in_own_group else self._class_of)[call.shift]
            for place, call in enumerate(calls)
        ]

    def clash(self, first: Call, second: Call) -> bool:
        """Whether the two calls exclude each other. A resident's call clashes with itself."""
        if first.resident != second.resident or first.resident == EOC:
            return False
        return self._places_clash(first[:2], second[:2]) and {first, second} not in self._accepted

    def sets(self, calls: Sequence[Call]) -> Iterator[list[int]]:
        """Cliques of positions in `calls` that together cover every clash between different groups."""
        if not self._has_sets:
            return
        found: dict[tuple[str, int], list[int]] = defaultdict(list)
        for position, call in enumerate(calls):
            for number in self._cliques_at.get(call[:2], ()) if call.resident != EOC else ():
                found[call.resident, number].append(position)
        for members in map(list, dict.fromkeys(map(tuple, found.values()))):
            if sum(calls[each] in self._in_own_group for each in members) > 1:
                pairs = combinations(members, 2)
                yield from ([a, b] for a, b in pairs if self.clash(calls[a], calls[b]))
            elif len({self.group(calls[each]) for each in members}) > 1:
                yield members

    def _places_clash(self, first: _Place, second: _Place) -> bool:
        (day, name), (later_day, later_name) = sorted([first, second])
        if first != second and self._instance.may_overlap(name, later_name):
            return False
        shift, later = self._instance.shift_on(day, name), self._instance.shift_on(later_day, later_name)
        days = (later_day - day).days
        if not days or not shift or not later:
            return not days
        return days <= shift.later_dates and days * _DAY + later.start_minute < shift.end_minute

    @cached_property
    def _cliques_at(self) -> dict[_Place, list[int]]:
        """For each shift and date, the cliques that hold it. They are the same for every resident."""
        instance = self._instance
        overfilled = ((each.first, each.shift or "") for each in instance.waivers if each.kind == "coverage")
        places = sorted(
            {(day, shift.name) for shift in instance.shifts for day in shift.days}.union(overfilled)
        )
        graph, reach = [0] * len(places), timedelta(instance.longest_reach)
        for number, place in enumerate(places):
            for other in range(number + 1, len(places)):
                if places[other][0] > place[0] + reach:
                    break
                if self._places_clash(place, places[other]):
                    link(graph, [number], [other])
        cliques = defaultdict(list)
        for number, members in enumerate(covering_cliques(graph, graph)):
            for member in members:
                cliques[places[member]].append(number)
        return cliques
