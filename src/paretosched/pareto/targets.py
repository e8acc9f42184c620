"""Vectors to aim at: conceivable, and minimal in their zone, so that a solution at one is on the frontier."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from paretosched.pareto.proofs.regions import ExcludedRegions
from paretosched.solvers.program import Floats


def first_target(zone: Floats, order: Sequence[int], refutations: ExcludedRegions, floor: Floats) -> Floats:
    """The one that comes first by this order of objectives."""
    target = zone.copy()
    for objective in order:
        target[objective] = refutations.lowest(target, objective, floor[objective])
    return target


def balanced_target(
    zone: Floats, objectives: list[int], refutations: ExcludedRegions, floor: Floats, known: Floats
) -> Floats:
    """The one that is as near the middle of the `known` vectors as the zone allows."""
    ideal = zone.copy()
    ideal[objectives] = [refutations.lowest(zone, k, floor[k]) for k in objectives]
    slope = np.maximum(np.minimum(zone, known.max(axis=0, initial=-np.inf)) - ideal, 1.0)
    low, high, target = 0.0, float((zone - ideal).max()) + 1, zone
    while (high - low) * slope.max() > 0.5:
        middle = (low + high) / 2
        trial = np.minimum(zone, ideal + np.floor(middle * slope))
        low, high, target = (low, middle, trial) if refutations.allow(trial) else (middle, high, target)
    return first_target(target, objectives, refutations, ideal)
