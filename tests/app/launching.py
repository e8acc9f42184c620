"""The `paretosched` command for the browser tests: on the tests' day, and with tasks that can be held."""

import os
import signal
from pathlib import Path

from paretosched.app import tasks
from paretosched.cli.main import main
from paretosched.workers.spawning import start_child
from tests.today import fix_today

SIGN = "PARETOSCHED_TEST_HOLD"
"""The variable that names a file. While that exists, each task is suspended as it starts."""


def start_task(module):
    child = start_child(module)
    if Path(os.environ[SIGN]).exists():
        child.send_signal(signal.SIGSTOP)
    return child


if __name__ == "__main__":
    fix_today()
    tasks.start_child = start_task
    main()
