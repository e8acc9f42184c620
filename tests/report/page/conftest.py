import os
import shutil

import pytest
from playwright.sync_api import Error, expect, sync_playwright

from paretosched.jobs.browse import export_commands
from paretosched.report.page import write_page
from tests.report.page.runs import sample_run

# The first has no window, tabs or profile to set up, and takes far less time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]

expect.set_options(timeout=15_000)  # the usual five seconds are too few on a busy machine


@pytest.fixture(scope="module")
def browser():
    """By module, as Playwright keeps an event loop running that other tests must not meet."""
    installed = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=installed, args=[*QUIET, "--disable-gpu"])
        except Error:
            if installed or os.environ.get("CI") == "true":
                raise
            pytest.skip("The page's tests need Chromium: install it, or run `playwright install chromium`.")
        yield chromium
        chromium.close()


@pytest.fixture
def visit(browser, tmp_path):
    """Writes a run's page and opens it. Any console message, error, dialog or request fails the test."""
    contexts, mishaps = [], []

    def open_page(run, fragment="", *, public=False, candidates=None, against=None, width=1280, **options):
        path = tmp_path / f"page{len(contexts)}.html"
        commands = export_commands(run.folder, public=public)
        write_page(run, path, public=public, candidates=candidates, commands=commands, against=against)
        address = path.as_uri()
        contexts.append(
            browser.new_context(viewport={"width": width, "height": 900}, offline=True, **options)
        )
        page = contexts[-1].new_page()
        page.on("console", lambda message: mishaps.append(message.text))
        page.on("pageerror", lambda error: mishaps.append(error.stack))
        page.on("dialog", lambda dialog: (mishaps.append(dialog.message), dialog.dismiss()))
        page.on("request", lambda request: request.url.startswith(address) or mishaps.append(request.url))
        page.goto(f"{address}#{fragment}")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert mishaps == []


@pytest.fixture
def busm():
    return sample_run("busm-2006")
