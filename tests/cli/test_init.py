import os
import shutil
import subprocess
from datetime import date, datetime, timedelta

import openpyxl
import pytest

from paretosched.errors import UsageError
from paretosched.examples.write import write_example
from paretosched.reading.load import load_instance, read_instance
from paretosched.reading.schema import TABLES
from paretosched.store.reader import open_run


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    path = tmp_path_factory.mktemp("example") / "year.xlsx"
    write_example(path, 2027)
    return path


def test_init_check_and_run_work_in_a_row(cli, tmp_path):
    cli("init", "year.xlsx", "--year", 2027)
    assert "Warnings" not in cli("check", "year.xlsx").stdout
    cli("run", "year.xlsx", "--out", "run", "--no-polish", "--workers", 1)
    run = open_run(tmp_path / "run")
    assert run.complete
    assert 3 <= len(run.frontier) <= 20


def test_with_no_year_it_is_the_coming_one(cli, tmp_path):
    before = date.today()
    cli("init", "year")
    assert before < load_instance(tmp_path / "year").start <= date.today() + timedelta(366)


def test_a_folder_holds_the_same_instance_as_the_workbook(cli, tmp_path, workbook):
    cli("init", "new/my year", "--year", 2027)
    reading = read_instance(tmp_path / "new" / "my year")
    assert reading.instance == load_instance(workbook)
    assert not reading.warnings
    assert 'check "my year"' in (tmp_path / "new" / "my year" / "help.txt").read_text(encoding="utf-8-sig")


def test_libreoffice_saves_the_same_instance(workbook, tmp_path):
    program = shutil.which("soffice")
    if not program and not os.environ.get("CI"):
        pytest.skip("LibreOffice is not installed")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path, workbook]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    reading = read_instance(tmp_path / workbook.name)
    assert reading.instance == load_instance(workbook)
    assert not reading.warnings


def test_the_workbook_has_help_hints_drop_downs_and_real_dates(workbook):
    book = openpyxl.load_workbook(workbook)
    assert book.sheetnames == ["help", *TABLES]

    def validation(table, cell):
        return next(each for each in book[table].data_validations.dataValidation if cell in each.sqref)

    for table in TABLES:
        assert all(validation(table, cell.coordinate).prompt for cell in book[table][1])
    assert validation("requests", "D500").formula1 == '"vacation,unavailable,work"'
    assert validation("requests", "A500").formula1 in book.defined_names
    assert book["settings"]["B3"].value == datetime(2027, 7, 1)
    assert all(isinstance(cell.value, datetime) for cell in book["requests"]["B"][1:])


@pytest.mark.parametrize(("existing", "asked"), [("a.xlsx", "a.xlsx"), ("a/notes.txt", "a"), ("a", "a")])
def test_nothing_is_overwritten(tmp_path, existing, asked):
    (tmp_path / existing).parent.mkdir(exist_ok=True)
    (tmp_path / existing).write_bytes(b"mine")
    with pytest.raises(UsageError, match="never overwrites"):
        write_example(tmp_path / asked, 2027)
    assert [path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()] == [b"mine"]


@pytest.mark.parametrize("name", ["year.xlsx", "year"])
def test_a_place_that_cannot_be_written_is_a_usage_error(tmp_path, name):
    (tmp_path / "file").touch()
    with pytest.raises(UsageError, match="Cannot write"):
        write_example(tmp_path / "file" / name, 2027)


def test_an_empty_folder_is_filled(tmp_path):
    write_example(tmp_path, 2031)
    assert load_instance(tmp_path).start == date(2031, 7, 1)


@pytest.mark.parametrize(
    ("arguments", "said"), [(["year.xls"], "year.xlsx"), (["y", "--year", 27], "2000 to 2099")]
)
def test_a_wrong_format_or_year_leaves_nothing_behind(cli, tmp_path, arguments, said):
    assert said in cli("init", *arguments, status=2).stderr
    assert not list(tmp_path.iterdir())
