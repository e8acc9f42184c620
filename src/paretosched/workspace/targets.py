"""Personal targets: a least and a most for each person, kept as a row of `rules` for each number."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.reading.cells.selectors import list_parts
from paretosched.spelling import key, tidy
from paretosched.workspace.table_rows import Cells, Rows

METRIC = "off_target"
SHARED = ("count", "shifts", "days", "per", "switched_off")
"""The columns in which all the rows of one set agree."""
_SIDES = {"min": "at least", "max": "at most"}
_NAME = re.compile(r"(.+): at (?:least|most)")


@dataclass(frozen=True)
class Targets:
    """One set of targets."""

    title: str
    cells: Cells
    """Those of `SHARED`."""
    soft: tuple[str, ...]
    """Which of `min` and `max` may be missed."""
    people: Mapping[str, Cells]
    """Each one's `min` and `max`, as far as they have them."""

    def rows(self) -> Rows:
        """Its rows of `rules`."""
        holders: dict[tuple[str, str], list[str]] = defaultdict(list)
        for side in _SIDES:
            for person, bounds in self.people.items():
                if bounds.get(side):
                    holders[side, bounds[side]].append(person)
        return [
            {"rule": f"{self.title}: {_SIDES[side]}", "who": "; ".join(people), side: bound}
            | {column: self.cells[column] for column in SHARED if self.cells.get(column)}
            | ({"metric": METRIC} if side in self.soft else {})
            for (side, bound), people in holders.items()
        ]


def targets_in(rules: Rows, instance: Instance) -> list[tuple[Targets, Rows]]:
    """Each set with its rows. Rows that a grid cannot show as they are stay plain rules."""
    by_title: dict[str, Rows] = defaultdict(list)
    for row in rules:
        if found := _NAME.fullmatch(row.get("rule", "")):
            by_title[found[1]].append(row)
    sets = []
    for title, rows in by_title.items():
        people: dict[str, Cells] = {name: {} for name in instance.resident_names}
        for row in rows:
            for person in _named(row, people):
                people.get(person, {}).update({side: row[side] for side in _SIDES if side in row})
        soft = tuple(side for side in _SIDES if any(side in row and "metric" in row for row in rows))
        targets = Targets(
            title, {column: rows[0][column] for column in SHARED if column in rows[0]}, soft, people
        )
        if _meaning(targets.rows(), people) == _meaning(rows, people):
            sets.append((targets, rows))
    return sets


def with_targets(tables: Mapping[str, Rows], targets: Targets, instead_of: Rows) -> dict[str, Rows]:
    """The table of rules, with this set in place of some rows."""
    if not tidy(targets.title):
        raise UsageError("Give the targets a name.")
    for person, bounds in targets.people.items():
        least, most = (bounds.get(side, "") for side in _SIDES)
        if least.isdecimal() and most.isdecimal() and int(least) > int(most):
            raise UsageError(f"{person} cannot work at least {least} and at most {most}.")
    if not (new := targets.rows()):
        raise UsageError("Give at least one person a target.")
    others = [row for row in tables.get("rules", ()) if row not in instead_of]
    if any(
        (found := _NAME.fullmatch(row.get("rule", ""))) and key(found[1]) == key(targets.title)
        for row in others
    ):
        raise UsageError(f'There are already targets called "{targets.title}". Choose another name.')
    return {"rules": [*others, *new]}


def _named(row: Cells, people: Mapping[str, Cells]) -> list[str]:
    who = row.get("who", "")
    return [who] if who in people else list_parts(who)


def _meaning(rows: Rows, people: Mapping[str, Cells]) -> Counter[object]:
    return Counter(
        (frozenset((row | {"who": ""}).items()), name) for row in rows for name in _named(row, people)
    )
