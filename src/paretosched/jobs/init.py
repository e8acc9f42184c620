"""Writing an example instance to start from."""

from __future__ import annotations

from datetime import date
from pathlib import Path

from paretosched.events import Notice
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place


def init(
    out: Place, *, year: int | None = None, like: str = "two-hospitals", on_event: Listener | None = None
) -> None:
    """Write an invented programme to start from.

    Args:
        out: A new .xlsx file. Any other name gives a folder of CSV files.
        year: The example lies in the academic year from 1 July of this year. By default, the next.
        like: two-hospitals, family-medicine, fellowship, contract, emergency, night-float, long-weekends or
            duty-hours.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Raises:
        UsageError: An argument is wrong, or `out` cannot be written. Nothing is ever overwritten.

    >>> paretosched.init("year.xlsx", year=2027)
    >>> paretosched.read_instance("year.xlsx").start
    datetime.date(2027, 7, 1)
    """
    from paretosched.examples.catalogue import coming_year
    from paretosched.examples.write import write_example

    path, year = Path(out), coming_year(date.today()) if year is None else year
    name = f'"{path.name}"' if " " in path.name else path.name or "."
    steps = (
        f"To see your tables read back, and whether a schedule exists:\nparetosched check {name}",
        f"To find every best trade-off:\nparetosched run {name} --out my-run",
        "To choose among them:\nparetosched browse my-run --web",
    )
    start, end = write_example(path, year, steps, like)
    listener(on_event)(
        Notice(
            f"Wrote {path}: an invented programme from {start.day} {start:%B %Y} to {end.day} {end:%B %Y}."
        )
    )
