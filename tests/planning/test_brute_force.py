"""The model, the engine and the checker against enumeration."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from paretosched.instance import EOC, Metric, Revision
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.planner import Planner
from tests.pareto.settings import use_params
from tests.tiny import (
    PERIODS,
    best_vectors,
    brute_force_frontier,
    every_schedule,
    tiny_instance,
    vectors_of,
)

SEEDS = range(150)
# Most tiny instances have one best schedule, so these were picked for having several.
WITH_TRADE_OFFS = [
    400,
    403,
    429,
    431,
    446,
    454,
    457,
    473,
    487,
    507,
    520,
    536,
    545,
    564,
    584,
    589,
    594,
    601,
    300,
    354,
    363,
]


def frontier(instance, solver, limits=None, **choices):
    with Planner.open(instance, SolveControl(solver=solver, workers=1, **choices)) as planner:
        state = planner.state(limits)
        planner.search(state)
        assert state.complete
        return sorted(planner.values(point) for point in state.points)


@pytest.mark.parametrize("part", range(3))
def test_every_method_and_solver_finds_the_enumerated_frontier(part, monkeypatch):
    pytest.importorskip("gurobipy")
    reached = Counter()
    for seed in [*SEEDS, *WITH_TRADE_OFFS][part::3]:
        instance = tiny_instance(seed)
        expected = brute_force_frontier(instance)
        assert frontier(instance, "highs", plain=True) == expected, seed
        for solver in ("highs", "gurobi"):
            assert frontier(instance, solver) == expected, seed
            with monkeypatch.context() as patch:  # the method meant for large models
                use_params(patch, small_program=0)
                assert frontier(instance, solver) == expected, seed
        reached["trade_offs" if len(expected) > 1 else "one_best" if expected else "impossible"] += 1
    assert reached >= Counter(trade_offs=6, one_best=25, impossible=5)


def test_the_seeds_use_every_rule_form_and_measure():
    instances = [tiny_instance(seed) for seed in SEEDS]
    rules = [rule for instance in instances for rule in instance.rules]
    forms = {(rule.per, rule.scope, rule.count) for rule in rules}
    assert len(forms) == len(PERIODS) * 2 * 2
    assert {rule.per.unit for rule in rules if rule.min} == {period.unit for period in PERIODS}
    assert any(EOC in rule.who for rule in rules)
    measures = {(m.measure, m.combine, m.over is None) for instance in instances for m in instance.metrics}
    assert len(measures) == 5 * 2 + 2 + 2


def test_limits_keep_exactly_the_frontier_within_them():
    reached = Counter()
    for seed in [*range(200, 230), *WITH_TRADE_OFFS[:6]]:
        instance = tiny_instance(seed)
        vectors = vectors_of(instance)
        limit = sorted(vector[0] for vector in vectors)[len(vectors) // 2] - seed % 2 if vectors else 1
        expected = best_vectors(v for v in vectors if v[0] <= limit)
        assert frontier(instance, "highs", {"m0": limit}) == expected, seed
        reached["cut" if expected != best_vectors(vectors) else "whole" if expected else "impossible"] += 1
    assert reached >= Counter(cut=6, whole=10, impossible=5)


def test_a_frozen_past_that_may_break_rules():
    reached = Counter()
    for seed in range(300, 380):
        instance, rng = tiny_instance(seed), random.Random(seed)
        baseline = rng.choice(list(every_schedule(instance)) or [None])
        calls = baseline.calls if baseline else ()
        keep_until = rng.choice([None, *(call.date for call in calls)])
        everything = (
            frozenset(instance.resident_names),
            frozenset(instance.shift_named),
            frozenset(instance.dates),
        )
        extra = tuple(Metric(measure, measure, *everything) for measure in ("changes", "quota_shortfall"))
        revision = Revision(calls, keep_until, allow_shortfall=rng.random() < 0.5)
        instance = replace(instance, revision=revision, metrics=instance.metrics + extra)
        expected = brute_force_frontier(instance)
        assert frontier(instance, "highs") == expected, seed
        reached[("frozen" if keep_until else "open") if expected else "impossible"] += 1
    assert reached >= Counter(frozen=35, open=5, impossible=20)
