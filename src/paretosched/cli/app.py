"""`paretosched app`."""

from __future__ import annotations

import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import click

from paretosched.cli import options
from paretosched.cli.output import print_message, print_result


@click.command("app")
@click.argument("tables", metavar="[INSTANCE]", type=options.PATH, required=False)
@click.option(
    "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, any free one."
)
@click.option("--no-open", is_flag=True, help="Print the address without opening a browser.")
@click.option(
    "--folder",
    type=options.PATH,
    metavar="FOLDER",
    help="Where the app keeps its work. By default, paretosched-work in your home folder.",
)
def command(tables: Path | None, port: int, no_open: bool, folder: Path | None) -> None:
    """Do the whole year in a browser: set up, search, choose, adjust, publish and revise.

    You can set up a new programme in the app, and edit its tables there. Or give INSTANCE, a workbook or a
    folder of CSV files, which is never written to. The app listens on this computer alone. The address that
    it prints holds a secret, so keep it to yourself.

    \b
    Example:
      paretosched app year.xlsx
    """
    from paretosched.app.server import serve

    def on_ready(address: str, was_running: bool) -> None:
        print_result(address)
        if was_running:
            print_message("The app was running already, at the address above.")
        else:
            print_message("The app is at the address above. Leave this window open; closing it ends the app.")
        if not no_open:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=[address], daemon=not was_running).start()

    with suppress(KeyboardInterrupt):  # the usual way to end it
        serve(folder or Path.home() / "paretosched-work", tables, port, on_ready)
