"""A programme that is made and edited in the app, in a real browser."""

import io
import re

import openpyxl
import pytest
from playwright.sync_api import expect

import paretosched

PASTE = """(cell, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
}"""
LISTS = {
    "Lee, Sam\n\nAnn Senior\n": [("Lee, Sam", ""), ("Ann Senior", "")],
    "Al Bo, Cy Di, Ed Fo": [("Al Bo", ""), ("Cy Di", ""), ("Ed Fo", "")],
    "Lee, Sam, MD\nObi, Al, PGY2": [("Lee, Sam, MD", ""), ("Obi, Al", "PGY2")],
    'To: "Lee, Sam" <s@example.org>; Al Bo <a@example.org>': [("Lee, Sam", ""), ("Al Bo", "")],
    "PGY-2\n1. Al Bo\nSeniors: Cy Di; Ed Fo (Chief)": [
        *(("Al Bo", "PGY-2"), ("Cy Di", "Seniors"), ("Ed Fo", "Seniors, Chief"))
    ],
    "Email\tLast name\tFirst name\tPGY\r\na@example.org\tBo\tAl\t2\r\n": [("Al Bo", "PGY2")],
    "1\tAl\tBo\tR1\n2\tCy Di\tRenal": [("Al Bo", "R1"), ("Cy Di", "Renal")],
    "PGY2\tPGY3\nAl Bo\tCy Di\n\tEd Fo": [("Al Bo", "PGY2"), ("Cy Di", "PGY3"), ("Ed Fo", "PGY3")],
    "Name\n• Al Bo - PGY 3\nMary-Jo Fo": [("Al Bo", "PGY 3"), ("Mary-Jo Fo", "")],
}


def cell(chief, label):
    return chief.page.get_by_label(label, exact=True).first


def types(chief, label, text):
    cell(chief, label).fill(text)
    chief.page.keyboard.press("Enter")


def opens_section(chief, title):
    chief.page.locator(".setup-tabs").get_by_role("link", name=title).click()


@pytest.fixture
def key(site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    return key


def test_people_are_found_in_lists_of_many_shapes(chief):
    read = "async text => (await import('./static/app/start/people-list.js')).peopleIn(text)"
    page = chief.opens("#/")
    assert {text: [tuple(each.values()) for each in page.evaluate(read, text)] for text in LISTS} == LISTS


def test_a_new_programme_is_made_renamed_copied_removed_and_put_back(chief, site):
    chief.context.close()
    chief.context = site.browser.new_context(timezone_id="Europe/Dublin", reduced_motion="reduce")
    page = chief.opens("#/?new")
    expect(cell(chief, "Public holidays of")).to_have_value("IE")
    expect(cell(chief, "Time zone")).to_have_value("Europe/Dublin")
    cell(chief, "Name").fill("Ward <b>one</b>")
    cell(chief, "First night").fill("2080-07-01")
    cell(chief, "People").fill("PGY2\nAl\nBo\nCy\nPGY3\nDi\nEd")
    page.get_by_text("Long weekends").click()
    cell(chief, "Starts, row 1").fill("dusk")
    chief.presses("Make the programme")
    expect(cell(chief, "Starts, row 1")).to_have_attribute("aria-invalid", "true")
    chief.looks("new-programme")
    cell(chief, "Starts, row 1").fill("6 pm")
    chief.presses("Make the programme")  # although the note above it goes as the cell is left
    chief.sees("Everyone who takes call")
    made = paretosched.read_instance(site.app.folder / re.search("#/(.*)/", page.url)[1] / "tables")
    assert (str(made.end), made.timezone, made.shifts[0].starts.hour) == ("2081-06-30", "Europe/Dublin", 18)
    assert "2081-03-17" in map(str, made.named_days[0].dates) and len(made.residents) == 5

    page.get_by_role("link", name="Programmes").click()
    chief.sees("2080-81 · 5 residents")
    for verb, old, new in (("Rename", "Ward <b>one</b>", "Ward A"), ("Copy", "Ward A", "Ward B")):
        chief.presses(f"{verb} {old}")
        types(chief, "Name", new)
    chief.presses("Remove Ward B")
    chief.presses("Remove", chief.dialog)
    page.get_by_text("1 removed programme").click()
    chief.looks("programmes")
    chief.presses("Put it back")
    expect(page.get_by_role("link", name=re.compile("Ward [AB]"))).to_have_count(2)


def test_typing_pasting_and_undoing(chief, site, key):
    page, tables = chief.opens(f"#/{key}/setup"), site.app.folder / key / "tables"
    cell(chief, "Name, row 6").click()
    for text in ("Flo", "PGY2", "half"):  # with no wait for any answer
        page.keyboard.type(text)
        page.keyboard.press("Tab")
    chief.sees("1 mistake to mend")
    opens_section(chief, "Quotas")
    page.get_by_text("List them").click()
    chief.looks("setup-mistake")
    page.get_by_role("link", name="People, row 6").click()
    expect(cell(chief, "FTE, row 6")).to_be_focused()
    types(chief, "FTE, row 6", "0.5")
    cell(chief, "Name, row 7").evaluate(PASTE, 'note\tName\r\n"two\nlines"\tGil\r\n=1+1\tHal\r\n')
    types(chief, "Name, row 1", "Anna")
    chief.sees("Saved: Renamed Ann to Anna everywhere")
    chief.looks("setup-people")
    page.get_by_role("button", name="Remove Bo").dblclick()
    chief.sees("Saved: Removed Bo, and 1 row of other tables")
    instance = paretosched.read_instance(tables)
    assert instance.resident_names == ("Anna", "Cy", "Di", "Ed", "Flo", "Gil", "Hal")
    assert [each.resident for each in instance.requests] == ["Anna", "Cy"]
    page.reload()
    chief.presses("Undo")
    expect(cell(chief, "Name, row 2")).to_have_value("Bo")
    expect(cell(chief, "Note, row 8")).to_have_value("=1+1")


def test_tab_runs_on_to_the_next_row_quick_undos_all_count_and_back_closes_a_dialog(chief, key):
    page = chief.opens(f"#/{key}/setup")
    cell(chief, "Name, row 6").click()
    page.keyboard.type("Flo")
    for _ in range(5):
        page.keyboard.press("Tab")
    page.keyboard.type("Gil Ho\n")
    chief.sees("Saved: Added Gil Ho")
    expect(cell(chief, "Name, row 6")).to_have_value("Flo")
    page.get_by_role("button", name="Undo").evaluate("undo => [undo.click(), undo.click()]")
    chief.sees("Undone: Added Flo")
    opens_section(chief, "Shifts")
    chief.presses("Rename…")
    page.go_back()
    expect(chief.dialog).to_have_count(0)


def test_an_edit_that_another_tab_overtook_is_refused_and_the_cell_is_put_back(chief, site, key):
    page = chief.opens(f"#/{key}/setup?section=shifts")
    cell(chief, "People, row 1").fill("2")
    page.route(re.compile(r"/setup(\?typing)?$"), lambda request: None)
    page.wait_for_event("request")
    edition = site.ask(key, "setup")["editing"]["edition"]
    site.ask(key, "tables/edit", {"edition": edition, "said": "Elsewhere", "tables": {"requests": []}})
    page.keyboard.press("Enter")
    chief.sees("The tables changed meanwhile")
    expect(cell(chief, "People, row 1")).to_have_value("1")
    assert site.ask(key, "setup")["editing"]["undo"] == "Elsewhere"


def test_settings_holidays_and_a_workbook_brought_back(chief, site, key, tmp_path):
    page = chief.opens(f"#/{key}/setup?section=days")
    chief.presses("Add public holidays…")
    cell(chief, "Public holidays of").select_option("AU")
    chief.looks("setup-holidays")
    chief.presses("Add them")
    expect(cell(chief, "Note, row 2")).to_have_value("Australia Day")
    opens_section(chief, "Settings")
    types(chief, "Time zone", "Sydney time")
    expect(cell(chief, "Time zone")).to_have_attribute("aria-invalid", "true")
    types(chief, "Time zone", "Australia/Sydney")
    chief.sees("Saved: Set time zone to Australia/Sydney")
    book = openpyxl.load_workbook(io.BytesIO(chief.downloads("Download as a workbook")))
    book["rules"]["E2"] = "3 days"
    book.save(tmp_path / "mine.xlsx")
    page.locator("[data-key=bring-back-input]").set_input_files(tmp_path / "mine.xlsx")
    chief.sees("per was 2 days and is now 3 days")
    chief.looks("setup-brought-back")
    chief.presses("Take the changes")
    chief.sees("Saved: Took the changes in mine.xlsx")
    assert site.ask(key, "setup")["editing"]["tables"]["rules"][0]["per"] == "3 days"
