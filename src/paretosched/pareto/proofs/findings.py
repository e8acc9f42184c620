"""What a task has to show."""

from __future__ import annotations

from dataclasses import dataclass, field

from paretosched.pareto.proofs.regions import ExcludedRegion
from paretosched.solvers.program import Floats


@dataclass
class Findings:
    """Solutions, which will be recounted, and regions that are proven empty. The rest is only guidance."""

    solutions: list[Floats] = field(default_factory=list)
    excluded: list[ExcludedRegion] = field(default_factory=list)
    pinned_cuts: list[ExcludedRegion] = field(default_factory=list)
    """Cuts over the objectives of `Problem.with_lowest_pinned`, for the count relaxation."""
    built_for: Floats | None = None
    """The target of a local search, if it came to one."""
    steps: dict[str, bool] = field(default_factory=dict)
    """For each optional step that was taken, whether it worked."""
