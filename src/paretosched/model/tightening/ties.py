"""Calls that go together in every schedule, as those of a weekend that one person works whole.

A rule only says that whoever works Friday works Saturday. If Saturday has no more places than Friday must
fill, the converse follows. Counts of weekends then need no variables of their own.
"""

from __future__ import annotations

from collections import defaultdict
from math import inf

from paretosched.model.linear import LinearForm


def tied_calls(form: LinearForm) -> dict[int, int]:
    """Map each column that the rows so far force to equal others to the first of them."""
    implied: dict[int, set[int]] = defaultdict(set)
    covers: list[tuple[set[int], float, float]] = []  # plain sums with a minimum, as the cover of a shift is
    covers_of: dict[int, list[int]] = defaultdict(list)
    for row, (least, most) in enumerate(zip(form.row_lower, form.row_upper, strict=True)):
        if least < 0:
            continue
        columns, values = form.columns_of(row), list(form.values_of(row))
        if any(column >= len(form.calls) for column in columns):
            continue
        if (least, most) == (0, inf) and sorted(values) == [-1, 1]:
            implied[columns[values.index(-1)]].add(columns[values.index(1)])
        elif least > 0 and set(values) == {1}:
            for column in columns:
                covers_of[column].append(len(covers))
            covers.append((set(columns), least, most))
    first: dict[int, int] = {}

    def first_of(column: int) -> int:
        return first_of(first[column]) if column in first else column

    for columns_before, least, _ in covers:
        for later in {each for column in implied[min(columns_before)] for each in covers_of[column]}:
            after, _, most = covers[later]
            pairs = {column: min(implied[column] & after, default=-1) for column in columns_before}
            if most <= least and len(set(pairs.values()) - {-1}) == len(pairs):
                for pair in pairs.items():
                    low, high = sorted(map(first_of, pair))
                    if low != high:
                        first[high] = low
    return {column: first_of(column) for column in first}
