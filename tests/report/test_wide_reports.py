"""Breaches, points, shares and the user's own words, in the terminal and the exports."""

import openpyxl
import pytest
from icalendar import Calendar
from pypdf import PdfReader

from paretosched.report.breaches import breaches_in
from paretosched.report.exports.calendars import write_calendar
from paretosched.report.exports.pdf import write_pdf
from paretosched.report.exports.schedule_file import write_schedule_file
from paretosched.report.tally import tally
from paretosched.report.terminal.candidate import describe_candidate
from paretosched.report.terminal.verdict import describe_verdict
from tests.report.wide import LABEL, WIDE, WIDE_RUN
from tests.schedule.worked import SCHEDULE, instance


def test_each_breach_has_a_bearer_and_dates_and_they_add_up_to_the_metrics():
    found = breaches_in(WIDE, SCHEDULE)
    assert [(each.bearer, each.rule.name, *(day.day for day in each.dates), each.cost) for each in found] == [
        ("Ada", "fair", 18, 1, 2),
        ("Ada", "one weekend", 20, 26, 4),  # in the ten days from the 18th, 19th, 20th and 21st
        ("Bo", "fair", 19, 28, 1),
        ("Bo", "calm before leave", 25, 25, 1),
        ("Cy", "fair", 18, 3, 2),
        ("Cy", "no Tuesdays", 23, 23, 1),
        ("Cy", "no Tuesdays", 2, 2, 1),
    ]
    assert WIDE_RUN.candidates[0].values[0] == 4 + 1 + 1


def test_the_tally_has_points_hours_and_shares():
    columns = {column.label: column.values for column in tally(WIDE, SCHEDULE).columns}
    assert columns["Points"] == {"Ada": 8, "Bo": 7, "Cy": 4, "EOC": 1}
    assert columns["Hours"]["Ada"] == 5 * 26 + 15
    assert columns["Share"] == {"Ada": 6, "Bo": 6, "Cy": 6}
    assert columns[LABEL] == {"Ada": 4, "Bo": 0, "Cy": 2}
    assert columns.keys() - set(tally(WIDE, SCHEDULE, public=True).labels) == {"Leave", "Wishes denied"}


def test_show_tells_of_wishes_and_breaches():
    text = " ".join(describe_candidate(WIDE_RUN, WIDE_RUN.candidates[0], SCHEDULE).split())
    assert "0 of 1 wish to work granted." in text and "Bo Sat 20 Feb 2027 (ward)" in text
    assert (
        f"No Tuesdays: Cy has 1 call on Tue 2 Mar 2027; the rule says at most 0. Adds 1 to “{LABEL}”." in text
    )
    assert "Locum" in text and "oonlighter" not in text and "EOC" not in text


def test_check_puts_hard_rules_first_and_sums_up_a_long_list_of_soft_ones():
    rules = "rule|days|max|per|metric\nno calls||0||idle\nno Sundays|Sun|0||\n"
    text = describe_verdict(instance(rules=rules), SCHEDULE, "mine")
    assert text.index("Broken rules") < text.index("Metrics") < text.index("Soft rules broken")
    assert "No calls: 15 times, for 3 people, of whom Ada has most (6). Adds 15 to" in text
    assert text.count("o calls") == 1 and text.count("no Sundays:") == 2


def test_a_checked_schedule_is_valid_whatever_it_bends():
    text = describe_verdict(WIDE, SCHEDULE, "mine")
    assert "  Bo's wish to work ward on Sat 20 Feb 2027 is denied (requests, row 2)" in text
    assert "(likewise in 3 overlapping periods). Adds 4" in text and text.endswith("keeps every hard rule.")


@pytest.mark.parametrize("public", [False, True])
def test_the_workbook_lists_breaches_and_keeps_eoc_in_the_sheet_that_reads_back(tmp_path, public):
    write_schedule_file(WIDE, SCHEDULE, tmp_path / "out.xlsx", public=public)
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    cells = {sheet.title: list(sheet.values) for sheet in book}
    if not public:
        assert [row[0] for row in cells["breaches"] if row[3] == "no Tuesdays"] == ["Cy", "Cy"]
        assert book["breaches"]["G3"].value == LABEL and book["breaches"]["G3"].data_type == "s"
    assert cells["schedule"][-1][2] == "EOC" and "Locum places" in cells
    assert cells["Feb 2027"][2][1:] == (
        "Sunday",
        "Monday",
        "Tuesday",
        "Wednesday",
        "Thursday",
        "Friday",
        "Saturday",
    )
    assert cells["Feb 2027"][3][5:] == (18, 19, 20)
    for private in ("no Tuesdays", "calm before leave", "Wishes denied", "'work'"):
        assert (private in str(cells)) != public


def test_the_pdf_ends_with_the_breaches_that_tell_of_no_request(tmp_path):
    write_pdf(WIDE, SCHEDULE, tmp_path / "out.pdf")
    february, march, breaches = (page.extract_text() for page in PdfReader(tmp_path / "out.pdf").pages)
    assert february.index("Sunday") < february.index("Monday") and "Locum" in march
    assert "Cy has 1 call on Tue 23 Feb 2027" in breaches and "leave" not in breaches
    write_pdf(WIDE, SCHEDULE, tmp_path / "out.pdf", public=True)
    assert len(PdfReader(tmp_path / "out.pdf").pages) == 2


def test_an_event_lasts_its_hours_and_tells_of_its_breach(tmp_path):
    write_calendar(WIDE, SCHEDULE, tmp_path / "cy.ics", "Cy")
    _, tuesday, friday, _ = Calendar.from_ical((tmp_path / "cy.ics").read_bytes()).walk("VEVENT")
    assert (tuesday.end - tuesday.start).total_seconds() == 26 * 3600
    assert "No Tuesdays" in tuesday["description"] and friday["description"] == "Cy"
