"""The `paretosched` entry point: finds the command and runs it."""

from __future__ import annotations

import difflib
import gc
import importlib
import io
import os
import signal
import sys
from typing import Any

import click

from paretosched import terms
from paretosched.cli.failures import failures_reported
from paretosched.cli.flags import CommandLineTerms
from paretosched.cli.memory_cap import prepare_for_memory_cap
from paretosched.cli.output import drop_unwritten
from paretosched.errors import ParetoschedError
from paretosched.gc_tuning import collect_rarely

# In the order of a chief's year. Each is the `command` of its own module, loaded only when called.
COMMANDS = (
    "app",
    "init",
    "check",
    "tidy",
    "run",
    "browse",
    "show",
    "plot",
    "export",
    "bounds",
    "best",
    "why",
    "swaps",
    "revise",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"paretosched.cli.{cmd_name}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and (meant := difflib.get_close_matches(args[0].lower(), COMMANDS, 1)):
            ctx.fail(f"No such command {args[0]!r}. Did you mean {meant[0]!r}?")
        return super().resolve_command(ctx, args)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with failures_reported():  # --help loads every command
            prepare_for_memory_cap()
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with terms.using(CommandLineTerms()), failures_reported():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="paretosched")
def paretosched() -> None:
    """Find every best trade-off in a call schedule, choose one, and live with it through the year.

    \b
    Example:
      paretosched init year.xlsx
      paretosched run year.xlsx --out year-run
      paretosched browse year-run --web
    """


def main() -> None:
    """Run the command line."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # as Ctrl-C, from the first import on
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle ones spin, and each reserves memory
    collect_rarely()
    for stream in (sys.stdout, sys.stderr):
        # Redirected output is a legacy code page on Windows, which cannot hold every name.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    try:
        # Else, on Windows, click would take `schedule[1].csv` for a pattern that means `schedule1.csv`.
        paretosched(prog_name="paretosched", windows_expand_args=False)
    except OSError:  # click could not print what is wrong with the arguments
        sys.exit(ParetoschedError.exit_status)
    finally:
        drop_unwritten()
        gc.freeze()  # else Python looks through all of a half-built model as it ends, past the time limit
