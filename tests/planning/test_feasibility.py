import time
from collections import Counter
from dataclasses import replace

import pytest

from paretosched import check
from paretosched.instance import Request, Revision, Source
from paretosched.planning.conflicts.conditions import Conditions
from paretosched.planning.conflicts.diagnosis import by_counting, diagnose
from paretosched.planning.feasibility import explain_no_schedule, refuse_if_impossible
from paretosched.planning.runtime.control import SolveControl
from paretosched.reading.load import load_instance
from paretosched.wording.conflicts.describing import describe_conflict
from paretosched.wording.no_schedule import no_schedule_error
from tests.planning.conflicts.planted import INSTANCES, YEAR, planted
from tests.tiny import best_vectors, tiny_instance, vectors_of


@pytest.fixture(scope="module")
def quarter():
    return load_instance(INSTANCES / "quarter")


def test_a_sound_instance_is_feasible(quarter, solver):
    assert check(quarter, solver=solver).feasible


def test_no_time_gives_no_verdict(quarter):
    found = check(quarter, time_limit=1e-9)
    assert found.feasible is None
    assert "more time" in found.explanation


@pytest.mark.parametrize("name", ["busm-2006", "house-rules", "medicine-2027"])
def test_counting_lets_the_samples_through(name):
    assert refuse_if_impossible(load_instance(INSTANCES / name), SolveControl()) is None


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("quotas too low", "B backup has 93 nights to fill on weekdays; the quotas add up to only 90."),
        ("quotas too high", "B backup has 49 nights to fill on weekends; the quotas add up to 51."),
        ("nobody for a night", "Nobody can take B primary on Wed 6 Dec 2006.\n"),
        ("no moonlighters", "Tue 4 Jul 2006. A place stays empty on 51 other nights too."),
    ],
)
def test_counting_gives_the_numbers(name, count, tmp_path):
    planted(tmp_path / "year", "busm-2006", YEAR[name])
    counted = by_counting(Conditions(load_instance(tmp_path / "year")), SolveControl())
    assert count in str(describe_conflict(counted))


def test_a_conflict_cut_short_says_so(tmp_path):
    planted(tmp_path / "year", "busm-2006", YEAR["quotas too low"])
    table = Conditions(load_instance(tmp_path / "year"))
    found = diagnose(table, SolveControl("highs", deadline=time.monotonic()))
    assert not found.minimal and not found.mends
    assert "smallest conflict found so far" in str(describe_conflict(found))


def test_a_revision_counts_the_calls_that_are_kept(quarter):
    published = diagnose(Conditions(quarter), SolveControl("highs"))
    keep_until = quarter.dates[30]
    leaver = next(
        call.resident for call in reversed(published.calls) if call.resident in quarter.resident_names
    )
    leave = Request(leaver, quarter.dates[31], quarter.end, "unavailable", source=Source("requests.csv", 99))
    revised = replace(
        quarter, requests=(leave,), preassigned=(), revision=Revision(published.calls, keep_until)
    )
    found = check(revised, solver="highs")
    assert found.feasible is False and any(leave.source in row.sources for row in found.conflict.rows)
    assert "The calls up to Tue 1 Dec 2026 are kept as fact" in found.explanation


def explanation(instance, limits):
    return str(no_schedule_error(explain_no_schedule(instance, SolveControl("highs"), limits)))


def test_the_limits_to_loosen_agree_with_enumeration():
    reached = Counter()
    for seed in [*range(12), 29, 67, 173]:  # the last three can be loosened in several ways
        instance = tiny_instance(seed)
        vectors = vectors_of(instance)
        if not vectors:
            assert explanation(instance, {"m0": 0}).startswith("No schedule exists.")
            reached["impossible"] += 1
            continue
        marks = [min(each[0] for each in vectors) - 1, min(each[1] for each in vectors)]
        limits = dict(zip(["m0", "m1"], marks, strict=True))
        message = explanation(instance, limits)
        cheapest = best_vectors(tuple(map(max, each, marks)) for each in vectors)
        assert "none within these limits" in message and "It is proven that less will not do." in message, (
            seed
        )
        assert message.lower().count("raise the limit on") == len(cheapest), seed
        for first, second in cheapest:
            assert f"on m0 to {first}{f' and m1 to {second}' * (second > marks[1])}." in message, seed
        reached["several_ways" if len(cheapest) > 1 else "one_way"] += 1
    assert reached >= Counter(one_way=10, several_ways=3, impossible=1)
