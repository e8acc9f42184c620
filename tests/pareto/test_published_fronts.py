"""The quick ones among the published fronts. `python -m experiments.benchmarks.fronts` checks them all."""

import pytest

from experiments.benchmarks.fronts import Benchmark
from experiments.harness.references import BENCHMARKS
from paretosched import pareto_frontier

pytestmark = pytest.mark.skipif(not BENCHMARKS.is_dir(), reason="../shared/benchmarks is absent")

QUICK = [
    "pyaugmecon-2kp50",
    "ozlen-ap-p3-n5",
    "mobkp-p3-n20-s1",
    "mobkp-p4-n30-s1",
    "mobkp-p5-n10-s1",
    "mobkp-p6-n10-s9",
]


def assert_reproduced(benchmark, solver, **options):
    model = benchmark.model()
    result = pareto_frontier(model, model.obj_list, solver=solver, **options)
    assert result.complete
    assert result.solver == solver
    assert result.points == benchmark.front
    for point, solution in zip(result.points, result.solutions, strict=True):
        chosen = [item for item in model.x if solution[model.x[item]]]
        assert tuple(sum(row[item] for item in chosen) for row in benchmark.objectives) == point


@pytest.mark.parametrize("name", QUICK)
def test_the_published_front_is_found(name, solver):
    assert_reproduced(Benchmark.read(name), solver)


@pytest.mark.parametrize("name", ["ozlen-ap-p3-n5", "mobkp-p6-n10-s9"])
def test_the_plain_method_finds_it_too(name, solver):
    assert_reproduced(Benchmark.read(name), solver, plain=True)
