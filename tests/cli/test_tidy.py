"""`tidy`, and the layouts of `export`, as a user meets them."""

import csv
import re
import shutil

import pytest

import paretosched
from paretosched.reading.load import load_instance
from tests.reading.layouts.test_cases import CASES, LAYOUTS, folder_of
from tests.reading.tables import csv_text
from tests.references import INSTANCES
from tests.snapshots import left_untouched

RUN = LAYOUTS.parent / "format-1" / "run"


def test_a_form_becomes_plain_rows_and_each_guess_is_said(cli, tmp_path):
    folder_of(CASES["requests-checkbox-grid"], tmp_path / "year")
    done = cli("tidy", "year", "--out", "plain")
    assert (
        "Assumed: In requests.csv, consecutive dates" in done.stderr and "requests (31 rows)" in done.stderr
    )
    assert "R2-01,2026-11-26,2026-11-30,vacation" in (tmp_path / "plain" / "requests.csv").read_text()
    assert load_instance(tmp_path / "plain") == load_instance(INSTANCES / "quarter")


def test_a_calendar_becomes_a_plain_schedule(cli, tmp_path):
    case = LAYOUTS / "schedule-qgenda-calendar-mixed"
    assert "Post Call" in cli("tidy", INSTANCES / "quarter", case / "qgenda.xlsx", "--out", "s.csv").stderr
    assert (tmp_path / "s.csv").read_text().split() == (case / "expected.csv").read_text().split()


@pytest.mark.parametrize(
    ("out", "schedule", "said"),
    [
        ("year", None, "is what is being read"),
        ("other", None, "already exists"),
        ("other.xlsx", None, "holds an instance's tables"),
        ("plain.csv", None, "several tables"),
        ("year/requests.xlsx", None, 'taken for the table "requests"'),
        ("calls.csv", "calls.csv", "is what is being read"),
        ("year/clinic days.csv", "calls.csv", 'taken for the table "days"'),
        ("year/past_calls.csv", "calls.csv", 'taken for the table "past_calls"'),
        ("calls.pdf", "calls.csv", "Cannot tell the format"),
    ],
)
def test_nothing_of_the_user_s_is_overwritten(tmp_path, monkeypatch, out, schedule, said):
    monkeypatch.chdir(tmp_path)
    for name in ("year", "other"):
        shutil.copytree(INSTANCES / "quarter", name)
    shutil.copy(LAYOUTS.parent / "format-1" / "year.xlsx", "other.xlsx")
    shutil.copy(LAYOUTS / "schedule-wide-by-shift" / "schedule.csv", "calls.csv")
    with left_untouched(tmp_path, said):
        paretosched.tidy("year", out, schedule=schedule)


def test_export_writes_a_layout_that_check_accepts(cli, tmp_path):
    cli("export", RUN, 3, "--out", "s.csv", "--layout", "by-shift")
    assert (
        (tmp_path / "s.csv")
        .read_text()
        .startswith("date,weekday,B primary,B backup,C call\n2026-11-01,Sun,,,")
    )
    assert "Assumed: s.csv is read as a grid" in cli("check", INSTANCES / "quarter", "s.csv").stderr
    assert (
        "--layout list goes with"
        in cli("export", RUN, 3, "--out", "s.pdf", "--layout", "list", status=2).stderr
    )


def test_a_run_made_before_a_corrected_reading_names_the_rows_that_differ(cli, tmp_path):
    """The first release took no notice of a number of days, so its run had one day for this request."""
    shutil.copytree(RUN, tmp_path / "run")
    shutil.copytree(INSTANCES / "quarter", tmp_path / "year")
    requests = tmp_path / "year" / "requests.csv"
    header, first, *others = csv.reader(requests.read_text(encoding="utf-8-sig").splitlines())
    requests.write_bytes(csv_text([[*header, "days"], [*first[:2], "", *first[3:], "2"], *others]).encode())
    said = " ".join(cli("run", "year", "--out", "run", status=2).stderr.split())
    assert re.search(rf"requests: added {first[0]}, [^(]* \(requests.csv, row 2\); removed {first[0]}", said)
