"""The bundle as a chief has it: unzipped into a folder with an awkward name, on a bare Windows."""

import csv
import io
import json
import shutil
import zipfile

import openpyxl
import pytest
from icalendar import Calendar

from bundle.start import LONGEST_PATH
from paretosched.reading.load import load_instance
from paretosched.workspace import public_holidays
from tests.app.running import until
from tests.app.test_released_folder import RELEASED
from tests.references import INSTANCES, reference_frontier, stored_frontier
from tests.today import TODAY
from tests.windows.conftest import AWKWARD, ZIP, unzipped

START, PROMPT, COMMAND = "Start paretosched.bat", "Command prompt.bat", "commands/paretosched.bat"


def contents(folder):
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*")}


@pytest.fixture
def other_python(wine):
    """Variables and packages of the user's own, any of which would stop the bundle if it heeded them."""
    theirs = wine.home / "AppData" / "Roaming" / "Python" / "Python312" / "site-packages"
    theirs.mkdir(parents=True)
    for name in ("theirs.pth", "numpy.py"):
        (theirs / name).write_text("import os; os._exit(9)\n")
    yield {"PYTHONHOME": r"C:\none", "PYTHONPATH": wine.path(theirs), "PYTHONIOENCODING": "none"}
    shutil.rmtree(theirs)


@pytest.mark.short
def test_from_its_launcher_to_a_published_schedule(wine, bundle, other_python):
    tables, before = (
        shutil.copytree(INSTANCES / "quarter", wine.home / "Études" / "quarter"),
        contents(bundle),
    )
    with wine.double_clicked(bundle / START, **other_python) as app:
        assert b"<script" in app.send(app.address)[1]
        key = app.ask("open", {"path": wine.path(tables)})["programme"]
        at, workers = f"programmes/{key}", []

        def has_ended():
            workers.append(sum("paretosched.workers.child" in line for line in wine.pythons()))
            return app.ask(f"{at}/search")["task"]["state"] != "running"

        app.ask(f"{at}/search", {"seconds": 600})
        until(has_ended, pause=0.3)
        search = app.ask(f"{at}/search")
        assert search["task"]["state"] == "done" and search["found"]["complete"], search
        assert max(workers) >= 2
        run = wine.home / "paretosched-work" / key / "searches" / "1"
        assert stored_frontier(run) == reference_frontier("quarter")

        chosen = {"search": 1, "candidate": search["found"]["latest"][0]["number"]}
        assert app.ask(f"{at}/publish", chosen)["version"] == 1
        names = ("schedule.csv", "schedule.xlsx", "schedule.pdf", "calendars.zip")
        table, book, pdf, calendars = (app.send(f"{app.address}api/{at}/versions/1/{n}")[1] for n in names)

    instance = load_instance(tables)
    places = sum(len(shift.days) * shift.needed for shift in instance.shifts)
    calls = list(csv.DictReader(io.StringIO(table.decode("utf-8-sig"))))
    assert len(calls) == places == openpyxl.load_workbook(io.BytesIO(book))["schedule"].max_row - 1
    assert pdf.startswith(b"%PDF")
    with zipfile.ZipFile(io.BytesIO(calendars)) as archive:
        events = sum(len(Calendar.from_ical(archive.read(name)).events) for name in archive.namelist())
    assert events == sum(call["resident"] in {each.name for each in instance.residents} for call in calls) > 0
    assert contents(bundle) == before


def test_another_bundle_opens_the_same_work_and_that_of_a_release(wine, bundle):
    shutil.copytree(RELEASED / "work" / "dropped-1", wine.home / "paretosched-work" / "dropped-1")
    with wine.double_clicked(bundle / START) as app:
        key = app.ask("example", {"example": app.ask("start")["examples"][0]["key"]})["programme"]
        app.ask("copy", {"programme": key, "name": "Équipe de nuit"})
        programmes = app.ask("start")["programmes"]
    with wine.double_clicked(unzipped(wine.drive / "newer") / START) as app:
        assert app.ask("start")["programmes"] == programmes
    assert {"dropped-1", key} < {each["key"] for each in programmes}


def test_the_annealer_is_compiled_and_kept_outside_the_bundle(wine, bundle):
    before, cache = contents(bundle), wine.cache / "numba"
    command = (bundle / COMMAND, "run", INSTANCES / "family-medicine", "--out", "year", "--workers", 2)
    with wine.started(*command, cwd=wine.home) as process:
        until(lambda: list(cache.rglob("*.nbc")) or process.poll() is not None)
        assert process.poll() is None, process.stdout.read()
    assert contents(bundle) == before


def test_commands_are_typed_at_its_prompt_and_keep_their_exit_status(wine, bundle):
    typed = 'paretosched init "my year.xlsx"\r\nexit\r\n'
    wine.run(bundle / PROMPT, typed=typed, cwd=bundle)
    assert "residents" in openpyxl.load_workbook(wine.home / "my year.xlsx").sheetnames
    assert "none.xlsx" in wine.run(bundle / COMMAND, "check", "none.xlsx", status=2)


@pytest.mark.parametrize("option", [("--solver", "gurobi"), ("--scheduler", "tcp://127.0.0.1:0")])
def test_it_says_what_cannot_be_added_to_it(wine, bundle, option):
    said = wine.run(bundle / COMMAND, "run", INSTANCES / "quarter", "--out", "run", *option, status=2)
    assert "cannot be added to the Windows bundle" in said


def test_every_countrys_holidays_and_zone_survive_the_pruning(wine, bundle):
    year = (TODAY, TODAY.replace(year=TODAY.year + 1))
    program = (
        "import datetime, json, zoneinfo; from paretosched.workspace.public_holidays import *; "
        f"print(json.dumps([country_at(zoneinfo.ZoneInfo('America/Indiana/Knox').key), "
        f"[holiday_rows(code, '', *{year!r}) for code in CODES]]))"
    )
    said = wine.run(bundle / "python" / "python.exe", "-I", "-B", "-c", program)
    assert json.loads(said) == [
        "US",
        [public_holidays.holiday_rows(c, "", *year) for c in public_holidays.CODES],
    ]


@pytest.mark.parametrize("launcher", [START, PROMPT])
def test_inside_the_zip_it_says_to_unzip_first(wine, launcher):
    with zipfile.ZipFile(ZIP) as archive:  # Explorer takes out only the file that was clicked
        archive.extract(launcher, folder := wine.drive / "Temp1_paretosched-windows.zip" / AWKWARD)
    assert "Unzip first" in wine.run(folder / launcher, status=2)


def test_its_python_works_from_a_folder_with_a_percent_sign(wine, bundle):
    (python := wine.drive / "100% sure %PATH%").symlink_to(bundle / "python")
    said = wine.run(python / "python.exe", "-I", "-B", python / "start.py", "check", INSTANCES / "quarter")
    assert "9 residents" in said


def test_a_folder_too_deep_for_windows_is_refused(wine, bundle):
    (deep := wine.drive / ("d" * (259 - LONGEST_PATH - len("C:\\")))).symlink_to(bundle)
    assert "too long for Windows" in wine.run(deep / START, status=2)


@pytest.mark.short
def test_it_has_the_notices_of_what_it_holds_and_nothing_of_gurobi_or_wine(bundle):
    notices, site = (bundle / "LICENCES.txt").read_text("utf-8"), bundle / "python" / "Lib" / "site-packages"
    libraries = {each.name.split("-")[0].lower() for each in site.glob("*.dist-info")} - {"paretosched"}
    headings = {line.split()[0].lower().replace("-", "_") for line in notices.splitlines() if ": " in line}
    assert {"numba", "highspy"} < libraries and libraries | {"python", "openssl", "vc14_runtime"} <= headings
    names = {path.name.lower() for path in bundle.rglob("*")}
    assert not names & {"gurobipy", "ucrtbase.dll", "bcryptprimitives.dll", "direct_url.json"}
    assert {"_wmi.pyd", "msvcp140.dll", "vcruntime140_1.dll"} <= names
    assert [each.read_text() for each in site.glob("*.pth")] == ["packages.zip\n"]
