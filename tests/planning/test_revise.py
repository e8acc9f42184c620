"""`revise` against enumeration."""

import random
from collections import Counter
from dataclasses import replace
from itertools import cycle

import pytest

from paretosched.errors import NoScheduleError
from paretosched.instance import EOC, Request
from paretosched.planning.feasibility import ImpossibleError
from paretosched.planning.revise.instance import revised_instance, with_extra_calls
from paretosched.planning.revise.search import SPARE_CHANGES, find_revisions
from paretosched.planning.revise.shortfall import quota_relaxation
from paretosched.planning.runtime import lexicographic
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from paretosched.store.reader import open_run
from paretosched.wording.no_schedule import no_schedule_error
from tests.listening import hearing
from tests.pareto.settings import USUAL, use_params
from tests.tiny import best_vectors, every_schedule, tiny_instance, valid_schedules, vectors_of

HIGHS = SolveControl("highs", workers=1)


def mid_year(seed):
    """Tables with a new absence, an earlier schedule that may name someone gone, and a frozen past."""
    tables, rng = tiny_instance(seed), random.Random(seed)
    choices = (seed % 3 and valid_schedules(tables)) or list(every_schedule(tables)) or [Schedule([])]
    calls = list(rng.choice(choices).calls)
    if worked := [call for call in calls if call.resident != EOC]:
        call = rng.choice(worked)
        absence = Request(call.resident, call.date, call.date, "unavailable")
        tables = replace(tables, requests=(*tables.requests, absence))
        if seed % 5 == 0:
            calls[0] = calls[0]._replace(resident="Gone")
    return tables, Schedule(calls), rng.choice([None, None, *(call.date for call in calls[:2])])


def check_run(run, vectors, most=None):
    at = run.instance.metric_names.index("changes")
    most = min(vector[at] for vector in vectors) + SPARE_CHANGES if most is None else most
    assert run.complete and run.limits == {"changes": most}
    assert sorted(each.values for each in run.frontier) == best_vectors(v for v in vectors if v[at] <= most)
    assert run.frontier[0].values == min(vectors, key=lambda vector: (vector[at:], vector))


def test_revisions_are_the_enumerated_frontier_with_the_fewest_changes_first(tmp_path, monkeypatch):
    reached, usual = Counter(), USUAL.small_program
    for seed in range(18):
        # Odd seeds get the method meant for large models, which builds from the published schedule.
        use_params(monkeypatch, small_program=0 if seed % 2 else usual)
        tables, schedule, keep_until = mid_year(seed)
        instance = revised_instance(tables, schedule, keep_until, allow_shortfall=seed % 4 == 0)
        if vectors := vectors_of(instance):
            find_revisions(instance, tmp_path / str(seed), HIGHS, limits={})
            run = open_run(tmp_path / str(seed))
            check_run(run, vectors)
            assert run.frontier[0].number == 1 and not run.polish_wanted, seed
        else:
            with pytest.raises(NoScheduleError) as raised:
                find_revisions(instance, tmp_path / str(seed), HIGHS, limits={})
            assert not isinstance(raised.value, OutOfTimeError), seed
        reached[("large" if seed % 2 else "small") if vectors else "impossible"] += 1
    assert reached >= Counter(small=4, large=4, impossible=4)


def test_a_limit_on_changes_replaces_the_default_and_one_too_low_names_the_least(tmp_path):
    refused = 0
    for seed in range(5):
        instance = revised_instance(*mid_year(seed))
        if vectors := vectors_of(instance):
            fewest = min(vector[-1] for vector in vectors)
            for most in (fewest, 99):
                find_revisions(instance, tmp_path / f"{seed}-{most}", HIGHS, limits={"changes": most})
                check_run(open_run(tmp_path / f"{seed}-{most}"), vectors, most)
            if fewest:
                with pytest.raises(ImpossibleError) as raised:
                    find_revisions(instance, tmp_path / f"{seed}-low", HIGHS, limits={"changes": fewest - 1})
                assert f"raise the limit on changes to {fewest}." in str(no_schedule_error(raised.value))
                refused += 1
    assert refused


def test_a_search_stopped_at_every_turn_ends_the_same(tmp_path, monkeypatch):
    monkeypatch.setattr(lexicographic, "_SAVING_GAP", 0)

    turns = cycle([False, True])  # a search also reports before its first turn

    def press_ctrl_c(state):
        if next(turns):
            raise KeyboardInterrupt

    stops = 0
    for seed in range(4):
        instance, folder = revised_instance(*mid_year(seed)), tmp_path / str(seed)
        if vectors := vectors_of(instance):
            for _ in range(200):
                try:
                    find_revisions(
                        instance, folder, replace(HIGHS, on_event=hearing(press_ctrl_c)), limits={}
                    )
                    break
                except KeyboardInterrupt:
                    stops += 1
            check_run(open_run(folder), vectors)
    assert stops > 5


def test_an_untouched_valid_schedule_is_the_first_candidate(tmp_path, solver):
    tables = tiny_instance(1)
    schedule = valid_schedules(tables)[-1]
    find_revisions(revised_instance(tables, schedule), tmp_path, SolveControl(solver, 1), limits={})
    run = open_run(tmp_path)
    assert run.candidate(1).values == (*metric_vector(tables, schedule), 0)
    assert run.schedule(1) == schedule


def test_revising_a_revision_replaces_its_baseline_and_metrics():
    tables = tiny_instance(1)
    first, second = valid_schedules(tables)[:2]
    once = revised_instance(tables, first, tables.start, allow_shortfall=True)
    assert once.metric_names == (*tables.metric_names, "changes", "quota_shortfall")
    assert revised_instance(once, second) == revised_instance(tables, second)


def test_relief_is_the_fewest_extra_calls_and_then_the_least_shortfall():
    seen = set()
    for seed in (2, 10, 26, 31, 69):
        tables, schedule, keep_until = mid_year(seed)
        assert not vectors_of(revised_instance(tables, schedule, keep_until))
        eased = revised_instance(tables, schedule, keep_until, allow_shortfall=True)
        relief = quota_relaxation(tables, schedule, keep_until, HIGHS)
        if relief is None:
            assert not vectors_of(with_extra_calls(eased, 99))
        else:
            vectors = vectors_of(with_extra_calls(eased, relief.extra_calls))
            assert sum(relief.shortfall.values()) == min(vector[-1] for vector in vectors)
            assert not relief.extra_calls or not vectors_of(with_extra_calls(eased, relief.extra_calls - 1))
        seen.add(relief and (relief.extra_calls > 0, bool(relief.shortfall)))
    assert seen >= {None, (False, True), (True, True)}
