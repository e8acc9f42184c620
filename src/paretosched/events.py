"""What a job tells its caller while it works."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Notice:
    """Something that the user should be told once.

    Attributes:
        text: The message. Its words may change between releases.
        kind: A `warning` of what looks like a mistake, an `assumption` that was made, or a `note`.
    """

    text: str
    kind: Literal["note", "warning", "assumption"] = "note"


@dataclass(frozen=True)
class Progress:
    """How the work stands. It comes several times a second, and each one replaces the last.

    Attributes:
        text: A line to show.
        candidates: How many are stored, while a frontier is being searched for; otherwise None.
        within_percent: The guarantee proven for those, or None.
    """

    text: str
    candidates: int | None = None
    within_percent: int | None = None


Event = Notice | Progress
