"""Which candidates go on a page, when all of them would make it slow or too large to mail."""

from __future__ import annotations

import json
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from paretosched import terms
from paretosched.report.page.data import page_data
from paretosched.report.privacy import shown_metrics
from paretosched.store.run import Candidate, Run

FEWEST_CANDIDATES, MOST_CANDIDATES = 50, 1000
MOST_BYTES = 5_000_000  # of candidates' data; mail adds a third, and many systems refuse 10 MB
_SAMPLES = 5


class Subset(NamedTuple):
    """The candidates for a page, by number; how many had no room; and, if any, what to tell the reader."""

    candidates: list[Candidate]
    left_out: int = 0
    note: str = ""


def subset_for_page(run: Run, wanted: Sequence[Candidate], *, public: bool, keep: Collection[int]) -> Subset:
    """All of `wanted` if they fit, or else a spread of them that holds those numbered in `keep`."""
    wanted = sorted(wanted, key=lambda each: each.number)
    if len(wanted) <= FEWEST_CANDIDATES or len(wanted) <= (room := _room(run, wanted, public=public)):
        return Subset(wanted)
    # A metric that a public page hides must not show through the choice.
    metrics = shown_metrics(run.instance, public=public)
    vectors = [[each.values[at] for at in metrics] for each in wanted]
    kept = [place for place, each in enumerate(wanted) if each.number in keep]
    chosen = [wanted[place] for place in well_spread(vectors, room, kept)]
    if len(chosen) == len(wanted):
        return Subset(wanted)
    among = "candidates" if len(wanted) == len(run.frontier) else "candidates that meet the conditions"
    columns = {metric.name: sorted(each.values[at] for each in wanted) for at, metric in metrics.items()}
    name, values = max(
        columns.items(),
        key=lambda column: len(set(column[1])),
        default=("candidate", [each.number for each in wanted]),
    )
    example = terms.option("where", f"{name}<={values[len(chosen) // 2]}")
    note = (
        f"To stay quick and small enough to mail, the page holds {len(chosen):,} of the {len(wanted):,} "
        f"{among}: the best and the worst on each goal, and an even spread between. To see others, "
        f"write it again with a condition, such as {example}."
    )
    return Subset(chosen, len(wanted) - len(chosen), note)


def _room(run: Run, wanted: Sequence[Candidate], *, public: bool) -> int:
    """How many candidates fit, going by the size of a few."""
    sample = page_data(run, wanted[:: len(wanted) // _SAMPLES], public=public)["candidates"]
    size = len(json.dumps(sample, separators=(",", ":"))) // len(sample)
    return max(FEWEST_CANDIDATES, min(MOST_CANDIDATES, MOST_BYTES // size))


def well_spread(vectors: Sequence[Sequence[int]], count: int, kept: Collection[int] = ()) -> list[int]:
    """The places, in order, of `count` vectors; or of more, if the extremes and those `kept` are more.

    After those, each is the farthest from all before it, with every coordinate scaled to its range (Gonzalez,
    1985). So no vector left out is farther from the chosen than these later ones are from one another.
    """
    values = np.array(vectors, float).reshape(len(vectors), -1)
    shares = (values - values.min(axis=0)) / np.maximum(1, np.ptp(values, axis=0))
    overall = shares.sum(axis=1)
    # Of those that tie at an end of a coordinate, the best on the rest; and the most even compromise.
    ends = [np.lexsort((overall, sign * column))[0] for column in shares.T for sign in (1, -1)]
    first = sorted({*map(int, [*ends, np.lexsort((overall, shares.max(axis=1, initial=0)))[0]]), *kept})
    gaps, chosen = np.full(len(vectors), np.inf), list[int]()
    for turn in range(min(len(vectors), max(count, len(first)))):
        chosen.append(place := first[turn] if turn < len(first) else int(gaps.argmax()))
        gaps = np.minimum(gaps, ((shares - shares[place]) ** 2).sum(axis=1))
        gaps[place] = -1
    return sorted(chosen)
