"""Starting a child process that talks to its parent by pipes, and the child's end of them."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import BinaryIO

Child = subprocess.Popen[bytes]


def start_child(module: str, *arguments: str, environment: Mapping[str, str] | None = None) -> Child:
    """Run `module` in this Python, with the imports that this process has."""
    path = os.pathsep.join(entry for entry in sys.path if isinstance(entry, str))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, *arguments],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **(environment or {}), "PYTHONPATH": path},
        # Out of the terminal's reach, or Ctrl-C during start-up would print a traceback.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def end_child(child: Child) -> None:
    """Kill the child, wait for it, and close its pipes."""
    child.kill()
    child.wait()
    for pipe in (child.stdin, child.stdout):
        with suppress(OSError):
            if pipe:
                pipe.close()


def pipes_to_parent() -> tuple[BinaryIO, BinaryIO]:
    """In the child, the pipe to read and the pipe to write. The first closes when the parent dies."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    pipes = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in (0, 1):  # a solver's banner must not land among the answers
        os.dup2(nowhere, stream)
    return pipes
