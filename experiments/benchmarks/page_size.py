"""Size and responsiveness of the chiefs' page with many candidates.

    python experiments/benchmarks/page_size.py [INSTANCE] [--candidates 1000]

Schedules and metric values are random. That is the page's worst case: no two candidates share anything,
and each denies about half of the requests. "Busy" is the mean processor time of the page's main thread
(scripts, layout, painting), which other programs hardly disturb. "Elapsed" is the median time from the event
to the frame after it.
"""

from __future__ import annotations

import argparse
import random
import shutil
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from paretosched.instance import Call, Instance
from paretosched.reading.load import load_instance
from paretosched.report.page import write_page
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Candidate, Run

REPEATS = 15
# JavaScript for each action; `turn` counts the repeats.
ACTIONS = {
    # The redraw that follows a pause is put off, and timed next, since a busy machine pauses by itself.
    "a step of a slider": "const slider = byId('limit-0'), later = setTimeout; slider.value = 25 - turn; "
    "setTimeout = () => 0; slider.dispatchEvent(new Event('input')); setTimeout = later",
    "a pause in the drag": "setLimit(METRICS[0], 25 - turn)",
    "point at a candidate": "point([CANDIDATES[turn]])",
    "star or unstar": "document.querySelector('.card .star').click()",
    "sort the table": "document.querySelectorAll('.sort')[1 + (turn % 2)].click()",
    "open a candidate": "go({ opened: CANDIDATES[turn] })",
    "compare two": "go({ compared: CANDIDATES.slice(turn, turn + 2) })",
}
TIMED = """async (turn) => {
  const { byId, CANDIDATES, METRICS, go, point, setLimit } = Object.assign({}, ...Object.values(modules));
  const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  await drawn();
  const start = performance.now();
  %s;
  await drawn();
  return performance.now() - start;
}"""


def invented_run(instance: Instance, count: int) -> Run:
    rng = random.Random(0)
    places = [
        (day, shift) for shift in instance.shifts for day in sorted(shift.days) for _ in range(shift.needed)
    ]
    schedules = [
        Schedule(Call(day, shift.name, rng.choice(instance.resident_names)) for day, shift in places)
        for _ in range(count)
    ]
    candidates = tuple(
        Candidate(number, tuple(rng.randrange(30) for _ in instance.metrics)) for number in range(count)
    )
    return Run(Path("run"), instance, candidates, False, {}, {}, False, {}, schedules.__getitem__)


def time_in_browser(path: Path) -> None:
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update", "--disable-gpu"],
        )
        page = browser.new_page(viewport={"width": 1320, "height": 1400}, offline=True)
        devtools = page.context.new_cdp_session(page)
        devtools.send("Performance.enable", {"timeDomain": "threadTicks"})

        def busy_milliseconds() -> float:
            metrics = devtools.send("Performance.getMetrics")["metrics"]
            return 1000 * next(each["value"] for each in metrics if each["name"] == "TaskDuration")

        page.goto(path.as_uri())
        loaded = page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart")
        print(f"{'load':22}{busy_milliseconds():6.0f} ms busy {loaded:6.0f} ms elapsed")
        for name, action in ACTIONS.items():
            before = busy_milliseconds()
            elapsed = statistics.median(page.evaluate(TIMED % action, turn) for turn in range(REPEATS))
            print(
                f"{name:22}{(busy_milliseconds() - before) / REPEATS:6.0f} ms busy {elapsed:6.0f} ms elapsed"
            )
        browser.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "instance", nargs="?", type=Path, default=Path(__file__).parents[2] / "instances/busm-2006"
    )
    parser.add_argument("--candidates", type=int, default=1000)
    options = parser.parse_args()
    run = invented_run(load_instance(options.instance), options.candidates)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "page.html"
        start = time.process_time()
        write_page(run, path)
        print(f"{'write':22}{time.process_time() - start:6.1f} s of processor time")
        print(f"{'size':22}{path.stat().st_size / 1e6:6.2f} MB")
        time_in_browser(path)


if __name__ == "__main__":
    main()
