"""How long an edit in Set up takes to show, on a year of about 40 people.

    python -m experiments.benchmarks.editing [--case large-42]

The app runs as its own process, and Chromium types in its grids. Each wait runs from leaving the cell to the
frame that says the edit is saved, by when the tables have been written, read again and checked for mistakes.
The search for a valid schedule goes on in the background, as it does for a user.
"""

from __future__ import annotations

import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import psutil
from playwright.sync_api import sync_playwright

import paretosched
from experiments.benchmarks.app import QUIET
from experiments.harness.product import PARETOSCHED, instance_folder
from experiments.harness.section import Options, Result, Results, Section, main, markdown

CASES = ("large-42",)
TIMES = 6
EDITS = {
    "a person's fte": ("people", "residents-{}-fte", "0.9"),
    "a person's name, in every table": ("people", "residents-{}-resident", "Renamed {}"),
    "a shift's time": ("shifts", "shifts-0-starts", "17:0{}"),
    "a date, typed in words": ("days", "days-1-start", "1{} Dec"),
}
TIMED_EDIT = """async (cell, text) => {
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const saved = new Promise((done) =>
    new MutationObserver(done).observe(document.querySelector(".setup-bar .said"), { childList: true }),
  );
  const start = performance.now();
  cell.value = text;
  cell.dispatchEvent(new Event("change"));
  await saved;
  await frame();
  return (performance.now() - start) / 1000;
}"""


def run(case: str, options: Options, scratch: Path) -> Result:
    tables, waits, work = instance_folder(case, scratch), {}, {}
    command = [*PARETOSCHED, "app", tables, "--no-open", "--folder", scratch / "work"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as app:
        try:
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                page.goto(app.stdout.readline().strip())
                for name in ("Edit in the app", "Make the copy"):
                    page.get_by_role("button", name=name).click()
                server, chromium = psutil.Process(app.pid), page.context.new_cdp_session(page)
                chromium.send("Performance.enable", {"timeDomain": "threadTicks"})

                def used() -> tuple[float, float]:
                    metrics = chromium.send("Performance.getMetrics")["metrics"]
                    in_page = next(each["value"] for each in metrics if each["name"] == "TaskDuration")
                    return sum(server.cpu_times()[:2]), in_page

                for what, (section, cell, text) in EDITS.items():
                    page.locator(f"[data-key=section-{section}]").click()
                    waits[what], work[what] = [], [0.0, 0.0]
                    for number in range(1, TIMES + 1):
                        page.wait_for_timeout(600)
                        control = page.locator(f"[data-key={cell.format(number)}]")
                        control.wait_for()
                        before = used()
                        waits[what].append(control.evaluate(TIMED_EDIT, text.format(number)))
                        for at, now in enumerate(used()):
                            work[what][at] += (now - before[at]) / TIMES
                faults = page.locator(".verdict.bad", has_text="to mend").all_inner_texts()
                browser.close()
        finally:
            app.terminate()
    instance = paretosched.read_instance(tables, on_event=lambda _: None)
    return {"residents": len(instance.residents), "waits": waits, "work": work, "faults": faults}


def table(results: Results) -> str:
    return markdown(
        {
            "instance": f"{case} ({result['residents']} residents)",
            "edit": what,
            "median, s": statistics.median(waits),
            "longest, s": max(waits),
            "mean processor time of the app, s": result["work"][what][0],
            "of the page, s": result["work"][what][1],
        }
        for case, result in results.items()
        for what, waits in result["waits"].items()
    )


SECTION = Section("editing", "An edit in Set up", lambda _: CASES, run, table)

if __name__ == "__main__":
    sys.exit(main([SECTION], __doc__))
