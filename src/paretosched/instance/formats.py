"""The oldest run format that can hold an instance, and so the oldest release that could express it."""

from __future__ import annotations

from dataclasses import fields, is_dataclass
from fractions import Fraction

from paretosched.instance.instance import Instance

NEWEST_FORMAT = 3

# What each released format added, by class. This never changes: whatever is absent belongs to the newest.
_FIELDS = {
    1: {
        "Instance": "start end residents shifts metrics named_days rotations requests preassigned quotas "
        "rules name timezone protect_night_before revision",
        "Resident": "name groups",
        "NamedDays": "name dates",
        "Shift": "name hospital days who role needed eoc_days starts ends",
        "Rotation": "resident start end hospital calls",
        "Request": "resident start end kind weight",
        "Preassignment": "resident date shift",
        "Quota": "resident shift days calls max_calls",
        "Period": "unit length",
        "Rule": "name who shifts days per min max scope count",
        "Metric": "name measure who shifts days combine per over limit",
        "Revision": "baseline keep_until allow_shortfall",
    },
    2: {
        "Instance": "points history carried count_weeks_from",
        "Resident": "fte",
        "NamedDays": "own_days",
        "OwnDays": "person dates",
        "Shift": "max_needed minutes services on_service extra_days",
        "Request": "shifts metric",
        "Preassignment": "override",
        "Period": "blocks",
        "Block": "start end",
        "Rule": "own_days personal_min personal_max available trigger metric weight",
        "PersonalBound": "ratio margin",
        "Ratio": "amount days",
        "Availability": "least most",
        "Trigger": "shifts days who last in_a_row own_days",
        "Metric": "own_days",
        "Points": "shifts days points",
        "Carried": "resident name amount",
    },
}
_FIRST_VALUES = {
    "kind": "vacation unavailable",
    "unit": "year month week day days",
    "scope": "each together",
    "count": "calls weekends",
    "measure": "vacations_denied calls hospital_swaps location_mismatches eocs changes quota_shortfall",
}
_THIRD_VALUES = ("days", "runs", "duty hours", "days off")


def oldest_format(instance: Instance) -> int:
    """The first format that holds all that the instance means. Labels and other wording do not count."""
    has_several_rows = len(instance.shift_named) < len(instance.shifts)
    triggers = (rule.trigger for rule in instance.rules if rule.trigger)
    if has_several_rows or any(each.last and each.in_a_row > 1 for each in triggers):
        return 3
    return max(1 if all(shift.needed for shift in instance.shifts) else 2, _format_of(instance))


def _format_of(value: object) -> int:
    if isinstance(value, tuple):
        return max(map(_format_of, value), default=1)
    if not is_dataclass(value):
        return 1
    used = ((each, getattr(value, each.name)) for each in fields(value) if each.compare)
    return max(
        (
            max(_format_of_field(type(value).__name__, field.name, content), _format_of(content))
            for field, content in used
            if content != field.default
        ),
        default=1,
    )


def _format_of_field(kind: str, name: str, content: object) -> int:
    if (name in ("count", "measure") and content in _THIRD_VALUES) or (
        name in ("min", "max") and isinstance(content, Fraction)
    ):
        return 3
    first = next((each for each, added in _FIELDS.items() if name in added.get(kind, "").split()), None)
    if first == 1 and name in _FIRST_VALUES and content not in _FIRST_VALUES[name].split():
        return 2
    return first or NEWEST_FORMAT
