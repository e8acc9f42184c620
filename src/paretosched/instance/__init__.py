"""One programme's scheduling problem, with every selector resolved to names and dates.

Fields marked `compare=False` say where a row came from or how it was worded. They feed messages, and
two instances that differ only in them are equal.
"""

from paretosched.instance.basics import EOC, Call, OwnDays, Source, Wording, date_range, stretches_of
from paretosched.instance.description import CellRange, Description, Word
from paretosched.instance.instance import Instance, Revision
from paretosched.instance.programme import (
    Carried,
    DayNote,
    Duty,
    NamedDays,
    Points,
    Pool,
    Preassignment,
    Quota,
    Request,
    Resident,
    Role,
    Rotation,
    Shift,
)
from paretosched.instance.rules import (
    STREAK_COUNTS,
    TIME_OFF,
    Availability,
    Block,
    Bound,
    Combine,
    Count,
    Measure,
    Metric,
    OwnMin,
    Period,
    PersonalBound,
    Ratio,
    Rule,
    Trigger,
    Unit,
)
from paretosched.instance.waivers import Waiver

__all__ = [
    "EOC",
    "STREAK_COUNTS",
    "TIME_OFF",
    "Availability",
    "Block",
    "Bound",
    "Call",
    "Carried",
    "CellRange",
    "Combine",
    "Count",
    "DayNote",
    "Description",
    "Duty",
    "Instance",
    "Measure",
    "Metric",
    "NamedDays",
    "OwnDays",
    "OwnMin",
    "Period",
    "PersonalBound",
    "Points",
    "Pool",
    "Preassignment",
    "Quota",
    "Ratio",
    "Request",
    "Resident",
    "Revision",
    "Role",
    "Rotation",
    "Rule",
    "Shift",
    "Source",
    "Trigger",
    "Unit",
    "Waiver",
    "Word",
    "Wording",
    "date_range",
    "stretches_of",
]
