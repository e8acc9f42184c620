"""Every export that shows the whole schedule reads back as that schedule."""

from dataclasses import replace

import openpyxl
import pytest

import paretosched
from paretosched.instance import EOC, Revision
from paretosched.schedule.schedule import Schedule
from tests.reading.layouts.saying import schedule_outcome
from tests.reading.layouts.test_cases import LAYOUTS
from tests.references import INSTANCES
from tests.report.long_calls import LONG
from tests.report.long_calls import SCHEDULE as LONG_SCHEDULE
from tests.report.programme import INSTANCE, SCHEDULE


def quarter():
    instance = paretosched.read_instance(INSTANCES / "quarter")
    return instance, paretosched.read_schedule(LAYOUTS / "schedule-ics" / "expected.csv", instance)


def revised():
    """With a mark on each changed call."""
    instance, schedule = quarter()
    return replace(instance, revision=Revision(schedule.calls[::2]), eoc_name="Locum"), schedule


def awkward():
    """Names that look like formulas, markup or lists."""
    return INSTANCE, SCHEDULE


def long_calls():
    """With two shifts on a date, and a call of the history that runs into the horizon."""
    return LONG, LONG_SCHEDULE


def crowded():
    instance, schedule = quarter()
    day = schedule.calls[0]
    others = [day._replace(resident=name) for name in (*instance.resident_names[3:], EOC, EOC)]
    return instance, Schedule([*schedule.calls, *others])


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("layout", ["list", "by-shift", "by-resident"])
@pytest.mark.parametrize("programme", [awkward, crowded, long_calls])
def test_a_table_to_paste_reads_back(tmp_path, programme, layout, suffix):
    instance, schedule = programme()
    for _ in range(2):  # the second time over the first
        paretosched.write_schedule(instance, schedule, tmp_path / f"s.{suffix}", layout=layout)
    found = schedule_outcome(tmp_path / f"s.{suffix}", instance)
    assert (found.result, found.warnings) == (schedule, ""), found.said


@pytest.mark.parametrize("programme", [revised, awkward, crowded, long_calls])
def test_the_month_sheets_read_back_with_or_without_the_list(tmp_path, programme):
    instance, schedule = programme()
    paretosched.write_schedule(instance, schedule, tmp_path / "s.xlsx")
    assert schedule_outcome(tmp_path / "s.xlsx", instance) == (schedule, "", "", "")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    del book["schedule"]
    book.save(tmp_path / "s.xlsx")
    found = schedule_outcome(tmp_path / "s.xlsx", instance)
    assert (found.result, found.warnings) == (schedule, ""), found.said


def test_an_edit_to_a_month_sheet_alone_draws_a_warning(tmp_path):
    instance, schedule = quarter()
    paretosched.write_schedule(instance, schedule, tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    next(cell for row in book["Dec 2026"] for cell in row if cell.value == "R2-03").value = "R3-04"
    book.save(tmp_path / "s.xlsx")
    found = schedule_outcome(tmp_path / "s.xlsx", instance)
    assert (
        found.result == schedule
        and "sheet Dec 2026, row 5: This is not read, and has 1 call" in found.warnings
    )


@pytest.mark.parametrize("timezone", [None, "Pacific/Honolulu"])
@pytest.mark.parametrize("programme", [quarter, awkward, long_calls])
def test_a_folder_of_calendars_gives_back_the_residents_calls(tmp_path, programme, timezone):
    instance, schedule = programme()
    instance = replace(instance, timezone=timezone)
    paretosched.write_schedule(instance, schedule, tmp_path / "calendars")
    found = schedule_outcome(tmp_path / "calendars", instance)
    assert found.result == Schedule(call for call in schedule.calls if call.resident != EOC), found.said
    assert not found.warnings
