"""Any set of conditions as an integer program, written by the model's own rules.

A search makes hundreds of these. Only calls that could help to meet some condition get a column, so a few
nights' demands make a small program.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence

import numpy as np

from paretosched.model.compiled import program_of
from paretosched.model.constraints import write_bounds
from paretosched.model.linear import LinearForm
from paretosched.planning.conflicts.conditions import Condition, Conditions, grouped
from paretosched.solvers.program import Floats, Indices

_NEGLIGIBLE = 1e-7  # of a ray's largest multiplier


class Subproblem:
    """`program` is feasible exactly if `conditions` can hold together. Its first columns are `calls`.

    A condition in `elastic` may be violated. The column `slack[key]` holds by how much, and is shared by the
    conditions that `elastic` maps to that key.
    """

    def __init__(
        self,
        table: Conditions,
        conditions: Sequence[Condition],
        elastic: Mapping[Condition, Hashable] | None = None,
    ) -> None:
        """Write the program for `conditions`, which are some of those in `table`."""
        elastic = elastic or {}
        self._table, self._conditions = table, conditions
        self._bars = [each for each in conditions if each.is_bar and each not in elastic]
        live = table.helpful(conditions) & ~table.touched(self._bars)
        self.calls = np.flatnonzero(live)
        column = np.cumsum(live) - 1
        form = LinearForm(
            [table.calls[call] for call in self.calls.tolist()],
            table.group[self.calls].tolist(),
            table.places[self.calls].tolist(),
        )
        misses = (each.bound if each.is_demand else table.most(each) - min(0, each.bound) for each in elastic)
        most = max(misses, default=0)
        self.slack = {key: form.new_column(most) for key in dict.fromkeys(elastic.values())}
        self._written_for: list[Sequence[Condition]] = []  # by row

        def write(sides: Sequence[Condition]) -> None:
            first, last = sides[0], sides[-1]
            write_bounds(
                form,
                first.count,
                column[first.calls[live[first.calls]]].tolist(),
                first.bound if first.is_demand else 0,
                None if last.is_demand else last.bound,
                is_personal=bool(first.person),
                when=first.when,
                slack=self.slack[elastic[first]] if first in elastic else None,
            )
            self._written_for += [sides] * (form.row_count - len(self._written_for))

        # The two sides of a plain count make one row: solvers do much better on an equation.
        plain = (each for each in conditions if _is_plain(each))
        for sides in grouped(plain, lambda each: each if each in elastic else id(each.calls)):
            write(sorted(sides, key=lambda each: not each.is_demand) if len(sides) > 1 else sides)
        for columns in table.clashes.sets(form.calls):
            form.add_exclusive_row(columns)
        form.add_clash_group_rows()
        self._written_for += [()] * (form.row_count - len(self._written_for))
        for condition in conditions:  # the others come last, since the exclusive rows make them tighter
            if not _is_plain(condition):
                write([condition])
        self._premises, self.program = form.premises, program_of(form)

    def worked(self, solution: Floats) -> Indices:
        """The calls of a solution, with repeats."""
        return np.repeat(self.calls, np.rint(solution[: len(self.calls)]).astype(int))

    def blamed(self, ray: Floats) -> list[Condition]:
        """The conditions with weight in a Farkas ray. Only solving them again proves that they conflict."""
        found: set[Condition] = set()
        for row in np.flatnonzero(np.abs(ray) > _NEGLIGIBLE * np.abs(ray).max()).tolist():
            sides = self._written_for[row]
            found.update(sides[-1:] if ray[row] < 0 else sides[:1])
            found.update(
                cap for other in self._premises.get(row, ()) for cap in self._written_for[other][-1:]
            )
        wanted = self._table.helpful(found)
        found.update(bar for bar in self._bars if wanted[bar.calls].any())
        return [each for each in self._conditions if each in found]


def _is_plain(condition: Condition) -> bool:
    return condition.count.is_the_calls and not condition.when
