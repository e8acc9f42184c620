"""The work folder as the app has it open: with the tasks that run for each programme."""

from __future__ import annotations

from collections.abc import Callable
from datetime import date
from pathlib import Path

from paretosched.app.tasks import Tasks
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.programme import Programme


class Home(WorkFolder):
    """A work folder whose tasks end when it is closed."""

    def __init__(self, folder: Path, today: Callable[[], date] = date.today) -> None:
        super().__init__(folder, today)
        self.tasks: dict[Path, Tasks] = {}

    def close(self) -> None:
        """Let every task save what it has, and end."""
        running = [task for each in list(self.tasks.values()) for task in list(each.values())]
        for task in running:
            task.stop()
        for task in running:
            task.wait()


def tasks_of(programme: Programme) -> Tasks:
    """The latest of each kind."""
    assert isinstance(programme.home, Home)
    return programme.home.tasks.setdefault(programme.folder, Tasks())
