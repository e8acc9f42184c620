"""The app as a real process, and a chief who looks at it in a real browser.

To keep a picture of every screen at both widths, set PARETOSCHED_SCREENSHOTS to a folder.
"""

import json
import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from importlib.resources import files
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import psutil
from playwright.sync_api import expect

from tests.app import launching

SOLVING = 240_000  # milliseconds, for a machine that is very busy
LAPTOP, TABLET = {"width": 1366, "height": 640}, {"width": 820, "height": 1100}
SCREENSHOTS = os.environ.get("PARETOSCHED_SCREENSHOTS")
COMMAND_LINE = re.compile(r"(?<![\w-])--[a-z]|`|paretosched[ .](run|check|export|browse|revise|solve|init)\b")
JUNK = re.compile(r"\b(undefined|null|NaN|false)\b|\[object")
AXE = """async () => (await axe.run({iframes: false, preload: false, resultTypes: ["violations"]}))
  .violations.filter(({impact}) => ["serious", "critical"].includes(impact))
  .map(({id, nodes}) => `${id}: ${nodes[0].html}`)"""


def until(condition, seconds=SOLVING / 1000, pause=0.1):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(pause)
    return found


class App:
    def __init__(self, folder, *arguments, **environment):
        self.folder, self.hold = folder, folder.with_suffix(".hold")
        self.environment = os.environ | environment | {launching.SIGN: str(self.hold)}
        path = [self.environment.get("PYTHONPATH"), str(Path(__file__).parents[2])]
        self.environment["PYTHONPATH"] = os.pathsep.join(filter(None, path))
        self.start(*arguments)

    @classmethod
    def at(cls, address):
        """One that a launcher has started. It can only be sent requests."""
        app = cls.__new__(cls)
        app.address, app.origin = address, address.rsplit("/", 2)[0]
        return app

    def start(self, *arguments):
        command = [sys.executable, "-m", launching.__name__, "app", "--no-open", "--folder", self.folder]
        self.log = self.folder.with_suffix(".log")
        with self.log.open("a") as log:
            self.process = subprocess.Popen(
                [*command, *arguments], stdout=subprocess.PIPE, stderr=log, text=True, env=self.environment
            )
        with self.process.stdout:
            self.address = self.process.stdout.readline().strip()
        assert self.address, self.log.read_text()
        self.origin = self.address.rsplit("/", 2)[0]

    def send(self, address, body=None, headers=None):
        """The status, the body and the headers."""
        try:
            answer = build_opener(ProxyHandler({})).open(Request(address, body, headers or {}))
        except HTTPError as refusal:
            answer = refusal
        with answer:
            return answer.status, answer.read(), answer.headers

    def ask(self, path, fields=None, status=200):
        body = None if fields is None else json.dumps(fields).encode()
        headers = {"Origin": self.origin, "Content-Type": "application/json"}
        got, answer, _ = self.send(f"{self.address}api/{path}", body, headers)
        assert got == status, answer
        return json.loads(answer)

    @contextmanager
    def tasks_held(self):
        """A task begun within stays under way until the end of the block, however fast the computer is."""
        self.hold.touch()
        try:
            yield
        finally:
            self.hold.unlink()
            for child in psutil.Process(self.process.pid).children():
                with suppress(psutil.NoSuchProcess):
                    child.resume()

    def kill(self):
        """As `kill -9`. Returns how many processes it had, once all of them have gone too."""
        children = psutil.Process(self.process.pid).children(recursive=True)
        self.process.kill()
        self.process.wait()
        until(lambda: not any(map(is_alive, children)), 60)
        return len(children)

    def close(self):
        if self.process.poll() is None:
            self.kill()
        assert "Traceback" not in self.log.read_text(), self.log.read_text()


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


class Chief:
    """Any script error, breach of the security policy, or request to elsewhere fails the test."""

    def __init__(self, browser, app, name="", opens=True):
        self.app, self.name, self.mishaps = app, name, []
        self.context = browser.new_context(
            viewport=LAPTOP, reduced_motion="reduce", permissions=["clipboard-read", "clipboard-write"]
        )
        self.context.set_default_timeout(30_000)
        if opens:
            self.opens()

    def opens(self, fragment=""):
        return self._opens(self.app.address + fragment, self.app.origin)

    def opens_file(self, path):
        return self._opens(path.as_uri(), path.as_uri())

    def _opens(self, address, origin):
        page = self.page = self.context.new_page()

        def hear(message):
            if not message.text.startswith("Failed to load resource"):  # how Chromium notes any refusal
                self.mishaps.append(message.text)

        page.on("console", hear)
        page.on("pageerror", lambda error: self.mishaps.append(error.stack))
        page.on("request", lambda request: origin in request.url or self.mishaps.append(request.url))
        page.goto(address)
        return page

    @property
    def candidates(self):
        return self.page.frame_locator("iframe")

    @property
    def dialog(self):
        return self.page.get_by_role("dialog")

    def goes_to(self, step):
        self.page.get_by_role("navigation").get_by_role("link", name=step).click()

    def presses(self, name, within=None):
        (within or self.page).get_by_role("button", name=name, exact=True).first.click()

    def sees(self, text, within=None):
        shown = (within or self.page.locator("#screen, #connection, #alert, dialog")).get_by_text(text)
        expect(shown.filter(visible=True).first).to_be_visible(timeout=SOLVING)

    def downloads(self, name, within=None):
        with self.page.expect_download(timeout=SOLVING) as saving:
            (within or self.page).get_by_role("button", name=name).first.click()
        return Path(saving.value.path()).read_bytes()

    def looks(self, screen):
        """Judges what is on screen: by axe, for words of the command line, and for its width on a tablet."""
        expect(self.page.locator(".outdated:visible")).to_have_count(0, timeout=SOLVING)  # dimmed for now
        for width, size in (("tablet", TABLET), ("laptop", LAPTOP)):
            self.page.set_viewport_size(size)
            assert self.page.evaluate("document.documentElement.scrollWidth") <= size["width"], screen
            if SCREENSHOTS:
                self.page.screenshot(path=Path(SCREENSHOTS, f"{self.name}{screen}-{width}.png"))
        for frame in self.page.frames:
            if frame.evaluate("typeof axe") == "undefined":
                frame.evaluate(files("axe_playwright_python").joinpath("axe.min.js").read_text("utf-8"))
            assert not (faults := frame.evaluate(AXE)), (screen, faults)
            text = frame.locator("body").inner_text()
            assert not COMMAND_LINE.search(text) and not JUNK.search(text), text
        assert self.mishaps == []

    def leaves(self):
        self.context.close()
        assert self.mishaps == []
