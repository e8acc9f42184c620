from pathlib import Path

import pytest

from paretosched.store.writer import RunWriter
from tests.report.programme import INSTANCE, NAMES, SCHEDULE
from tests.store.toy import toy_run

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path):
    with RunWriter.open(tmp_path / "run", INSTANCE, polish_wanted=False) as writer:
        writer.add(SCHEDULE)
    return "run"


def test_check_accepts_an_exported_workbook(cli):
    cli("export", ROOT / "tests" / "data" / "format-1" / "run", 3, "--out", "s.xlsx", "--public")
    assert "Most Fridays" in cli("check", ROOT / "instances" / "quarter", "s.xlsx").stdout


def test_calendars_for_one_resident_or_for_all(cli, run, tmp_path):
    assert "Warning" not in cli("export", run, 1, "--out", "ines.ics", "--resident", "ines nunez").stderr
    assert (tmp_path / "ines.ics").read_bytes().count(b"BEGIN:VEVENT") == 2
    cli("export", run, 1, "--out", "calendars")
    assert len(list((tmp_path / "calendars").iterdir())) == len(NAMES)


def test_calendars_without_a_time_zone_are_written_with_a_warning(cli, tmp_path):
    toy_run(tmp_path / "run", (1, 1))
    said = cli("export", "run", 1, "--out", "calendars").stderr
    assert "Warning: These calendars have no time zone" in said and "Add a row to settings: timezone" in said
    assert list((tmp_path / "calendars").iterdir())


def test_a_tilde_is_the_home_folder_but_may_also_begin_a_name(cli, run, tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(home))
    for out in ("~/s.csv", "~root.csv"):
        cli("export", run, 1, "--out", out)
    assert (home / "s.csv").read_bytes() == (tmp_path / "~root.csv").read_bytes()


def test_a_candidate_that_may_change_or_was_beaten_draws_a_warning(cli, tmp_path):
    toy_run(tmp_path / "run", (5, 5), (4, 5))
    assert "replaced by candidate 2" in cli("export", "run", 1, "--out", "s.csv").stderr
    assert (tmp_path / "s.csv").read_text(encoding="utf-8").count("Ann") == 5
    assert "still to be polished" in cli("export", "run", 2, "--out", "s.csv").stderr


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["s.docx"], "Cannot tell the format"),
        (["s.ics"], "--resident"),
        (["s.ics", "--resident", "Nunes, Ines"], "Núñez, Inés"),
        (["absent/s.csv"], "there is no folder"),
    ],
)
def test_misuse_is_explained_and_writes_nothing(cli, run, tmp_path, arguments, said):
    assert said in cli("export", run, 1, "--out", *arguments, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["run"]
