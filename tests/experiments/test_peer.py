"""CP-SAT as the benchmarks use it, against enumeration and a published optimum."""

from collections import Counter
from dataclasses import replace

import pytest

from experiments.harness.references import BENCHMARKS
from experiments.peers.cp_sat import judged, least_sum, least_sums
from paretosched.model.compiled import ScheduleProblem
from paretosched.reading.load import load_instance
from tests.references import INSTANCES
from tests.tiny import vectors_of
from tests.tiny_wide import wide_instance


def test_the_least_sum_within_the_limits_is_the_enumerated_one():
    cases, reached = [], Counter()
    for seed in range(200, 240):
        instance = wide_instance(seed)
        vectors = vectors_of(instance)
        cases.append((instance, min(map(sum, vectors), default=None)))
        if vectors:  # and with a limit that shuts out the best schedule
            limit = min(vectors, key=sum)[0] - 1
            limited = replace(
                instance, metrics=(replace(instance.metrics[0], limit=limit), *instance.metrics[1:])
            )
            cases.append((limited, min((sum(each) for each in vectors if each[0] <= limit), default=None)))
    for (instance, least), found in zip(cases, least_sums([each for each, _ in cases], 60), strict=True):
        assert (found["sum"], found["proven"], found["error"]) == (least, True, None)
        reached[
            "impossible" if least is None else "free" if instance.metrics[0].limit is None else "limited"
        ] += 1
    assert reached >= Counter(impossible=5, free=15, limited=2)


@pytest.mark.skipif(not BENCHMARKS.exists(), reason="../shared is absent")
def test_curtois_1_is_proven_at_its_published_optimum():
    found = least_sum(BENCHMARKS / "curtois" / "1", 120)
    assert (found["sum"], found["proven"], found["error"]) == (607, True, None)


def test_a_schedule_that_fails_the_recount_is_an_error():
    model = ScheduleProblem.of(load_instance(INSTANCES / "quarter"))
    nobody_works = [0] * model.problem.program.column_count
    answer = {"status": "FEASIBLE", "solution": nobody_works, "bound": 0, "seconds": 0}
    assert "breaks a rule" in judged(model, answer)["error"]
