"""Workbooks in each format, as openpyxl writes them and as LibreOffice saves them again."""

import os
import random
import shutil
import subprocess
import zipfile
from datetime import date, datetime, time

import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from paretosched.errors import InputError
from paretosched.reading import limits
from paretosched.reading.load import load_instance, read_instance
from tests.reading.tables import ADA, DEC_5, MESSY, instance, problems_of, save_workbook, tables, workbook_of

FORMATS = ["xlsx", "xls", "ods"]
SERVICES = "service|hospital\nConsults|North Hospital\nClinic|South Hospital"
GRID = "resident|Nov 1 - Nov 30|Dec 1 - Dec 31|Jan 1 - Jan 31\n"
PLAIN = {
    "shifts": "shift|hospital|eoc|starts|needed\nward|North Hospital|yes|19:30|2\nER|South Hospital|no",
    "requests": "resident|start\nAda Obi|2026-12-05\nAda Obi|2026-12-09",
    "services": SERVICES,
    "rotations": GRID + "Ada Obi|Consults|Consults|Clinic",
}


def typed_and_merged():
    """PLAIN, with cells of every type, merged cells, a comment and a far, formatted, empty cell."""
    book = workbook_of(
        tables(
            shifts=[
                ["shift", "hospital", "eoc", "starts", "needed"],
                ["ward", "North  Hospital", True, time(19, 30), 2.0],
                ["ER", "South\nHospital", False],
            ],
            requests=[["resident", "start"], ["Seniors"], [ADA, DEC_5], ["", datetime(2026, 12, 9)]],
            services=SERVICES,
            rotations=GRID + "Ada Obi|Consults||Clinic",
        )
    )
    book["requests"].merge_cells("A2:B2")
    book["requests"].merge_cells("A3:A4")
    book["rotations"].merge_cells("B2:C2")
    book["shifts"]["A2"].comment = Comment("not a name", "")
    book["rules"]["CZ5000"].font = Font(bold=True)
    return book


def struck_and_hidden():
    book = workbook_of(
        tables(
            residents=[["resident", "groups"], [ADA, "PGY3\nchief"]],
            requests="resident|start|note" + "".join(f"\nAda Obi|Dec {day}|x" for day in range(1, 6)),
        )
    )
    sheet = book["requests"]
    sheet["B3"].font = Font(strike=True)
    sheet["B4"] = CellRichText(TextBlock(InlineFont(strike=True), "Dec 3"), "; Dec 9")
    sheet.row_dimensions[5].hidden = sheet.column_dimensions["C"].hidden = True
    book["rules"].sheet_state = "hidden"
    return book


@pytest.fixture(scope="module")
def saved_again(tmp_path_factory):
    """A folder with each test workbook as LibreOffice saves it in each format."""
    program = shutil.which("soffice")
    if not program and not os.environ.get("CI"):
        pytest.skip("LibreOffice is not installed")
    source, target = tmp_path_factory.mktemp("source"), tmp_path_factory.mktemp("saved")
    shutil.copy(MESSY / "block-grid.xlsx", source)
    typed_and_merged().save(source / "typed.xlsx")
    struck_and_hidden().save(source / "looks.xlsx")
    save_workbook(source / "formulas.xlsx", tables(rules='rule|max|min\ncap|=2+3|=""'))
    save_workbook(source / "errors.xlsx", tables(rules="rule|min|max\ncap|1|=1/0"))
    for suffix in FORMATS:
        profile = f"-env:UserInstallation={(source / 'profile').as_uri()}"
        command = [program, profile, "--headless", "--convert-to", suffix, "--outdir", target]
        subprocess.run([*command, *source.glob("*.xlsx")], check=True, capture_output=True, timeout=300)
    return target


def refusal(path):
    (problem,) = problems_of(load_instance, path)
    return problem


def test_typed_and_merged_cells(tmp_path):
    typed_and_merged().save(tmp_path / "year.xlsx")
    read = read_instance(tmp_path / "year.xlsx")
    assert read.instance == instance(**PLAIN)
    assert 'year.xlsx, sheet requests, row 2 ("Seniors") is taken for a heading.' in read.assumptions


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_format_gives_the_same_instance(saved_again, suffix):
    assert load_instance(saved_again / f"block-grid.{suffix}") == load_instance(MESSY / "block-grid.xlsx")
    assert load_instance(saved_again / f"typed.{suffix}") == instance(**PLAIN)


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_formula_gives_its_result_and_a_failed_one_is_never_a_blank(saved_again, suffix):
    (rule,) = load_instance(saved_again / f"formulas.{suffix}").rules
    assert (rule.min, rule.max) == (None, 5)
    problem = refusal(saved_again / f"errors.{suffix}")
    assert (problem.file, problem.row, problem.column) == (f"errors.{suffix}, sheet rules", 2, "max")
    assert "spreadsheet error" in problem.message


@pytest.mark.parametrize("suffix", FORMATS)
def test_line_breaks_and_what_is_struck_or_hidden_are_seen_in_each_format(saved_again, suffix):
    read = read_instance(saved_again / f"looks.{suffix}")
    assert (read.instance.residents[0].groups, len(read.instance.requests)) == (("PGY3", "chief"), 6)
    assert [warning.message.partition(",")[0] for warning in read.warnings] == [
        "2 rows (3 and 4) are struck through",
        "This row is hidden",
        "Hidden columns are read all the same: C.",
        "This sheet is hidden",
    ]


def test_a_formula_saved_without_its_result_is_never_a_blank(tmp_path):
    path = save_workbook(tmp_path / "year.xlsx", tables(rules="rule|min|max\ncap|1|=2+3"))
    assert "without its result" in refusal(path).message


def test_dates_of_a_workbook_that_counts_from_1904(tmp_path):
    book = workbook_of(tables(requests=[["resident", "start"], [ADA, DEC_5]]))
    book.epoch = CALENDAR_MAC_1904
    book.save(tmp_path / "year.xlsx")
    assert load_instance(tmp_path / "year.xlsx").requests[0].start == DEC_5


def test_a_number_that_the_spreadsheet_turned_into_a_date_is_a_mistake(tmp_path):
    path = save_workbook(tmp_path / "year.xlsx", tables(rules=[["rule", "max"], ["cap", date(2026, 3, 4)]]))
    assert refusal(path).value == "2026-03-04"


def test_a_split_cell_cannot_span_blocks(tmp_path):
    book = workbook_of(tables(services=SERVICES, rotations=GRID + "Ada Obi|Consults/Clinic"))
    book["rotations"].merge_cells("B2:C2")
    book.save(tmp_path / "year.xlsx")
    assert "merged across blocks" in refusal(tmp_path / "year.xlsx").message


def test_the_contents_tell_the_format(tmp_path):
    assert load_instance(save_workbook(tmp_path / "year.xls", tables())) == instance()


def compound(*parts):
    """The mark of a compound file, and the names of its parts."""
    return b"\xd0\xcf\x11\xe0" + "\0".join(parts).encode("utf-16-le")


@pytest.mark.parametrize(
    ("name", "data", "said"),
    [
        ("year.xlsx", b"", "empty"),
        ("year.xlsx", b"<html>Sign in</html>", "not an .xlsx"),
        ("year.xlsx", (MESSY / "block-grid.xlsx").read_bytes()[:5000], "damaged"),
        ("year.xlsx", compound("EncryptedPackage", "StrongEncryptionTransform"), "password"),
        ("year.xlsx", compound("EncryptedPackage", "DRMEncryptedTransform"), "sensitivity label"),
        ("year.xls", compound("Workbook", "\tDRMContent"), "sensitivity label"),
        ("~$year.xlsx", b"\x05chief", "lock file"),
    ],
    ids=["empty", "web page", "cut short", "encrypted", "labelled", "labelled and old", "lock"],
)
def test_files_that_are_no_workbook(tmp_path, name, data, said):
    (tmp_path / name).write_bytes(data)
    assert said in refusal(tmp_path / name).message


@pytest.mark.parametrize("suffix", FORMATS)
def test_damage_ends_in_an_instance_or_a_located_error(saved_again, tmp_path, suffix, capfd):
    rng, sound = random.Random(0), (saved_again / f"typed.{suffix}").read_bytes()
    refused = 0
    for _ in range(25):
        data = bytearray(sound)
        for _ in range(5):
            data[rng.randrange(len(data))] = rng.randrange(256)
        (tmp_path / "year").write_bytes(data)
        try:
            load_instance(tmp_path / "year")
        except InputError as error:
            refused += 1
            assert all(problem.file for problem in error.problems)
    assert refused
    assert capfd.readouterr().out == ""


def test_a_far_stray_cell_is_refused_in_a_table_and_harmless_elsewhere(tmp_path):
    book = workbook_of(tables(scratch="a"))
    book["scratch"]["XFD1048576"] = "x"
    book.save(tmp_path / "year.xlsx")
    assert load_instance(tmp_path / "year.xlsx") == instance()
    book["rules"]["XFD1048576"] = "x"
    book.save(tmp_path / "year.xlsx")
    assert "limit of 100,000 rows" in refusal(tmp_path / "year.xlsx").message


def test_a_row_repeated_past_the_limit_is_not_unfolded(saved_again, tmp_path):
    with (
        zipfile.ZipFile(saved_again / "typed.ods") as sound,
        zipfile.ZipFile(tmp_path / "a.ods", "w") as copy,
    ):
        for name in sound.namelist():
            head, mark, tail = sound.read(name).partition(b'table:name="rules"')
            repeated = b'<table:table-row table:number-rows-repeated="999999999" '
            copy.writestr(name, head + mark + tail.replace(b"<table:table-row ", repeated, 1))
    assert "limit of 100,000 rows" in refusal(tmp_path / "a.ods").message


def test_a_workbook_that_unpacks_past_the_limit(tmp_path):
    path = save_workbook(tmp_path / "year.xlsx", tables())
    with (
        zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book,
        book.open("pad", "w") as pad,
    ):
        for _ in range(limits.UNPACKED_BYTES // limits.MEGABYTE):
            pad.write(bytes(limits.MEGABYTE))
    assert "limit of 100 MB" in refusal(path).message
