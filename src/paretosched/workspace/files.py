"""A version's files."""

from __future__ import annotations

import threading
from pathlib import Path

from paretosched.jobs.export import publish
from paretosched.wording.drafts import say_broken
from paretosched.workspace.programme import Programme

_writing = threading.Lock()  # the plotting library is not made for threads


def write_version(programme: Programme, number: int, out: Path, *, public: bool = True) -> list[str]:
    """Write the file, or folder of calendars, that `out` names. Returns what the user should be told."""
    version = programme.version(number)
    remarks = [version.standing, *[say_broken(version.broken)] * bool(version.broken)]
    with _writing:
        said = publish(version.instance, version.schedule, out, None, public, f"Version {number}", remarks)
    return [each for each in said if str(out) not in each]
