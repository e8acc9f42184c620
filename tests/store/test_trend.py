"""Whether candidates are still improving: what is kept, what is said, and what that means for polish."""

import json

import pytest

from paretosched.errors import UsageError
from paretosched.planning.frontier import has_little_to_gain
from paretosched.store.reader import open_run
from paretosched.store.run import Focus
from paretosched.store.trend import trend_of
from paretosched.store.writer import RunWriter
from paretosched.wording.runs import run_state, unfinished_trend
from tests.store.toy import TOY, toy_run, toy_schedule


def search(writer, finds, until):
    for seconds, vector in finds.items():
        writer.search_seconds = seconds
        writer.add(toy_schedule(*vector))
    writer.search_seconds = until


@pytest.mark.parametrize(
    ("finds", "said"),
    [
        ({80: (9, 9)}, "After 90 seconds of searching, it is too early to tell"),
        ({5: (30, 30), 50: (9, 9), 70: (5, 9)}, "sum of a candidate's metrics fell from 18 to 14"),
        ({5: (9, 9), 70: (20, 8)}, "” fell from 9 to 8."),
        ({5: (2, 9), 6: (9, 2), 70: (6, 6)}, "1 new candidate came in the last 30 seconds of 90 seconds"),
        ({5: (30, 30), 20: (9, 9)}, "No new candidate came in the last 70 seconds of 90 seconds"),
    ],
)
def test_the_last_third_of_the_search_is_told(tmp_path, finds, said):
    with RunWriter.open(tmp_path, TOY) as writer:
        search(writer, finds, 90)
    assert said in run_state(open_run(tmp_path))


def test_the_clock_goes_on_after_a_resume_and_starts_again_with_a_focus(tmp_path):
    with RunWriter.open(tmp_path, TOY) as writer:
        search(writer, {5: (30, 30), 20: (9, 9)}, 90)
    assert unfinished_trend(open_run(tmp_path)).lowest_sums() == [(5, 60), (20, 18)]
    with RunWriter.open(tmp_path, TOY) as writer:
        writer.focus = Focus({"ann": 9})
        search(writer, {95: (10, 1), 100: (8, 9)}, 120)
    trend = unfinished_trend(open_run(tmp_path))
    assert (trend.lowest_sums(), trend.seconds, trend.verdict) == ([(0, 18), (10, 17)], 30, "quiet")


@pytest.mark.parametrize(
    ("finds", "bound", "expected"),
    [({5: (20, 20)}, 19, True), ({5: (20, 20)}, 10, False), ({5: (25, 25), 70: (20, 20)}, 19, False)],
)
def test_polish_gets_ample_time_only_once_the_search_is_slow_and_near_its_bounds(
    tmp_path, finds, bound, expected
):
    with RunWriter.open(tmp_path, TOY) as writer:
        search(writer, finds, 90)
        writer.save(lower_bounds={"ann": bound, "bo": bound})
        assert has_little_to_gain(writer, trend_of(TOY, writer.candidates, writer.details)) == expected


def test_a_loose_guarantee_is_told_only_if_it_was_asked_for(tmp_path):
    assert "%" not in run_state(toy_run(tmp_path / "loose", (4, 4), within_percent=100))
    assert "20%" in run_state(toy_run(tmp_path / "close", (4, 4), within_percent=20))
    asked = {"options": {"within_percent": 100}}
    assert "100%" in run_state(toy_run(tmp_path / "asked", (4, 4), within_percent=100, details=asked))


@pytest.mark.parametrize(
    "damage", [{"focus": 3}, {"focus": {"limits": {}, "within_percent": False}}, {"search_seconds": "long"}]
)
def test_damage_to_the_added_keys_is_named(tmp_path, damage):
    details = toy_run(tmp_path, (4, 4)).details
    (tmp_path / "run.json").write_text(json.dumps({**details, **damage}), encoding="utf-8")
    with pytest.raises(UsageError, match=r"run\.json is damaged"):
        open_run(tmp_path)
