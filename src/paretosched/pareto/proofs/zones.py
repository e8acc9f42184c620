"""The unexplored region as local upper bounds.

Klamroth, Lacour and Vanderpooten, "On the representation of the search region in multi-objective
optimization", European Journal of Operational Research 245(3), 2015. Here a zone is the box `f <= corner`,
with the corner included, since objectives are integers.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from paretosched.pareto.proofs.dominance import at_most, nondominated
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions
from paretosched.solvers.program import Floats


class Zones:
    """Boxes that hold every vector within `limits` that is neither refuted nor matched by a point."""

    def __init__(self, limits: Floats, objectives: Sequence[int], excluded: ExcludedRegions) -> None:
        """Begin with one zone up to `limits`, or none if that is refuted."""
        self._objectives, self._excluded = objectives, excluded
        self.corners = self._open(limits[None])

    def __len__(self) -> int:
        """How many are open."""
        return len(self.corners)

    def split(self, point: Floats) -> None:
        """Leave out all that `point` matches: what is left of its zones beats it on some objective."""
        hit = (point <= self.corners).all(axis=1)
        parents, others = self.corners[hit], self.corners[~hit]
        pieces = [others]
        for objective in self._objectives:
            children = parents.copy()
            children[:, objective] = point[objective] - 1
            children = children[nondominated(-children)]
            # A zone that holds a child yet missed the point must end exactly where the child does.
            rivals = others[others[:, objective] == point[objective] - 1]
            pieces.append(self._open(children[~at_most(children, rivals).any(axis=1)]))
        self.corners = np.vstack(pieces)

    def close(self, region: ExcludedRegion) -> None:
        """Drop the zones that `region` shows to be empty."""
        self.corners = self.corners[~region.refutes(self.corners)]

    def _open(self, corners: Floats) -> Floats:
        return corners[~self._excluded.refute(corners)]
