"""Dominance, zones and excluded regions against their definitions."""

from itertools import product

import moocore
import numpy as np
import pytest

from paretosched.errors import SolverError
from paretosched.model.compiled import ScheduleProblem
from paretosched.pareto.problem import Point
from paretosched.pareto.proofs.dominance import nondominated
from paretosched.pareto.proofs.regions import ExcludedRegion, ExcludedRegions, lowest
from paretosched.pareto.proofs.state import SearchState
from paretosched.pareto.proofs.zones import Zones
from tests.tiny import tiny_instance


def grid(width, side=5):
    return np.array(list(product(range(side), repeat=width)), float)


@pytest.mark.parametrize("seed", range(20))
def test_the_dominance_filter_agrees_with_moocore(seed):
    vectors = np.random.default_rng(seed).integers(0, 5, (60, 2 + seed % 5)).astype(float)
    expected = vectors[moocore.is_nondominated(vectors)]
    assert sorted(map(tuple, vectors[nondominated(vectors)])) == sorted(map(tuple, expected))


@pytest.mark.parametrize("seed", range(30))
def test_zones_hold_exactly_what_is_neither_matched_nor_refuted(seed):
    random, width = np.random.default_rng(seed), 1 + seed % 5
    vectors, excluded = grid(width), ExcludedRegions(width)
    zones = Zones(np.full(width, 4.0), range(width), excluded)
    matched = np.zeros(len(vectors), bool)
    for step in range(12):
        if step % 4:
            point = random.integers(0, 5, width).astype(float)
            zones.split(point)
            matched |= (point <= vectors).all(axis=1)
        else:
            weights = random.integers(0, 3, width).astype(float)
            region = ExcludedRegion(random.integers(1, 6, width).astype(float), weights, weights.sum() * 1.5)
            excluded.add(region)
            zones.close(region)
        inside = (vectors[:, None] <= zones.corners).all(axis=2).any(axis=1)
        assert not (inside & matched).any()
        assert (inside | matched | excluded.refute(vectors)).all()
        assert nondominated(-zones.corners).all()


def test_lowest_finds_the_edge_of_what_is_conceivable():
    known = [ExcludedRegion.cut(np.array([1.0, 0.5]), 7.0), ExcludedRegion.empty(np.array([5.0, 4.0]))]
    excluded = ExcludedRegions(2)
    for region in known:
        excluded.add(region)
    assert lowest(excluded.allow, np.array([9.0, 4.0]), 0, 0) == 6
    assert lowest(excluded.allow, np.array([9.0, 6.0]), 0, 0) == 4
    assert excluded.allow(np.array([0.0, np.inf]))


@pytest.fixture
def state():
    problem = ScheduleProblem.of(tiny_instance(0)).problem
    assert problem.objective_range()[1].any()
    return SearchState(problem)


def test_a_point_is_proven_only_once_every_better_vector_is_refuted(state):
    point = Point(state.limits, np.zeros(1))
    state.add_point(point)
    for corner in state.zones.corners:
        assert not state.is_proven(point)
        assert not state.complete
        state.exclude(ExcludedRegion.empty(corner))
    assert state.is_proven(point)
    assert state.complete
    assert (state.lower_bounds() == point.vector).all()


def test_a_contradiction_stops_the_search_either_way(state):
    point = Point(state.limits, np.zeros(1))
    other = state.narrowed(None, None)
    state.add_point(point)
    with pytest.raises(SolverError, match="false proof"):
        state.exclude(ExcludedRegion.empty(point.vector))
    other.exclude(ExcludedRegion.empty(point.vector))
    with pytest.raises(SolverError, match="false proof"):
        other.add_point(point)
