"""Covering a graph's edges by cliques. A graph lists each vertex's neighbours, as the bits of a number."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def link(graph: list[int], first: Iterable[int], second: Iterable[int]) -> None:
    """Add an edge between each vertex of `first` and each other vertex of `second`."""
    sides = list(first), list(second)
    for these, those in (sides, sides[::-1]):
        bits = sum(1 << each for each in set(those))
        for each in these:
            graph[each] |= bits & ~(1 << each)


def covering_cliques(graph: list[int], wanted: list[int]) -> Iterator[list[int]]:
    """Maximal cliques of `graph`, found greedily, that together hold every edge of its subgraph `wanted`."""
    uncovered = list(wanted)
    for first in range(len(graph)):
        while uncovered[first]:
            members, candidates, useful = [first], graph[first], uncovered[first]
            while candidates:
                choices = candidates & useful or candidates
                members.append(chosen := (choices & -choices).bit_length() - 1)
                candidates, useful = candidates & graph[chosen], useful | uncovered[chosen]
            clique = sum(1 << each for each in members)
            for member in members:
                uncovered[member] &= ~clique
            yield sorted(members)
