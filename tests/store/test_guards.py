"""A run replaces and deletes only its own files, and follows no link in its folder."""

import os
import shutil
from functools import partial
from pathlib import Path

import pytest

from paretosched.errors import UsageError
from paretosched.store.guards import check_path
from paretosched.store.reader import open_run
from paretosched.store.writer import RunWriter
from tests.running import posix_only
from tests.snapshots import left_untouched, snapshot
from tests.store.toy import TOY, toy_run, toy_schedule

FOREIGN = '{"run_id": "another program"}'
JSON_FILES = ["run.json", "instance.json", "checkpoint.json", "candidates.json"]
READ = ["run.json", "instance.json", "candidates.json", "frontier.parquet", "schedules.parquet"]


def plant(folder, names, content=FOREIGN):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content, encoding="utf-8")


def write(folder, fresh):
    with RunWriter.open(folder, TOY, fresh=fresh) as writer:
        writer.add(toy_schedule(0, 0))


def assert_refused(tmp_path, said=None):
    for fresh in (False, True):
        with left_untouched(tmp_path, said):
            write(tmp_path / "run", fresh)


def move_out_and_link(tmp_path, name):
    (tmp_path / "run" / name).rename(tmp_path / "outside")
    (tmp_path / "run" / name).symlink_to(tmp_path / "outside")


@pytest.mark.parametrize("content", [FOREIGN, "not JSON"])
@pytest.mark.parametrize(
    "names",
    [
        [".incoming/thesis.docx"],
        [".staging/thesis.docx"],
        [".incoming/run.json"],
        [".staging/instance.json"],
        [".staging/replaced/1.parquet"],
        [".incoming"],
        [".staging"],
        [".lock"],
        [".incoming/run.json", "run.json"],
        JSON_FILES[:3],
        [*JSON_FILES, "frontier.parquet", "schedules.parquet"],
    ],
    ids=" ".join,
)
def test_a_folder_that_only_shares_our_names_is_refused(tmp_path, names, content):
    plant(tmp_path / "run", names, content)
    assert_refused(tmp_path)


@pytest.mark.parametrize(
    "name", [*JSON_FILES, ".incoming/thesis.docx", ".incoming/run.json", ".staging/a/b.txt", ".lock"]
)
def test_what_another_program_put_in_a_run_is_kept(tmp_path, name):
    toy_run(tmp_path / "run", (2, 2))
    plant(tmp_path / "run", [name])
    assert_refused(tmp_path, "is not a run's own")


def test_a_folder_that_appears_during_the_search_is_kept(tmp_path):
    toy_run(tmp_path, (2, 2))
    with pytest.raises(UsageError, match="staging"), RunWriter.open(tmp_path, TOY, fresh=True) as writer:
        plant(tmp_path, [".staging/instance.json"])
        writer.add(toy_schedule(1, 1))
    assert (tmp_path / ".staging" / "instance.json").read_text(encoding="utf-8") == FOREIGN


@posix_only
def test_files_and_links_under_other_names_outlive_a_fresh_run(tmp_path):
    toy_run(tmp_path / "run", (2, 2), (1, 1))
    names = ["notes.txt", "replaced/notes.parquet", "replaced/007.parquet", "mine.paretosched-tmp"]
    plant(tmp_path / "run", names)
    (tmp_path / "run" / "tables").symlink_to(tmp_path)
    write(tmp_path / "run", fresh=True)
    assert all((tmp_path / "run" / name).exists() for name in [*names, "tables"])
    assert not (tmp_path / "run" / "replaced" / "1.parquet").exists()


@posix_only
@pytest.mark.parametrize("name", [*READ, "checkpoint.json", "replaced", "replaced/1.parquet", ".lock"])
def test_no_link_is_written_through(tmp_path, name):
    toy_run(tmp_path / "run", (2, 2), (1, 1))
    (tmp_path / "run" / ".lock").touch()
    move_out_and_link(tmp_path, name)
    assert_refused(tmp_path, Path(name).name)


@posix_only
@pytest.mark.parametrize("name", [*READ, "replaced", "replaced/1.parquet"])
def test_no_link_is_read_through(tmp_path, name):
    toy_run(tmp_path / "run", (2, 2), (1, 1))
    move_out_and_link(tmp_path, name)
    with pytest.raises(UsageError, match=f"{name} is a link"):
        open_run(tmp_path / "run").schedule(1)


@posix_only
@pytest.mark.parametrize("name", [".incoming", ".staging", ".incoming/replaced"])
def test_a_link_to_another_run_is_neither_read_nor_emptied(tmp_path, name):
    mine, other = toy_run(tmp_path / "run", (2, 2)), toy_run(tmp_path / "other", (5, 5), (4, 4))
    (mine.folder / name).parent.mkdir(exist_ok=True)
    (mine.folder / name).symlink_to(other.folder)
    assert open_run(mine.folder).candidates == mine.candidates
    assert_refused(tmp_path, "is a link")


@posix_only
@pytest.mark.parametrize("name", [".incoming", ".staging", "replaced"])
def test_a_junction_counts_as_a_link(tmp_path, name, monkeypatch):
    """Python on Windows reads a junction's target, yet denies that it is a link. Here one is made so."""
    other = toy_run(tmp_path / "other", (5, 5), (4, 4))
    (toy_run(tmp_path / "run", (2, 2)).folder / name).symlink_to(other.folder)
    before = snapshot(other.folder)
    monkeypatch.setattr(Path, "is_symlink", lambda _: False)
    monkeypatch.setattr(os.path, "islink", lambda _: False)
    for attempt in (
        partial(write, tmp_path / "run", True),
        partial(check_path, tmp_path / "run" / name / "a"),
    ):
        with pytest.raises(UsageError, match="is a link"):
            attempt()
    assert len(open_run(tmp_path / "run").candidates) == 1 and snapshot(other.folder) == before


@posix_only
def test_a_pipe_is_not_waited_for(tmp_path):
    toy_run(tmp_path / "run", (2, 2))
    (tmp_path / "run" / "run.json").unlink()
    os.mkfifo(tmp_path / "run" / "run.json")
    with pytest.raises(UsageError, match="not a plain file"):
        open_run(tmp_path / "run")
    assert_refused(tmp_path, "run.json")


@posix_only
def test_the_folder_itself_may_be_a_link_and_a_copy_by_hard_links_stays_as_it_was(tmp_path):
    toy_run(tmp_path / "run", (2, 2))
    copy = shutil.copytree(tmp_path / "run", tmp_path / "copy", copy_function=os.link)
    (tmp_path / "latest").symlink_to("run")
    before = snapshot(copy)
    assert toy_run(tmp_path / "latest", (1, 1)).candidate(1).replaced_by == 2
    assert snapshot(copy) == before


def test_a_run_of_the_first_release_is_known_for_ours(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[1] / "data" / "format-1" / "run", tmp_path / "run")
    write(folder, fresh=True)
    assert open_run(folder).instance == TOY


def test_a_kill_while_sweeping_up_leaves_what_the_next_writer_can_sweep(tmp_path, monkeypatch):
    folder, moments, real_unlink = tmp_path / "run", [], os.unlink
    toy_run(tmp_path / "staged", (2, 2), (1, 1))
    shutil.copytree(tmp_path / "staged", folder / ".staging", ignore=shutil.ignore_patterns(".lock"))

    def unlink_then_copy(path, **options):
        real_unlink(path, **options)
        if ".staging" in str(path):
            moments.append(shutil.copytree(folder / ".staging", tmp_path / str(len(moments)) / ".staging"))

    with monkeypatch.context() as patch:
        patch.setattr(os, "unlink", unlink_then_copy)
        write(folder, fresh=False)
    assert len(moments) == 7
    for staging in moments:
        write(staging.parent, fresh=False)
        assert not staging.exists()
