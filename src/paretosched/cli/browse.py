"""`paretosched browse`: a run's candidates, in the terminal or as a page."""

from __future__ import annotations

from pathlib import Path

import click

from paretosched.cli.options import PATH, against_option, format_option, where_option
from paretosched.cli.output import print_message, print_notices, print_result
from paretosched.errors import UsageError


@click.command("browse")
@click.argument("folder", metavar="RUN", type=PATH)
@where_option
@click.option(
    "--sort", default="", metavar="METRIC,...", help="Lowest first; a minus before a metric turns it round."
)
@format_option
@against_option
@click.option("--web", is_flag=True, help="Write one page that you can mail, and open it in your browser.")
@click.option(
    "--out", type=PATH, metavar="PAGE.html", help="Where the page goes. Default: in the run folder."
)
@click.option("--no-open", is_flag=True, help="Write the page without opening it.")
@click.option(
    "--public", is_flag=True, help="Leave requests, their notes and the soft rules broken off the page."
)
def command(
    folder: Path,
    where: tuple[str, ...],
    sort: str,
    form: str,
    against: Path | None,
    web: bool,
    out: Path | None,
    no_open: bool,
    public: bool,
) -> None:
    """List, filter and compare a run's candidates.

    It also works while the run is still going.

    \b
    Examples:
      paretosched browse year-run --where "fridays<=7" --sort vacations_denied
      paretosched browse year-run --web --against ours.xlsx
    """
    from paretosched.jobs.browse import browse, write_page
    from paretosched.jobs.compare import compare
    from paretosched.jobs.read import as_run
    from paretosched.report.terminal.against import describe_comparison
    from paretosched.report.terminal.candidates import candidate_records, candidate_table, gaps_line
    from paretosched.wording.runs import run_state

    if not web and (out or no_open or public):
        raise UsageError("--out, --no-open and --public are for the page: add --web.")
    if web and (sort or form != "table"):
        raise UsageError("--sort and --format are for the terminal: leave them out, or leave out --web.")
    run = as_run(folder)
    if web:
        path = write_page(run, out, where=where, public=public, against=against, on_event=print_notices)
        if not no_open:
            _open_in_browser(path)
        return
    selection = browse(run, where=where, sort=sort)
    compared = compare(run, against, where=where, on_event=print_notices) if against else None
    if form == "table":
        if run.frontier and selection.advice:
            print_result(selection.advice)
        print_result(candidate_table(run, selection.candidates))
        if compared:
            print_result("\n" + describe_comparison(compared))
        return
    print_result(candidate_records(run, selection.candidates, form, compared.better if compared else None))
    if compared:
        print_message(describe_comparison(compared))
    print_message(run_state(run))
    if run.frontier and not run.complete:
        print_message(gaps_line(run))
    if run.frontier and selection.advice:
        print_message(selection.advice)


def _open_in_browser(path: Path) -> None:
    import webbrowser

    if not webbrowser.open(path.resolve().as_uri()):
        print_message("No browser could be started. Open the file yourself.")
