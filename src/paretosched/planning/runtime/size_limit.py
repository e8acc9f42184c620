"""Refusing a problem whose model would be too large, and saying what to cut."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import ceil

from paretosched import terms
from paretosched.errors import TooLargeError
from paretosched.instance import Instance, Metric, Rule
from paretosched.model.size import Size, estimate_size
from paretosched.planning.runtime.control import SolveControl
from paretosched.text import count_of

_MILLION = 10**6
_MILLIONS_IN_A_GB = 8  # with one worker, as `python -m experiments.benchmarks.memory` measures it
_SHARE_WORTH_NAMING = 0.1
_FEWER_COUNTS = "Narrow its who, shifts or days, or shorten a period of many days."


def refuse_if_too_large(instance: Instance, control: SolveControl) -> None:
    """Raise TooLargeError if the model of `instance` would be larger than `control` allows."""
    size = estimate_size(instance)
    millions = ceil(size.total / _MILLION)
    if millions <= control.max_size:
        return
    lines = [
        f"This problem is too large to solve: its size is {millions:,} million, and the limit is "
        f"{control.max_size:,} million. Most of it comes from:",
        *(
            f"  - {cause} ({part / size.total:.0%}). {remedy}"
            for part, cause, remedy in sorted(_parts(instance, size), reverse=True)
            if part >= _SHARE_WORTH_NAMING * size.total
        ),
        f"As it is, it may need {ceil(millions / _MILLIONS_IN_A_GB):,} GB of memory or more. To try all the "
        f"same, add {terms.option('max_size', millions)}.",
    ]
    raise TooLargeError("\n".join(lines), millions)


def _parts(instance: Instance, size: Size) -> Iterator[tuple[int, str, str]]:
    """Each table's part of the size, what it is, and how to cut it."""
    yield (
        size.shifts,
        f"{count_of(size.possible_calls, 'possible call')}, for "
        f"{count_of(len(instance.residents), 'resident')}, {count_of(len(instance.dates), 'day')} and "
        f"{count_of(len(instance.shifts), 'shift')}",
        "Shorten the horizon, schedule services that share no residents apart, or narrow who and days in "
        f"{terms.table('shifts')}. Shifts that are alike can be one shift that needs several people.",
    )
    yield size.quotas, "The quotas", "Give fewer sets of days a quota of their own."
    yield size.absences, "The absences in requests and rotations", "Merge those that overlap."
    if instance.rules:
        yield sum(size.rules), _rows("rule", instance.rules, size.rules), _FEWER_COUNTS
    if instance.metrics:
        yield sum(size.metrics), _rows(terms.word("metric"), instance.metrics, size.metrics), _FEWER_COUNTS


def _rows(kind: str, rows: Sequence[Rule | Metric], sizes: list[int]) -> str:
    largest = rows[sizes.index(max(sizes))]
    named = f'"{largest.name}"' + terms.cited(largest.source.file, largest.source, " in {}")
    return (
        f"The {kind} {named}" if len(rows) == 1 else f"{len(rows):,} {kind}s, of which the largest is {named}"
    )
