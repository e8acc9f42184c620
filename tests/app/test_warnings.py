"""What the screens warn of and claim, in words that suit the programme's user."""

import io
import re
import shutil
import zipfile

import pytest
from playwright.sync_api import expect

from paretosched.wording.drafts import BY_HAND
from paretosched.workspace import adjusting
from paretosched.workspace.folder import WorkFolder
from tests.app.bringing import brings
from tests.app.running import SOLVING, until
from tests.app.test_rules import edit, opens
from tests.app.test_steering import paused_search


def review(site, key, draft=1):
    edition = site.ask(key, f"drafts/{draft}")["edition"]
    return site.ask(key, "publish/review", {"draft": draft, "edition": edition})


def ended(site, key):
    until(lambda: site.ask(key, "search")["task"]["state"] != "running")
    return site.ask(key, "search")["task"]


def test_a_draft_stands_as_its_candidate_until_a_call_is_moved(site):
    key, chosen = site.copy(), {"search": 1, "candidate": site.run.frontier[0].number}
    site.ask(key, "drafts", chosen)
    assert review(site, key)["standing"] == site.ask(key, "publish/review", chosen)["standing"]
    assert review(site, key)["standing"].startswith("Proven")

    programme = WorkFolder(site.app.folder).programme(key)
    now = adjusting.open_draft(programme, 1)
    programme.change_draft(1, now.edition, lambda draft: draft.remove(now.instance, now.schedule.calls[0]))
    assert (review(site, key)["standing"], review(site, key)["isUneven"]) == (BY_HAND, False)


def test_publishing_warns_of_a_draft_that_missed_the_evening_out(chief, site):
    paused_search(site, key := site.copy(searched=False))
    site.ask(key, "drafts", chosen := {"search": 1, "candidate": 1})
    assert site.ask(key, "publish/review", chosen)["isUneven"]
    site.ask(key, "search", {"search": 1, "polish": True, "seconds": 60})
    assert ended(site, key)["state"] == "done"
    chief.opens(f"#/{key}/adjust?draft=1")
    chief.sees("Not evened out")
    chief.page.get_by_role("link", name="Publish…").click()
    chief.sees("Its calls have not been evened out")


@pytest.mark.parametrize("is_editable", [False, True])
def test_rows_are_cited_only_to_those_who_have_the_files(site, is_editable):
    key = site.copy()
    site.ask(key, "publish", {"search": 1, "candidate": site.run.frontier[0].number})
    if is_editable:
        site.ask(key, "tables/editable", {})
        edit(site, key, rules={"rule": "no Tuesdays", "days": "Tue", "max": "0"})
    else:
        tables = shutil.copytree(site.tables, site.app.folder / key / "linked")
        (tables / "rules.csv").write_text("rule,days,max\nno Tuesdays,Tue,0")
        site.ask(key, "tables", {"path": str(tables)})
    site.ask(key, "search", {"seconds": 60})
    for shown in ended(site, key)["failure"]["conflict"]["rows"], site.ask(key, "year")["broken"]:
        assert "no Tuesdays" in str(shown) and ("rules.csv" in str(shown)) != is_editable


def test_goals_are_read_back_as_the_other_screens_name_them(chief, site):
    _, page = opens(chief, site, "summary", searched=False)
    goals = page.get_by_role("region", name="Goals (lower is better)")
    expect(goals.locator(".name").first).to_have_text("Vacations denied")


def test_the_status_tells_of_a_counted_conflict_while_the_check_goes_on(chief, site):
    key, page = opens(chief, site, "rules", searched=False)
    page.route(re.compile(r"/setup$"), lambda route: route.continue_(url=route.request.url + "?typing"))
    chief.presses("Add a rule…")
    chief.presses("No call on certain days")
    chief.sees("works no calls on Tuesdays")
    chief.presses("Add the rule")
    status = page.locator(".standing .verdict")
    expect(status).to_have_text("No schedule can keep all of this", timeout=SOLVING)
    assert site.ask(key, "setup?typing")["check"] is None


def test_one_warning_serves_all_the_rows_outside_the_year(chief, site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    for day in range(1, 7):
        edit(site, key, days={"name": "Clinic days", "start": f"2081-03-0{day}"})
    page = chief.opens(f"#/{key}/setup")
    page.locator("[data-key=problem-list]").click()
    outside = page.locator(".standing p").filter(has_text="outside the schedule")
    expect(outside).to_have_text([re.compile(r"^Named days, rows \d, \d, \d and 3 more")])


def test_a_kind_that_was_assumed_points_to_its_menu(chief, site, tmp_path):
    opens(chief, site, "files", searched=False)
    (form := tmp_path / "form.csv").write_text("Name,Time off\nAnn,2080-01-30\nBo,2080-02-05")
    brings(chief, form)
    chief.sees("may be denied. If that is wrong, use the menu “This time off is”.")


def test_no_name_in_a_draft_breaks_inside_a_word(chief, site):
    key = site.copy()
    site.ask(key, "drafts", {"search": 1, "candidate": site.run.frontier[0].number})
    page = chief.opens(f"#/{key}/adjust?draft=1")
    page.set_viewport_size({"width": 1200, "height": 800})
    height = page.locator("button.call .who").first.evaluate(
        "who => (who.textContent = 'Moonlighter', who.offsetHeight)"
    )
    assert height == 15


def test_one_who_edits_in_the_app_is_told_of_no_file_and_none_of_its_rows(site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    edit(
        site,
        key,
        requests={"resident": "Cy", "start": "2080-01-28", "end": "2080-01-30"},
        past_calls={"date": "2080-01-21", "shift": "Night", "resident": "Zebedee"},
        metrics={"metric": "idle", "measure": "breaches", "combine": "total"},
    )
    said = str(site.ask(key, "setup?typing")["understood"])
    assert "of Cy overlaps the one of Fri 26 Jan 2080 to Sun 28 Jan 2080" in said
    assert "In “Past calls”, these are not among the residents" in said
    assert "No rule or request names this goal" in said


@pytest.mark.parametrize(
    ("rows", "remedy"),
    [
        ({"requests": {"resident": "Xu", "start": "2080-01-28"}}, "Use a name from “People”"),
        ({"rules": {"rule": "r", "days": "qq", "max": "0"}}, "or a name from “Named days”"),
        ({"rules": {"rule": "r", "per": "block", "max": "9"}}, "block to “Named days”"),
        (
            {"past_calls": {"date": "2080-01-23", "shift": "Night", "resident": "Bo"}},
            "“Calls already settled”",
        ),
        ({"carried": {"resident": "Bo", "name": "qq", "amount": "1"}}, "from “Rules” or “Goals”"),
    ],
)
def test_a_remedy_names_the_screen(site, rows, remedy):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    edit(site, key, **rows)
    state = site.ask(key, "setup?typing")
    assert remedy in str(state["editing"]["problems"]) and ".csv" not in str(state["failure"])
    hints = [each["hint"] for columns in state["editing"]["columns"].values() for each in columns]
    assert not [hint for hint in hints if re.search(r"\bmetric|the \w+ table", hint)]


@pytest.mark.parametrize(
    ("is_editable", "line"), [(False, r"rules: added few \(rules.csv, row 3\)"), (True, "“Rules”: added few")]
)
def test_an_edit_since_the_search_is_placed_where_the_user_made_it(site, is_editable, line):
    key = site.copy()
    if is_editable:
        site.ask(key, "tables/editable", {})
        edit(site, key, rules={"rule": "few", "max": "9"})
    else:
        tables = shutil.copytree(site.tables, site.app.folder / key / "linked")
        (tables / "rules.csv").write_text("rule,shifts,per,max\nrest,Night,2 days,1\nfew,,,9")
        site.ask(key, "tables", {"path": str(tables)})
    (said,) = site.ask(key, "search")["edits"]
    assert re.fullmatch(line, said)


def test_the_published_workbook_speaks_of_goals(site):
    site.ask(key := site.copy(), "publish", {"search": 1, "candidate": site.run.frontier[0].number})
    _, content, _ = site.app.send(f"{site.app.address}api/programmes/{key}/versions/1/schedule.xlsx")
    texts = zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml").decode()
    assert "Goal (lower is better)" in texts and "metric" not in texts.lower()


def test_search_tells_of_a_conflict_that_set_up_has_proven(chief, site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    edit(site, key, rules={"rule": "no Tuesdays", "days": "Tue", "max": "0"})
    assert site.ask(key, "counted")["conflict"] == site.ask(key, "search")["conflict"] is not None
    until(lambda: site.ask(key, "setup")["check"]["found"])
    chief.opens(f"#/{key}/search")
    chief.sees("No schedule can keep all of this")
    chief.sees("in the column “Moonlighter”")
    chief.presses("Make this change")
    chief.sees("Ready when you are")


def test_search_tells_of_a_conflict_that_comes_while_it_is_open(chief, site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    chief.opens(f"#/{key}/search")
    chief.sees("Ready when you are")
    edit(site, key, rules={"rule": "no Tuesdays", "days": "Tue", "max": "0"})
    chief.sees("No schedule can keep all of this")
    with site.app.tasks_held():
        chief.presses("Find schedules")
        chief.sees("You can close this tab")
        expect(chief.page.get_by_text("No schedule can keep all of this")).to_be_visible()


def test_a_part_timer_is_warned_of_without_a_link_and_offered_their_own_fte(chief, site):
    site.ask(key := site.copy(searched=False), "tables/editable", {})
    edit(site, key, residents={"resident": "Flo", "fte": "0.8"})
    page = chief.opens(f"#/{key}/setup?section=rules")
    page.locator("[data-key=problem-list]").click()
    warning = page.locator(".standing p").filter(has_text="The fte of Flo")
    expect(warning).to_be_visible()
    expect(warning.get_by_role("link")).to_have_count(0)
    chief.presses("Add a rule…")
    chief.presses("A lighter load for a part-timer")
    person, fte = map(page.get_by_label, ("Who works part time", "Their part of a full post"))
    for name, offered in ("Flo", "0.8"), ("Ann", "0.5"):
        person.fill(name)
        expect(fte).to_have_value(offered)
    fte.fill("0.6")
    person.fill("Flo")
    expect(fte).to_have_value("0.6")


def test_the_year_speaks_of_no_files_to_one_who_has_none(chief, site):
    site.ask(key := site.copy(), "publish", {"search": 1, "candidate": site.run.frontier[0].number})
    site.ask(key, "tables/editable", {})
    page = chief.opens(f"#/{key}/year")
    chief.sees("Record an absence")
    chief.sees("Someone leaves…")
    expect(page.get_by_text("own files")).to_have_count(0)
