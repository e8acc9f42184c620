"""Drawing a run's trade-offs, or one candidate."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.jobs.browse import show, some_candidates
from paretosched.jobs.compare import compare
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place, as_run
from paretosched.report.against import Comparison
from paretosched.report.filters import Conditions
from paretosched.report.metric_names import find_metric, labels_of, split_metrics
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.text import listed

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot(
    run: Run | Place,
    out: Place,
    *,
    where: Conditions = (),
    pair: Sequence[str] | str | None = None,
    parallel: bool = False,
    fairness: int | None = None,
    calendar: int | None = None,
    against: Schedule | Place | None = None,
    on_event: Listener | None = None,
) -> None:
    """Draw the pairs of metrics that conflict, or the one other figure that you ask for.

    Args:
        run: A Run, or the path of its folder.
        out: A .png, .svg or .pdf file.
        where: Conditions that a candidate must meet, as in `["fridays<=7"]`.
        pair: Draw these two metrics, the first across and the second up.
        parallel: Draw each candidate as a line across all the metrics.
        fairness: Draw each resident's load in the candidate with this number.
        calendar: Draw the whole schedule of the candidate with this number.
        against: A Schedule, or its file, to mark among the candidates.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Raises:
        InputError: The file `against` has mistakes.
        UsageError: An argument is wrong, no candidate meets the conditions, or `out` cannot be written.
        NoScheduleError: The run has no candidate.

    >>> paretosched.plot(run, "fridays.svg", pair=["vacations_denied", "fridays"])
    """
    from paretosched.report.plots.fairness import fairness_figure
    from paretosched.report.plots.saving import save_figure
    from paretosched.report.plots.year import year_figure

    choices = {"pair": pair, "parallel": parallel or None, "fairness": fairness, "calendar": calendar}
    if len(chosen := [terms.option(name) for name, value in choices.items() if value is not None]) > 1:
        raise UsageError(f"{listed(chosen)} are different figures. Ask for one at a time.")
    run, tell = as_run(run), listener(on_event)
    conditions = (where,) if isinstance(where, str) else tuple(where)
    number = calendar if fairness is None else fairness
    if number is None:
        own = None if against is None else compare(run, against, on_event=tell)
        draw = _comparison(run, conditions, pair, parallel, own)
    elif against is not None:
        raise UsageError(
            f"{chosen[0]} draws one candidate, so it has no place for {terms.option('against')}."
        )
    elif conditions:
        raise UsageError(
            f"{chosen[0]} draws one candidate, so there is nothing for {terms.option('where')} "
            "to choose among."
        )
    else:
        candidate = show(run, number, on_event=tell).candidate
        draw = partial(year_figure if fairness is None else fairness_figure, run, candidate)
    if missing := save_figure(draw, Path(out)):
        boxes = f"No installed font has the letters {missing[:20]}, so they appear as boxes."
        tell(Notice(f"{boxes} An .svg keeps them."))
    tell(Notice(f"Wrote {out}."))


def _comparison(
    run: Run, where: tuple[str, ...], pair: Sequence[str] | str | None, parallel: bool, own: Comparison | None
) -> Callable[[], Figure]:
    from paretosched.report.plots.captions import PlottedCandidates
    from paretosched.report.plots.parallel import parallel_figure
    from paretosched.report.plots.tradeoffs import overview_figure, pair_figure

    shown = PlottedCandidates(run, some_candidates(run, where, "draw"), where, own)
    if pair is None:
        return partial(parallel_figure if parallel else overview_figure, shown)
    names, labels = run.instance.metric_names, labels_of(run.instance)
    given = split_metrics(pair, labels) if isinstance(pair, str) else pair
    places = [names.index(find_metric(name.strip(), labels)) for name in given]
    if len(places) != 2 or places[0] == places[1]:
        raise UsageError(
            f"{terms.option('pair')} takes two different metrics with a comma between them, "
            f"from {listed(names)}."
        )
    return partial(pair_figure, shown, (places[0], places[1]))
