"""Slips that a newcomer makes with the commands, and what each is told."""

import shutil

import pytest

from paretosched.text import listed
from tests.reading.tables import save_folder, save_workbook, tables, warning

SMALL = tables(
    settings="setting|value\nstart|2026-11-02\nend|2026-11-04\neoc_name|Locum",
    shifts="shift|hospital|eoc\nward|North|yes",
    days=None,
    rules="rule|who|max\nfew|EOC|3",
)
FORM = "Your name,Vacation\nAda Obi,Nov 3\n"


@pytest.fixture
def year(tmp_path):
    save_folder(tmp_path / "year", SMALL)
    (tmp_path / "calls.csv").write_text(
        "date,shift,resident\n" + "".join(f"2026-11-0{day},ward,EOC\n" for day in (2, 3, 4))
    )
    return tmp_path / "year"


def test_a_form_beside_a_workbook_is_not_passed_over_in_silence(cli, tmp_path):
    save_workbook(tmp_path / "year.xlsx", SMALL)
    assert "beside" not in cli("tidy", "year.xlsx", "--out", "first.xlsx").stderr
    (tmp_path / "requests.csv").write_text(FORM)
    assert "and not requests.csv beside it" in cli("tidy", "year.xlsx", "--out", "second.xlsx").stderr
    assert "or year.xlsx instead" in cli("check", ".", status=2).stderr


def test_a_run_or_an_export_is_told_from_an_instance(cli, year):
    cli("run", year, "--out", "run", "--workers", 1, "--no-polish")
    cli("export", "run", 1, "--out", "published.xlsx")
    assert "This is a run folder" in cli("check", "run", status=2).stderr
    assert "This is an exported schedule" in cli("check", "published.xlsx", year, status=2).stderr
    shutil.copy(year.parent / "published.xlsx", year)
    assert "Warning: published.xlsx" not in cli("check", year, year / "published.xlsx").stderr


def test_moonlighters_may_be_named_as_reports_name_them(cli, year):
    offers = [cli("swaps", year, "calls.csv", name, "Nov 3").stdout for name in ("EOC", "locum")]
    assert offers[0] == offers[1] and offers[0].startswith("Locum works ward") and "Ada Obi" in offers[0]


def test_an_old_name_in_a_schedule_is_one_mistake(cli, year):
    path = year.parent / "calls.csv"
    path.write_text(path.read_text().replace("EOC", "Bo Quist"))
    (said,) = [line for line in cli("check", year, path, status=2).stderr.splitlines() if "Quist" in line]
    assert "row 2" in said and said.endswith("Likewise in rows 3, 4.")


def test_overlapping_answers_in_one_row_of_a_form():
    said = warning(requests="Your name|Vacation 1|Vacation 2\nAda Obi|Dec 20-27|Dec 27-30").message
    assert "overlaps another in this row" in said


def test_a_thousands_comma_does_not_call_for_semicolons():
    assert listed(["1,093 names", "5 shifts", "2 dates"]) == "1,093 names, 5 shifts and 2 dates"
