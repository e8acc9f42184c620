"""Presses every button that can be reached, in the app and in the copy to share. None is listed here.

A button is known by its screen, its dialog and its key, without numbers and residents' names. Of a long
list of like buttons, the first two stand for the rest. One that a press has taken away is reached again by
the presses that first led to it, in a new copy of the programme. Stop is never reached.
"""

import re
from collections import Counter
from functools import partial
from itertools import product
from typing import NamedTuple

from tests.app.running import until
from tests.app.small_programme import PEOPLE, own_calls, write_schedule

LIKE_BUTTONS = 2
ESCAPE = "the Escape key"
COUNT_REQUESTS = """window.requests = 0;
const fetched = fetch;
window.fetch = async (...given) => {
  requests++;
  try { const answer = await fetched(...given); await answer.clone().blob(); return answer; }
  finally { setTimeout(() => requests--, 20); }
};"""
SCREEN_IF_IDLE = """async () => {
  for (const _ of ["press", "message", "address"]) await new Promise(done => setTimeout(done, 5));
  const within = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document;
  const busy = within.querySelectorAll("[aria-busy], .loading, .banner.busy, .outdated");
  return !requests && ![...busy].some(each => each.checkVisibility())
    && (document.body.dataset.step ?? "copy");
}"""
GO_TO = """address => new Promise(done => {
  addEventListener("hashchange", done, { once: true });
  history.replaceState(null, "", "#elsewhere");
  location.hash = address;
})"""
# Gives the dialog's name and its buttons' keys, or presses one. It fills in what a form requires, too.
FIND = """async (toPress) => {
  const within = [...document.querySelectorAll("dialog[open]")].at(-1) ?? document;
  for (const field of within.querySelectorAll(":is(input, select, textarea):required:invalid")) {
    if (field.options) field.selectedIndex = field.options.length - 1;
    else if (field.type === "checkbox" || field.type === "radio") field.checked = true;
    else field.value = field.min || { date: "2080-02-01", number: "1" }[field.type] || "Zed";
    field.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const plain = text => text.replace(/\\d+/g, "").replace(/\\b(PEOPLE)(?![a-z])/g, "Someone");
  const keys = [];
  for (const each of within.querySelectorAll("button, a.button, summary, input[type=checkbox]")) {
    const isShown = each.checkVisibility({ visibilityProperty: true });
    if (!isShown || each.disabled || each.closest("[inert]")) continue;
    const label = each.ariaLabel || (each.closest("label") ?? each).textContent;
    const family = each.matches("summary") ? `${each.parentElement.className || "folded"} ` : "_";
    const alike = [...each.parentElement.children].filter(other => other.className === each.className);
    const list = each.className && alike.length > 5 ? "list " : "";
    keys.push(plain(list + (each.dataset.key || family + label)));
    if (keys.at(-1) !== toPress) continue;
    setTimeout(() => each.click()); // after this has answered, since the press may take the frame away
    return true;
  }
  return !toPress && [plain(within.ariaLabel ?? ""), keys];
}""".replace("PEOPLE", "|".join(PEOPLE))


class Button(NamedTuple):
    screen: str
    dialog: str
    key: str

    @property
    def family(self):
        return self.screen, self.dialog, re.match(r"_.*|.*\]|-?[a-z.]*(-[a-z]+)?", self.key)[0]


class Explorer:
    """Keeps to one screen at a time. A button that leads to another is pressed, and not followed."""

    def __init__(self, chief):
        self.chief, self.pressed, self.families = chief, set(), Counter()

    def explore(self, screen, begin):
        """`begin` shows the screen afresh."""
        self.restart(begin)
        waiting, way = {}, []
        while True:
            for button in self.new_buttons(screen, waiting):
                # The presses that seem to lead to it, and all that came before it, in case those do not.
                waiting[button] = (way, list(self.history))
            if not waiting:
                return
            button = self.reach(waiting, begin)
            if self.press(button):
                way = [*waiting.pop(button)[0], button]
                self.pressed.add(button)

    def new_buttons(self, screen, waiting):
        """The last is pressed first, so they go from the bottom up."""
        new = []
        for button in self.shown:
            is_new = button.screen == screen and button not in waiting and button not in self.pressed
            if is_new and self.families[button.family] < LIKE_BUTTONS:
                self.families[button.family] += 1
                new.append(button)
        return reversed(new)

    def reach(self, waiting, begin):
        """One of the waiting buttons, brought on screen at the least cost."""
        if not waiting.keys() & self.shown.keys() and any(each.dialog for each in self.shown):
            self.press(ESCAPE)
        if button := next((each for each in reversed(waiting) if each in self.shown), None):
            return button
        button = next(reversed(waiting))
        way, history = waiting[button]
        for presses, is_afresh in ((way[-1:], False), (way, True), (history, True)):
            if is_afresh:
                self.restart(begin)
            if all(map(self.press, presses)) and button in self.shown:
                return button
        raise AssertionError(f"{button} was not there again after {history}")

    def restart(self, begin):
        begin()
        self.history = []
        self.look()

    def press(self, button):
        """False if it is not on screen."""
        if button is ESCAPE:
            self.chief.page.keyboard.press("Escape")
        elif button not in self.shown or not self.shown[button].evaluate(FIND, button.key):
            self.look()
            return False
        self.history.append(button)
        self.look()
        assert self.chief.mishaps == [], button
        return True

    def look(self):
        page = self.chief.page
        screen = until(lambda: page.evaluate(SCREEN_IF_IDLE), pause=0.02)
        self.shown = {}
        for frame in page.frames:
            dialog, keys = frame.evaluate(FIND)
            # Quit would end the app. test_screens.py presses it.
            self.shown |= {Button(screen, dialog, key): frame for key in keys if key != "_Quit"}
            if dialog:
                break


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
    programmes = [in_use(chief, site, tmp_path), site.original]
    page = chief.page
    page.on("filechooser", lambda _: None)
    page.on("response", lambda answer: answer.status < 500 or chief.mishaps.append(answer.url))
    links = page.get_by_role("navigation").get_by_role("link").evaluate_all("all => all.map(a => a.hash)")
    steps = [link.rpartition("/")[2] for link in links]

    def begin(programme, step):
        address = "#/" if step == "start" else f"#/{site.copy(programme)}/{step}"
        page.evaluate(GO_TO, address)

    explorer = Explorer(chief)
    for programme, step in [*product(programmes, steps), (None, "start")]:
        explorer.explore(step, partial(begin, programme, step))
    assert {each.screen for each in explorer.pressed} == {"start", *steps}
    assert {"mend", "way-", "remove", "whole", "begin", "publish"} <= {each.key for each in explorer.pressed}
    assert len(explorer.pressed) > 100


def test_every_button_of_the_sections_of_set_up(chief, site):
    chief.context.add_init_script(COUNT_REQUESTS)
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    page = chief.opens(f"#/{key}/setup")
    page.on("filechooser", lambda _: None)
    page.on("response", lambda answer: answer.status < 500 or chief.mishaps.append(answer.url))
    page.route("**/setup", lambda asked: asked.continue_(url=f"{asked.request.url}?typing"))  # so none solves
    chief.sees("Everyone who takes call")
    explorer = Explorer(chief)
    for link in page.locator(".setup-tabs a").evaluate_all("all => all.map(a => a.hash)"):
        explorer.explore("setup", lambda at=link: page.evaluate(GO_TO, at.replace(key, site.copy(key))))
    assert {"undo", "redo", "holidays", "bring-back"} <= {each.key for each in explorer.pressed}


def test_every_button_of_the_copy_to_share(chief, site, tmp_path):
    chief.context.add_init_script(COUNT_REQUESTS)
    page = chief.opens(f"#/{site.copy()}/choose")
    (tmp_path / "copy.html").write_bytes(chief.downloads("Save a copy to share"))
    page = chief.opens_file(tmp_path / "copy.html")

    def begin():
        page.goto("about:blank")
        page.goto((tmp_path / "copy.html").as_uri())

    explorer = Explorer(chief)
    explorer.explore("copy", begin)
    assert {"card-star-", "opened-compare", "reverse"} <= {each.key for each in explorer.pressed}
