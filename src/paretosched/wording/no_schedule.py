"""Why a search has no schedule to show: rows that conflict, or limits that are too tight."""

from __future__ import annotations

from collections.abc import Mapping

from paretosched import terms
from paretosched.errors import NoScheduleError
from paretosched.planning.conflicts.diagnosis import Diagnosis
from paretosched.planning.conflicts.loosening import Loosening
from paretosched.planning.feasibility import ImpossibleError
from paretosched.text import listed
from paretosched.wording.conflicts.describing import describe_conflict


def no_schedule_error(error: ImpossibleError, advice: str = "") -> NoScheduleError:
    """`error` in words, followed by any `advice`."""
    conflict = describe_conflict(error.cause) if isinstance(error.cause, Diagnosis) else None
    if isinstance(error.cause, Loosening):
        said = _limits_to_loosen(error.limits, error.cause)
    elif conflict:
        said = str(conflict)
    else:
        verdict = "There may be schedules, but there is none within these limits."
        said = (
            f"{verdict if error.limits else 'No schedule exists.'} Time ran out before the cause was found: "
            f"`{terms.job('check')}` looks for rows that conflict."
        )
    return NoScheduleError(f"{said}\n\n{advice}" if advice else said, conflict)


def _limits_to_loosen(limits: Mapping[str, int], loosening: Loosening) -> str:
    ways = [listed(f"{name} to {value}" for name, value in way.items()) for way in loosening.ways]
    asked = listed(f"{name} at most {limit}" for name, limit in limits.items())
    lines = [f"Valid schedules exist, but there is none within these limits: {asked}."]
    if len(ways) == 1:
        lines.append(f"To admit one, raise the limit on {ways[0]}.")
    else:
        lines += ["Any one of these admits one:", *(f"  - Raise the limit on {way}." for way in ways)]
    unsettled = "Less may do: time ran out before that was settled."
    lines.append("It is proven that less will not do." if loosening.is_least else unsettled)
    stored = terms.word("the column limit in metrics")
    return "\n".join([*lines, f"Limits come from {terms.option('limits')} and from {stored}."])
