"""From the conflict search's diagnosis to a `Conflict`."""

from __future__ import annotations

from collections.abc import Sequence

from paretosched.instance import Rule
from paretosched.planning.conflicts.diagnosis import Diagnosis
from paretosched.wording.conflicts.conflict import Conflict
from paretosched.wording.conflicts.headline import headline
from paretosched.wording.conflicts.mends import describe_mend
from paretosched.wording.conflicts.rows import describe_rows


class _ConflictWithWish(Conflict):
    """Schedules may well exist, but none that frees someone of the nights that were asked about."""

    _outcome = "frees them"

    def __str__(self) -> str:
        return self._body("These rows rule it out:", f"gives a valid schedule that {self._outcome}")


class _ConflictWithWishToWork(_ConflictWithWish):
    _outcome = "grants the wish"


def describe_conflict(diagnosis: Diagnosis, wish: Sequence[Rule] = ()) -> Conflict:
    """`diagnosis` in words. `wish` are rules that stand for a question, and are no rows of the user's."""
    table, conditions = diagnosis.table, diagnosis.conditions
    rows = describe_rows(table, conditions, unsaid=wish)
    mends = tuple(describe_mend(table.instance, each) for each in diagnosis.mends)
    if wish:
        kind = _ConflictWithWishToWork if wish[0].min else _ConflictWithWish
        return kind(
            f"No valid schedule {kind._outcome}.", rows, mends, diagnosis.minimal, diagnosis.timed_out
        )
    opening = f"No schedule exists. {headline(table, conditions)}".strip()
    return Conflict(opening, rows, mends, diagnosis.minimal, diagnosis.timed_out)
