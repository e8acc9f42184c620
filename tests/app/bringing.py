"""What a chief does with a file's sheet and with the timeline, by mouse alone."""

import re
from datetime import date

from playwright.sync_api import expect

from paretosched.reading.files.grid import column_index


def brings(chief, *paths):
    chief.page.locator("[data-key=bring-input]").set_input_files(paths)
    expect(chief.page.locator(".file-review h2")).to_have_text(paths[0].name)


def points(chief, cells, role):
    """`cells` is a column's letter, a row's number or a cell, or two of a kind with a colon between."""

    def spot(name):
        letters, digits = re.fullmatch(r"([A-Z]*)(\d*)", name).groups()
        row = chief.page.locator(".file-sheet tr").nth(int(digits or 0))
        return row.locator("> *").nth(column_index(letters) + 1 if letters else 0)

    first, *last = map(spot, cells.split(":"))
    first.drag_to(last[0]) if last else first.click()
    chief.presses(role, chief.page.locator(".roles"))
    expect(chief.page.locator("[aria-busy]")).to_have_count(0)


def confirms(chief, name="Bring it in"):
    title = chief.page.locator(".file-review h2").inner_text()
    chief.presses(name)
    expect(chief.page.get_by_role("heading", name=title, exact=True)).to_have_count(0)


class Year:
    def __init__(self, chief, start, end):
        self.page, self.start, self.days = chief.page, start, (end - start).days + 1

    def spot(self, person, table, day, share=0.5):
        expect(self.page.locator(".timeline:not(.stale)")).to_be_visible()
        lane = self.page.locator(f'.lane.{table}[data-person="{person}"]')
        box = lane.evaluate(
            "lane => (lane.scrollIntoView({block: 'nearest'}), lane.getBoundingClientRect().toJSON())"
        )
        at = (date.fromisoformat(day) - self.start).days + share
        return box["x"] + box["width"] * at / self.days, box["y"] + 9

    def drags(self, person, table, first, last, share=0.5):
        self.page.mouse.move(*self.spot(person, table, first, share))
        self.page.mouse.down()
        self.page.mouse.move(*self.spot(person, table, last), steps=3)
        self.page.mouse.up()
