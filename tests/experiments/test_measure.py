import sys

import psutil

from experiments.harness.measure import measure

HUNGRY = "import time; held = b'x' * (200 * 2**20); time.sleep(600)"


def is_alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_output_and_failure_are_kept():
    measured = measure([sys.executable, "-c", "print('half'); raise SystemExit('no good')"])
    assert (measured.stdout.strip(), measured.status, measured.stopped) == ("half", 1, None)
    assert measured.figures()["error"] == "no good"


def test_a_command_is_stopped_at_its_cap():
    measured = measure([sys.executable, "-c", "import time; time.sleep(600)"], cap_seconds=0.1)
    assert (measured.stopped, measured.succeeded, measured.figures()["error"]) == ("time", False, None)


def test_a_child_counts_toward_memory_and_is_not_left_behind():
    parent = "import subprocess, sys; child = subprocess.Popen(sys.argv[1:]); print(child.pid); child.wait()"
    command = [sys.executable, "-u", "-c", parent, sys.executable, "-c", HUNGRY]
    measured = measure(command, cap_mib=150, cap_seconds=120)
    assert measured.stopped == "memory"
    assert 150 < measured.peak_mib < 260
    assert not is_alive(int(measured.stdout))
