"""Another computer, next year, the ledger, and the residents' folder."""

import shutil
from dataclasses import replace
from datetime import date, timedelta

import openpyxl
import pytest

import paretosched
from paretosched import UsageError
from paretosched.examples.catalogue import EXAMPLES
from paretosched.workspace import adjusting, files, people, publishing, searches, years
from paretosched.workspace.folder import WorkFolder
from paretosched.workspace.ledger import ledger, ledger_as_rows
from paretosched.workspace.moving_days import DayMover, following
from paretosched.workspace.next_year import Member, Plan, start_next_year, suggested_plan
from paretosched.workspace.publishing import Consent, Proposal
from paretosched.workspace.versions import Version
from tests.workspace.ward import DAYS, HIGHS, TABLES, Ward, events_in, in_turn

LATER = [day + timedelta(364) for day in DAYS]


def plan_for(days, **changes):
    staying = (Member("Lee, Al", "PGY3"), Member("Bo", "PGY3"))
    return replace(
        Plan("Next", days[0], days[-1], staying, (Member("Ed", "PGY2"), Member("Flo", "PGY2"))), **changes
    )


def move_dates(ward):
    ward.write(
        settings=[["setting", "value"], ["start", LATER[0]], ["end", LATER[-1]]],
        requests=[["resident", "start"]],
    )


def test_a_copy_of_the_work_folder_works_without_the_chiefs_own_files(ward, tmp_path):
    (tmp_path / "tables" / "salaries.csv").write_text("private,matters\n")
    ward.replace("Invented ward", "Invented wing")
    ward.away("Bo", 1)
    expected = ward.programme.instance()
    ward.work = shutil.move(ward.work, tmp_path / "elsewhere")
    away = shutil.move(ward.tables, tmp_path / "away")
    ward.restart()
    assert ward.programme.instance() == expected and ward.programme.place.is_relative_to(ward.work)
    assert ward.insist(ward.revision()) is None
    assert len(list(ward.work.glob("*/kept/*"))) == 1 and not list(ward.work.rglob("salaries.csv"))

    edited = ward.programme.place / "requests.csv"
    edited.write_text("resident,start\n")
    assert len(ward.programme.instance().requests) == 1
    shutil.move(away, ward.tables)
    assert ward.programme.instance() == expected and edited.exists()  # an edit is never thrown away


def test_next_years_dates_in_the_tables_begin_a_new_year_and_this_one_stays_in_force(ward, tmp_path):
    (served := tmp_path / "served").mkdir()
    old = ward.programme
    files.choose_residents_folder(old, served)
    ward.publish(ward.swap(1, "Di"))
    move_dates(ward)
    with pytest.raises(UsageError, match="another year"):
        ward.swap(5, "Di")
    paretosched.solve(old.instance(), old.run_folder("searches", 1), polish=False, **HIGHS)
    searches.mark(old, 1, 1, "star")
    adjusting.begin_from_candidate(old, 1, 1)
    new, version, _ = ward.publish(publishing.candidate(old, 1, 1))
    assert (version.number, version.news, new.place) == (1, [], ward.tables) and version.standing.startswith(
        "Proven"
    )
    assert (searches.stars(new, 1), new.numbers("drafts"), old.run_numbers("searches")) == ([1], [1], [])
    assert years.years_of(old) == [old, new] and ward.home.open_tables(ward.tables) == new.folder.name

    assert old.instance().start == DAYS[0] and ward.publish(ward.swap(5, "Di")).version.number == 3
    files.update_residents_folder(new)
    assert sum(event["status"] == "CONFIRMED" for event in events_in(served).values()) == 2 * len(DAYS)
    assert years.history_changes(new) == len(DAYS)
    years.take_history(new)
    assert new.instance().history == ward.schedule.calls and not years.history_changes(new)
    ward.write(
        past_calls=[["date", "shift", "resident"], *([day, "Ward", "Cy"] for day in ("2047-01-01", DAYS[0]))]
    )
    assert new.instance().history[1:] == ward.schedule.calls


def test_a_slip_in_the_dates_can_be_put_back(ward):
    move_dates(ward)
    assert ward.programme.in_force() is None
    ward.write(settings=TABLES["settings"])
    assert ward.programme.in_force().number == 1


def test_next_year_carries_the_rules_promotes_the_classes_and_takes_the_history(tmp_path):
    rules = [
        ["rule", "who", "days", "max"],
        ["own", "Cy", "", 9],
        ["both", "Bo, Di", str(DAYS[0]), 0],
        ["new", "PGY2", "", 9],
    ]
    ward = Ward(tmp_path, rules=rules, days=[["name", "start", "end"], ["retreat", DAYS[4], DAYS[6]]])
    ward.publish(in_turn())
    ward.away("Bo", 2)
    with pytest.raises(UsageError, match="Nobody would be in PGY2"):
        start_next_year(ward.programme, plan_for(LATER, joining=()))
    assert len(ward.home.names()) == 1
    new, notes = start_next_year(ward.programme, plan_for(LATER))
    instance = paretosched.read_instance(new.place)
    assert instance == new.instance() and (instance.start, instance.requests) == (LATER[0], ())
    assert [(each.name, each.who) for each in instance.rules] == [("both", {"Bo"}), ("new", {"Ed", "Flo"})]
    assert LATER[0] in instance.rules[0].days and instance.named_days[0].dates == set(LATER[4:7])
    assert instance.history == in_turn().calls and "retreat" in notes[0]
    with pytest.raises(UsageError, match="started already"):
        start_next_year(ward.programme, plan_for(LATER))
    ward.publish(ward.swap(1, "Di"))
    assert years.history_changes(new) == 1
    years.decline_history(new)
    assert not years.history_changes(new)
    ward.publish(ward.swap(5, "Di"))
    assert years.history_changes(new) == 2


def test_nobody_has_to_make_up_next_year_for_having_been_ill(tmp_path):
    ward = Ward(tmp_path, rules=[["rule", "per", "min", "metric"], ["fair", "to date", "share", "unfair"]])
    ward.publish(in_turn())
    ward.away("Bo", 8, 15)
    new, notes = start_next_year(ward.programme, plan_for([day + timedelta(16) for day in DAYS]))
    assert [(each.resident, each.kind, each.end) for each in new.instance().requests] == [
        ("Bo", "unavailable", DAYS[15])
    ]
    assert any("Away until this year's last night: Bo" in each for each in notes)


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_can_start_its_next_year(tmp_path, name):
    paretosched.init(tmp_path / "tables", like=name, year=2046, on_event=lambda _: None)
    home = WorkFolder(tmp_path / "work")
    programme = home.programme(home.open_tables(tmp_path / "tables"))
    old = programme.instance()
    programme.add_version(Version(1, "", "", old, paretosched.Schedule(()), 0, old.start))
    plan = suggested_plan(old)
    joining = tuple(Member(f"New {number}", each.groups) for number, each in enumerate(plan.joining))
    new = start_next_year(programme, replace(plan, joining=joining))[0].instance()
    assert new.start == old.end + timedelta(1) and abs(len(new.dates) - len(old.dates)) <= 3
    assert [each.name for each in new.rules] == [each.name for each in old.rules]
    assert new.metric_names == old.metric_names and len(new.residents) == len(old.residents)


def test_named_days_follow_their_holidays():
    old = date(2026, 7, 1), date(2027, 6, 30)
    assert following(old) == (date(2027, 7, 1), date(2028, 6, 30))
    assert following((date(2026, 6, 29), date(2027, 6, 27))) == (date(2027, 6, 28), date(2028, 6, 25))
    mover = DayMover(old, following(old), [date(2026, 11, 26)])
    for dates, expected, is_sure in (
        ("2026-11-26 2026-11-29", "2027-11-25 2027-11-28", True),  # Thanksgiving
        ("2026-12-24 2027-01-01", "2027-12-24 2028-01-01", True),
        ("2027-05-31 2027-05-31", "2028-05-29 2028-05-29", True),  # Memorial Day
        ("2026-07-03 2026-07-03", "2027-07-05 2027-07-05", True),  # in lieu of 4 July
        ("2027-02-01 2027-02-28", "2028-02-01 2028-02-29", True),
        ("2027-03-12 2027-03-14", "2028-03-10 2028-03-12", False),
    ):
        span, sure = mover.yearly(tuple(map(date.fromisoformat, dates.split())))
        assert (" ".join(map(str, span)), sure) == (expected, is_sure)
    assert mover.block((old[0], date(2026, 7, 26))) == (date(2027, 7, 1), date(2027, 7, 25))


def test_the_ledger_follows_people_across_years_and_renames(tmp_path):
    ward = Ward(tmp_path, days=[["name", "start"], ["holidays", DAYS[1]]])
    ward.publish(in_turn(1))
    ward.publish(in_turn())  # planned afresh
    ward.publish(ward.swap(5, "Di"))
    new, _ = start_next_year(ward.programme, plan_for(LATER))
    people.rename(new, "resident", "Bo", "Bea")
    schedule = in_turn(people=("Lee, Al", "Bea", "Ed", "Flo"), days=LATER)
    publishing.publish(new, Proposal(schedule, "", ""), Consent())
    ward.today = DAYS[8]
    first, second, both = ledger(ward.programme)
    bea = [
        next(each[1:] for each in period.entries if each.person == "Bea") for period in (first, second, both)
    ]
    assert first.planned_in == 2 and bea[0] == ((4, 60, 2, 1), (1, 15, 0, 1), (3, 45, 1, 1))
    assert bea[1][1] == (0, 0, 0, 0) and bea[2] == ((8, 120, 4, 2), (1, 15, 0, 1), (7, 105, 3, 2))
    assert len(both.entries) == 6 and "All the years,Bea,8,1,7,120" in ledger_as_rows([both])


def test_the_residents_folder_follows_each_version_and_tells_nothing_private(ward, tmp_path):
    (served := tmp_path / "served").mkdir()
    (served / "notes.txt").write_text("mine")
    files.choose_residents_folder(ward.programme, served)
    names = {path.name for path in served.rglob("*")}
    ward.away("Di", 1)
    ward.insist(ward.swap(1, "Di"), "Secret reason")
    people.rename(ward.programme, "resident", "Bo", "Bea")
    files.update_residents_folder(ward.programme)
    files.write_version(ward.programme, 2, tmp_path / "served" / "sent")
    for is_public in (True, False):
        files.write_version(ward.programme, 2, tmp_path / "book.xlsx", public=is_public)
        cells = str([list(sheet.values) for sheet in openpyxl.load_workbook(tmp_path / "book.xlsx")])
        assert ("Secret" in cells, "unavailable" in cells) == (not is_public, not is_public)
    text = "".join(path.read_text("utf-8") for path in served.rglob("*.*"))
    assert "Bea" in text and "Secret" not in text and "unavailable" not in text
    shutil.rmtree(served / "sent")
    assert {
        path.name for path in served.rglob("*")
    } == names and ward.programme.settings.residents_version == 2

    other = ward.home.programme(ward.home.open_tables(shutil.copytree(ward.tables, tmp_path / "other")))
    for folder, said in (
        (served, "writes to that folder"),
        (tmp_path, "private work"),
        (ward.work, "private work"),
    ):
        with pytest.raises(UsageError, match=said):
            files.choose_residents_folder(other, folder)
    shutil.rmtree(served)
    with pytest.raises(UsageError, match="cannot be reached"):
        files.update_residents_folder(ward.programme)
