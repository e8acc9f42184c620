"""A run's candidates for the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from paretosched.reading.files.grid import column_letter
from paretosched.report.filters import select
from paretosched.report.tabular import Cell, fits, format_rows, paragraph, text_table
from paretosched.store.run import Candidate, Run
from paretosched.store.trend import lowest_values
from paretosched.text import count_of
from paretosched.wording.labels import metric_label
from paretosched.wording.runs import run_state


def candidate_table(run: Run, candidates: Sequence[Candidate] | None = None) -> str:
    """A line for each of `candidates` (by default the frontier), a key to the metrics and the run's state."""
    shown = select(run).candidates if candidates is None else candidates
    if not shown:
        return paragraph(run_state(run))
    names = run.instance.metric_names
    unproven = ["proven"] * any(not each.proven for each in run.frontier)
    rows = [(each.number, *each.values, *[each.proven] * len(unproven)) for each in shown]
    # Where the names leave no room, letters keep each candidate on one line.
    letters = () if fits(["#", *names, *unproven], rows) else tuple(map(column_letter, range(len(names))))
    parts = [text_table(["#", *(letters or names), *unproven], rows), _key(run, letters)]
    count = f"Showing {len(shown):,} of {len(run.frontier):,}. " if len(shown) < len(run.frontier) else ""
    gaps = " Earlier schedules that were replaced are not listed." * (len(run.frontier) < len(run.candidates))
    return "\n\n".join([*parts, paragraph(count + run_state(run) + gaps), *_polish_due(run)])


def candidate_records(
    run: Run, candidates: Sequence[Candidate], form: str, better: Sequence[Candidate] | None = None
) -> str:
    """As `csv` or `json`, with the columns of frontier.parquet, and one more if `better` is given."""
    columns = ["candidate", *run.instance.metric_names, "proven"]
    rows = [[each.number, *each.values, each.proven] for each in candidates]
    if better is not None:
        numbers = {each.number for each in better}
        columns, rows = [*columns, "beats yours"], [[*row, row[0] in numbers] for row in rows]
    return format_rows(columns, rows, form)


def gaps_line(run: Run) -> str:
    """For an incomplete run, each metric's best value beside its lower bound, on one line."""
    return "; ".join(
        f"{name}: best {best}, lower bound {'unknown' if bound is None else bound}"
        for name, (best, bound) in zip(run.instance.metric_names, _best_and_bound(run), strict=True)
    )


def _polish_due(run: Run) -> Iterator[str]:
    if due := run.polish_wanted and sum(not each.polished for each in run.frontier):
        yield paragraph(
            f"Still to be polished: {count_of(due, 'candidate')}, whose calls may yet change. Let the run "
            "finish, or resume it, before you publish."
        )


def _key(run: Run, letters: Sequence[str]) -> str:
    instance = run.instance
    columns = ["metric", "meaning"]
    rows: list[list[Cell]] = [[metric.name, metric_label(instance, metric)] for metric in instance.metrics]
    if letters:
        rows = [[f"{letter} = {row[0]}", row[1]] for letter, row in zip(letters, rows, strict=True)]
    if not run.complete and (run.lower_bounds or not run.order):
        columns += ["best found", "lower bound", "gap"]
        for row, (best, bound) in zip(rows, _best_and_bound(run), strict=True):
            row += [best, "unknown" if bound is None else bound, best - (bound or 0)]
    return text_table(columns, rows)


def _best_and_bound(run: Run) -> list[tuple[int, int | None]]:
    """No metric is negative, so a best of 0 is its own bound."""
    return [
        (best, run.lower_bounds.get(name, None if best else 0))
        for name, best in zip(run.instance.metric_names, lowest_values(run.frontier), strict=True)
    ]
