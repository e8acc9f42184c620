"""A rerun after an edit: what is carried over must never cost a trade-off."""

import random
import shutil
from collections import Counter
from dataclasses import replace

import pytest

import paretosched
from paretosched.planning.runtime.warm_start import only_adds
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.violations import is_valid
from tests.listening import hearing
from tests.references import INSTANCES
from tests.tiny import brute_force_frontier, every_schedule, tiny_instance
from tests.tiny_wide import wide_instance

QUICK = {"solver": "highs", "workers": 1, "polish": False}


def less_one_row(instance, rng):
    tables = [name for name in ("requests", "preassigned", "rules", "rotations") if getattr(instance, name)]
    if not tables:
        return instance
    rows = list(getattr(instance, table := rng.choice(tables)))
    del rows[rng.randrange(len(rows))]
    return replace(instance, **{table: tuple(rows)})


def test_an_edit_that_only_adds_makes_no_schedule_valid_or_better():
    reached = Counter()
    for seed in range(50):
        new = wide_instance(seed)
        old = less_one_row(new, random.Random(seed))
        assert old == new or not only_adds(new, old), seed
        reached[only_adds(old, new)] += 1
        if only_adds(old, new):
            for schedule in (each for each in every_schedule(new) if is_valid(new, each)):
                assert is_valid(old, schedule), seed
                assert all(map(int.__le__, metric_vector(old, schedule), metric_vector(new, schedule))), seed
                reached["schedules"] += 1
    assert reached[True] >= 20 and reached[False] >= 4 and reached["schedules"] >= 200


def test_a_rerun_finds_the_enumerated_frontier_after_a_row_is_added_or_removed(tmp_path):
    reached = Counter()
    for seed in range(9):
        more = tiny_instance(seed)
        fewer = less_one_row(more, random.Random(seed))
        if fewer == more or not brute_force_frontier(more) or not brute_force_frontier(fewer):
            continue
        folder = tmp_path / str(seed)
        paretosched.solve(fewer, folder, **QUICK)
        for edited in (more, fewer):
            said = []
            run = paretosched.solve(
                edited, folder, start_from=folder, on_event=hearing(notices=said.append), **QUICK
            )
            assert run.complete and run.instance == edited, seed
            assert sorted(each.values for each in run.frontier) == brute_force_frontier(edited), seed
            reached[edited is more, any("proofs still hold" in each for each in said)] += 1
    assert reached[True, True] >= 3 and reached[False, False] >= 3 and not reached[False, True]


@pytest.fixture
def edited(cli, tmp_path):
    """A finished run in `run`, and its tables with one more request, which each candidate would deny."""
    shutil.copytree(INSTANCES / "quarter", tmp_path / "year")
    cli("run", "year", "--out", "run", "--no-polish", "--workers", 1)
    with (tmp_path / "year" / "requests.csv").open("a", encoding="utf-8") as file:
        file.write("R2-01,2026-11-02,2026-11-22\n")
    return paretosched.open_run(tmp_path / "run")


def test_the_refusal_to_resume_suggests_it_and_following_that_works(cli, edited, tmp_path):
    assert "--from run" in cli("run", "year", "--out", "run", status=2).stderr
    options = ("--no-polish", "--workers", 1)
    assert "proofs still hold" in cli("run", "year", "--out", "other", "--from", "run", *options).stderr
    assert paretosched.open_run(tmp_path / "run").details == edited.details
    cli("run", "year", "--out", "run", "--from", "run", *options)
    in_place, other = (paretosched.open_run(tmp_path / name) for name in ("run", "other"))
    anew = paretosched.solve(tmp_path / "year", tmp_path / "anew", **QUICK)
    assert len({frozenset(each.values for each in run.frontier) for run in (in_place, other, anew)}) == 1
    assert "Resuming" in cli("run", "year", "--out", "run", "--from", "run", *options).stderr
    assert paretosched.open_run(tmp_path / "run").candidates == in_place.candidates


def test_a_run_of_another_programme_does_no_harm(cli, tmp_path):
    other = paretosched.solve(tiny_instance(1), tmp_path / "other", **QUICK)
    run = paretosched.solve(INSTANCES / "quarter", tmp_path / "run", start_from=other, **QUICK)
    assert run.complete and len(run.frontier) == 3
    assert (
        "nowhere" in cli("run", INSTANCES / "quarter", "--out", "new", "--from", "nowhere", status=2).stderr
    )
