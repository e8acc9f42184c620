"""A chief's year with instances/medicine-2027, through the command line, a workbook and a browser alone.

To walk another installation, set PARETOSCHED_EXECUTABLE to its `paretosched`. An analyst's first steps, the
README's Python example, are taken with a wheel built from this tree.
"""

import csv
import io
import json
import os
import shlex
import shutil
import subprocess
import sys
from collections import Counter

import openpyxl
from icalendar import Calendar
from playwright.sync_api import expect

from tests.docs.test_pages import README, ROOT, blocks_of
from tests.report.page.conftest import browser  # noqa: F401

PROGRAMME = ROOT / "instances" / "medicine-2027"
EXECUTABLE = os.environ.get("PARETOSCHED_EXECUTABLE")
# Of the ten trade-offs, those with two requests denied, as (intern_calls, senior_calls).
LOADS = {(60, 62), (61, 61), (63, 60), (65, 59), (66, 58)}


def test_the_readmes_python_example_runs_from_an_installed_wheel(installed, tmp_path):
    def python(*arguments):
        command, environment = [sys.executable, *arguments], os.environ | {"PYTHONPATH": str(installed)}
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    assert python("-c", "import paretosched; print(paretosched.__file__)").startswith(str(installed))
    shutil.copytree(ROOT / "instances" / "quarter", tmp_path / "instances" / "quarter")

    (example,) = blocks_of(README, "python")
    assert "shape: (3, 8)" in python("-X", "utf8", "-c", example)
    python("-m", "paretosched", "check", "instances/quarter", "schedule.xlsx")
    python("-m", "paretosched", "browse", "quarter-run", "--web", "--no-open")  # needs the packaged templates


class Chief:
    def __init__(self, folder, chromium):
        self.folder, self.chromium = folder, chromium

    def types(self, line, status=0):
        program = [EXECUTABLE] if EXECUTABLE else [sys.executable, "-m", "paretosched"]
        command = [*program, *shlex.split(line.removeprefix("paretosched "))]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, encoding="utf-8")
        assert done.returncode == status and "Traceback" not in done.stderr, done.stdout + done.stderr
        return done

    def reads(self, line, status=0):
        done = self.types(line, status)
        return " ".join((done.stdout + done.stderr).split())

    def lists(self, line):
        return list(csv.DictReader(io.StringIO(self.types(f"{line} --format csv").stdout)))

    def edits(self, change):
        book = openpyxl.load_workbook(self.folder / "year.xlsx")
        change(book)
        book.save(self.folder / "year.xlsx")

    def opens(self, run, fragment=""):
        self.types(f"browse {run} --web --no-open")
        page = self.chromium.new_page(offline=True)
        page.goto(f"{(self.folder / run / 'page.html').as_uri()}#{fragment}")
        return page

    def calls(self, workbook):
        _, *rows = openpyxl.load_workbook(self.folder / workbook)["schedule"].values
        return {(f"{day:%Y-%m-%d}", shift, resident) for day, shift, resident, *_ in rows}


def test_a_chiefs_year(tmp_path, browser):  # noqa: F811
    chief = Chief(tmp_path, browser)
    fill_in_the_workbook(chief)
    mend_a_mistake_and_a_conflict(chief)
    number = choose_and_publish(chief)
    resident = answer_a_complaint(chief, number)
    swap_a_call(chief, resident)
    cover_a_leave(chief)


def fill_in_the_workbook(chief):
    def paste(book):
        for sheet in book.worksheets:
            if sheet.title != "help":
                sheet.delete_rows(2, sheet.max_row)
        for table in PROGRAMME.glob("*.csv"):
            del book[table.stem]
            sheet = book.create_sheet(table.stem)
            for row in csv.reader(io.StringIO(table.read_text(encoding="utf-8-sig"))):
                sheet.append(row)

    assert "paretosched check year.xlsx" in chief.reads("init year.xlsx --year 2027")
    chief.edits(paste)


def mend_a_mistake_and_a_conflict(chief):
    chief.edits(lambda book: book["preassigned"].append(["Priya Desia", "2027-10-08"]))
    said = chief.reads("check year.xlsx", status=2)
    assert "preassigned" in said and 'Did you mean "Desai, Priya"?' in said

    chief.edits(lambda book: book["preassigned"].cell(book["preassigned"].max_row, 1, "Priya Desai"))
    summary, conflict = chief.reads("check year.xlsx", status=1).split("No schedule exists.")
    assert (
        "24 residents" in summary and "Each resident in Tuesday clinic works no calls on Mondays" in summary
    )
    assert "interns attend their retreat" in conflict and "Remove the preassignment of Desai" in conflict

    chief.edits(lambda book: book["preassigned"].delete_rows(book["preassigned"].max_row))


def choose_and_publish(chief):
    said = chief.reads("run year.xlsx --out year-run --limit requests_denied=2 --no-polish")
    assert "5 candidates, complete" in said and "paretosched browse year-run --web" in said
    rows = chief.lists("browse year-run")
    numbers = {(int(row["intern_calls"]), int(row["senior_calls"])): row["candidate"] for row in rows}
    assert set(numbers) == LOADS

    page, number = chief.opens("year-run"), numbers[61, 61]
    expect(page.locator("#verdict")).to_contain_text("Complete")
    page.get_by_role("link", name=f"No. {number}", exact=True).first.click()
    expect(page.locator("#export code")).to_have_count(4)
    for command in page.locator("#export code").all_text_contents():
        chief.types(command)

    calls = chief.calls("schedule.xlsx")
    assert len(calls) == 4 * 366 and max(Counter(resident for *_, resident in calls).values()) == 61
    assert chief.calls("for-everyone.xlsx") == calls
    assert "requests" not in openpyxl.load_workbook(chief.folder / "for-everyone.xlsx").sheetnames
    assert (chief.folder / "schedule.pdf").read_bytes().startswith(b"%PDF")
    calendars = [Calendar.from_ical(file.read_bytes()) for file in (chief.folder / "calendars").iterdir()]
    assert len(calendars) == 24 and sum(len(each.walk("VEVENT")) for each in calendars) == len(calls)
    return number


def on_call(calls, day):
    return next(resident for date, shift, resident in calls if (date, shift) == (day, "University junior"))


def answer_a_complaint(chief, number):
    resident = on_call(chief.calls("schedule.xlsx"), "2027-11-06")
    said = chief.reads(f'why year-run {number} "{resident}" "Nov 6" --time-limit 10m')
    assert f"{resident} works University junior on Sat 6 Nov 2027" in said and "Yes, at " in said
    return resident


def swap_a_call(chief, resident):
    asked = f'swaps year.xlsx schedule.xlsx "{resident}" "Nov 6" --keep-until "Oct 31"'
    offers = chief.lists(asked)
    assert chief.reads(asked).count("does NOT free") == sum(
        row["return_date"] == row["date"] for row in offers
    )
    offer = next(row for row in offers if row["return_date"] != row["date"])
    chief.types(f"{asked} --apply {offer['option']} --out november.xlsx")
    before, after = chief.calls("schedule.xlsx"), chief.calls("november.xlsx")
    assert on_call(after, "2027-11-06") == offer["taker"] != resident
    assert all(day > "2027-10-31" for day, *_ in before ^ after)


def cover_a_leave(chief):
    before = chief.calls("november.xlsx")
    resident = on_call(before, "2028-02-09")
    leave = ["1/20/2028 9:00:00", resident, "2/7/2028", "2/13/2028", "Unavailable", "Leave"]
    chief.edits(lambda book: book["requests"].append(leave))
    assert f"unavailable: {resident}" in chief.reads("check year.xlsx november.xlsx", status=1)

    said = chief.reads('revise year.xlsx november.xlsx --keep-until "Jan 31" --out february')
    first = chief.lists("browse february")[0]
    assert f"Candidate {first['candidate']} makes {first['changes']} change" in said
    assert "the fewest possible" in said
    page = chief.opens("february", f"candidate={first['candidate']}")
    expect(page.locator("#changes tr", has_text=resident)).to_contain_text("Wed 9 Feb 2028")

    chief.types(f"export february {first['candidate']} --out february.xlsx --public")
    after = chief.calls("february.xlsx")
    assert len(after - before) == int(first["changes"])
    assert all(day > "2028-01-31" for day, *_ in before ^ after)
    assert not any(who == resident and "2028-02-07" <= day <= "2028-02-13" for day, _, who in after)
    assert json.loads(chief.types("check year.xlsx february.xlsx --format json").stdout)["valid"]
