"""Choosing among a run's candidates: filtering them, reading one, and the page."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from paretosched import terms
from paretosched.errors import NoScheduleError, UsageError
from paretosched.events import Notice
from paretosched.jobs.compare import compare
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place, as_run
from paretosched.report.filters import Conditions, Filtered, select
from paretosched.schedule.schedule import Schedule
from paretosched.store.reader import recounted_schedule
from paretosched.store.run import Candidate, Run
from paretosched.text import as_typed
from paretosched.wording.runs import cautions


class ShownCandidate(NamedTuple):
    """A candidate with its run and its schedule."""

    run: Run
    candidate: Candidate
    schedule: Schedule


def browse(run: Run | Place, *, where: Conditions = (), sort: str = "") -> Filtered:
    """Filter and sort the candidates on a run's frontier.

    Args:
        run: A Run, or the path of its folder.
        where: Conditions that a candidate must meet, as in `["fridays<=7"]`.
        sort: Metrics with commas between them. The lowest go first, or the highest if a minus precedes the
            metric.

    Returns:
        The `candidates` that meet every condition or, if none does, `advice` on which to loosen.

    Raises:
        UsageError: The run cannot be opened, or a condition or metric is not understood.

    >>> chosen = paretosched.browse(run, where=["vacations_denied<=4"], sort="-vacations_denied")
    >>> [candidate.values[0] for candidate in chosen.candidates]
    [3, 2]
    """
    return select(as_run(run), where, sort)


def show(run: Run | Place, number: int, *, on_event: Listener | None = None) -> ShownCandidate:
    """One candidate, recounted. It warns if that has been replaced, or may yet change."""
    run = as_run(run)
    candidate = run.candidate(number)
    schedule = recounted_schedule(run, candidate)
    for caution in cautions(run, candidate):
        listener(on_event)(Notice(caution, "warning"))
    return ShownCandidate(run, candidate, schedule)


def some_candidates(run: Run, where: Conditions, verb: str) -> tuple[Candidate, ...]:
    """The candidates that meet the conditions. If none does, it raises that there is nothing to `verb`."""
    selection = browse(run, where=where)
    if not selection.candidates:
        raise (UsageError if run.frontier else NoScheduleError)(f"Nothing to {verb}. {selection.advice}")
    return selection.candidates


def write_page(
    run: Run | Place,
    out: Place | None = None,
    *,
    where: Conditions = (),
    public: bool = False,
    against: Schedule | Place | None = None,
    on_event: Listener | None = None,
) -> Path:
    """Write the web page on which to choose a candidate.

    Args:
        run: A Run, or the path of its folder.
        out: An .html file. By default it is page.html in the run's folder, or page-public.html if `public`.
        where: Conditions that a candidate must meet, as in `["fridays<=7"]`.
        public: Leave out the requests, and the soft rules broken.
        against: A Schedule, or its file, to score beside the candidates.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Returns:
        The page's path.

    Raises:
        InputError: The file `against` has mistakes.
        UsageError: An argument is wrong, no candidate meets the conditions, or `out` cannot be written.
        NoScheduleError: The run has no candidate.

    >>> paretosched.write_page(run, public=True).name
    'page-public.html'
    """
    from paretosched.report import page

    run, tell, path = as_run(run), listener(on_event), None if out is None else Path(out)
    if path and path.suffix.lower() not in (".html", ".htm"):
        raise UsageError(f"A browser would not open {path} as a page. End its name with .html.")
    candidates, commands = some_candidates(run, where, "show"), export_commands(run.folder, public=public)
    compared = None if against is None else compare(run, against, where=where, on_event=tell)
    path = page.write_page(
        run,
        path,
        public=public,
        candidates=candidates,
        commands=commands,
        against=compared,
        notify=lambda text: tell(Notice(text)),
    )
    tell(Notice(f"Wrote {path}."))
    if run.instance.requests and not public:
        tell(
            Notice(
                f"It shows residents' requests. For a copy without them, add {terms.option('public', True)}."
            )
        )
    return path


def export_commands(folder: Path, *, public: bool) -> list[dict[str, str]]:
    """What the page's reader should type, as the words before and after the candidate's number."""
    # A public page does not tell where on its author's computer the run lies.
    place = folder.name if public and folder.is_absolute() else str(folder)
    before = "paretosched export " + as_typed(place)
    outputs = {
        "Workbook for the chiefs": None if public else "--out schedule.xlsx",
        "Workbook without requests": "--out for-everyone.xlsx --public",
        "Months to print": "--out schedule.pdf --public",
        "A calendar file for each resident": "--out calendars",
    }
    return [{"purpose": why, "before": before, "after": after} for why, after in outputs.items() if after]
