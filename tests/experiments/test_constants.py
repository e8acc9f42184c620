"""The benchmark of the search's constants."""

from dataclasses import asdict

import numpy as np
import pytest

from experiments.benchmarks.constants import GROUPS, fitted
from paretosched.pareto.params import Params


def test_every_constant_is_changed_in_one_group():
    changes = [each for _, _, group in GROUPS.values() for each in group.items()]
    usual = asdict(Params())
    assert sorted(name for name, _ in changes) == sorted(usual.keys() - {"off"})
    assert all(value != usual[name] for name, value in changes)


def test_planted_effects_are_found_within_their_errors():
    random, planted = np.random.default_rng(0), np.array([0.5, 0.0, -0.3, 2.0])
    design = np.column_stack([random.random((200, 3)) < 0.25, np.ones(200)])
    effects, errors = fitted(design, design @ planted + random.normal(0, 0.1, 200))
    assert (np.abs(effects - planted) < 3 * errors).all()
    assert errors[:3] == pytest.approx(0.1 / np.sqrt(200 * 0.25 * 0.75), rel=0.25)
