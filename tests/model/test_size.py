import pytest

from experiments.benchmarks.memory import Grid
from experiments.generators.with_quotas import Programme
from paretosched.model.compiled import ScheduleProblem
from paretosched.model.facts import Facts
from paretosched.model.rules.eligibility import eligible_calls
from paretosched.model.size import OVERHEAD, estimate_size
from paretosched.planning.runtime.control import DEFAULT_MAX_SIZE
from paretosched.reading.load import load_instance
from tests.model.test_wide_rules import SHARED, WITH_VERDICTS
from tests.references import INSTANCES
from tests.tiny import tiny_instance


def built_size(instance):
    program = ScheduleProblem.of(instance).problem.program
    return len(program.values) + OVERHEAD * (program.column_count + program.row_count)


def test_possible_calls_are_counted_exactly():
    for instance in map(tiny_instance, range(200)):
        assert estimate_size(instance).possible_calls == len(eligible_calls(Facts(instance)).calls)


@pytest.mark.parametrize("rule", ["2 days,1", "30 days,5", "week,2", "month,5", "year,9"])
def test_the_estimate_follows_the_rows_of_a_rule(rule, tmp_path):
    instance = load_instance(Grid(12, 90, 3, rule).write(tmp_path))
    assert estimate_size(instance).total == pytest.approx(built_size(instance), rel=0.25)


@pytest.mark.parametrize("name", ["quarter", "busm-2006", "crunch-2027"])
def test_the_estimate_is_somewhat_above_a_real_model(name):
    instance = load_instance(INSTANCES / name)
    assert 1 <= estimate_size(instance).total / built_size(instance) < 3


@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
@pytest.mark.parametrize("name", [*WITH_VERDICTS, "float-quarter"])
def test_the_estimate_follows_the_wider_rules(name):
    instance = load_instance(SHARED / "instances" / name)
    assert 0.7 < estimate_size(instance).total / built_size(instance) < 5


def test_the_limit_is_well_above_the_largest_programme(tmp_path):
    instance = load_instance(Programme(residents=140).write(tmp_path))
    assert 10 * estimate_size(instance).total < DEFAULT_MAX_SIZE * 10**6
