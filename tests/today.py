"""The day on which the tests take place, so that none depends on the real one."""

from datetime import date

from paretosched.app.home import Home
from paretosched.workspace.folder import WorkFolder

TODAY = date(2026, 12, 29)  # when the answers in data/work-folder-1 were recorded


def fix_today():
    """For every work folder that is not given a clock of its own."""
    WorkFolder.__init__.__defaults__ = Home.__init__.__defaults__ = (lambda: TODAY,)
