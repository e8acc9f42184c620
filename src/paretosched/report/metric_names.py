"""Finding the metrics that a user means, by their names or by the labels that the output shows."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from difflib import get_close_matches

from paretosched.errors import UsageError
from paretosched.instance import Instance
from paretosched.text import listed
from paretosched.wording.labels import metric_label, short_label

CANDIDATE = "candidate"
"""It may stand among the names, but is no metric."""

Labels = Mapping[str, Collection[str]]
"""Each metric's labels, by its name."""


def labels_of(instance: Instance) -> Labels:
    """The long and the short one, and the user's own."""
    return {
        each.name: {metric_label(instance, each), short_label(instance, each), each.label} - {""}
        for each in instance.metrics
    }


def fitting(text: str, labels: Labels) -> list[str]:
    """The metrics that `text` spells, in any case and with spaces, hyphens or underscores. Names go first."""
    if text in labels:
        return [text]
    plain = _plain(text)
    named = [name for name in labels if _plain(name) == plain]
    return named or [name for name in labels if plain in map(_plain, labels[name])]


def find_metric(text: str, labels: Labels) -> str:
    """The name of the one metric that `text` spells."""
    names = fitting(text, labels)
    if len(names) == 1:
        return names[0]
    if names:
        raise UsageError(f'"{text}" fits the metrics {listed(names)}. Write one of those names.')
    close = get_close_matches(text.casefold(), labels, n=1)
    hint = f' Did you mean "{close[0]}"?' if close else ""
    metrics = listed(name for name in labels if name != CANDIDATE)
    raise UsageError(f'There is no metric "{text}".{hint} The metrics are {metrics}.')


def split_metrics(text: str, labels: Labels) -> list[str]:
    """The entries of a list. A comma or semicolon parts them, unless it is within one: `Calls, in total`."""
    if text in labels:
        return [text]
    pieces = re.split("([,;])", text)  # the separators are at the odd places
    if all(fitting(piece, labels) for piece in pieces[::2]):
        return [piece.strip() for piece in pieces[::2]]
    entries = []
    while pieces:
        end = next((n for n in range(len(pieces), 1, -2) if fitting("".join(pieces[:n]), labels)), 1)
        entries.append("".join(pieces[:end]).strip())
        del pieces[: end + 1]
    return list(filter(None, entries))


def _plain(name: str) -> str:
    return re.sub(r"[\s_-]+", " ", name.casefold()).strip()
