"""What the operating system refuses is asked for again, although no file has changed."""

from contextlib import contextmanager

import pytest

import paretosched
from paretosched.workspace.folder import WorkFolder
from tests.running import posix_only


@contextmanager
def no_file_can_be_opened():
    import resource

    limits = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (0, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, limits)


@pytest.fixture
def programme(ward, tmp_path):
    """Linked to a workbook that it has not read yet."""
    paretosched.tidy(ward.tables, tmp_path / "year.xlsx", on_event=lambda _: None)
    home = WorkFolder(ward.work)
    opened = home.programme(home.open_tables(tmp_path / "year.xlsx"))
    assert opened.linked.is_file()
    return opened


@posix_only
def test_tables_are_read_once_they_can_be_and_no_more_often(programme):
    with no_file_can_be_opened():
        refused, again = programme.tables(), programme.tables()
    assert "Too many open files" in str(refused.error) and again is refused
    assert programme.tables().reading and programme.tables() is programme.tables()


@posix_only
def test_nor_is_anything_remembered_that_rested_on_the_refusal(programme):
    def is_readable():
        return programme.cached("readable", None, lambda: programme.tables().error is None)

    with no_file_can_be_opened():
        programme.tables()
        assert not is_readable()
    assert is_readable()
