"""Bringing in files, and the timeline, in a real browser."""

import shutil
from datetime import date

import pytest
from playwright.sync_api import expect

from paretosched import read_instance
from tests.app.bringing import Year, brings, confirms, points
from tests.reading.layouts.test_cases import LAYOUTS
from tests.workspace.test_importing import FORM, GRID


@pytest.fixture
def key(site, tmp_path):
    return site.app.ask("open", {"path": str(shutil.copytree(LAYOUTS / "family", tmp_path / "own"))})[
        "programme"
    ]


def opens(chief, site, key, section):
    site.ask(key, "tables/editable", {})
    return chief.opens(f"#/{key}/setup?section={section}")


def requests(site, key):
    found = read_instance(site.app.folder / key / "tables").requests
    return [f"{each.resident} {each.start:%m-%d} {each.end:%m-%d} {each.kind}" for each in found]


def saved(folder, name, text):
    (folder / name).write_text(text)
    return folder / name


def test_a_grid_and_a_form_and_next_months_download(chief, site, key, tmp_path):
    page = opens(chief, site, key, "files")
    chief.sees("Drop a file here")
    chief.looks("files-empty")
    form = FORM + "2026-06-02 10:00,Hazle,Aug 10\n"
    brings(chief, saved(tmp_path, "final v2.csv", GRID), saved(tmp_path, "requests.csv", form))
    page.get_by_label("No calls on ICU").check()
    chief.looks("file-grid")
    confirms(chief)
    chief.sees("1 thing is not understood")
    chief.looks("file-unknown")
    chief.presses("Later")
    chief.sees("1 file is not brought in yet")
    page.reload()
    chief.presses("Say what it means")
    chief.presses("It is Hazel")
    confirms(chief)
    chief.sees("3 requests, brought in")
    chief.looks("files-full")
    assert ("Elm", date(2026, 7, 1)) in read_instance(site.app.folder / key / "tables").no_call_rotation

    brings(
        chief, saved(tmp_path, "requests (1).csv", form.replace("Aug 3", "Aug 3-4").replace("Elm", "Birch"))
    )
    chief.sees("This adds 1 request, changes 1 request and removes 1 request.")
    chief.looks("file-update")
    confirms(chief, "Update")
    assert requests(site, key) == [
        f"{each} vacation" for each in ("Birch 07-06 07-10", "Fir 08-03 08-04", "Hazel 08-10 08-10")
    ]
    page.get_by_role("button", name="Remove").last.click()
    chief.presses("Remove", chief.dialog)
    chief.sees("Saved: Removed requests (1).csv")
    assert requests(site, key) == []


def test_sheets_that_cannot_be_guessed_are_pointed_to(chief, site, key, tmp_path):
    page = opens(chief, site, key, "files")
    brings(chief, LAYOUTS / "requests-bare-day-numbers" / "requests.csv")
    chief.sees("Show the app how this sheet is laid out")
    chief.looks("file-failed")
    points(chief, "A", "Names")
    chief.sees("Select the dates")
    points(chief, "B:D", "Dates")
    chief.sees("1 thing is not understood")
    chief.sees("press “Month or week”")
    chief.looks("file-halfway")
    points(chief, "1", "Month or week")
    page.get_by_text("Read as you described it").click()
    page.get_by_label("Kinds of").select_option(label="Always: Cannot work")
    chief.sees("Cannot work", page.locator(".results"))
    chief.looks("file-described")
    confirms(chief)
    assert requests(site, key)[:2] == ["Elm 07-02 07-03 unavailable", "Elm 07-15 07-15 unavailable"]

    brings(chief, saved(tmp_path, "marks.csv", "Name,Aug 3,Aug 4\nAlder,U,X\nBirch,X,U\n"))
    page.locator(".file-sheet").focus()
    for press in ("ArrowDown", "ArrowDown", "ArrowRight"):
        page.keyboard.press(press)
    chief.presses("It means…")
    chief.presses("It means nothing")
    chief.sees("This adds 2 requests.")
    confirms(chief)
    assert requests(site, key)[:2] == ["Alder 08-04 08-04 vacation", "Birch 08-03 08-03 vacation"]

    brings(chief, saved(tmp_path, "either way.csv", "Name,Start\nAlder,7/8/2026\n"))
    chief.presses("Day first: 7/8 is 7 August")
    chief.sees("Fri 7 Aug 2026", page.locator(".results"))
    chief.presses("Discard", chief.dialog)
    expect(chief.dialog).to_have_count(0)

    page.locator("[data-key=bring-input]").set_input_files(saved(tmp_path, "broken.xlsx", "no workbook"))
    chief.sees("That was not done")
    chief.sees("Not brought in yet")
    chief.looks("files-unreadable")


def test_the_timeline_is_edited_by_mouse_and_by_keyboard(chief, site, key, tmp_path):
    page = opens(chief, site, key, "timeline")
    year = Year(chief, date(2026, 7, 1), date(2026, 9, 27))
    chief.sees("leave no date thinly covered")
    chief.looks("timeline-empty")
    year.drags("Alder", "requests", "2026-07-10", "2026-07-04")
    chief.looks("timeline-dialog")
    page.keyboard.press("Enter")
    chief.sees("Added Alder’s request")
    year.drags("Alder", "requests", "2026-07-07", "2026-07-08")
    chief.sees("Changed Alder’s request, Sun 5 Jul 2026 to Sat 11 Jul 2026")
    year.drags("Alder", "requests", "2026-07-11", "2026-07-12", share=0.8)
    chief.sees("Changed Alder’s request, Sun 5 Jul 2026 to Sun 12 Jul 2026")
    year.drags("Birch", "rotations", "2026-07-01", "2026-07-20")
    page.keyboard.type("Away")
    page.get_by_label("This rotation is new").check()
    chief.presses("Save")
    chief.sees("Cover is thin on 3 dates")

    brings(chief, saved(tmp_path, "form.csv", FORM))
    confirms(chief)
    year.drags("Elm", "requests", "2026-07-08", "2026-07-09")
    chief.sees("This came from form.csv")
    chief.presses("Cancel")
    page.locator(".timeline").focus()
    for press in ("ArrowDown", "ArrowDown", "Control+ArrowRight", "Enter"):
        page.keyboard.press(press)
    chief.presses("Remove")
    chief.sees("Removed Fir’s request")
    assert requests(site, key) == ["Alder 07-05 07-12 vacation", "Elm 07-06 07-10 vacation"]
    chief.presses("Undo")
    expect(page.locator(".bar.vacation")).to_have_count(3)
    chief.looks("timeline-edited")


def test_a_file_dropped_with_a_folder_is_not_lost(chief, site, tmp_path):
    folder, form = (
        shutil.copytree(LAYOUTS / "family", tmp_path / "tables"),
        saved(tmp_path, "answers.csv", FORM),
    )
    page = chief.opens("#/")
    zone = page.locator(".drop-zone").first
    zone.scroll_into_view_if_needed()
    box, session = zone.bounding_box(), chief.context.new_cdp_session(page)
    data = {"items": [], "files": [str(folder), str(form)], "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send(
            "Input.dispatchDragEvent", {"type": step, "x": box["x"] + 30, "y": box["y"] + 30, "data": data}
        )
    chief.sees("Not brought in yet")
    expect(page.locator(".timeline .person")).to_have_count(11)
    expect(page.locator(".banner.good")).to_have_count(0)
    chief.looks("linked-waiting")
    chief.presses("Say what it means")
    chief.presses("Make the copy")
    confirms(chief)
    assert len(requests(site, page.url.split("#/")[1].split("/")[0])) == 2


def test_a_form_alone_leads_to_a_new_programme(chief, tmp_path):
    page = chief.opens("#/")
    page.locator("[data-key=upload-input]").set_input_files(saved(tmp_path, "answers.csv", FORM))
    chief.sees("Those need a programme to go into")
    chief.looks("form-alone")
