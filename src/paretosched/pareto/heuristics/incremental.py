"""A solution that is changed a few columns at a time, with work in proportion to those columns alone."""

from __future__ import annotations

import numpy as np

from paretosched.pareto.structure import Structure
from paretosched.solvers.program import ROW_TOLERANCE, Floats, Indices, Mask, Program


class IncrementalSolution:
    """The values `x` in `program`, which has the rows of `structure.program` with bounds of its own."""

    def __init__(self, structure: Structure, row_upper: Floats, x: Floats) -> None:
        """`x` is kept, not copied."""
        self._structure, self.x = structure, x
        self.program = structure.program.with_row_upper(row_upper)
        self.activity = self.program.times(x)

    def excess(self, rows: Indices | slice, shifts: Floats | float = 0.0) -> Floats:
        """By how much each of these rows is broken, after `shifts`; or, below 0, by how much it is kept."""
        activity, program = self.activity[rows] + shifts, self.program
        return np.maximum(activity - program.row_upper[rows], program.row_lower[rows] - activity)

    def violations(self) -> Floats:
        """By how much each row is broken."""
        beyond = self.excess(slice(None))
        return np.where(beyond > ROW_TOLERANCE, beyond, 0.0)

    def free_columns(self, decisions: Indices, firm: Mask) -> Indices:
        """Those of `decisions` for which the others leave room in the `firm` rows, and their measures.

        A call has no room if its place is taken, say, or if it would follow another too closely.
        """
        program = self.program
        entries = program.entries_of(decisions)
        rows, columns, values = program.rows[entries], program.columns[entries], program.values[entries]
        held = np.bincount(rows, values * (self.x - program.lower)[columns], program.row_count)
        room = program.row_upper - self.activity + held
        is_tight = (firm & self._structure.is_packing)[rows] & (values > room[rows] + ROW_TOLERANCE)
        blocked = np.bincount(columns[is_tight], minlength=program.column_count) * program.integer
        return self._structure.with_measures(decisions[blocked[decisions] == 0])

    def part(self, free: Indices) -> tuple[Program, Indices]:
        """The program over the `free` columns, without rows that cannot bind; and the rows that it keeps."""
        program = self.program
        entries = np.sort(program.entries_of(free))
        is_new = np.diff(program.rows[entries], prepend=-1) > 0
        rows, renumbered = program.rows[entries[is_new]], np.cumsum(is_new) - 1
        columns, values = np.searchsorted(free, program.columns[entries]), program.values[entries]
        fixed = self.activity[rows] - np.bincount(renumbered, values * self.x[free][columns])
        part = Program(
            *(renumbered, columns, values, program.row_lower[rows] - fixed, program.row_upper[rows] - fixed),
            *(program.lower[free], program.upper[free], program.integer[free]),
        )
        least, most = part.activity_range()
        kept = (most > part.row_upper) | (least < part.row_lower)
        return part.only_rows(kept), rows[kept]

    def change(self, columns: Indices, values: Floats) -> None:
        """Give these columns these values."""
        moves = np.zeros(len(self.x))
        moves[columns] = values - self.x[columns]
        self.activity += self.program.times_sparse(moves)
        self.x[columns] = values
