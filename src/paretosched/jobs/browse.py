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
    """The frontier's `candidates` that meet every condition or, if none does, `advice` on which to loosen.

    `sort` names metrics, with commas between them and a minus before any that should go highest first.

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
    """Those that meet the conditions. If none does, the error says that there is nothing to `verb`."""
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
    """Write the page on which to choose a candidate, by default in the run's folder, and return its path.

    With `public`, it holds no requests. `against` is a schedule to score beside the candidates.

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
