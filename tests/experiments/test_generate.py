from collections import Counter

import pytest

from experiments.generators.with_quotas import Programme
from experiments.harness.product import instance_folder
from paretosched.model.compiled import ScheduleProblem
from paretosched.reading.load import read_instance
from paretosched.schedule.violations import find_violations
from paretosched.solvers.highs import Highs
from paretosched.solvers.interface import Method


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_seed_decides_the_programme(tmp_path):
    first = files_in(Programme(seed=5).write(tmp_path / "first"))
    assert files_in(instance_folder(Programme(seed=5).name, tmp_path)) == first
    assert files_in(Programme(seed=6).write(tmp_path / "other"))["requests.csv"] != first["requests.csv"]


@pytest.mark.parametrize(
    "programme",
    [Programme(1, 12, 365, "maxima"), Programme(2, 20, 365, "totals"), Programme(3, 28, 92, "maxima")],
    ids=lambda programme: programme.name,
)
def test_a_programme_reads_cleanly_and_has_a_valid_schedule(programme, tmp_path):
    reading = read_instance(programme.write(tmp_path))
    instance = reading.instance
    assert not reading.warnings
    assert (len(instance.residents), len(instance.dates)) == (programme.residents, programme.days)
    compiled = ScheduleProblem.of(instance)
    schedule = compiled.schedule(
        Highs().load(compiled.problem.program, Method.FIRST_SOLUTION).solve().solution
    )
    assert not find_violations(instance, schedule)


@pytest.mark.parametrize("residents", [12, 17, 21, 140])
def test_everyone_is_preassigned_one_holiday(residents, tmp_path):
    instance = read_instance(Programme(residents=residents).write(tmp_path)).instance
    assert Counter(call.resident for call in instance.preassigned) == Counter(instance.resident_names)


@pytest.mark.parametrize("wrong", [{"residents": 11}, {"days": 27}, {"style": "means"}])
def test_what_cannot_be_generated_is_refused(wrong):
    with pytest.raises(ValueError, match="A programme needs"):
        Programme(**wrong)
