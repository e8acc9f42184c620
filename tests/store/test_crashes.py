"""The folder stays readable and loses nothing, wherever its writer is stopped."""

import os
import random
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, assert_consistent, toy_run, toy_schedule

ROOT = Path(__file__).parents[2]
ENDLESS_WRITER = """
import sys
from paretosched.errors import UsageError
from tests.store.toy import TOY, RunWriter, toy_schedule

if len(sys.argv) > 2:
    import resource
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[2]),) * 2)
try:
    with RunWriter.open(sys.argv[1], TOY) as writer:
        for step in range(len(writer.candidates), 5 * 40):
            writer.add(toy_schedule(step % 5, 45 - step % 5 - step // 5))
            writer.save(checkpoint={"found": len(writer.candidates)})
            print(len(writer.candidates), flush=True)
        sys.stdin.read()
except UsageError as error:
    sys.exit(str(error))
"""


def start_writer(*arguments):
    command = [sys.executable, "-c", ENDLESS_WRITER, *map(str, arguments)]
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen(command, cwd=ROOT, text=True, **pipes)


def assert_resumes(folder, at_least):
    run = assert_consistent(folder)
    assert len(run.candidates) >= at_least
    with RunWriter.open(folder, TOY) as writer:
        assert writer.candidates == run.candidates
        assert (writer.checkpoint or {"found": 0})["found"] <= len(run.candidates)
    assert assert_consistent(folder).candidates == run.candidates
    assert {path.name for path in folder.glob(".*")} <= {".lock"}
    return run


def test_every_moment_between_two_renames(tmp_path, monkeypatch):
    folder, moments, real_replace = tmp_path / "run", [], os.replace
    toy_run(folder, (30, 30), (20, 20), complete=True)

    def replace_then_copy(source, target):
        real_replace(source, target)
        copy = tmp_path / str(len(moments))
        moments.append(shutil.copytree(folder, copy, ignore=shutil.ignore_patterns(".lock")))

    with monkeypatch.context() as patch:
        patch.setattr(os, "replace", replace_then_copy)
        with RunWriter.open(folder, TOY, fresh=True) as writer:
            for batch in ([(9, 9), (8, 9), (9, 8)], [(7, 9), (1, 15)], [(5, 5)]):
                for vector in batch:
                    writer.add(toy_schedule(*vector))
                writer.save(checkpoint={"found": len(writer.candidates)})
            writer.set_polished(6, toy_schedule(5, 5, variant=3))
            writer.add(toy_schedule(0, 15))
            writer.save(complete=True)

    counts = []
    for moment in moments:
        run = assert_resumes(moment, at_least=max([2, *counts]))
        counts.append(len(run.candidates))
        assert not run.complete or counts[-1] in (2, 7)
        if counts[-1] >= 6 and run.candidate(6).polished:
            assert run.schedule(6) == toy_schedule(5, 5, variant=3)
    assert set(counts) == {2, 3, 5, 6, 7}


def test_reading_during_a_run_and_after_killing_it(tmp_path):
    rng = random.Random(0)
    for _ in range(4):
        with start_writer(tmp_path) as process:
            stored = int(process.stdout.readline())
            during = open_run(tmp_path)
            assert all(during.schedule(each.number) == toy_schedule(*each.values) for each in during.frontier)
            time.sleep(rng.random() / 20)
            process.kill()
            stored = max([stored, len(during.candidates), *map(int, process.stdout)])
        assert_resumes(tmp_path, at_least=stored)


@pytest.mark.posix  # Windows cannot cap a process's file size
@pytest.mark.parametrize("room", [0, 2500, 4000])
def test_a_full_disk(tmp_path, room):
    toy_run(tmp_path, (0, 45))
    with start_writer(tmp_path, room) as process:
        printed, complaint = process.communicate()
    assert "the disk is full" in complaint and "Traceback" not in complaint
    assert_resumes(tmp_path, at_least=max([1, *map(int, printed.split())]))


def test_a_save_waits_for_a_reader_as_windows_requires(tmp_path, monkeypatch):
    refusals, real_replace = [PermissionError()] * 3, os.replace

    def replace_once_closed(source, target):
        if refusals:
            raise refusals.pop()
        real_replace(source, target)

    toy_run(tmp_path, (2, 2))
    monkeypatch.setattr(os, "replace", replace_once_closed)
    assert toy_run(tmp_path, (1, 1)).candidate(1).replaced_by == 2
    assert not refusals
