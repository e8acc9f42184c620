"""`bounds` and `best` against enumeration and the reference frontiers."""

import random
import time
from collections import Counter
from dataclasses import replace
from itertools import permutations

import pytest

from paretosched.errors import NoScheduleError, UsageError
from paretosched.planning.best import find_best, full_order
from paretosched.planning.bounds import find_bounds
from paretosched.planning.runtime import lexicographic
from paretosched.planning.runtime.control import SolveControl
from paretosched.planning.runtime.minimiser import Minimiser
from paretosched.planning.runtime.planner import Planner
from paretosched.planning.runtime.time_limit import OutOfTimeError
from paretosched.reading.load import load_instance
from paretosched.report.terminal.priorities import describe_priorities
from paretosched.store.reader import open_run
from tests.listening import hearing
from tests.references import INSTANCES, reference_frontier
from tests.tiny import best_vectors, tiny_instance, vectors_of

HIGHS = SolveControl("highs", workers=1)


def preferred(instance, vectors, order):
    places = [instance.metric_names.index(name) for name in order]
    return min(vectors, key=lambda vector: [vector[place] for place in places])


def check_steps(run, vectors, order):
    """Each entry of `best_after` is the least among the vectors that agree with the steps taken by then."""
    names, (candidate,) = run.instance.metric_names, run.frontier
    assert candidate.proven and candidate.values == preferred(run.instance, vectors, order)
    steps = run.details["priorities"]
    assert [step["metric"] for step in steps] == list(order)
    for taken, name in enumerate(order):
        for step in steps[taken:]:
            assert step["best_after"][taken] == min(v[names.index(step["metric"])] for v in vectors)
        vectors = [v for v in vectors if v[names.index(name)] == candidate.values[names.index(name)]]


def stopping_once_found():
    """A SolveControl whose user presses Ctrl-C as soon as there is a schedule."""

    def progress(state):
        if "no schedule yet" not in state:
            raise KeyboardInterrupt

    return replace(HIGHS, on_event=hearing(progress))


def test_bounds_are_the_enumerated_minima_whatever_the_limits(solver):
    reached = Counter()
    for seed in range(6):
        instance = tiny_instance(seed)
        limited = replace(instance, metrics=tuple(replace(metric, limit=0) for metric in instance.metrics))
        if vectors := vectors_of(instance):
            found = [(each.best, each.proven) for each in find_bounds(limited, SolveControl(solver, 1))]
            assert found == [(min(column), True) for column in zip(*vectors, strict=True)], seed
        else:
            with pytest.raises(NoScheduleError) as raised:
                find_bounds(limited, SolveControl(solver, 1))
            assert not isinstance(raised.value, OutOfTimeError), seed
        reached["solved" if vectors else "impossible"] += 1
    assert reached >= Counter(solved=5, impossible=1)


def test_best_and_its_costs_match_enumeration_within_limits(tmp_path):
    reached = Counter()
    for seed in range(40, 52):
        instance, rng, folder = tiny_instance(seed), random.Random(seed), tmp_path / str(seed)
        first, vectors = rng.sample(instance.metric_names, rng.randint(1, 2)), vectors_of(instance)
        limits = {"m1": max(0, rng.choice(vectors)[1] - seed % 3 // 2)} if vectors and seed % 2 else {}
        vectors = [vector for vector in vectors if vector[1] <= limits.get("m1", vector[1])]
        if not vectors:
            with pytest.raises(NoScheduleError) as raised:
                find_best(instance, folder, HIGHS, order=first, limits=limits, polish=False)
            assert not isinstance(raised.value, OutOfTimeError), seed
            reached["impossible"] += 1
            continue
        find_best(instance, folder, HIGHS, order=first, limits=limits, polish=False)
        run = open_run(folder)
        check_steps(run, vectors, [*first, *(name for name in instance.metric_names if name not in first)])
        assert [each.number for each in run.candidates] == [1], seed
        assert run.complete == (len(best_vectors(vectors)) == 1), seed
        reached["limited" if limits else "unlimited"] += 1
    assert reached >= Counter(limited=4, unlimited=4, impossible=2)


def test_every_order_on_the_quarter_gives_the_reference_frontiers_choice():
    instance, reference = load_instance(INSTANCES / "quarter"), reference_frontier("quarter")
    with Planner.open(instance, HIGHS) as planner:
        minimiser = Minimiser(planner)
        for order in permutations(instance.metric_names):
            steps = minimiser.in_order(order, {})
            assert all(step.proven for step in steps)
            assert planner.values(minimiser.best_point(order, {})) == preferred(instance, reference, order)


def test_bounds_and_costs_on_a_year_match_its_reference_frontier(tmp_path):
    instance, reference = load_instance(INSTANCES / "busm-2006"), reference_frontier("busm-2006")
    first = ["holiday_eocs", "hospital_swaps"]
    find_best(instance, tmp_path, HIGHS, order=first, limits={}, polish=False)
    run = open_run(tmp_path)
    check_steps(run, reference, full_order(instance, first))
    assert not run.complete
    assert list(run.lower_bounds.values()) == [min(column) for column in zip(*reference, strict=True)]
    said = " ".join(describe_priorities(run).split())
    assert "Step 1, holiday_eocs, cost 3 more vacations denied (vacations_denied 0 to 3)." in said
    assert "Steps 3, 4 and 5 cost the later ones nothing." in said


def test_an_interrupted_search_keeps_its_best_and_resumes_to_one_candidate(tmp_path):
    instance, reference = load_instance(INSTANCES / "quarter"), reference_frontier("quarter")
    heard = []

    def stop_at_the_second_step(state):
        heard.append(state)
        if "fridays" not in state:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        control = replace(HIGHS, on_event=hearing(stop_at_the_second_step))
        find_best(instance, tmp_path, control, order=["fridays"], limits={}, polish=False)
    stopped = open_run(tmp_path)
    (early,) = stopped.frontier
    assert early.values[1] == 1 and not early.proven and not stopped.complete
    assert "is not proven the best" in " ".join(describe_priorities(stopped).split())
    with pytest.raises(UsageError, match="cannot be resumed"):
        find_best(instance, tmp_path, HIGHS, order=["saturdays"], limits={}, polish=False)
    heard.clear()
    control = replace(HIGHS, on_event=hearing(heard.append))
    find_best(instance, tmp_path, control, order=["fridays"], limits={}, polish=False)
    assert heard and "fridays" not in heard[0]
    run = open_run(tmp_path)
    check_steps(run, reference, full_order(instance, ["fridays"]))
    assert run.schedule(early.number) == stopped.schedule(early.number)


@pytest.mark.parametrize("seed", [56, 58, 59, 60])
def test_saving_at_every_turn_leaves_only_the_final_choice_on_the_frontier(seed, tmp_path, monkeypatch):
    monkeypatch.setattr(lexicographic, "_SAVING_GAP", 0)
    instance = tiny_instance(seed)
    order = instance.metric_names[::-1]
    find_best(instance, tmp_path, HIGHS, order=order, limits={}, polish=False)
    check_steps(open_run(tmp_path), vectors_of(instance), order)


def test_interrupted_bounds_claim_only_what_is_proven():
    instance, heard = load_instance(INSTANCES / "quarter"), []
    lowest = [min(column) for column in zip(*reference_frontier("quarter"), strict=True)]
    with pytest.raises(KeyboardInterrupt):
        find_bounds(instance, stopping_once_found(), heard.extend)
    assert len(heard) == len(lowest) and not all(each.proven for each in heard)
    for each, truth in zip(heard, lowest, strict=True):
        assert each.bound <= truth <= each.best
        assert each.best == truth or not each.proven


def test_no_time_is_not_taken_for_no_schedule(tmp_path):
    instance, control = load_instance(INSTANCES / "quarter"), replace(HIGHS, deadline=time.monotonic())
    with pytest.raises(OutOfTimeError):
        find_bounds(instance, control)
    with pytest.raises(OutOfTimeError):
        find_best(instance, tmp_path, control, order=[], limits={}, polish=False)
    assert not open_run(tmp_path).complete
