"""Integer columns and linear rows as plain numbers.

Every rule and metric is written to this form, once. The search's arrays are made from it, and so are the
Pyomo model and the conflict search's hundreds of small programs.
"""

from __future__ import annotations

from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from math import gcd, inf
from typing import NamedTuple

from paretosched.instance import Call

LinearExpr = dict[int, int]
"""A linear expression: each column's coefficient, and any constant under `CONSTANT`."""
CONSTANT = -1
Name = tuple[Hashable, ...]
"""What some rows are for: a component of the Pyomo model, and then an index in it."""


class Clause(NamedTuple):
    """The condition that at least `times` of these calls are worked; or, unless `is_met`, that fewer are."""

    calls: Sequence[Call]
    is_met: bool = True
    times: int = 1


Pattern = tuple[Clause, ...]
"""Clauses that all hold. With none, it always does."""


class Allowance(NamedTuple):
    """A soft maximum. The column `excess` is at least the number of these calls worked beyond `most`."""

    columns: Sequence[int]
    most: int
    excess: int


def total(columns: Sequence[int]) -> LinearExpr:
    """These columns, added up."""
    return dict.fromkeys(columns, 1)


def plus(first: LinearExpr, second: LinearExpr, times: int = 1) -> LinearExpr:
    """`first + times * second`."""
    result = dict(first)
    add_to(result, second, times)
    return result


def scaled(term: LinearExpr, times: int) -> LinearExpr:
    """`times * term`."""
    return plus({}, term, times)


def add_to(result: LinearExpr, term: LinearExpr, times: int = 1) -> None:
    """Add `times * term` to `result`, in place."""
    for column, value in term.items():
        if added := result.get(column, 0) + times * value:
            result[column] = added
        else:
            result.pop(column, None)


class LinearForm:
    """An integer program under construction. Its first columns are `calls`.

    A call's column holds how many places that person fills on that shift and date, up to `places`. `groups`
    numbers the calls' clash groups, as `Clashes.numbered` does. The methods assume that at most one call of a
    group is worked, so `add_clash_group_rows` must be called at the end.
    """

    def __init__(self, calls: Sequence[Call], groups: Sequence[int], places: Iterable[int]) -> None:
        """Begin with a column for each call, and no rows."""
        self.calls, self.groups = calls, groups
        self.upper = list(places)
        """The most that each column can be. The least is 0."""
        self.zero = self.new_column(0)
        """A column for sums that have no other: neither Pyomo nor the solvers take a row without one."""
        self.extremes: dict[int, int] = {}
        """By column, what `Problem.extremes` says of it."""
        self.row_names: list[Name] = []
        self.column_names: list[Name] = [("zero",)]
        """Of those after the calls."""
        self.starts, self.columns, self.values = array("q", [0]), array("i"), array("q")
        """Row r holds the entries from `starts[r]` up to `starts[r + 1]`."""
        self.row_lower, self.row_upper = array("d"), array("d")
        self.premises: dict[int, list[int]] = {}
        """For a row that says what it should only together with earlier rows: those."""
        self._groups_without_row = Counter(groups)
        """For each group of which no row yet allows one call at most: how many calls it has."""
        self.same_as: dict[int, int] = {}
        """For a call that is worked exactly when an earlier one is, that one's column. Set it only where no
        row is ever left out."""
        self.flags: dict[tuple[int, ...], LinearExpr] = {}
        """What `any_of` has made, for these columns."""
        self.allowances: list[Allowance] = []
        self._pending_premises: list[int] = []
        # An exclusive row is one that allows one of its calls at most.
        self._exclusive_on: dict[int, list[int]] = defaultdict(list)  # by group
        self._last_exclusive = [-1] * len(calls)  # by column
        self._exact_flags: dict[tuple[tuple[int, ...], int], LinearExpr] = {}
        self._slacks: dict[Hashable, int] = {}
        self._start_flags: dict[tuple[tuple[int, ...], ...], LinearExpr] = {}  # by the columns of two clauses

    @cached_property
    def column_of(self) -> dict[Call, int]:
        """Each call's column."""
        return {call: column for column, call in enumerate(self.calls)}

    def columns_for(self, calls: Iterable[Call]) -> list[int]:
        """The columns of those of `calls` that have one. The others are not worked."""
        column_of = self.column_of
        return [column_of[call] for call in calls if call in column_of]

    @property
    def row_count(self) -> int:
        """The number of rows so far."""
        return len(self.row_lower)

    def new_column(self, most: int) -> int:
        """Add a column with bounds 0 and `most`, and return its number."""
        self.upper.append(most)
        return len(self.upper) - 1

    def add_row(self, body: LinearExpr, least: float = -inf, most: float = inf) -> None:
        """Require `least <= body <= most`."""
        constant = body.get(CONSTANT, 0)
        if CONSTANT in body:
            body = {column: value for column, value in body.items() if column != CONSTANT}
        body = body or {self.zero: 1}
        self.columns.fromlist(list(body))
        self.values.fromlist(list(body.values()))
        self.starts.append(len(self.columns))
        self.row_lower.append(least - constant)
        self.row_upper.append(most - constant)

    def at_least(self, larger: LinearExpr, smaller: LinearExpr) -> None:
        """Require `larger >= smaller`."""
        self.add_row(plus(larger, smaller, -1), least=0)

    def name_latest(self, name: Name) -> None:
        """Give `name` to the rows and columns that have none yet."""
        self.row_names += [name] * (self.row_count - len(self.row_names))
        self.column_names += [name] * (len(self.upper) - self.zero - len(self.column_names))

    def add_reduced_row(self, body: LinearExpr, least: float = -inf, most: float = inf) -> None:
        """As `add_row`, divided by the coefficients' common divisor, which rounds the bounds inward."""
        constant = body.get(CONSTANT, 0)
        terms = {column: value for column, value in body.items() if column != CONSTANT}
        step = gcd(*terms.values()) or 1
        terms = {column: value // step for column, value in terms.items()}
        least = least if least == -inf else -((constant - least) // step)
        most = most if most == inf else (most - constant) // step
        if least > most:  # solvers take a row like that for a mistake
            self.add_row(terms, least=least)
            least = -inf
        self.add_row(terms, least, most)

    def add_exclusive_row(self, columns: Sequence[int], least: float = -inf) -> None:
        """Allow one of these calls at most, and remember that for `capacity` and `any_of`."""
        row, held = self.row_count, dict[int, int]()
        self.add_row(total(columns), least, 1)
        for column in columns:
            self._last_exclusive[column] = row
            group = self.groups[column]
            held[group] = held.get(group, 0) + 1
        for group, count in held.items():
            self._exclusive_on[group].append(row)
            if count == self._groups_without_row.get(group):
                self._groups_without_row.pop(group)

    def add_clash_group_rows(self) -> None:
        """Allow one call of each clash group. Call it last, since rows about rest often imply these."""
        members = defaultdict(list)
        for column, group in enumerate(self.groups):
            if self._groups_without_row.get(group, 0) > 1:
                members[group].append(column)
        for group in sorted(members):
            self.add_exclusive_row(members[group])

    def capacity(self, columns: Sequence[int]) -> int:
        """An upper bound on how many of these calls are worked, from clash groups and exclusive rows."""
        sets, moonlighting, covered, groups = 0, 0, set[int](), set[int]()
        for column in columns:
            if (group := self.groups[column]) < 0:
                moonlighting += self.upper[column]
                continue
            groups.add(group)
            if column not in covered:
                sets += 1
                if (row := self._last_exclusive[column]) >= 0:
                    covered.update(self.columns_of(row))
        return min(sets, len(groups)) + moonlighting

    def any_of(self, columns: Sequence[int]) -> LinearExpr:
        """An expression from 0 to 1 that must be 1 if any of these calls is worked.

        It is tied to whole sets of mutually exclusive calls, which bounds it far better than a big M.
        """
        columns = self._distinct(columns)
        if self.capacity(columns) <= 1:
            if len({self.groups[column] for column in columns}) > 1:
                self._pending_premises.append(self._last_exclusive[columns[0]])
            return total(columns)
        if (key := tuple(columns)) not in self.flags:
            for row in self._exclusive_on.get(self.groups[columns[0]], ()):
                if set(self.columns_of(row)).issuperset(columns):
                    self._pending_premises.append(row)
                    return total(columns)
            in_group = defaultdict(list)
            for column in columns:
                in_group[self.groups[column]].append(column)
            groups = tuple(map(tuple, in_group.values()))
            if (start := self._start_flags.get(groups)) is None:
                self.flags[key] = {self.new_column(1): 1}
                self._link_flag(self.flags[key], groups)
            else:
                self.flags[key] = plus(total(groups[0]), start)
        return dict(self.flags[key])

    def _link_flag(
        self, flag: LinearExpr, groups: Sequence[Sequence[int]], *, across_only: bool = False
    ) -> None:
        """Require `flag` to be at least the sum of each maximal clique; or of each that spans groups."""
        wanted = {column for group in groups for column in group}
        cliques: dict[tuple[int, ...], list[int]] = {tuple(group): [] for group in groups}
        for row in dict.fromkeys(
            row for group in groups for row in self._exclusive_on[self.groups[group[0]]]
        ):
            cliques.setdefault(tuple(each for each in self.columns_of(row) if each in wanted), [row])
        kept: list[set[int]] = [set(group) for group in groups] if across_only else []
        for clique in sorted(cliques, key=len, reverse=True):
            if not any(larger.issuperset(clique) for larger in kept):
                kept.append(set(clique))
                self.premises[self.row_count] = cliques[clique]
                times = self.upper[clique[0]] if len(clique) == 1 else 1
                self.at_least(scaled(flag, times), total(clique))

    def indicator(self, columns: Sequence[int], times: int = 1) -> LinearExpr:
        """An expression that is 1 if at least `times` of these calls are worked, and 0 if not."""
        if (key := (tuple(columns), times)) not in self._exact_flags:
            if times == 1:
                flag = self.any_of(columns)
            else:
                flag, spare = {self.new_column(1): 1}, max(0, self.capacity(columns) - times + 1)
                self.add_row(plus(total(columns), flag, -spare), most=times - 1)
            if flag == total(self._distinct(columns) if times == 1 else columns):
                return flag
            self.add_row(plus(total(columns), flag, -times), least=0)
            self._exact_flags[key] = flag
        return self._exact_flags[key]

    def matched(self, pattern: Pattern) -> LinearExpr | None:
        """An expression that is 1 if `pattern` holds, and 0 or less if not. None if it never can."""
        clauses = [(clause, self.columns_for(clause.calls)) for clause in pattern]
        if any(clause.is_met and not columns for clause, columns in clauses):
            return None
        result = {CONSTANT: 1 - sum(clause.is_met for clause in pattern)}
        for clause, columns in clauses:
            add_to(result, self.indicator(columns, clause.times), 1 if clause.is_met else -1)
        return {column: value for column, value in result.items() if value}

    def all_of(self, pattern: Pattern) -> LinearExpr:
        """An expression from 0 to 1 that must be 1 if `pattern` holds. Up to two clauses, it is 0 if not."""
        if (matched := self.matched(pattern)) is None or len(pattern) <= 1:
            return matched or {}
        if len(pattern) == 2:
            return self._both(*pattern)
        flag = {self.new_column(1): 1}
        self.at_least(flag, matched)
        return flag

    def _both(self, first: Clause, second: Clause) -> LinearExpr:
        """The conjunction of two clauses. All four ways to negate them share a column, which is tighter."""
        before, after = (self.indicator(self.columns_for(each.calls), each.times) for each in (first, second))
        if first.times == second.times == 1 and after and set(first.calls).issuperset(second.calls):
            self._start_flags[tuple(before), tuple(after)] = {}  # as on the later dates of a long call
        if (key := (tuple(before), tuple(after))) not in self._start_flags:
            self._start_flags[key] = start = {self.new_column(1): 1} if before and after else after
            if before and after:
                self.at_least(plus(start, before), after)
                self.add_row(plus(start, after, -1), most=0)
                self.add_row(plus(start, before), most=1)
                if all(side[0] < len(self.calls) for side in key):
                    self._link_flag(plus(start, before), key, across_only=True)
        only_after = self._start_flags[key]
        both = plus(after, only_after, -1)
        if second.is_met:
            return both if first.is_met else dict(only_after)
        return (
            plus(before, both, -1) if first.is_met else plus(plus({CONSTANT: 1}, before, -1), only_after, -1)
        )

    def slack_column(self, body: LinearExpr, bound: Hashable, most: int) -> tuple[int, bool]:
        """A column from 0 to `most` for how far `body` misses `bound`, and whether it is new.

        Windows that count the same things share one.
        """
        key = frozenset(body.items()), bound, most
        if is_new := key not in self._slacks:
            self._slacks[key] = self.new_column(most)
        return self._slacks[key], is_new

    def settle_premises(self) -> None:
        """Record, as the latest row's premises, the exclusive rows that `any_of` has relied on for it."""
        if self._pending_premises:
            self.premises[self.row_count - 1], self._pending_premises = self._pending_premises, []

    def _distinct(self, columns: Sequence[int]) -> Sequence[int]:
        if not self.same_as:
            return columns
        return list(dict.fromkeys(self.same_as.get(column, column) for column in columns))

    def columns_of(self, row: int) -> Sequence[int]:
        """The columns in a row."""
        return self.columns[self.starts[row] : self.starts[row + 1]]

    def values_of(self, row: int) -> Sequence[int]:
        """The coefficients in a row."""
        return self.values[self.starts[row] : self.starts[row + 1]]
