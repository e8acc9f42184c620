"""The shell launchers with the real uv, on a small project. `tests/installing` installs the real one."""

import os
import shutil
import socket
import subprocess

import pytest

from tests.conftest import ROOT
from tests.launchers.downloads import AWKWARD, Computer, small_download

pytestmark = pytest.mark.posix
each_launcher = pytest.mark.parametrize("name", ["start-linux.sh", "start-mac.command"])


@pytest.fixture
def computer(tmp_path):
    return Computer(tmp_path / "Zoé Martin")


def gist(lines):
    """The first word of the launcher's messages, and all that the app said."""
    return [*(line.split()[0] for line in lines[:-1]), lines[-1]]


@each_launcher
def test_it_installs_once_from_a_folder_with_any_name(computer, tmp_path, name):
    download = small_download(tmp_path / AWKWARD, "first")
    assert gist(computer.start(download, name=name)) == ["Installing", "first app"]
    assert computer.start(download, "a year.xlsx", name=name) == ["first app a year.xlsx"]
    assert computer.run(computer.programs / "paretosched", "check") == ["first check"]


@each_launcher
def test_it_says_what_is_missing(computer, tmp_path, name):
    download = small_download(tmp_path / "download", "first")
    (tmp_path / "zip" / "launchers").mkdir(parents=True)
    shutil.copy(download / "launchers" / name, tmp_path / "zip" / "launchers")
    assert computer.start(tmp_path / "zip", name=name, status=2)[0].startswith("Unzip first")
    (computer.programs / "uv").unlink()
    assert computer.start(download, name=name, status=2)[0].startswith("Install uv first")


def test_a_newer_download_upgrades_and_an_older_one_does_not_downgrade(computer, tmp_path):
    newer, older = small_download(tmp_path / "b", "newer", 200), small_download(tmp_path / "a", "older", 100)
    computer.start(older)
    assert gist(computer.start(newer)) == ["Upgrading", "newer app"]
    warning, said = computer.start(older)
    assert "older than" in warning and said == "newer app"
    assert computer.start(small_download(tmp_path / "c", "next", 50, "1.10.0"))[-1] == "next app"
    assert computer.start(small_download(tmp_path / "d", "patch", 300, "1.9.1"))[-1] == "next app"


def test_an_install_by_an_earlier_launcher_is_upgraded(computer, tmp_path):
    released = small_download(tmp_path / "released", "released")
    (released / "src" / "paretosched" / "commit_time.txt").unlink()
    computer.run(computer.programs / "uv", "tool", "install", released)
    assert gist(computer.start(small_download(tmp_path / "new", "new", 100))) == ["Upgrading", "new app"]


def test_a_clone_is_upgraded_when_a_file_of_it_changes(computer, tmp_path):
    clone = small_download(tmp_path / "clone", "before")
    computer.start(clone)
    source = clone / "src" / "paretosched" / "__init__.py"
    source.write_text(source.read_text().replace("before", "after"))
    os.utime(source, (later := source.stat().st_mtime + 5, later))
    assert gist(computer.start(clone)) == ["Upgrading", "after app"]
    assert computer.start(clone) == ["after app"]


def test_an_upgrade_that_needs_the_network_leaves_the_installed_one_working(computer, tmp_path):
    newer = small_download(tmp_path / "b", "newer", 200)
    with (newer / "pyproject.toml").open("a") as project:
        project.write('dependencies = ["click"]\n')
    assert "could not be installed" in computer.start(newer, status=2)[1]
    computer.start(small_download(tmp_path / "a", "older", 100))
    _, failure, said = computer.start(newer)
    assert "could not be upgraded" in failure and said == "older app"


def test_an_open_app_is_not_upgraded_but_one_that_was_killed_is(computer, tmp_path):
    computer.start(small_download(tmp_path / "a", "older", 100))
    newer = small_download(tmp_path / "b", "newer", 200)
    (work := computer.home / "paretosched-work").mkdir()
    with socket.create_server(("127.0.0.1", 0)) as app:
        (work / "address.txt").write_text(f"http://127.0.0.1:{app.getsockname()[1]}/secret/\n")
        advice, said = computer.start(newer)
    assert "quit the app" in advice and said == "older app"
    assert computer.start(newer)[-1] == "newer app"


def test_an_install_whose_python_has_gone_is_made_again(computer, tmp_path):
    computer.start(download := small_download(tmp_path / "a", "first", 100))
    (python,) = computer.home.glob(".local/share/uv/tools/paretosched/bin/python")
    python.unlink()
    python.symlink_to(tmp_path / "gone")
    assert gist(computer.start(download)) == ["Installing", "first app"]


def test_an_install_by_pip_is_kept_and_started(computer, tmp_path):
    download = small_download(tmp_path / "a", "first", 100)
    (computer.programs / "paretosched").write_text('#!/bin/sh\necho "by pip $*"\n')
    (computer.programs / "paretosched").chmod(0o755)
    assert computer.start(download)[-1] == "by pip app"
    (computer.programs / "uv").unlink()
    assert computer.start(download) == ["by pip app"]


def test_an_archive_carries_its_commits_time_and_each_launchers_line_ends(tmp_path):
    tree = small_download(tmp_path / "tree", "first")
    shutil.copy(ROOT / ".gitattributes", tree)
    shutil.copy(ROOT / "src" / "paretosched" / "commit_time.txt", tree / "src" / "paretosched")
    git = ["git", "-C", tree, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for words in ("init", "add .", "commit --no-gpg-sign -m first", "archive -o ../download.zip HEAD"):
        environment = {"PATH": os.environ["PATH"], "GIT_COMMITTER_DATE": "1800000000 +0000"}
        subprocess.run([*git, *words.split()], env=environment, check=True, capture_output=True)
    shutil.unpack_archive(tmp_path / "download.zip", download := tmp_path / "download")
    assert (download / "src" / "paretosched" / "commit_time.txt").read_text() == "1800000000\n"
    batch = (download / "launchers" / "start-windows.bat").read_bytes()
    assert batch.count(b"\r\n") == batch.count(b"\n") > 0
