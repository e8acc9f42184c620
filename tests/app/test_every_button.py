"""Presses every button that can be reached, in the app and in the copy to share. None is listed here.

A button is known by its screen, its dialog and its key, without numbers. Of a long list of like buttons,
such as a month's calls, the first two stand for the rest. One that a press has taken away is reached again
by the presses that first led to it, in a new copy of the programme.
"""

import re
from collections import Counter
from typing import NamedTuple

from tests.app.running import SOLVING, until
from tests.app.small_programme import own_calls, write_schedule

LIKE_BUTTONS = 2
COUNT_REQUESTS = """window.requests = 0;
const fetched = fetch;
window.fetch = async (...given) => {
  requests++;
  try { const answer = await fetched(...given); await answer.clone().blob(); return answer; }
  finally { setTimeout(() => requests--, 20); }
};"""
IS_IDLE = (
    """waits => !requests && ![...document.querySelectorAll(waits)].some(each => each.checkVisibility())"""
)
# Also fills in what a form requires, so that its button does something.
FIND = """() => {
  const within = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document;
  for (const field of within.querySelectorAll(":is(input, select, textarea):required:invalid")) {
    if (field.options) field.selectedIndex = field.options.length - 1;
    else if (field.type === "checkbox" || field.type === "radio") field.checked = true;
    else field.value = field.min || { date: "2080-02-01", number: "1" }[field.type] || "Zed";
    field.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const found = {};
  for (const each of within.querySelectorAll("button, a.button, summary, input[type=checkbox]")) {
    const isShown = each.checkVisibility({ visibilityProperty: true });
    if (!isShown || each.disabled || each.closest("[inert]")) continue;
    const label = each.ariaLabel || (each.closest("label") ?? each).textContent;
    const plain = each.matches("summary") && `${each.parentElement.className} summary ${label}`.trim();
    each.dataset.found = (each.dataset.key || plain || `_${label}`).replace(/\\d+/g, "");
    found[each.dataset.found] = true;
  }
  return [within.ariaLabel?.replace(/\\d+/g, "") ?? "", Object.keys(found)];
}"""


class Button(NamedTuple):
    screen: str
    dialog: str
    key: str

    @property
    def family(self):
        return self.screen, self.dialog, re.match(r"_.*|-?[a-z.]*(-[a-z]+)?", self.key)[0]


class Explorer:
    """`begin(start)` shows one of `starts` afresh."""

    def __init__(self, chief, begin):
        self.chief, self.begin = chief, begin
        self.ways, self.pressed, self.families = {}, set(), Counter()

    def explore(self, start):
        self.begin(start)
        self.discover([start])
        while waiting := [each for each in self.ways if each not in self.pressed]:
            shown = self.shown()
            button = next((each for each in reversed(waiting) if each in shown), None)
            if button is None and any(each.dialog for each in shown):
                self.chief.page.keyboard.press("Escape")
                self.settle()
                if not any(each.dialog for each in self.shown()):
                    continue
            if button is None:
                button = waiting[-1]
                self.return_to(button)
            self.pressed.add(button)
            self.press(button)
            self.discover([*self.ways[button], button])

    def discover(self, way):
        new = []
        for button in self.shown():
            if button not in self.ways and self.families[button.family] < LIKE_BUTTONS:
                self.families[button.family] += 1
                new.append(button)
        self.ways |= dict.fromkeys(reversed(new), way)  # so that they are pressed from the top down

    def return_to(self, button):
        start, *presses = self.ways[button]
        if presses and presses[-1] in self.shown():
            self.press(presses[-1])
            if button in self.shown():
                return
        self.begin(start)
        self.settle()
        for each in presses:
            self.press(each)

    def shown(self):
        self.settle()
        page = self.chief.page
        screen = page.evaluate("document.body.dataset.step ?? 'copy'")
        found = {}
        for frame in page.frames:
            dialog, keys = frame.evaluate(FIND)
            found |= {Button(screen, dialog, key): frame for key in keys}
            if dialog:
                break
        # These would end the app, and are in its heading on every screen.
        return {each: frame for each, frame in found.items() if each.key != "_Quit"}

    def press(self, button):
        shown = self.shown()
        assert button in shown, f"{button} is not there after {self.ways[button]}"
        selector = "[data-found={}]".format(
            shown[button].evaluate("key => `'${CSS.escape(key)}'`", button.key)
        )
        shown[button].locator(selector).filter(visible=True).first.click()
        self.settle()
        assert self.chief.mishaps == [], button

    def settle(self):
        busy = "[aria-busy], .loading, .banner.busy, .outdated"
        until(lambda: self.chief.page.evaluate(IS_IDLE, busy), SOLVING / 1000, pause=0.02)


def in_use(chief, site, tmp_path):
    """A programme with a star, a broken draft, a published version and an absence that it does not fit."""
    key = site.copy()
    page = chief.opens(f"#/{key}/choose")
    calls = [*own_calls()[1:], ("2080-01-24", "Clinic", "Ed")]
    page.locator("input[type=file]").set_input_files(write_schedule(tmp_path / "mine.csv", calls))
    chief.presses("Adjust my schedule")
    chief.sees("Draft 1")
    first = site.run.frontier[0].number
    site.ask(key, "searches/1/marks", {"candidate": first, "mark": "star"})
    site.ask(key, "publish", {"search": 1, "candidate": first})
    day, _, resident = site.run.schedule(first).calls[-1]
    site.ask(key, "absences", {"resident": resident, "start": str(day)})
    return key


def test_every_button_of_the_app(chief, site, tmp_path):
    chief.context.add_init_script(COUNT_REQUESTS)
    programmes = {"in use": in_use(chief, site, tmp_path), "new": site.copy(searched=False)}
    page = chief.page
    page.on("filechooser", lambda _: None)
    page.on("response", lambda answer: answer.status < 500 or chief.mishaps.append(answer.url))
    links = page.get_by_role("navigation").get_by_role("link").evaluate_all("all => all.map(a => a.hash)")
    steps = [link.rpartition("/")[2] for link in links]

    def begin(start):
        programme, step = start
        page.goto("about:blank")
        page.goto(chief.app.address + (f"#/{site.copy(programmes[programme])}/{step}" if step else "#/"))
        page.locator("#screen > :not(.loading)").wait_for()

    explorer = Explorer(chief, begin)
    for start in [*((programme, step) for programme in programmes for step in steps), ("new", "")]:
        explorer.explore(start)
    assert {each.screen for each in explorer.pressed} == {"start", *steps}
    assert {"mend", "way-", "begin", "publish", "adjust"} <= {each.key for each in explorer.pressed}
    assert len(explorer.pressed) > 100
    print(len(explorer.pressed), sorted(map(tuple, explorer.pressed)))


def test_every_button_of_the_copy_to_share(chief, site, tmp_path):
    chief.context.add_init_script(COUNT_REQUESTS)
    page = chief.opens(f"#/{site.copy()}/choose")
    (tmp_path / "copy.html").write_bytes(chief.downloads("Save a copy to share"))
    page = chief.opens_file(tmp_path / "copy.html")

    def begin(_):
        page.goto("about:blank")
        page.goto((tmp_path / "copy.html").as_uri())

    explorer = Explorer(chief, begin)
    explorer.explore("overview")
    assert {"card-star-", "opened-compare", "reverse"} <= {each.key for each in explorer.pressed}
