"""Rules about rest and successions, merged into a few sets of calls of which one at most is worked.

A row for each forbidden pair lets the relaxation work every call by half. A row for a whole set does not.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from paretosched.instance import EOC, Call
from paretosched.model.clashes import Clashes
from paretosched.model.graphs import covering_cliques, link
from paretosched.model.requirement import Requirement

_MOST_IN_A_SET = 200  # a wider rule of one call at most is no rule about rest


def merged_into_cliques(
    requirements: Iterable[Requirement], clashes: Clashes
) -> tuple[list[tuple[str, list[Call]]], list[Requirement]]:
    """The cliques, each with its resident, that replace pairwise rules; and the other requirements."""
    apart, exclusive, others = defaultdict(list), defaultdict(list), []
    for each in requirements:
        if _keeps_apart(each):
            apart[each.person or ""].append(each)
            continue
        others.append(each)
        if each.max == 1 and each.count.is_the_calls and not each.when and len(each.calls) <= _MOST_IN_A_SET:
            exclusive[each.person].append(each.calls)
    cliques = [
        (name, calls) for name, own in apart.items() for calls in _cliques(own, exclusive[name], clashes)
    ]
    return cliques, others


def _keeps_apart(wanted: Requirement) -> bool:
    return (
        wanted.person not in (None, EOC)
        and len(wanted.when) == 1
        and wanted.when[0].is_met
        and (wanted.min, wanted.max) == (0, 0)
        and wanted.count.zero_only_when_idle
    )


def _cliques(
    apart: Sequence[Requirement], exclusive: Sequence[list[Call]], clashes: Clashes
) -> Iterator[list[Call]]:
    """Maximal sets of one resident's calls that cover every pair in `apart`."""
    calls = sorted({call for each in apart for call in (*each.when[0].calls, *each.calls)})
    place = {call: number for number, call in enumerate(calls)}

    def places(some: Iterable[Call]) -> list[int]:
        return [place[call] for call in some if call in place]

    wanted = [0] * len(calls)
    for each in apart:
        link(wanted, places(each.when[0].calls), places(each.calls))
    excludes, groups = list(wanted), defaultdict(list)
    for number, call in enumerate(calls):
        groups[clashes.group(call)].append(number)
    for members in (*groups.values(), *clashes.sets(calls), *map(places, exclusive)):
        link(excludes, members, members)
    for members in covering_cliques(excludes, wanted):
        yield [calls[member] for member in members]
