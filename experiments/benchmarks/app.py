"""How long a chief waits in the app, for a call's options and for a move.

    python -m experiments.benchmarks.app [--case family-medicine]

The app runs as its own process, and Chromium clicks on calls spread over the year. Each wait runs from the
click to the frame that shows the answer. A move is saved to disk and recounted in full within that time.
"""

from __future__ import annotations

import shutil
import statistics
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

import paretosched
from experiments.harness.product import PARETOSCHED, instance_folder
from experiments.harness.section import Options, Result, Results, Section, main, markdown

CASES = ("family-medicine",)
CALLS_A_MONTH = 2
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-gpu"]
# Clicks `control`, and waits for a frame in which something new matches `answer`.
TIMED_CLICK = """async (control, answer) => {
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  await frame();
  const [before, start] = [document.querySelector(answer), performance.now()];
  const answered = new Promise((done) =>
    new MutationObserver((_, observer) => {
      if (![null, before].includes(document.querySelector(answer))) done(observer.disconnect());
    }).observe(document.body, { childList: true, subtree: true }),
  );
  control.click();
  await answered;
  await frame();
  return (performance.now() - start) / 1000;
}"""


def run(case: str, options: Options, scratch: Path) -> Result:
    tables, home = instance_folder(case, scratch), scratch / "work"
    command = [*PARETOSCHED, "app", tables, "--no-open", "--folder", home]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as app:
        try:
            address = app.stdout.readline().strip()
            (folder,) = (path.parent for path in home.glob("*/programme.json"))
            stored = _first_candidate(tables, folder / "searches" / "1")
            number = stored.frontier[0].number
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
                page = browser.new_page(viewport={"width": 1280, "height": 800})
                page.goto(f"{address}#/{folder.name}/choose?candidate={number}")
                page.frame_locator("iframe").get_by_role("button", name="Adjust by hand").click()
                waits = _waits(page)
                browser.close()
        finally:
            app.terminate()
    recounts = []
    for _ in range(9):
        began = time.perf_counter()
        paretosched.check(stored.instance, paretosched.Schedule(stored.schedule(number).calls))
        recounts.append(time.perf_counter() - began)
    size = {"residents": len(stored.instance.residents), "calls": len(stored.schedule(number).calls)}
    return {**size, "waits": waits, "recount": statistics.median(recounts), "faults": []}


def _first_candidate(tables: Path, out: Path) -> paretosched.Run:
    enough = threading.Event()

    def on_event(event: object) -> None:
        if getattr(event, "candidates", None):
            enough.set()

    with suppress(paretosched.Cancelled):
        paretosched.solve(tables, out, polish=False, cancel=enough, on_event=on_event)
    return paretosched.open_run(out)


def _waits(page: Page) -> dict[str, list[float]]:
    waits: dict[str, list[float]] = {"a call's options": [], "a move": []}
    months = page.get_by_label("Month", exact=True)
    months.wait_for()
    for month in range(months.locator("option").count()):
        months.select_option(index=month)
        for turn in range(CALLS_A_MONTH):
            call = page.locator(".call").nth(3 + 11 * turn)
            waits["a call's options"].append(call.evaluate(TIMED_CLICK, ".taker"))
            move = page.locator(".taker .offer button, .overruling button").first
            waits["a move"].append(move.evaluate(TIMED_CLICK, ".last-step"))
    return waits


def table(results: Results) -> str:
    return markdown(
        {
            "instance": f"{case} ({result['residents']} residents, {result['calls']} calls)",
            "wait for": name,
            "clicks": len(waits),
            "median, s": statistics.median(waits),
            "longest, s": max(waits),
            "median, in full recounts": statistics.median(waits) / result["recount"],
        }
        for case, result in results.items()
        for name, waits in result["waits"].items()
    )


SECTION = Section("app", "Waiting in the app", lambda _: CASES, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
