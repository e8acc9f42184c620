"""Calls that take time, named days and each group's ranges, in a real Chromium."""

from datetime import date

import pytest
from playwright.sync_api import expect

from paretosched.instance import Call
from paretosched.reading.load import read_tables
from paretosched.schedule.schedule import Schedule
from tests.report.page.reading import calendar_calls, cells, overflows_sideways, press
from tests.report.page.runs import run_of

LONG_NAME = "Intensive care and the emergency department, second on call from home"
CALLS = sorted(
    Call(date(2027, *day), shift, resident)
    for day, shift, resident in [
        ((7, 23), "Weekend", "Ann"),
        ((7, 30), "Weekend", "Ann"),
        ((8, 6), "Weekend", "Ann"),
        ((7, 24), "Day", "Bo"),
        ((7, 24), LONG_NAME, "Bo"),
        ((7, 31), "Day", "Cy"),
    ]
)


@pytest.fixture(scope="module")
def run():
    """From a Saturday, into which the history runs. One weekend crosses a month's end, and each a week's."""
    tables = {
        "settings": ["setting,value", "start,2027-07-17", "end,2027-08-07", "week_starts,Sun"],
        "residents": ["resident,groups", "Ann,PGY2", "Bo,PGY2", "Cy,PGY2"],
        "days": ["name,start", "Founders Day,2027-08-02"],
        "shifts": [
            "shift,hospital,days,starts,ends,with",
            "Weekend,Main,Fri,17:00,07:00 +3,",
            "Day,Main,Sat,07:00,19:00,all",
        ],
        "past_calls": ["date,shift,resident", "2027-07-16,Weekend,Cy"],
        "requests": ["resident,start,end", "Ann,2027-07-25,2027-07-26"],
        "metrics": ["metric,measure,combine", "denied,vacations_denied,total"],
    }
    rows = {name: [line.split(",") for line in lines] for name, lines in tables.items()}
    rows["shifts"].append([LONG_NAME, "Main", "Sat", "19:00", "07:00", ""])
    return run_of(read_tables(rows).instance, [(1,)], schedule=lambda _: Schedule(CALLS))


def test_a_long_call_is_one_bar_across_its_dates(visit, run):
    page = visit(run)
    assert calendar_calls(page, ".call:not(.continued)") == CALLS
    later = [(f"{call.date:%d %b}", call.resident) for call in calendar_calls(page, ".continued")]
    assert later == [("17 Jul", "Cy"), ("18 Jul", "Cy")] + [
        (day, "Ann") for day in ("24 Jul", "25 Jul", "31 Jul", "01 Aug", "07 Aug")
    ]
    friday, saturday = (page.locator(f"[data-date='2027-07-{day}'] .long").bounding_box() for day in (23, 24))
    assert friday["y"] == saturday["y"] and friday["x"] + friday["width"] >= saturday["x"] - 0.5
    expect(page.locator("#denials")).to_contain_text("Denied by Weekend on Fri 23 Jul 2027")
    expect(page.locator(".denies")).to_have_count(3)

    press(page, "Bo")
    first, second = (each.bounding_box() for each in page.locator("[data-date='2027-07-24'] .call").all())
    assert first["y"] + first["height"] <= second["y"]


@pytest.mark.parametrize("width", [340, 1366])
def test_named_days_and_the_key_are_shown_whole(visit, run, width):
    page = visit(run, width=width)
    expect(page.locator("[data-date='2027-08-02'] .named")).to_have_text("Founders Day")
    expect(page.locator(".key")).to_contain_text("Weekend Fri 17:00 to Mon 07:00")
    expect(page.locator(".key")).to_contain_text(LONG_NAME)
    assert page.locator(".key li").evaluate_all("all => all.every(li => li.scrollWidth <= li.clientWidth)")
    assert not overflows_sideways(page)
    press(page, "Ann")
    expect(page.locator(".named-days")).to_have_text("Founders Day: 2")


def test_a_wide_range_is_pointed_out_with_the_row_that_would_narrow_it(visit, run):
    page = visit(run)
    assert cells(page, "#ranges > .scroller")[0][:3] == ["PGY2", "1 to 3\n, wide", "12 to 186\n, wide"]
    page.get_by_text("PGY2: hours range from 12 (Cy) to 186 (Ann)").click()
    assert cells(page, "#ranges details[open]") == [["pgy2_hours_gap", "hours", "PGY2", "spread"]]
    assert visit(run, public=True).locator("#ranges details").count() == 0


def test_a_bookmarked_star_whose_candidate_has_gone_is_named(visit, busm):
    expect(visit(busm, "star=2,999").locator("#missing")).to_contain_text("Candidate 999, which you had")
    assert visit(busm, "star=2").locator("#missing").count() == 0
