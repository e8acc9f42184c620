"""A run's candidates in memory: numbering, dominance, and the recount that each schedule must pass."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter, le

import numpy as np
from numpy.typing import NDArray

from paretosched.errors import ParetoschedError
from paretosched.instance import Instance
from paretosched.schedule.recount import full_recount
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Candidate


class ContradictionError(ParetoschedError):
    """The recount contradicts what a search claimed."""

    def __init__(self, finding: str) -> None:
        super().__init__(
            f"Stopped, because {finding}. This is a fault in paretosched, not in your tables. Please report "
            "it, and do not rely on what this run calls proven or complete."
        )


def recount(instance: Instance, schedule: Schedule, limits: Mapping[str, int]) -> tuple[int, ...]:
    """The metrics of a schedule that keeps every rule and limit."""
    violation, values = full_recount(instance, schedule)
    if violation:
        raise ContradictionError(f"a schedule offered for storing breaks a rule ({violation})")
    for name, value in zip(instance.metric_names, values, strict=True):
        if value > limits.get(name, value):
            raise ContradictionError(
                f"a schedule offered for storing has {name} {value}, beyond its limit of {limits[name]}"
            )
    return values


def no_worse(values: Sequence[int], other: Sequence[int]) -> bool:
    """Whether `values` match or beat `other` on every metric."""
    return all(map(le, values, other))


@dataclass(frozen=True, eq=False)
class Ledger:
    """Every candidate, in the order of their numbers, and the frontier among them.

    A change makes a new ledger, so that an interrupt cannot leave one half changed. Adding or replacing a
    candidate takes no loop in Python over the others, of which there may be thousands.
    """

    candidates: tuple[Candidate, ...]
    frontier: tuple[Candidate, ...]
    _values: NDArray[np.int64]
    """The frontier's, with a row for each metric."""

    @classmethod
    def of(cls, candidates: Iterable[Candidate], metric_count: int) -> Ledger:
        """The ledger of candidates that are numbered from 1."""
        candidates = tuple(candidates)
        frontier = tuple(each for each in candidates if each.replaced_by is None)
        values = np.array([each.values for each in frontier], np.int64).reshape(len(frontier), metric_count)
        return cls(candidates, frontier, values.T.copy())

    def covers(self, values: Sequence[int]) -> bool:
        """Whether a frontier candidate is as good on every metric."""
        return bool((self._values <= _column(values)).all(axis=0).any())

    def on_frontier(self, number: int) -> Candidate | None:
        """The frontier's candidate of that number, if there is one."""
        found = self.candidates[number - 1] if 0 < number <= len(self.candidates) else None
        return found if found and found.replaced_by is None else None

    def with_newcomer(self, newcomer: Candidate) -> Ledger:
        """A ledger with `newcomer` added, which replaces the candidates that it dominates."""
        candidates, frontier, column = list(self.candidates), list(self.frontier), _column(newcomer.values)
        beaten = np.flatnonzero((column <= self._values).all(axis=0))
        for place in beaten[::-1]:
            each = frontier.pop(place)
            if each.proven:
                raise ContradictionError(
                    f"candidate {each.number} {each.values} was proven, yet {newcomer.values} beats it"
                )
            candidates[each.number - 1] = replace(each, replaced_by=newcomer.number)
        kept = np.delete(self._values, beaten, axis=1) if len(beaten) else self._values
        return Ledger((*candidates, newcomer), (*frontier, newcomer), np.hstack([kept, column]))

    def with_proofs(self, vectors: Iterable[Sequence[int]]) -> Ledger:
        """A ledger in which the candidates at `vectors` are marked as proven."""
        proven = {tuple(map(int, vector)) for vector in vectors}
        found = [each for each in self.frontier if each.values in proven]
        if strays := proven.difference(each.values for each in found):
            raise ContradictionError(f"{min(strays)} was called proven, but is not on the stored frontier")
        return self.with_marks(replace(each, proven=True) for each in found if not each.proven)

    def with_marks(self, marked: Iterable[Candidate]) -> Ledger:
        """A ledger in which these replace the frontier's candidates of the same numbers and values."""
        candidates, frontier = list(self.candidates), list(self.frontier)
        for each in marked:
            place = bisect_left(frontier, each.number, key=attrgetter("number"))
            candidates[each.number - 1] = frontier[place] = each
        return Ledger(tuple(candidates), tuple(frontier), self._values)


def _column(values: Sequence[int]) -> NDArray[np.int64]:
    return np.array(values, np.int64)[:, None]


def check_bounds(instance: Instance, vectors: Iterable[Sequence[int]], bounds: Mapping[str, int]) -> None:
    """Raise ContradictionError if a vector goes below a bound that was said to be proven."""
    for vector in vectors:
        for name, value in zip(instance.metric_names, vector, strict=True):
            if value < bounds.get(name, value):
                raise ContradictionError(
                    f"a schedule has {name} {value}, below its lower bound of {bounds[name]}"
                )
