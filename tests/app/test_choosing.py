"""The page of candidates inside the app: its view, its stars, and the copy to share."""

import shutil
from datetime import date
from pathlib import Path

from playwright.sync_api import expect

from paretosched.instance import Call
from paretosched.schedule.schedule import Schedule
from paretosched.store.writer import RunWriter
from tests.app.running import until
from tests.app.small_programme import own_calls, write_schedule


def starred(site, key):
    return site.ask(key, "choose")["marks"].get("star", [])


def test_limits_and_the_open_candidate_outlast_reload_and_back(chief, site):
    page = chief.opens(f"#/{site.copy()}/choose")
    limit, title = chief.candidates.locator("#limit-0-value"), chief.candidates.locator("#candidate h2")
    chief.candidates.locator("#limit-0").press("Home")
    expect(limit).to_have_text("At most 0")
    chief.candidates.get_by_role("link", name="Open").first.click()
    opened = title.text_content()
    page.wait_for_url("**candidate=*")
    page.reload()
    expect(title).to_have_text(opened)
    chief.looks("choose-candidate")

    chief.presses("Publish…", chief.candidates)
    chief.sees("Publish as version 1")
    page.go_back()
    expect(title).to_have_text(opened)
    page.go_back()
    expect(title).to_be_hidden()
    expect(limit).to_have_text("At most 0")
    page.go_forward()
    expect(title).to_be_visible()

    chief.goes_to("Adjust")
    chief.sees("No drafts yet")
    chief.goes_to("Choose")
    expect(limit).to_be_visible()
    expect(limit).to_have_text("At most 0")


def test_a_candidate_in_a_new_tab_is_in_the_app_and_a_double_click_makes_one_draft(chief, site):
    key = site.copy()
    chief.opens(f"#/{key}/choose")
    with chief.context.expect_page() as opening:
        chief.candidates.get_by_role("link", name="Open").first.click(modifiers=["ControlOrMeta"])
    chief.page = opening.value
    number = int(chief.candidates.locator("#candidate h2").text_content().split()[-1])
    chief.presses(f"Star candidate {number}", chief.candidates)
    until(lambda: starred(site, key) == [number], 30)
    chief.candidates.get_by_role("button", name="Adjust by hand").dblclick()
    chief.sees("Keeps every rule")
    assert len(site.ask(key, "adjust")["drafts"]) == 1


def test_the_copy_to_share_has_the_stars(chief, site, tmp_path):
    number = site.run.frontier[-1].number
    page = chief.opens(f"#/{site.copy()}/choose")
    chief.presses(f"Star candidate {number}", chief.candidates)
    (tmp_path / "copy.html").write_bytes(chief.downloads("Save a copy to share"))
    page = chief.opens_file(tmp_path / "copy.html")
    expect(page.locator(".card.starred")).to_have_attribute("data-candidate", str(number))
    chief.presses(f"Star candidate {number}")
    page.reload()
    expect(page.locator(".card").first).to_be_visible()
    expect(page.locator(".card.starred")).to_have_count(0)


def test_a_starred_candidate_that_was_replaced_is_named(chief, site):
    key, old, new = site.copy(searched=False), 1, 2
    first = [Call(date.fromisoformat(day), *rest) for day, *rest in own_calls()]
    better = [call._replace(resident="Ed") if call.date == date(2080, 1, 24) else call for call in first]
    with RunWriter.open(site.app.folder / key / "searches" / "1", site.run.instance) as search:
        search.add(Schedule(first))
        search.save()
        site.ask(key, "searches/1/marks", {"candidate": old, "mark": "star"})
        page = chief.opens(f"#/{key}/choose")
        chief.sees("Candidate 1", chief.candidates)
        search.add(Schedule(better))
    chief.sees(f"You starred candidate {old}. The search has replaced it with candidate {new}")
    expect(chief.candidates.locator("#views")).to_be_visible()
    chief.looks("choose-replaced")
    chief.presses(f"Star {new} instead")
    chief.sees("Candidate 2", chief.candidates)
    expect(page.get_by_text("You starred")).to_have_count(0)
    assert starred(site, key) == [new]


def test_a_schedule_that_barely_overlaps_is_not_scored(chief, site, tmp_path):
    page = chief.opens(f"#/{site.copy()}/choose")
    earlier = [(f"2080-01-{day}", "Night", "Ann") for day in (15, 16, 17, 18)]
    path = write_schedule(tmp_path / "last year.csv", [*earlier, *own_calls()[:2]])
    page.locator("input[type=file]").set_input_files(path)
    chief.sees("last year.csv cannot be compared")
    expect(chief.candidates.locator("#cards")).to_be_visible()
    expect(chief.candidates.locator("#against")).to_have_count(0)


def test_an_old_run_says_how_its_long_calls_were_judged(chief, site):
    key, old = site.copy(searched=False), Path(__file__).parents[1] / "data" / "format-2" / "long-calls-run"
    shutil.copytree(old, site.app.folder / key / "searches" / "1")
    chief.opens(f"#/{key}/search")
    chief.sees("first date alone")
    chief.goes_to("Choose")
    chief.sees("first date alone", chief.candidates)
