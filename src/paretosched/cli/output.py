"""Results go to standard output, and everything else to standard error."""

from __future__ import annotations

import click

from paretosched.text import printable


def answer(text: str = "") -> None:
    click.echo(printable(text))


def tell(text: str) -> None:
    click.echo(printable(text), err=True)
