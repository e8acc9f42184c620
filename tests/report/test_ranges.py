"""Each group's range of work, and the row of metrics that is offered for a wide one."""

from datetime import date

import openpyxl
import pytest

import paretosched
from paretosched.instance import Call
from paretosched.report.page.data import page_data
from paretosched.report.ranges import group_ranges
from paretosched.report.terminal.candidate import describe_candidate
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from tests.report.long_calls import instance
from tests.report.page.runs import run_of

COLUMNS = ("metric", "measure", "who", "days", "combine")
RESIDENTS = {
    "a group": "resident|groups|joins\nAda|senior\nLee, Bo|senior\nCy|junior\nEd|senior|2028-01-20",
    "a part-timer": "resident|groups|fte\nAda|senior\nLee, Bo|senior\nCy|senior|0.5",
    "no groups": "resident\nAda\nLee, Bo",
    "two joiners": "resident|joins\nAda|2028-01-04\nLee, Bo|2028-01-04\nCy",
    "two groups each": "resident|groups\nAda|R2, red\nLee, Bo|red, R2\nCy|R2\nDi|red",
}


def programme(residents=RESIDENTS["a group"], rows=(), **tables):
    added = ("|".join(row.get(column, "") for column in COLUMNS) for row in rows)
    return instance(
        **{"requests": None, "past_calls": None, **tables},
        settings="setting|value\nstart|2028-01-03\nend|2028-01-30",
        residents=residents,
        days="name|start\nmajor holidays|2028-01-10\nmajor holidays|2028-01-17\nholidays, minor|2028-01-24",
        shifts="shift|hospital|days|hours\nWard|North|Mon-Thu|14\nWard||Fri|48",
        metrics="\n".join(["|".join(COLUMNS), "senior_calls_gap|vacations_denied|||total", *added]),
    )


def calls(person, *days):
    return [Call(date(2028, 1, day), "Ward", person) for day in days]


UNEVEN = Schedule(calls("Ada", 7, 10, 14, 17, 21, 24) + calls("Lee, Bo", 5, 28))


def test_joiners_and_part_timers_stand_apart_from_their_group():
    found = group_ranges(programme(), UNEVEN)
    assert [found.headings, *found.rows] == [
        ["Group", "Residents", "Calls", "Hours", "Weekends", "Holidays"],
        ["senior", 2, "2 to 6", "62 to 186", "1 to 3", "0 to 3"],
        ["junior", 1, "0", "0", "0", "0"],
        ["Ed (from Thu 20 Jan 2028)", 1, "0", "0", "0", "0"],
    ]
    assert [row[0] for row in group_ranges(programme(RESIDENTS["a part-timer"]), UNEVEN).rows] == [
        "senior",
        "Cy (fte 0.5)",
    ]


@pytest.mark.parametrize("kind", RESIDENTS)
def test_each_row_that_is_offered_reads_measures_that_gap_and_covers_it(kind):
    wide = group_ranges(programme(RESIDENTS[kind]), UNEVEN).wide
    assert [each.load for each in wide] == ["calls", "hours", "weekends", "holidays"]
    for each, gap in zip(wide, (4, 124, 2, 3), strict=True):
        amended = programme(RESIDENTS[kind], [each.row])
        assert metric_vector(amended, UNEVEN)[-1] == gap
        left = {other.load for other in group_ranges(amended, UNEVEN).wide}
        # Who evens hours lets the number of calls differ.
        assert left == {other.load for other in wide} - {each.load, "calls" * (each.load == "hours")}


def test_a_gap_that_one_call_explains_or_that_the_tables_ask_for_is_not_pointed_out():
    assert not group_ranges(programme(), Schedule(calls("Ada", 5, 7) + calls("Lee, Bo", 6))).wide
    for tables in (
        {"quotas": "who|shift|calls\nAda|Ward|6\nLee, Bo|Ward|2"},
        {"rules": "rule|max|count|metric\nfair|share|hours|unfair"},
    ):
        assert [each.load for each in group_ranges(programme(**tables), UNEVEN).wide] == [
            "weekends",
            "holidays",
        ]


def test_a_total_or_another_groups_metric_covers_nothing():
    rows = [
        {"metric": "all_hours", "measure": "hours", "combine": "total"},
        {"metric": "juniors", "measure": "hours", "who": "junior", "combine": "max"},
        {"metric": "mondays", "measure": "hours", "days": "Tue", "combine": "max"},
    ]
    assert len(group_ranges(programme(rows=rows), UNEVEN).wide) == 4


def test_each_view_of_a_candidate_gives_the_ranges_and_the_chiefs_the_row(tmp_path):
    made = programme()
    run = run_of(made, [metric_vector(made, UNEVEN)], schedule=lambda _: UNEVEN)
    said = "senior: hours range from 62 (Lee, Bo) to 186 (Ada), and no metric looks at that."
    text = " ".join(describe_candidate(run, run.candidates[0], UNEVEN).split())
    assert said in text and "senior_hours_gap hours senior spread" in text
    for public in (False, True):
        (candidate,) = page_data(run, run.candidates, public=public)["candidates"]
        assert candidate["ranges"][0] == [(2, 6), (62, 186), (1, 3), (0, 3)]
        paretosched.write_schedule(made, UNEVEN, tmp_path / "s.xlsx", public=public)
        summary = str(list(openpyxl.load_workbook(tmp_path / "s.xlsx")["summary"].values))
        assert "62 to 186" in summary
        assert (said in summary) == (said in str(candidate["uneven"])) == (not public)
