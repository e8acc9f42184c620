"""A version that breaks a rule says which, for whom and when; a residents' copy never says why."""

import zipfile
from dataclasses import replace
from datetime import datetime

import openpyxl
import pytest
from pypdf import PdfReader

import paretosched
from paretosched.instance import Revision
from paretosched.report.residents import write_for_residents
from paretosched.schedule.rules.waivers import waiver_for
from paretosched.schedule.violations import find_violations
from tests.report.long_calls import LONG, SCHEDULE, TABLES, instance

REASON, PRIVATE = "Her father is ill", ("father", "unavailable", "custody", "vacation")
BREAKS = instance(
    requests=TABLES["requests"] + "\nBo|2027-12-25||unavailable",
    rules="rule|who|days|per|max\nno Sundays|Cy|2027-12-26|day|0\nlight week|Bo|2028-01-03|day|0",
)
ACCEPTED = replace(
    BREAKS,
    waivers=tuple(
        waiver_for(each, REASON) for each in find_violations(BREAKS, SCHEDULE) if each.rule != "light week"
    ),
    revision=Revision(SCHEDULE.calls[1:], LONG.start),  # a worked night was put right
)


@pytest.mark.parametrize("public", [False, True])
def test_the_workbook_and_the_pdf_list_them(tmp_path, public):
    for name in ("s.xlsx", "s.pdf"):
        paretosched.write_schedule(ACCEPTED, SCHEDULE, tmp_path / name, public=public)
    _, *rows = openpyxl.load_workbook(tmp_path / "s.xlsx")["rules broken"].values
    accepted = "Accepted as an exception" + ("." if public else f": {REASON}")
    assert [(rule, who, first, standing) for rule, who, first, _, _, standing in rows] == [
        *[("unavailable", "Bo", datetime(2027, 12, 24), accepted)] * (not public),
        ("no Sundays", "Cy", datetime(2027, 12, 26), accepted),
        ("light week", "Bo", datetime(2028, 1, 3), None),
    ]
    pages = [" ".join(page.extract_text().split()) for page in PdfReader(tmp_path / "s.pdf").pages]
    assert (
        "departs from the rules in 3 places" in pages[0] and "Cy has 1 call on Sun 26 Dec 2027" in pages[-1]
    )
    with zipfile.ZipFile(tmp_path / "s.xlsx") as archive:
        book = "".join(archive.read(name).decode() for name in archive.namelist())
    for text in (book, " ".join(pages)):
        assert any(word in text.lower() for word in PRIVATE) != public


def test_the_residents_folder_lists_them_and_nothing_private(tmp_path):
    page = write_for_residents(tmp_path, ACCEPTED, SCHEDULE)
    assert "Cy has 1 call on Sun 26 Dec 2027" in page.read_text(encoding="utf-8")
    everything = "".join(path.read_text(encoding="utf-8") for path in tmp_path.rglob("*.*")).lower()
    assert not [word for word in (*PRIVATE, "moving house") if word in everything]


def test_a_schedule_that_keeps_the_rules_says_nothing_of_them(tmp_path):
    paretosched.write_schedule(LONG, SCHEDULE, tmp_path / "s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "s.xlsx")
    assert "rules broken" not in book.sheetnames and "departs" not in str(list(book["summary"].values))
