"""Time a command from outside: wall time, CPU time and peak memory, with its child processes."""

from __future__ import annotations

import contextlib
import math
import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[2]
MIB = 2**20
_TICK = 0.02  # seconds between calls of `watch`
_SAMPLE_GAP = 0.2  # listing processes is slow enough to disturb what is measured if done every tick


@dataclass(frozen=True)
class Measurement:
    seconds: float
    cpu_seconds: float
    """Of all the processes together."""
    peak_mib: float
    """Resident memory of the largest single process, up to the last sample before it ended."""
    status: int
    stopped: str | None
    """`time` or `memory`, if the command was killed for passing that cap."""
    stdout: str
    stderr: str

    @property
    def succeeded(self) -> bool:
        return self.status == 0 and not self.stopped

    @property
    def last_words(self) -> str:
        return (self.stderr.strip().splitlines() or [f"exit status {self.status}"])[-1]

    def figures(self) -> dict[str, object]:
        """What is worth saving."""
        return {
            "seconds": self.seconds,
            "cpu_seconds": self.cpu_seconds,
            "peak_mib": self.peak_mib,
            "stopped": self.stopped,
            "error": None if self.succeeded or self.stopped else self.last_words,
        }


def measure(
    command: Sequence[object],
    *,
    cap_seconds: float = math.inf,
    cap_mib: float = math.inf,
    watch: Callable[[float], None] | None = None,
    folder: Path = ROOT,
) -> Measurement:
    """Run `command` in `folder`, and leave none of its processes behind.

    `watch` is called with the seconds so far, about 50 times a second and once at the end.
    """
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        reaped_before, began = _cpu_of_reaped_children(), time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), cwd=folder, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr
        )
        family = _Family(process.pid)
        waiter = threading.Thread(target=process.wait)  # it notices the end at once, as polling would not
        waiter.start()
        running, stopped, next_sample = True, None, 0.0
        try:
            while running and not stopped:
                waiter.join(_TICK)
                running = waiter.is_alive()
                seconds = time.perf_counter() - began
                if watch:
                    watch(seconds)
                if seconds >= next_sample:
                    family.sample()
                    next_sample = seconds + _SAMPLE_GAP
                if running and seconds > cap_seconds:
                    stopped = "time"
                elif running and family.peak_mib > cap_mib:
                    stopped = "memory"
        finally:
            family.kill()
            waiter.join()
        stdout.seek(0)
        stderr.seek(0)
        return Measurement(
            seconds,
            # The system's own count is exact, but lacks killed grandchildren and is zero on Windows.
            max(_cpu_of_reaped_children() - reaped_before, family.cpu_seconds),
            family.peak_mib,
            process.returncode,
            stopped,
            stdout.read().decode("utf-8", "replace"),
            stderr.read().decode("utf-8", "replace"),
        )


def _cpu_of_reaped_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


class _Family:
    """A process and every descendant seen so far."""

    def __init__(self, pid: int) -> None:
        self._head = psutil.Process(pid)
        self._cpu = {self._head: 0.0}
        self.peak_mib = 0.0

    @property
    def cpu_seconds(self) -> float:
        return sum(self._cpu.values())

    def sample(self) -> None:
        with contextlib.suppress(psutil.Error):
            for member in self._head.children(recursive=True):
                self._cpu.setdefault(member, 0.0)
        for member in self._cpu:
            with contextlib.suppress(psutil.Error):
                if member.is_running():
                    self._cpu[member] = sum(member.cpu_times()[:2])
                    self.peak_mib = max(self.peak_mib, _peak_bytes(member) / MIB)

    def kill(self) -> None:
        self.sample()
        for member in self._cpu:
            with contextlib.suppress(psutil.Error):
                member.kill()  # psutil makes sure that the id has not passed to another process
        while any(
            map(_is_alive, self._cpu)
        ):  # freeing gigabytes takes a while, and would slow the next timing
            time.sleep(_TICK)


def _is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False


def _peak_bytes(process: psutil.Process) -> int:
    """Linux and Windows keep a high-water mark. Elsewhere there is only the present size."""
    with contextlib.suppress(OSError):
        for line in Path(f"/proc/{process.pid}/status").read_bytes().splitlines():
            if line.startswith(b"VmHWM:"):
                return int(line.split()[1]) * 1024
    memory = process.memory_info()
    return getattr(memory, "peak_wset", memory.rss)
