"""`paretosched swaps`."""

from __future__ import annotations

from pathlib import Path

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_notices, print_result
from paretosched.errors import UsageError
from paretosched.text import listed, say_date


@click.command("swaps")
@click.argument("instance_path", metavar="INSTANCE", type=options.PATH)
@click.argument("schedule_path", metavar="SCHEDULE", type=options.PATH)
@click.argument("resident")
@click.argument("day", metavar="DATE")
@options.keep_until_option
@options.format_option
@click.option(
    "--apply",
    "number",
    type=click.IntRange(1),
    metavar="N",
    help="Make the Nth in the list. Keep the other arguments as they were for the list.",
)
@click.option(
    "--out", type=options.PATH, metavar="FILE", help="With --apply: the new schedule, .csv or .xlsx."
)
def command(
    instance_path: Path,
    schedule_path: Path,
    resident: str,
    day: str,
    keep_until: str | None,
    form: str,
    number: int | None,
    out: Path | None,
) -> None:
    """List who could take one call, or trade for it, within the rules.

    The best come first, each with its effect on the metrics and on both people. During the year, give
    --keep-until, so that no call already worked is offered in return. For a moonlighter's call, give EOC as
    RESIDENT.

    \b
    Examples:
      paretosched swaps year.xlsx schedule.csv "Sam Lee" 2026-12-05
      paretosched swaps year.xlsx schedule.csv "Sam Lee" 2026-12-05 --apply 1 --out new.csv
    """
    from paretosched.jobs.export import write_schedule
    from paretosched.jobs.swaps import swaps
    from paretosched.report.terminal.swaps import describe_offer, describe_offers, offer_records
    from paretosched.schedule.trades import Offers
    from paretosched.wording.people import person_name

    if (number is None) != (out is None):
        raise UsageError("--apply N and --out FILE go together: which trade to make, and where to write it.")
    if out and out.suffix.lower() not in (".csv", ".xlsx"):
        raise UsageError(f"Cannot tell the format of {out}. End its name with .csv or .xlsx.")
    found = swaps(instance_path, schedule_path, resident, day, keep_until=keep_until, on_event=print_notices)
    instance, before, breaches = found.instance, found.values, found.breaches
    if number and out:
        write_schedule(instance, found.apply(number), out, on_event=print_notices)
        offer = found.offers[number - 1]
        if form == "table":
            print_result(describe_offer(instance, before, offer, breaches, f"{number}."))
        else:
            print_result(offer_records(instance, [offer], breaches, form, first=number))
        return
    listing = describe_offers(instance, before, Offers(list(found.offers), list(found.refused)), breaches)
    if form == "table":
        first, shifts = found.calls[0], listed(call.shift for call in found.calls)
        print_result(f"{person_name(first.resident, instance)} works {shifts} on {say_date(first.date)}.\n")
        print_result(listing + " To make one, add --apply N --out FILE." * bool(found.offers))
    else:
        print_result(offer_records(instance, found.offers, breaches, form))
        if not found.offers:
            print_message(listing)
