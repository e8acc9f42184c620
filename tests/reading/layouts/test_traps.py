"""Sheets that invite a wrong guess. Each is read rightly, or else the cause is named."""

import re
from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from paretosched.reading.cells.date_lists import parse_dates
from paretosched.reading.load import load_instance, read_tables
from tests.reading.layouts.saying import instance_outcome, schedule_outcome
from tests.reading.layouts.test_cases import LAYOUTS, TRAPS, folder_of, read_case
from tests.reading.tables import ADA, SAM, csv_text, instance, mistake, rows_of, tables, warning, workbook_of

REFUSED = {
    "schedule-unsaved-day-numbers": "row 4, column B.*saved without its result",
    "requests-wish-column": '"Please give me call on".*can work.*sources',
    "requests-words-for-dates": r"(.*This is not a date.*\n?){3}$",
    "requests-bare-day-numbers": "could not be worked out.*days of a month.*sources",
    "requests-numbered-weeks": "weeks have no dates.*first day",
    "schedule-arrow-swap": r"(.*names more than one person.*\n?){2}$",
}
MISREAD_WITH_A_WARNING = {
    "schedule-absence-letter": '"U": This is taken for the shift Upper',
    "days-holiday-duty-grid": '"Summer Fair", "Harvest Day" and "Founders Day" are dropped',
    "requests-file-named-days": "keep nobody off call",
    "requests-flags-by-shift": "upper_unavailable.*column shifts",
}
READ_WITH_A_WARNING = {
    "schedule-name-in-remark": 'Remarks are not read: "instead of Hazel"',
    "schedule-roster-on-top": r"not read \(A1, B1, C1, D1 and E1\)",
    "rotations-second-date-row-below": r"not read \(C7, E7 and G7\)",
    "schedule-cover-sheet": "sheet Tally: This is not read",
    "schedule-tally-above-list": r"not read \(A2 and A3\)",
}
DESCRIBED = [name for name in TRAPS if (LAYOUTS / name / "sources.csv").exists()]


def meaning(result):
    """Rotations mean the same wherever they are cut."""
    if not hasattr(result, "rotations"):
        return result
    spans = ((r.resident, r.start.toordinal(), r.end.toordinal()) for r in result.rotations)
    return replace(result, rotations=()), {(who, day) for who, a, b in spans for day in range(a, b + 1)}


@pytest.mark.parametrize("name", TRAPS)
def test_each_trap_is_read_or_told(name, tmp_path):
    case = TRAPS[name]
    found = read_case(case, folder_of(case, tmp_path / "given"))
    warned = MISREAD_WITH_A_WARNING | READ_WITH_A_WARNING
    assert (bool(found.errors), bool(found.warnings)) == (name in REFUSED, name in warned), found.said
    assert re.match(f".*{REFUSED.get(name, '')}", found.errors)
    assert re.search(warned.get(name, ""), found.warnings)
    if name not in REFUSED | MISREAD_WITH_A_WARNING:
        plain = read_case(case, folder_of(case, tmp_path / "plain", plain=True))
        assert meaning(found.result) == meaning(plain.result)


@pytest.mark.parametrize("name", DESCRIBED)
def test_each_description_gives_the_expected_rows(name, tmp_path):
    case = TRAPS[name]
    found = read_case(case, folder_of(case, tmp_path / "given", described=True))
    assert not found.errors + found.warnings
    assert found.result == read_case(case, folder_of(case, tmp_path / "plain", plain=True)).result


def requests(table, **more):
    return instance_outcome(tables(requests=table, **more), read_tables)


def spans(found):
    return [(r.resident, r.start.day, r.end.day) for r in found.result.requests]


@pytest.mark.parametrize(
    "text", ["Dec 17th - 26th", "Dec 17th-26", "Dec 17 - 26th", "17 Dec - 26", "17th-26th Dec"]
)
def test_a_range_of_days_is_no_year(text):
    assert spans(requests(f"resident|start\nAda Obi|{text}")) == [(ADA, 17, 26)]


def test_ordinals_in_a_list_are_days_and_a_year_may_follow_one():
    assert [when.first[:3] for when in parse_dates("Dec 17th, 26th")] == [(None, 12, 17), (None, 12, 26)]
    assert [when.first[:3] for when in parse_dates("17th Dec 26")] == [(2026, 12, 17)]


@pytest.mark.parametrize("header", ["Birthday", "Orientation", "Call requests", "Moonlighting"])
def test_a_header_over_dates_that_is_not_understood_draws_a_warning(header):
    for table in (
        f"Name|{header}\nAda Obi|Dec 14\nSam Lee|Dec 16",
        f"Name|Ada Obi|Sam Lee\n{header}|Dec 14|Dec 16",
    ):
        found = requests(table)
        assert f'"{header}"' in found.warnings, found.said


def test_dates_of_calls_beside_dates_of_leave_are_refused():
    assert (
        "not days off" in requests("Name|Vacation|Calls\nAda Obi|Dec 14|Dec 20\nSam Lee|Dec 16|Dec 22").errors
    )


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Nights I would like to be on call\nName|Date\nAda Obi|Dec 14", "speaks of working"),
        ("Name|Date|Preference\nAda Obi|Dec 14|want call\nSam Lee|Dec 16|no call", "speaks of working"),
        ("Name|Dec 14|Dec 15\nAda Obi|yes|no\nSam Lee|no|yes", "nothing says what was asked"),
        ("Days off\nName|Dec 14|Dec 15\nAda Obi|yes|no\nSam Lee|no|yes", ""),
        ("Name|Choice 1|Choice 2\nSam Lee\nAda Obi|Dec 14|Dec 20", ""),
    ],
)
def test_requests_that_may_be_wishes_to_work_draw_a_warning(table, said):
    found = requests(table)
    assert found.result.requests
    assert said in found.warnings if said else not found.warnings


def test_a_column_for_each_day_off_is_joined_but_choices_are_not():
    rows = "\nAda Obi|Dec 14|Dec 15|Dec 20"
    assert spans(requests("Name|Day off 1|Day off 2|Day off 3" + rows)) == [(ADA, 14, 15), (ADA, 20, 20)]
    assert len(spans(requests("Name|Choice 1|Choice 2|Choice 3" + rows))) == 3


def test_a_form_may_ask_for_the_name_last():
    found = requests("First choice|Second choice|Name\nDec 1-3|Dec 14-18|Ada Obi\nDec 4-6|Dec 7-9|Sam Lee")
    assert (spans(found), found.warnings) == ([(SAM, 4, 6), (SAM, 7, 9), (ADA, 1, 3), (ADA, 14, 18)], "")


def test_a_header_below_most_of_the_data_is_a_mistake():
    rows = "Ada Obi|Dec 1|Dec 2\nSam Lee|Dec 3|Dec 4\nSam Lee|Dec 8|Dec 9\nresident|start|end"
    assert mistake(requests=rows).code == mistake(requests=f"{rows}\nAda Obi|Dec 20|Dec 21").code == "layout"


def test_a_sheet_of_residents_dates_is_never_said_to_look_like_days():
    said = warning(days=None, requests="resident|start", extra="Name|Start|End\nAda Obi|Dec 1|Dec 2")
    assert "days" not in str(said)
    assert "sources" in said.remedy


def calls(tmp_path, text, name="calls.csv", **changes):
    (tmp_path / name).write_text(csv_text(rows_of(text)) if name.endswith("csv") else text, "utf-8")
    return schedule_outcome(tmp_path / name, instance(**changes))


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Date|ward\nDec 13|Lee (Obi)\nDec 14|Obi", "Remarks are not read"),
        ("date|shift|resident\nDec 13|ward|Sam Lee (now Ada Obi)", "in brackets is not read"),
        ("Date|ward|Notes\nDec 13|Lee|Obi covering\nDec 14|Obi", "names another resident"),
        ("Date|ward\nDec 13|Sam Lee\nDec 14|Ada Obi\nDec 15|SL", "taken for Lee, Sam"),
    ],
)
def test_a_loose_name_draws_a_warning(table, said, tmp_path):
    found = calls(tmp_path, table)
    assert said in found.warnings
    assert [call.resident for call in found.result.calls if call.date.day == 13] == [SAM]


def calendar(*events):
    body = "".join(f"BEGIN:VEVENT\nUID:{at}\n{event}\nEND:VEVENT\n" for at, event in enumerate(events))
    return f"BEGIN:VCALENDAR\n{body}END:VCALENDAR\n"


ZONED = "setting|value\nstart|2026-11-01\nend|2027-01-31\ntimezone|America/Los_Angeles"
PARIS = "DTSTART;TZID=Europe/Paris:202612{}00\nDTEND;TZID=Europe/Paris:202612{}00\nSUMMARY:ward: Obi"


@pytest.mark.parametrize(
    ("event", "days"),
    [
        (PARIS.format("14T0000", "16T0000"), [14, 15]),
        (PARIS.format("14T0000", "14T2359"), [14]),
        ("DTSTART:20261211T170000\nDTEND:20261213T180000\nSUMMARY:ward: Obi", [11, 12]),
        ("DTSTART:20261214T080000\nDTEND:20261216T170000\nSUMMARY:ward: Obi", [14, 15, 16]),
        ("DTSTART;VALUE=DATE:20011225\nRRULE:FREQ=DAILY;INTERVAL=9131\nSUMMARY:ward: Obi", [25]),
    ],
)
def test_the_dates_of_an_event(event, days, tmp_path):
    birthday = "DTSTART;VALUE=DATE:20011225\nRRULE:FREQ=YEARLY\nSUMMARY:Party"
    found = calls(tmp_path, calendar(event, birthday), "calls.ics", settings=ZONED)
    assert [call.date for call in found.result.calls] == [date(2026, 12, day) for day in days]


def test_a_serial_number_counts_from_the_workbooks_own_first_day(tmp_path):
    serial = (date(2026, 12, 5) - date(1904, 1, 1)).days
    rules = [["rule", "per", "days", "max"], ["rest", "4 days", "", 1], ["cap", "", serial, serial]]
    book = workbook_of(tables(requests=[["resident", "start"], [ADA, serial]], rules=rules))
    book.epoch = CALENDAR_MAC_1904
    book.save(tmp_path / "mac.xlsx")
    assert openpyxl.load_workbook(tmp_path / "mac.xlsx").epoch == CALENDAR_MAC_1904
    read = load_instance(tmp_path / "mac.xlsx")
    assert (read.requests[0].start, read.rules[1].max) == (date(2026, 12, 5), serial)
    assert read.rules[1].days == {date(2026, 12, 5)}


def test_one_bad_cell_does_not_drop_its_column():
    problem = mistake(residents="resident|fte\nLee, Sam|0.5\nNúñez, Inés|hlaf\nAda Obi|1")
    assert (problem.row, problem.column) == (3, "fte")


@pytest.mark.parametrize("other", ["", "thanks", "my sister's wedding"])
@pytest.mark.parametrize("header", ["Anything else?", "Comments", "Reason"])
@pytest.mark.parametrize("vacations", [True, False])
def test_a_comment_on_a_form_is_no_kind_of_request(vacations, header, other):
    form = [
        ["Your name", "Vacation week", "Dates you cannot work", header],
        ["Sam Lee", "Nov 9-15", "Dec 5", "conference"],
        ["Ada Obi", "Nov 16-22", "Dec 6", other],
    ]
    found = instance(requests=[row if vacations else [row[0], *row[2:]] for row in form]).requests
    kinds = {(each.resident, each.start.month): each.kind for each in found}
    assert kinds == {(SAM, 12): "unavailable", (ADA, 12): "unavailable"} | (
        {(SAM, 11): "vacation", (ADA, 11): "vacation"} if vacations else {}
    )
