import errno
import os

import pytest

from paretosched.errors import UsageError
from paretosched.report.exports.plain_tables import write_tables
from paretosched.report.files import write_output


def test_a_file_is_replaced_and_nothing_is_left_beside_it(tmp_path):
    for content in (b"old", "né"):
        write_output(tmp_path / "a.txt", content)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == ["né".encode()]


def test_a_wrong_place_is_explained(tmp_path):
    with pytest.raises(UsageError, match="there is no folder"):
        write_output(tmp_path / "absent" / "a.csv", b"")
    with pytest.raises(UsageError, match="it is a folder"):
        write_output(tmp_path, b"")


@pytest.mark.parametrize("marker", ["~$a.xlsx", ".~lock.a.xlsx#"])
def test_a_workbook_that_a_spreadsheet_has_marked_as_open_is_left_alone(tmp_path, marker):
    (tmp_path / "a.xlsx").write_bytes(b"old")
    (tmp_path / marker).touch()
    with pytest.raises(UsageError, match="open in Excel"):
        write_output(tmp_path / "a.xlsx", b"new")
    assert (tmp_path / "a.xlsx").read_bytes() == b"old"


@pytest.mark.parametrize(
    ("call", "code", "said"),
    [("replace", errno.EACCES, "such as Excel"), ("fsync", errno.ENOSPC, "disk is full")],
)
def test_a_refusal_by_the_system_keeps_the_old_file(tmp_path, monkeypatch, call, code, said):
    def refuse(*_):
        raise OSError(code, os.strerror(code))

    (tmp_path / "a.xlsx").write_bytes(b"old")
    monkeypatch.setattr(os, call, refuse)
    with pytest.raises(UsageError, match=said):
        write_output(tmp_path / "a.xlsx", b"new")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_tables_are_moved_out_of_no_folder_that_is_closed_to_colleagues(tmp_path, monkeypatch):
    """On Windows a file keeps the permissions of the folder in which it was made."""
    modes, move = set(), os.replace
    monkeypatch.setattr(
        os, "replace", lambda old, new: (modes.add(old.parent.stat().st_mode), move(old, new))
    )
    write_tables({"settings": [["setting"]], "residents": [["resident"]]}, folder := tmp_path / "plain")
    assert modes == {folder.stat().st_mode}
    assert sorted(os.listdir(folder)) == ["residents.csv", "settings.csv"]
