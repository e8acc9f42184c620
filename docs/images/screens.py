"""Takes the pictures of the guide and the README, by going through an invented year in the app.

python -m docs.images.screens
"""

import io
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import expect, sync_playwright

import paretosched
from tests.app.bringing import brings, confirms
from tests.app.running import SOLVING, App, Chief
from tests.app.test_own_programme import opens
from tests.report.page.conftest import BROWSERS, QUIET

WIDTH = 1366
TITLE = "Riverside psychiatry (invented)"
FORM = """Timestamp,Your name,Dates you would like off
2027/05/03 9:12,Nora Abbott,"Aug 9-15, Oct 2"
2027/05/03 9:40,Dev Bakshi,Sep 20-26
2027/05/04 8:05,Omar Hasan,Mar 6-12
"""


def save(page, name, height, part=None):
    """The window, or one part of it. With 256 colours the file is far smaller."""
    page.set_viewport_size({"width": WIDTH, "height": height})
    expect(page.locator(".outdated:visible, .stale:visible, [aria-busy]")).to_have_count(0, timeout=SOLVING)
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur(), scrollTo(0, 0)")
    page.wait_for_timeout(500)  # the charts are drawn again after a resize
    picture = Image.open(io.BytesIO((part or page).screenshot())).convert("RGB")
    few = picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)
    few.save(Path(__file__).with_name(f"{name}.png"), optimize=True)


def set_up(chief, folder):
    """An example, with a form brought in."""
    page = chief.page
    page.get_by_role("button", name="Two hospitals").click()
    chief.presses("Edit in the app")
    chief.presses("Make the copy")
    opens(chief, "Settings")
    page.get_by_label("Name", exact=True).fill(TITLE)
    page.keyboard.press("Tab")
    chief.sees("Saved: ")
    page.get_by_label("Time zone").fill("America/New_York")
    page.keyboard.press("Tab")

    opens(chief, "Rotations and requests")
    (form := folder / "Time off (Responses).csv").write_text(FORM, encoding="utf-8")
    brings(chief, form)
    chief.sees("1 thing is not understood")
    save(page, "file", 680, chief.dialog)
    chief.presses("It is Hassan, Omar")
    confirms(chief)
    chief.sees("A valid schedule exists")
    save(page, "set-up", 700)

    opens(chief, "Rules")
    chief.presses("Add a rule…")
    page.get_by_label("Look for a rule").fill("golden weekend")
    page.keyboard.press("Enter")
    chief.sees("Each resident has at least 1 free weekend", chief.dialog)
    save(page, "rule", 600, chief.dialog)
    chief.presses("Close", chief.dialog)


def search_and_choose(chief):
    """Ends with the middle ground open."""
    chief.goes_to("Search")
    chief.presses("Find schedules")
    chief.sees("no best trade-off is missing")
    expect(chief.page.get_by_role("button", name="Stop")).to_be_hidden(timeout=SOLVING)
    chief.goes_to("Choose")
    expect(chief.candidates.locator(".card").first).to_be_visible()
    save(chief.page, "choose", 750)
    chief.candidates.locator(".card").get_by_role("link", name="Open").first.click()


def adjust(chief):
    """A draft, with one Friday's trades."""
    page = chief.page
    chief.presses("Adjust by hand", chief.candidates)
    page.get_by_label("Month", exact=True).select_option("2027-11")
    page.locator(".call[data-day='2027-11-12']").click()
    chief.sees("could, best first")
    save(page, "app", 860)


def cover_an_absence(chief):
    """Publishes the draft, and revises it in February."""
    page = chief.page
    page.get_by_role("link", name="Publish…").click()
    chief.presses("Publish as version 1")
    chief.sees("Version 1 is published")
    chief.goes_to("During the year")
    page.get_by_label("Last night already worked").fill("2028-02-06")
    chief.presses("Set")
    chief.presses("Set it all the same")  # that night is still to come
    chief.sees("No call up to Sun 6 Feb 2028")
    page.get_by_label("Who is away").select_option("Kato, Emi")
    page.get_by_label("First day").fill("2028-02-07")
    page.get_by_label("Last day").fill("2028-02-27")
    chief.presses("Record the absence")
    chief.presses("Find revisions")
    chief.sees("Proven the fewest")
    expect(page.get_by_role("button", name="Stop")).to_be_hidden(timeout=SOLVING)
    save(page, "revision", 800, page.locator(".panel", has_text="Choose a revision"))


def open_the_page(chief, folder):
    """The same candidates, as `paretosched browse --web` shows them."""
    (search,) = chief.app.folder.glob("*/searches/*")
    paretosched.write_page(search, file := folder / "page.html")
    page = chief.opens_file(file)
    page.locator(".card .star").first.click()
    save(page, "page", 1140)


def main():
    """Takes about half a minute."""
    with TemporaryDirectory() as name, sync_playwright() as playwright:
        folder = Path(name)
        installed = next(filter(None, map(shutil.which, BROWSERS)), None)
        flags = [*QUIET, "--disable-gpu", "--disable-lcd-text"]
        browser = playwright.chromium.launch(executable_path=installed, args=flags)
        app = App(folder / "work")
        try:
            chief = Chief(browser, app)
            set_up(chief, folder)
            search_and_choose(chief)
            adjust(chief)
            cover_an_absence(chief)
            open_the_page(chief, folder)
            chief.leaves()
        finally:
            app.close()


if __name__ == "__main__":
    main()
