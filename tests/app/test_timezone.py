"""The screen asks for the time zone before it publishes without one. The routes only warn."""

import io
import shutil
import zipfile

import pytest
from playwright.sync_api import expect

from tests.snapshots import snapshot


@pytest.fixture
def zoneless(chief, site, tmp_path):
    """A searched programme whose tables give no zone, and a chief whose computer is in Denver."""
    key, tables = site.copy(), shutil.copytree(site.tables, tmp_path / "tables")
    settings = tables / "settings.csv"
    settings.write_text(settings.read_text().replace("Europe/London", ""))
    site.ask(key, "tables", {"path": str(tables)})
    chief.context.close()
    chief.context = site.browser.new_context(timezone_id="America/Denver", reduced_motion="reduce")
    before = snapshot(tables)
    yield key
    assert snapshot(tables) == before


def first_start(chief):
    """That of the first call, at 17:00 on 22 January by the hospital's clock."""
    with zipfile.ZipFile(io.BytesIO(chief.downloads("Calendars"))) as calendars:
        lines = (line for name in calendars.namelist() for line in calendars.read(name).decode().splitlines())
        return min(line for line in lines if line.startswith("DTSTART:2080")).removeprefix("DTSTART:")


def test_it_is_asked_once_and_a_second_tab_does_not_undo_the_answer(chief, site, zoneless):
    address = f"#/{zoneless}/publish?search=1&candidate={site.run.frontier[0].number}"
    second = chief.opens(address)
    chief.presses("Publish as version 1")
    expect(second.get_by_label("Time zone", exact=True)).to_have_value("America/Denver")
    page = chief.opens(address)
    chief.presses("Publish as version 1")
    chief.looks("publish-timezone")
    chief.presses("Cancel")
    assert (
        site.ask(zoneless, "timezone")["timezone"] is None and not site.ask(zoneless, "publish")["versions"]
    )
    chief.presses("Publish as version 1")
    page.get_by_label("Time zone", exact=True).fill("Chicago")
    chief.presses("Use this time zone")
    chief.sees("America/Chicago", chief.dialog.get_by_role("alert"))
    page.get_by_label("Time zone", exact=True).fill("America/Chicago")
    page.keyboard.press("Enter")
    chief.sees("Its calendars are for the time zone America/Chicago")
    assert first_start(chief) == "20800122T230000Z"
    chief.presses("Use this time zone", second)
    chief.sees("set to America/Chicago meanwhile", second)

    chief.opens(f"#/{zoneless}/publish?search=1&candidate={site.run.frontier[1].number}")
    chief.presses("Publish as version 2")
    chief.sees("Version 2 is published")


def test_a_version_that_a_route_published_without_one_is_given_one(chief, site, zoneless):
    done = site.ask(zoneless, "publish", {"search": 1, "candidate": site.run.frontier[0].number})
    assert done["version"] == 1 and "no time zone" in done["warnings"][0]
    chief.opens(f"#/{zoneless}/publish")
    chief.sees("Its calendars have no time zone")
    assert first_start(chief) == "20800122T170000"
    chief.presses("Give it a time zone…")
    chief.presses("Publish with this time zone")
    chief.sees("Version 2 is published")
    assert first_start(chief) == "20800123T000000Z"
