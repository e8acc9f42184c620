"""What goes wrong on Windows alone: files in use, names, wildcards, pipes and ports."""

import os
import socket
import subprocess
import sys
from contextlib import contextmanager

import pytest

import paretosched
from paretosched.store.sharing import read_shared
from paretosched.workspace import kept_tables
from paretosched.workspace.folder import WorkFolder
from tests.piping import into_closed_pipe
from tests.store.toy import toy_run
from tests.workspace.ward import Ward

if sys.platform == "win32":
    import _winapi

pytestmark = pytest.mark.windows

DELETE, SHARE_NOTHING, SHARE_READING = 0x10000, 0, 1


def hold(path, sharing):
    """With the right to write and to delete, as Excel is reported to hold a workbook on OneDrive."""
    access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE | DELETE
    return _winapi.CreateFile(str(path), access, sharing, 0, _winapi.OPEN_EXISTING, 0, 0)


@contextmanager
def held(path, sharing):
    handle = hold(path, sharing)
    try:
        yield
    finally:
        _winapi.CloseHandle(handle)


@pytest.fixture(params=["workbook", "folder"])
def linked(request, tmp_path):
    """A programme that has not read its tables yet, and one of their files."""
    ward = Ward(tmp_path)
    if request.param == "folder":
        return ward.programme, ward.tables / "requests.csv"
    paretosched.tidy(ward.tables, workbook := tmp_path / "year.xlsx", on_event=lambda _: None)
    home = WorkFolder(ward.work)
    return home.programme(home.open_tables(workbook)), workbook


def test_tables_that_excel_holds_are_read_and_copied(linked):
    programme, file = linked
    with held(file, SHARE_READING):
        with pytest.raises(PermissionError):
            file.read_bytes()
        assert len(programme.instance().requests) == 1
    assert paretosched.read_instance(kept_tables.latest(programme.folder)) == programme.instance()


def test_a_lock_is_forgotten_once_it_has_gone(linked):
    programme, file = linked
    with held(file, SHARE_NOTHING):
        assert "Close it in any other program" in str(programme.tables().error)
    assert len(programme.instance().requests) == 1


def test_a_brief_lock_is_waited_for(tmp_path, monkeypatch):
    (file := tmp_path / "a.csv").write_bytes(b"resident")
    handle = hold(file, SHARE_NOTHING)
    monkeypatch.setattr("time.sleep", lambda _: _winapi.CloseHandle(handle))  # it ends in the first pause
    monkeypatch.setattr("paretosched.store.sharing._PATIENCE", 600)
    assert read_shared(file) == b"resident"


def test_any_name_is_read_byte_for_byte(tmp_path):
    (file := tmp_path / "Núñez 王.csv").write_bytes(content := b"a\r\n\x1a\x00b")
    assert (read_shared(file), read_shared(file, 2)) == (content, content[:2])
    with pytest.raises(FileNotFoundError):
        read_shared(tmp_path / "none" / "a.csv")


def test_brackets_in_a_name_are_no_pattern(cli, tmp_path):
    toy_run(tmp_path / "run", (1, 1))
    (tmp_path / "schedule1.csv").write_text("mine")
    home = os.environ | {"USERPROFILE": str(tmp_path)}
    cli("export", "~\\run", 1, "--out", "schedule[1].csv", env=home, stdin=subprocess.DEVNULL)
    assert (tmp_path / "schedule1.csv").read_text() == "mine" and (tmp_path / "schedule[1].csv").exists()


@pytest.mark.parametrize(
    "words",
    [
        ("export", "run", 1, "--out", "nul.csv"),
        ("export", "run", 1, "--out", "NUL"),
        ("export", "run", 1, "--out", "com¹ .xlsx"),
        ("export", "run", 1, "--out", "aux/s.csv"),
        ("export", "run", 1, "--out", "from 17:00.csv"),
        ("export", "run", 1, "--out", "calendars./s.csv"),
        ("browse", "run", "--web", "--no-open", "--out", "con.html"),
        ("init", "prn.xlsx"),
        ("init", "nul"),
        ("tidy", "tables", "--out", "nul"),
        ("run", "tables", "--workers", 1, "--out", "nul"),
        ("app", "--no-open", "--folder", "nul"),
    ],
    ids=ascii,
)
def test_no_output_goes_to_a_device_or_a_hidden_stream(cli, tmp_path, words):
    toy_run(tmp_path / "run", (1, 1))
    Ward(tmp_path)
    assert "Windows" in cli(*words, status=2).stderr
    assert sorted(os.listdir(tmp_path)) == ["run", "tables", "work"]


def test_a_closed_pipe_ends_a_command_quietly(tmp_path):
    toy_run(tmp_path / "run", (1, 1))
    assert into_closed_pipe("stdout", "show", tmp_path / "run", 1) == (141, b"")
    assert into_closed_pipe("stdout", "--version") == (141, b"")
    assert into_closed_pipe("stderr", "no-such-command") == (2, b"")


def test_a_port_in_use_is_called_so(cli):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        said = cli("app", "--no-open", "--folder", "work", "--port", taken.getsockname()[1], status=2).stderr
    assert "another program is using it" in said
