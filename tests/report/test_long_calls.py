"""Long calls, two shifts on a date and named days, in each report."""

import random
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import openpyxl
import pytest
from icalendar import Calendar
from pypdf import PdfReader

import paretosched
from paretosched.errors import UsageError
from paretosched.instance import EOC, Call, Revision
from paretosched.report.months import Months
from paretosched.report.page.data import page_data
from paretosched.report.shifts import say_hours
from paretosched.report.tally import day_names, holidays, tally
from paretosched.report.terminal.candidate import describe_candidate
from paretosched.report.terminal.verdict import describe_verdict
from paretosched.schedule.metrics import metric_vector
from paretosched.schedule.schedule import Schedule
from tests.report.long_calls import LONG, SCHEDULE, TABLES, day, instance
from tests.report.page.runs import run_of

RUN = run_of(LONG, [metric_vector(LONG, SCHEDULE)], schedule=lambda _: SCHEDULE)


def pdf_pages(tmp_path, programme=LONG, schedule=SCHEDULE, **options):
    paretosched.write_schedule(programme, schedule, tmp_path / "s.pdf", **options)
    return [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "s.pdf").pages]


def events(tmp_path, person, programme=LONG, schedule=SCHEDULE):
    paretosched.write_schedule(programme, schedule, tmp_path / "s.ics", resident=person)
    return Calendar.from_ical((tmp_path / "s.ics").read_bytes()).events


def test_the_tally_goes_by_covered_dates_and_counts_a_date_once():
    columns = {column.label: column.values for column in tally(LONG, SCHEDULE).columns}
    assert list(columns)[:6] == ["Calls", "Ward", "Phone", "Day", "Night", "Days on call"]
    assert columns["Saturdays"] == {"Ada": 2, "Bo": 2, "Cy": 0, "Di": 3, "Ed": 0}
    assert columns["Holidays"] == {"Ada": 2, "Bo": 2, "Cy": 0, "Di": 2, "Ed": 0}
    assert (columns["Calls"]["Di"], columns["Days on call"]["Di"]) == (6, 3)
    assert columns["Hours"]["Ada"] == 3 * 48 + 3 * 14


def test_days_bear_their_own_names_unless_those_are_about_one_person():
    assert holidays(LONG) == {day(25): "Christmas", day(1): "New Year"}
    assert day_names(LONG) == holidays(LONG) | {day(5): "Retreat"}
    personal = instance(
        days=TABLES["days"] + "\nAda's wedding|2027-12-20\nsurgery|2027-12-22",
        rules="rule|who|days|max\noff|Bo|surgery|0",
    )
    assert day_names(personal) == day_names(LONG)


def test_the_legend_gives_each_row_of_a_shift():
    assert say_hours(LONG)[:2] == [
        "Ward: Sun-Thu 17:00 to 07:00 the next day; Fri 17:00 to Sun 17:00.",
        "Phone: Fri 17:00 to Mon 07:00.",
    ]


def test_lanes_show_each_call_on_just_the_dates_that_it_covers():
    rng, places = random.Random(3), [(each, row.name) for row in LONG.shifts for each in sorted(row.days)]
    for _ in range(20):
        calls = [Call(*rng.choice(places), rng.choice(["Ada", "Bo", EOC])) for _ in range(40)]
        months = Months(replace(LONG, history=()), Schedule(calls))
        for lanes in (
            [lane for shift in LONG.shift_named for lane in months.shift_lanes(LONG.dates, shift)],
            [lane for person in months.people for lane in months.person_lanes(LONG.dates, person)],
        ):
            shown = [
                (d, call) for lane in lanes for d, cell in zip(LONG.dates, lane, strict=True) for call in cell
            ]
            assert sorted(shown) == sorted((d, call) for call in calls for d in LONG.covered_dates(call))


def test_the_terminal_and_the_workbook_show_who_is_on_call_on_a_saturday(tmp_path):
    text = " ".join(describe_candidate(RUN, RUN.candidates[0], SCHEDULE).split())
    assert "Sat 25 Dec H Ada (cont.) Bo (cont.) Di Di" in text and "25 Dec: Christmas" in text
    paretosched.write_schedule(LONG, SCHEDULE, tmp_path / "s.xlsx")
    rows = list(openpyxl.load_workbook(tmp_path / "s.xlsx")["Dec 2027"].values)
    week = next(at for at, row in enumerate(rows) if "25  Christmas" in row)
    assert rows[week + 1] == ("Ward", "Bo", "Ada", "Cy", "Bo", "Ada", "Ada (cont.)", "Ada (cont.)")
    assert rows[week + 2] == ("Ward", *[None] * 6, "Cy")
    assert rows[4][6] == "Gone (cont.)"


def test_the_pages_data_has_each_long_calls_last_day_and_the_call_that_denies():
    data = page_data(RUN, RUN.candidates, public=False)
    assert data["places"]["lastDays"] == {6: {0: 8, 1: 8}, 13: {0: 15, 1: 15}}
    assert data["earlierCalls"] == [{"day": -1, "last": 1, "shift": 0, "person": 5}]
    assert data["candidates"][0]["deniedBy"] == [[[6, 0]]]
    assert data["groups"] == ["senior", "junior", "Ed (from Sat 1 Jan 2028)"]


def test_the_pdf_names_the_holder_on_each_date_and_shows_leave_only_if_asked(tmp_path):
    december, january = pdf_pages(tmp_path)
    assert "Christmas" in december and january.count("Ada") == 4 and "to Mon 07:00" in january
    assert "leave" not in december
    december, january = pdf_pages(tmp_path, show_leave=True)
    assert "On leave Di Di Di" in december and "leave" not in january and "custody" not in december
    december, _ = pdf_pages(tmp_path, layout="by-resident", show_leave=True)
    assert "Ada W W W W 4" in december and "P = Phone, Fri 17:00 to Mon 07:00" in december


def test_a_long_legend_is_whole_and_on_the_page(tmp_path):
    names = [f"Shift with quite a long name {number}" for number in range(14)]
    rows = [f"{name}|North|{number}:00|{number + 1}:30" for number, name in enumerate(names)]
    many = instance(shifts="\n".join(["shift|hospital|starts|ends", *rows]), past_calls="date|shift|resident")
    schedule = Schedule(Call(each, name, "Ada") for each in many.dates[:9] for name in names)
    paretosched.write_schedule(replace(many, end=day(26)), schedule, tmp_path / "s.pdf")
    page, heights = PdfReader(tmp_path / "s.pdf").pages[0], []
    text = page.extract_text(visitor_text=lambda text, at, *_: text.strip() and heights.append(at[5]))
    assert all(sentence in " ".join(text.split()) for sentence in say_hours(many))
    assert min(height for height in heights if height) > 20


def test_a_long_call_is_one_event_with_the_hours_of_its_dates_row(tmp_path):
    tuesday, friday = events(tmp_path, "Ada")[:2]
    assert (tuesday.end - tuesday.start, friday.end - friday.start) == (
        timedelta(hours=14),
        timedelta(hours=48),
    )
    assert friday.start == datetime(2027, 12, 24, 17, tzinfo=UTC)


def test_giving_up_one_of_two_shifts_on_a_date_cancels_that_one_alone(tmp_path):
    before = {str(each["uid"]): str(each["summary"]) for each in events(tmp_path, "Di")}
    assert len(before) == 6
    for shift in ("Day", "Night"):
        kept = Schedule(call for call in SCHEDULE.calls if call != (day(25), shift, "Di"))
        after = events(tmp_path, "Di", replace(LONG, revision=Revision(SCHEDULE.calls)), kept)
        changed = [
            (before[each["uid"]], each["summary"]) for each in after if each["summary"] != before[each["uid"]]
        ]
        assert changed == [(f"On call: {shift}", f"Cancelled: {shift}")] and len(after) == 6


def test_check_points_out_a_rest_that_the_spring_change_shortens():
    def programme(zone):
        return instance(
            settings=f"setting|value\nstart|2028-03-24\nend|2028-03-27\ntimezone|{zone}",
            residents="resident\nAda\nBo",
            shifts="shift|hospital|starts|ends|needed|max_needed\nEarly|N|09:00|15:00|0|1\nLate|N|15:00|22:00|0|1",
            rules="rule|if|per|max\nrest|all|next 11 hours|0",
            **dict.fromkeys(["days", "requests", "past_calls"]),
        )

    london = programme("Europe/London")
    friday, saturday, sunday, _ = london.dates
    pairs = {"Ada": (saturday, sunday), "Bo": (friday, saturday)}
    schedule = Schedule(
        Call(*each, who) for who in pairs for each in zip(pairs[who], ("Late", "Early"), strict=True)
    )
    found = paretosched.check(london, schedule)
    assert found.valid and [each.message for each in found.warnings] == [
        "the clocks go forward, so Ada rests 10 hours between Late on Sat 25 Mar 2028 and Early on "
        "Sun 26 Mar 2028, though the rule counts 11"
    ]
    assert "Ada rests 10 hours" in describe_verdict(london, schedule, "mine")
    assert not paretosched.check(programme("America/New_York"), schedule).warnings


@pytest.mark.parametrize(
    ("name", "options"), [("s.xlsx", {"show_leave": True}), ("s.pdf", {"layout": "list"})]
)
def test_a_choice_that_the_format_lacks_is_refused(tmp_path, name, options):
    with pytest.raises(UsageError, match="goes with a"):
        paretosched.write_schedule(LONG, SCHEDULE, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
