"""A time zone that is given in the app is remembered, and the user's own files stay as they are."""

from datetime import timedelta

import pytest

from paretosched.errors import UsageError
from paretosched.workspace import editable, programmes, timezone, year, years
from paretosched.workspace.next_year import Member, Plan, start_next_year
from paretosched.workspace.storage import StaleError
from tests.snapshots import snapshot
from tests.workspace.ward import DAYS, PEOPLE, TABLES


@pytest.mark.parametrize("is_editable", [False, True])
@pytest.mark.parametrize("blank", [[], [["Time zone:", ""]]], ids=["no row", "blank row"])
def test_it_is_remembered_and_can_be_changed_but_not_unseen(ward, blank, is_editable):
    ward.write(settings=TABLES["settings"] + blank)
    before = snapshot(ward.tables)
    if is_editable:
        editable.make_editable(ward.programme)
    timezone.choose(ward.programme, "america/new york", None)
    ward.restart()
    assert (ward.programme.instance().timezone, ward.programme.reading().warnings) == ("America/New_York", ())
    timezone.choose(ward.programme, "America/New_York", None)  # as a second tab may
    with pytest.raises(StaleError, match="set to America/New_York"):
        timezone.choose(ward.programme, "Asia/Tokyo", None)
    with pytest.raises(UsageError, match='Did you mean "America/Chicago"'):
        timezone.choose(ward.programme, "Chicago", "America/New_York")
    timezone.choose(ward.programme, "America/Chicago", "America/New_York")
    assert ward.programme.instance().timezone == "America/Chicago" and snapshot(ward.tables) == before


def test_the_users_own_settings_have_the_last_word(ward):
    timezone.choose(ward.programme, "Asia/Tokyo", None)
    ward.write(settings=[*TABLES["settings"], ["timezone", "Europe/Oslo"]])
    with pytest.raises(UsageError, match="Change it there"):
        timezone.choose(ward.programme, "Asia/Tokyo", "Europe/Oslo")
    assert ward.programme.instance().timezone == "Europe/Oslo"


def test_it_goes_with_the_tables_wherever_they_are_carried(ward):
    timezone.choose(ward.programme, "Asia/Tokyo", None)
    staying = tuple(Member(name, "PGY3") for name in PEOPLE)
    plan = Plan("Next", DAYS[-1] + timedelta(1), DAYS[-1] + timedelta(9), staying, ())
    copied = ward.home.programme(programmes.copy(ward.programme, "Copy"))
    carried = [copied, start_next_year(ward.programme, plan)[0], ward.programme]
    ward.replace("2047", "2048")
    carried.append(years.split_off(ward.programme))
    editable.make_editable(ward.programme)
    assert [each.instance().timezone for each in carried] == ["Asia/Tokyo"] * 4


def test_a_revision_that_was_found_without_it_can_still_be_published(ward):
    ward.away("Bo", 5)
    ward.revision()
    timezone.choose(ward.programme, "Asia/Tokyo", None)
    run = year.latest_revisions(ward.programme)
    proposal = year.revision(ward.programme, int(run.folder.name), run.frontier[0].number)
    assert ward.publish(proposal).version.instance.timezone == "Asia/Tokyo"
