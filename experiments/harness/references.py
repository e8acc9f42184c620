"""Where the reference results are, and how a front is compared with one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from experiments.harness.measure import ROOT

SHARED = ROOT.parent / "shared"
BENCHMARKS = SHARED / "benchmarks"
Point = tuple[int, ...]


def difference(found: Iterable[Sequence[float]], wanted: Iterable[Sequence[float]]) -> str | None:
    """How a front differs from the right one, if it does."""
    points, right = list(map(tuple, found)), set(map(tuple, wanted))
    missing = len(right - set(points))
    extra = len(points) - len(right.intersection(points))
    return f"{missing} missing, {extra} extra" if missing or extra else None
