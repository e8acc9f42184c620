"""A draft on a small laptop: long calls, empty places, whole weekends, and what Mend and Why? say."""

import pytest
from playwright.sync_api import expect

from tests.app.small_programme import own_calls, write_schedule


@pytest.fixture
def begin(chief, site, tmp_path):
    """Opens a draft of `calls`, and returns a function that gives the draft's calls as they are saved."""

    def open_draft(calls):
        key = site.copy()
        page = chief.opens(f"#/{key}/choose")
        page.locator("input[type=file]").set_input_files(write_schedule(tmp_path / "mine.csv", calls))
        chief.presses("Adjust my schedule")
        chief.sees("Draft 1")
        return lambda: set(map(tuple, site.ask(key, "drafts/1")["calls"]))

    return open_draft


def on(chief, day, name):
    return chief.page.locator(f"[data-day='2080-{day}']", has_text=name)


def test_long_calls_named_days_and_arrow_keys_across_months(chief, begin):
    begin(own_calls())
    page = chief.page
    expect(page.locator("[data-date='2080-01-25']")).to_contain_text("Founders Day")
    assert len({on(chief, f"01-{day}", "Ed").bounding_box()["y"] for day in (26, 27, 28)}) == 1
    on(chief, "01-28", "Ed").click()
    chief.sees("Fri 26 Jan 2080, Night, through Sun 28 Jan 2080")
    expect(page.locator(".call[aria-pressed=true]")).to_have_count(3)
    chief.sees("could, best first")
    chief.looks("adjust-long-call")
    page.keyboard.press("Escape")

    on(chief, "01-31", "Cy").focus()
    for key, day, name in (
        ("Right", "02-01", "Di"),
        ("Up", "01-25", "Cy"),
        ("Up", "01-25", "Cy"),  # the schedule has no earlier week
        ("Down", "02-01", "Di"),
        ("Left", "01-31", "Cy"),
    ):
        page.keyboard.press(f"Arrow{key}")
        expect(on(chief, day, name)).to_be_focused()


def test_filling_an_empty_place_and_removing_an_optional_call(chief, begin):
    last = ("2080-01-30", "Night", "Bo")
    saved = begin([call for call in own_calls() if call != last])
    page = chief.page
    chief.presses("Empty: Tue 30 Jan 2080, Night")
    chief.sees("could, best first")
    expect(page.get_by_role("button", name="Assign anyway: Ann")).to_be_visible()  # on call the night before
    for top in (9999, 0):
        page.evaluate("top => scrollTo(0, top)", top)
        for part in (page.get_by_text("Breaks the rules in"), page.locator("#chosen-call h3")):
            expect(part).to_be_in_viewport(ratio=1)
            assert part.bounding_box()["y"] > page.get_by_text("Undo").bounding_box()["y"]
    chief.looks("adjust-empty-place")
    chief.presses("Assign: Bo")
    chief.sees("Keeps every rule")
    assert saved() == set(own_calls())

    on(chief, "01-30", "Bo").click()
    chief.sees("Unpin")
    expect(page.get_by_role("button", name="Remove", exact=True)).to_have_count(0)
    chief.presses("Add a call on Wed 31 Jan 2080")
    chief.presses("Assign: Ed")
    on(chief, "01-31", "Ed").click()
    assert ("2080-01-31", "Clinic", "Ed") in saved()
    chief.presses("Remove")
    expect(on(chief, "01-31", "Ed")).to_have_count(0)
    assert saved() == set(own_calls())


def test_a_weekend_is_traded_whole_and_an_offer_names_the_pins_that_it_moves(chief, begin):
    saved, page = begin(own_calls()), chief.page
    chief.presses("Next month")
    on(chief, "02-03", "Ann").click()
    chief.presses("Pin")
    chief.sees("Unpin")
    chief.presses("Previous month")
    on(chief, "01-27", "Di").click()
    page.get_by_label("Trade both calls as one").check()
    expect(page.locator(".call[aria-pressed=true]")).to_have_count(2)
    trade = "Trade: Ann. Trade for Sat 3 Feb 2080, Day; Sun 4 Feb 2080, Day"
    ann = page.locator(".taker", has=page.locator("summary", has_text="Ann"))
    expect(page.locator(".loading")).to_have_count(0)
    ann.evaluate("details => details.open = true")
    offer = ann.locator(".offer", has=page.get_by_label(trade))
    expect(offer).to_contain_text("Moves a pinned call: Sat 3 Feb 2080, Day")
    chief.looks("adjust-weekend")
    chief.presses(trade)
    expect(on(chief, "01-28", "Ann")).to_be_visible()
    assert saved() - set(own_calls()) == {
        *((f"2080-01-{day}", "Day", "Ann") for day in (27, 28)),
        *((f"2080-02-0{day}", "Day", "Di") for day in (3, 4)),
    }


def test_mend_names_what_it_removes_and_tells_of_a_pin_made_meanwhile(chief, begin):
    extra = ("2080-01-30", "Clinic", "Ed")  # there is no clinic on a Tuesday
    saved, page = begin([*own_calls(), extra]), chief.page
    with chief.app.tasks_held():
        chief.presses("Mend the rest")
        chief.sees("Mending with the fewest changes")
        on(chief, "01-30", "Ed").click()
        chief.presses("Pin")
        chief.sees("Unpin")
    chief.sees("was not used, because you pinned a call that it moves")
    expect(page.get_by_text("was not used")).to_be_in_viewport()
    chief.looks("adjust-pinned-meanwhile")
    chief.presses("Unpin")
    expect(page.get_by_text("was not used")).to_have_count(0)
    chief.presses("Mend the rest")
    chief.sees("Keeps every rule")
    expect(page.locator(".last-step")).to_contain_text("1 change")
    expect(page.locator(".last-step tbody tr > *")).to_have_text(["Ed", "Tue 30 Jan 2080, Clinic", ""])
    assert saved() == set(own_calls())


def test_why_looks_longer_and_what_it_grants_is_held_until_released(chief, site, begin):
    saved, page = begin(own_calls()), chief.page
    with chief.app.tasks_held():
        with page.expect_response("**/why") as asking:
            page.get_by_role("button", name="Why? Ann").click()
        programme = asking.value.url.split("/")[-4]
        site.ask(programme, "stop", {"task": "why"})
    first = site.ask(programme, "adjust")["why"]["about"]["seconds"]
    chief.presses("Look longer")
    chief.sees("Gives up", chief.dialog)
    assert site.ask(programme, "adjust")["why"]["about"]["seconds"] == 5 * first
    chief.looks("adjust-why")
    chief.presses("Do this: way 1")
    chief.sees("Granted by you")
    expect(page.locator(".last-step tbody tr", has_text="Ann")).to_contain_text("Wed 24 Jan 2080, Night")
    assert ("2080-01-24", "Night", "Ann") not in saved()
    chief.looks("adjust-granted")

    page.locator(".call[data-day='2080-01-24']").first.click()
    expect(page.locator(".taker").first).to_be_visible()
    page.locator(".taker", has=page.locator("summary", has_text="Ann")).evaluate("each => each.open = true")
    chief.sees("which you had granted")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Release Ann").click()
    expect(page.get_by_text("Granted by you")).to_have_count(0)
