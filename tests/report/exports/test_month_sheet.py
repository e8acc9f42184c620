from dataclasses import replace
from datetime import date

import openpyxl

from paretosched.instance import Call, Resident
from paretosched.report.exports.schedule_file import write_schedule_file
from paretosched.schedule.schedule import Schedule
from tests.report.programme import INSTANCE


def test_a_long_name_wraps_and_does_not_widen_every_day(tmp_path):
    name = "Priya Raghunathan-Subramaniam"
    instance = replace(INSTANCE, residents=(*INSTANCE.residents, Resident(name)))
    write_schedule_file(instance, Schedule([Call(date(2026, 10, 28), "day", name)]), tmp_path / "s.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "s.xlsx")["Oct 2026"]
    (cell,) = [cell for row in sheet.rows for cell in row if cell.value == name]
    assert sheet.column_dimensions["B"].width < 22
    assert cell.alignment.wrap_text and sheet.row_dimensions[cell.row].height >= 30
