"""A mixed-integer linear program as plain arrays, which pickle to workers and load into any solver."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

ROW_TOLERANCE = 1e-6


@dataclass(frozen=True)
class Program:
    """`row_lower <= A x <= row_upper` and `lower <= x <= upper`, with A as entries sorted by row."""

    rows: Indices
    columns: Indices
    values: Floats
    row_lower: Floats
    row_upper: Floats
    lower: Floats
    upper: Floats
    integer: Mask

    @property
    def row_count(self) -> int:
        """The number of constraints."""
        return len(self.row_lower)

    @property
    def column_count(self) -> int:
        """The number of variables."""
        return len(self.lower)

    @cached_property
    def largest_entry(self) -> float:
        """The largest magnitude in A, and at least one."""
        return float(np.abs(self.values).max(initial=1.0))

    @cached_property
    def row_starts(self) -> Indices:
        """The position of each row's first entry, and at the end the number of entries."""
        return np.searchsorted(self.rows, np.arange(self.row_count + 1))

    @cached_property
    def _by_column(self) -> tuple[Indices, Indices]:
        order = np.argsort(self.columns, kind="stable")
        return order, np.searchsorted(self.columns[order], np.arange(self.column_count + 1))

    @cached_property
    def column_lengths(self) -> Indices:
        """How many entries each column has."""
        return np.diff(self._by_column[1])

    def entries_of(self, columns: Indices) -> Indices:
        """The positions of these columns' entries, column by column."""
        order, starts = self._by_column
        lengths = starts[columns + 1] - starts[columns]
        return order[np.repeat(starts[columns + 1] - np.cumsum(lengths), lengths) + np.arange(lengths.sum())]

    def rows_with(self, columns: Mask) -> Mask:
        """Which rows hold any of these columns."""
        return np.asarray(np.bincount(self.rows[columns[self.columns]], minlength=self.row_count) > 0)

    def only_rows(self, kept: Mask) -> Program:
        """The program with only the given rows."""
        entries = kept[self.rows]
        return replace(
            self,
            rows=(np.cumsum(kept) - 1)[self.rows[entries]],
            columns=self.columns[entries],
            values=self.values[entries],
            row_lower=self.row_lower[kept],
            row_upper=self.row_upper[kept],
        )

    def activity_range(self) -> tuple[Floats, Floats]:
        """The least and the most that the columns' bounds allow each row."""
        ends = self.values * self.lower[self.columns], self.values * self.upper[self.columns]
        least = np.bincount(self.rows, np.minimum(*ends), self.row_count)
        most = np.bincount(self.rows, np.maximum(*ends), self.row_count)
        return least.astype(float), most.astype(float)

    def times(self, x: Floats) -> Floats:
        """The product A x."""
        return np.bincount(self.rows, self.values * x[self.columns], self.row_count).astype(float)

    def times_sparse(self, x: Floats) -> Floats:
        """The product A x. It beats `times` if `x` is mostly zero and the program is used repeatedly."""
        entries = self.entries_of(np.flatnonzero(x))
        products = self.values[entries] * x[self.columns[entries]]
        return np.bincount(self.rows[entries], products, self.row_count).astype(float)

    def transpose_times(self, y: Floats) -> Floats:
        """The product y A."""
        return np.bincount(self.columns, self.values * y[self.rows], self.column_count).astype(float)

    def rounded(self, x: Floats) -> Floats:
        """`x` with its integer columns at the nearest whole values."""
        return np.where(self.integer, np.rint(x), x) + 0.0  # adding zero turns -0.0 into 0.0

    def admits(self, x: Floats) -> bool:
        """Whether `x` meets every row and bound, up to rounding."""
        activity, slack = self.times(x), ROW_TOLERANCE
        return bool(
            np.all((activity >= self.row_lower - slack) & (activity <= self.row_upper + slack))
            and np.all((x >= self.lower - slack) & (x <= self.upper + slack))
        )

    def with_rows(self, dense: Floats, lower: ArrayLike, upper: ArrayLike) -> Program:
        """With more rows at the end: `lower <= dense @ x <= upper`."""
        rows, columns = np.nonzero(dense)
        return replace(
            self,
            rows=np.concatenate([self.rows, rows + self.row_count]),
            columns=np.concatenate([self.columns, columns]),
            values=np.concatenate([self.values, dense[rows, columns]]),
            row_lower=np.concatenate([self.row_lower, np.full(len(dense), lower, float)]),
            row_upper=np.concatenate([self.row_upper, np.full(len(dense), upper, float)]),
        )

    def with_row_upper(self, row_upper: Floats) -> Program:
        """A copy with other upper bounds on the rows. It keeps the cached indexes of the matrix."""
        other = replace(self, row_upper=row_upper)
        vars(other).update(_by_column=self._by_column, row_starts=self.row_starts)
        return other

    def with_entries(self, rows: Indices, columns: Indices, values: Floats) -> Program:
        """With these entries in A, at places that were empty."""
        order = np.argsort(np.append(self.rows, rows), kind="stable")
        return replace(
            self,
            rows=np.append(self.rows, rows)[order],
            columns=np.append(self.columns, columns)[order],
            values=np.append(self.values, values)[order],
        )

    def restricted(self, free: Mask, x: Floats) -> Program:
        """The program over the `free` columns alone, with the others fixed as in `x`."""
        fixed = self.times(np.where(free, 0.0, x))
        entries = free[self.columns]
        return Program(
            rows=self.rows[entries],
            columns=(np.cumsum(free) - 1)[self.columns[entries]],
            values=self.values[entries],
            row_lower=self.row_lower - fixed,
            row_upper=self.row_upper - fixed,
            lower=self.lower[free],
            upper=self.upper[free],
            integer=self.integer[free],
        ).without_idle_rows()

    def without_idle_rows(self) -> Program:
        """A copy without the redundant rows, which the columns' bounds already satisfy."""
        least, most = self.activity_range()
        return self.only_rows(~((least >= self.row_lower) & (most <= self.row_upper)))

    def with_columns(self, count: int, lower: float, upper: float) -> Program:
        """With `count` more continuous columns, as yet in no row."""
        return replace(
            self,
            lower=np.append(self.lower, np.full(count, lower)),
            upper=np.append(self.upper, np.full(count, upper)),
            integer=np.append(self.integer, np.zeros(count, bool)),
        )
