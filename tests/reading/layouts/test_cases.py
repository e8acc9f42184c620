"""Invented files in the layouts of real programmes, each beside the plain rows that it means."""

import csv
import io
import re
import shutil
from datetime import date, datetime

import openpyxl
import pytest

from paretosched.reading.load import load_instance, read_instance, read_tables
from paretosched.reading.schedules import read_schedule
from paretosched.reading.tidy import plain_tables
from tests.reading.layouts.saying import instance_outcome, schedule_outcome
from tests.reading.tables import ROOT, csv_text
from tests.reading.test_load import NAMES, SPELLINGS

LAYOUTS = ROOT / "tests" / "data" / "layouts"
ALL_CASES = list(csv.DictReader(io.StringIO((LAYOUTS / "cases.csv").read_text("utf-8"))))
# The first 38 are whole sheets of a quarter. The rest are small traps for a guess: see test_traps.py.
CASES, TRAPS = ({case["case"]: case for case in some} for some in (ALL_CASES[:38], ALL_CASES[38:]))

# What must be said, and how. A case that is not listed draws neither a mistake nor a warning.
ERRORS = {
    "requests-two-days-like-a-year": "two days, or a day and a year",
    "services-own-words": '"preference".*Head it "calls", and write yes or no',
    "preassigned-holiday-grid": 'None of its 8 entries names a shift.*"ER 24"',
}
NOT_AS_MEANT = {
    "requests-struck-and-hidden": "row 33: This row is struck.*\n.*row 34: This row is hidden",
    "requests-resubmitted-form": r"row 2.*R2-01 submitted the form 2 times \(rows 2 and 3\)",
}
WARNINGS = NOT_AS_MEANT | {
    "schedule-amion-report-mixed": r'Left out.*"Attending Cover" \(92\) and "Post Call" \(92\)',
    "schedule-qgenda-calendar-mixed": r'Left out.*"Attending Cover" \(92\) and "Post Call" \(92\)',
    "schedule-swapped-column": "swapped to.*in place of",
    "requests-status-column": r"cancelled or denied: 2 rows \(33 and 34\)",
}
ASSUMPTIONS = {
    "requests-week-of": "seven days from that date",
    "requests-leave-types-and-none": 'row 33 asks for nothing.*\n.*"PTO", "Conference" and "Annual leave"',
    "requests-stacked-tables": "no kind, so each request is a vacation, which may be denied",
    "requests-number-of-days": "number of days gives the last day",
    "days-clinic-roster": r'"Ironwood\?" as Ironwood',
    "residents-groups-on-two-lines": "line break",
}


def rows_in(path):
    text = path.read_text("utf-8")
    return list(csv.reader(io.StringIO(text), delimiter=";" if text.startswith("resident;") else ","))


def folder_of(case, folder, *, plain=False, described=False):
    """The case's instance, with its table replaced by the case's file, or else by the plain rows."""
    source = ROOT / "instances" / "quarter" if "quarter" in case["instance"] else LAYOUTS / case["instance"]
    shutil.copytree(source, folder)
    (folder / f"{case['table']}.csv").unlink(missing_ok=True)
    for path in (LAYOUTS / case["case"]).iterdir():
        is_wanted = described or path.stem not in ("sources", "words")
        if is_wanted and path.name != (case["file"] if plain else "expected.csv"):
            shutil.copy(path, folder / path.name.replace("expected", case["table"]))
    return folder


def read_case(case, folder):
    if case["table"] != "schedule":
        return instance_outcome(folder)
    path = next(path for path in folder.iterdir() if path.stem in ("schedule", "amion", "qgenda"))
    return schedule_outcome(path, load_instance(folder))


def test_there_are_58_cases():
    assert (len(CASES), len(TRAPS)) == (38, 20)


@pytest.mark.parametrize("name", CASES)
def test_each_case_is_read_or_told(name, tmp_path):
    case = CASES[name]
    found = read_case(case, folder_of(case, tmp_path / "given"))
    assert bool(found.errors) == (name in ERRORS), found.said
    assert re.search(ERRORS.get(name, ""), found.errors)
    if name in ERRORS or name in NOT_AS_MEANT:
        assert "tell" in case["must"]
    else:
        assert found.result == read_case(case, folder_of(case, tmp_path / "plain", plain=True)).result
    assert bool(found.warnings) == (name in WARNINGS), found.warnings
    assert re.search(WARNINGS.get(name, ""), found.warnings)
    assert re.search(ASSUMPTIONS.get(name, ""), found.assumptions)


@pytest.mark.parametrize(
    "name", [n for n, case in CASES.items() if case["table"] != "schedule" and n not in ERRORS]
)
def test_each_case_tidies_to_tables_that_need_no_guess(name, tmp_path):
    reading = read_instance(folder_of(CASES[name], tmp_path / "given"))
    again = read_tables(plain_tables(reading))
    assert again.instance == reading.instance
    assert plain_tables(again) == plain_tables(reading)
    assert not [said for said in again.assumptions if not said.startswith(("No metrics", "days does not"))]


def test_the_two_readings_offered_for_two_days_both_work(tmp_path):
    case = CASES["requests-two-days-like-a-year"]
    folder = folder_of(case, tmp_path / "given")
    for remedy, count in ((1, 3), (2, 2)):
        shutil.copy(LAYOUTS / case["case"] / "requests.csv", folder)
        cells = re.findall(r'"([^"]+)": .*Write "([^"]+)" or "([^"]+)"', instance_outcome(folder).errors)
        rows = [["Name", "Dates"], *(["R2-01", cell[remedy]] for cell in cells)]
        (folder / "requests.csv").write_text(csv_text(rows))
        assert len(load_instance(folder).requests) == count


def test_a_block_split_in_half_says_the_date_and_the_usual_day(tmp_path):
    folder = folder_of(CASES["rotations-split-on-monday"], tmp_path / "given")
    (folder / "settings.csv").write_text("setting,value\nstart,2026-07-01\nend,2026-09-27")
    assert "change on Sat 18 Jul 2026, though other blocks change on Mondays" in instance_outcome(folder).said


def test_naming_one_sheet_after_the_table_says_how_much_is_left(tmp_path):
    folder = folder_of(CASES["requests-sheet-per-block"], tmp_path / "given")
    book = openpyxl.load_workbook(folder / "requests.xlsx")
    book["Block 1"].title = "requests"
    book.save(folder / "requests.xlsx")
    found = instance_outcome(folder)
    assert len(found.result.requests) == 11
    assert (
        "sheet Block 2: This is not read, though it holds 22 dates and 11 residents' names" in found.warnings
    )
    assert "sheet Block 3" in found.warnings


@pytest.mark.parametrize(
    "name", [name for name in CASES if name.startswith("schedule") and "swap" not in name]
)
def test_each_layout_of_a_schedule_serves_for_past_calls_and_preassigned(name, tmp_path):
    folder, given = tmp_path / "year", LAYOUTS / name / CASES[name]["file"]
    shutil.copytree(ROOT / "instances" / "quarter", folder)
    calls = read_schedule(LAYOUTS / name / "expected.csv", load_instance(folder)).calls
    shutil.copy(given, folder / f"preassigned{given.suffix}")
    assert "EOC" in instance_outcome(folder).errors  # only residents are preassigned
    (folder / f"preassigned{given.suffix}").rename(folder / f"past_calls{given.suffix}")
    (folder / "settings.csv").write_text("setting,value\nstart,2027-02-01\nend,2027-02-28")
    assert load_instance(folder).history == calls


def cells_of(path):
    """The sheets of a file as rows of text."""
    if path.suffix != ".xlsx":
        return [rows_in(path)]
    sheets = openpyxl.load_workbook(path).worksheets
    text = lambda cell: "" if cell is None else str(cell.date() if isinstance(cell, datetime) else cell)  # noqa: E731
    return [[[text(cell) for cell in row] for row in sheet.values] for sheet in sheets]


def respelt(cell, spell):
    if found := re.fullmatch(r"(\d\d?)/(\d\d?)/(\d{4})", cell):
        return spell(date(int(found[3]), int(found[1]), int(found[2])))
    return spell(date.fromisoformat(cell)) if re.fullmatch(r"\d{4}-\d\d-\d\d", cell) else cell


def with_names(cell):
    return re.sub(r"R[23]-0\d", lambda code: NAMES[code[0]], cell)


SAVINGS = [(",", "cp1252"), (";", "utf-8-sig"), ("\t", "utf-16"), (";", "mac_roman")]
RESAVED = [
    name
    for name, case in CASES.items()
    if name not in (*ERRORS, *NOT_AS_MEANT) and not case["file"].endswith(".ics")
]


@pytest.mark.parametrize("name", RESAVED)
def test_each_case_survives_other_encodings_separators_and_dates(name, tmp_path):
    """A workbook's sheets become one text file, each below the last, and the residents get accented names."""
    case, spellings = CASES[name], list(SPELLINGS.values())
    plain = folder_of(case, tmp_path / "plain", plain=True)
    given = folder_of(case, tmp_path / "given")
    sheets = cells_of(given / case["file"])
    (given / case["file"]).unlink()
    for path in (*plain.iterdir(), *given.iterdir()):
        path.write_bytes(csv_text([[*map(with_names, row)] for row in rows_in(path)]).encode())
    expected = read_case(case, plain).result
    width = max(len(row) for sheet in sheets for row in sheet)
    for at, (separator, encoding) in enumerate(SAVINGS[RESAVED.index(name) % 2 :: 2]):
        spell = spellings[(2 * at + RESAVED.index(name)) % len(spellings)]
        rows = [[*row, *[""] * (width - len(row))] for sheet in sheets for row in (*sheet, [])]
        text = csv_text([[with_names(respelt(cell, spell)) for cell in row] for row in rows], separator)
        (given / case["file"]).with_suffix(".csv").write_bytes(text.encode(encoding))
        found = read_case(case, given)
        assert found.result == expected, (separator, encoding, found.said)
        assert bool(found.warnings) == (name in WARNINGS), found.warnings
