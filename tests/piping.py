"""Running a command whose reader has gone, as after `| head`."""

import os
import subprocess
import sys


def into_closed_pipe(stream, *arguments):
    """The exit status, and what the other stream got. Output is buffered, as it is for a user."""
    reading, writing = os.pipe()
    os.close(reading)
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    with os.fdopen(writing) as pipe:
        streams = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        command = [sys.executable, "-m", "paretosched", *map(str, arguments)]
        done = subprocess.run(command, env=environment, **streams | {stream: pipe})
    return done.returncode, done.stderr if stream == "stdout" else done.stdout
