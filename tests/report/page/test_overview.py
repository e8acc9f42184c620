"""The short list, limits, charts and table, in a real Chromium."""

import itertools
import math

import pytest
from playwright.sync_api import expect

from tests.report.page.reading import (
    cards,
    cells,
    numbers,
    press,
    table_rows,
)
from tests.report.page.runs import (
    sample_run,
)

DENIED, SWAPS, OFF_SITE, MOONLIGHTERS = (f"#limit-{index}" for index in (0, 3, 4, 5))


def dots(page, kind):
    return page.locator(f"#trade-off .dot.{kind}").get_attribute("d").count("M")


def mean_distance(run, listed, target):
    spans = [max(column) - min(column) or 1 for column in zip(*(c.values for c in run.frontier), strict=True)]

    def position(number):
        return [value / span for value, span in zip(run.candidate(number).values, spans, strict=True)]

    return sum(math.dist(position(number), position(target)) for number in listed) / len(listed)


def test_it_opens_on_clearly_different_candidates(visit, busm):
    page = visit(busm)
    expect(page.locator("#verdict")).to_contain_text("Complete The search found all 20 best trade-offs")
    expect(page.locator("#constants")).to_contain_text("Most Fridays for any one resident: 7")
    assert "Fridays" not in page.locator("#views").inner_text()
    assert len(cards(page)) == 4
    assert min(mean_distance(busm, [a], b) for a, b in itertools.combinations(cards(page), 2)) > 0.8
    first = page.locator(".card[data-candidate='1']")  # (0, 7, 7, 0, 5, 4)
    expect(first.locator(".gives li")).to_have_text(["No vacations denied", "No hospital swaps"])
    expect(first.locator(".costs")).to_contain_text("4 moonlighters in holiday week")


def test_stars_pull_the_short_list_and_dismissals_push_it(visit):
    run = sample_run("crunch-2027")
    page = visit(run)
    *_, last = before = cards(page)
    press(page, f"Star candidate {last}")
    starred, *suggested = cards(page)
    assert starred == last
    assert mean_distance(run, suggested, last) < mean_distance(run, before[:-1], last) / 2
    press(page, f"Dismiss candidate {last}")
    assert min(mean_distance(run, [number], last) for number in cards(page)) > 0.5
    press(page, "Bring back 1 dismissed")
    assert cards(page) == before


def test_limits_filter_every_view_and_survive_a_reload(visit, busm):
    page = visit(busm)
    page.locator(DENIED).fill("1")
    page.locator(SWAPS).fill("2")
    press(page, "Star candidate 7")
    press(page, "Dismiss candidate 1")
    page.locator("#table").get_by_role("button", name="Most off-site calls").click()
    for _ in ("as set", "reloaded"):
        assert table_rows(page) == [3, 8, 2, 7, 1, 6]
        assert cards(page)[0] == 7
        assert set(cards(page)) <= {2, 3, 6, 7, 8}
        expect(page.locator("#limit-count")).to_have_text("6 of 20 candidates left")
        expect(page.locator(f"{MOONLIGHTERS}-reach")).to_have_text("3 to 4 within reach")
        expect(page.locator(f"{OFF_SITE}-reach")).to_have_text("3 to 5 within reach")
        assert dots(page, "included") == 3
        expect(page.locator(SWAPS)).to_have_value("2")
        page.reload()
    press(page, "Clear")
    assert len(table_rows(page)) == 20


def test_impossible_limits_say_what_to_loosen(visit, busm):
    page = visit(busm, "max.vacations_denied=0&max.holiday_eocs=2")
    assert cards(page) == table_rows(page) == []
    expect(page.locator("#dead-end button")).to_have_text(
        ["Allow 2 vacations denied", "Allow 4 moonlighters in holiday week"]
    )
    press(page, "Allow 2 vacations denied")
    assert table_rows(page) == [11, 12, 13, 14, 15]


@pytest.mark.parametrize("width", [1280, 390])
def test_a_slider_stays_under_the_pointer_while_the_page_changes(visit, busm, width):
    page = visit(busm, "max.holiday_eocs=1", width=width)
    slider = page.locator(DENIED)
    slider.evaluate("slider => slider.scrollIntoView({block: 'center'})")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + box["width"] - 8, box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + 10, steps=4)
    assert cards(page) == []
    assert slider.bounding_box()["y"] == pytest.approx(box["y"], abs=3)


def test_the_charts_and_the_table_are_linked(visit, busm):
    page = visit(busm, "x=vacations_denied&y=holiday_eocs")
    page.locator("#trade-off .dot.included").click(force=True, position={"x": 5, "y": 5})  # the top left dot
    assert numbers(page, "#table tr.lit") == [1, 2, 3, 4, 5]
    page.locator("#parallel").click(position={"x": 14, "y": 80})  # none denied, no swaps
    assert numbers(page, "#table tr.lit") == [1]
    assert dots(page, "lit") == 1
    page.locator("#table tr[data-candidate='9']").hover()
    expect(page.locator("#readout")).to_contain_text("Candidate 9: 1 vacation denied, up to 3 hospital swaps")


def test_back_keeps_stars_and_a_pasted_address_replaces_them(visit, busm):
    page = visit(busm)
    page.get_by_role("link", name="No. 19", exact=True).click()
    press(page, "Star candidate 19")
    page.go_back()
    expect(page.get_by_role("link", name="No. 19", exact=True)).to_be_focused()
    assert numbers(page, ".card.starred") == [19]
    page.goto(page.url.split("#")[0] + "#star=2,4")
    expect(page.locator(".card.starred h3")).to_have_text(["Candidate 2", "Candidate 4"])


def test_a_damaged_address_is_passed_over(visit, busm):
    page = visit(
        busm, "candidate=99&compare=2,2&star=x,5,5&max.fridays=1&max.holiday_eocs=%&x=no&y=holiday_eocs"
    )
    assert numbers(page, ".card.starred") == [5]
    assert len(table_rows(page)) == 20


def test_the_keyboard_alone_is_enough(visit, busm):
    page = visit(busm)
    chosen = cards(page)[0]
    for key in ("Tab", "Tab", "Space"):
        page.keyboard.press(key)
    expect(page.locator(".card.starred .star")).to_be_focused()
    assert numbers(page, ".card.starred") == [chosen]
    page.locator(DENIED).press("Home")
    for key in ["Tab"] * 4 + ["ArrowRight", "ArrowRight", "Enter"]:
        page.keyboard.press(key)
    expect(page.get_by_role("heading", name="Candidate 2", exact=True)).to_be_focused()


def test_sorting_on_a_phone_leaves_the_table_scrolled(visit, busm):
    page = visit(busm, width=340)
    page.locator("#table .sort").last.click()
    assert table_rows(page)[0] == 16
    expect(page.locator("#table .sort").last).to_be_in_viewport(ratio=0.9)


def test_without_scripts_the_candidates_are_still_listed(visit, busm):
    page = visit(busm, java_script_enabled=False)
    assert cells(page, "noscript")[2] == ["3", "0", "7", "7", "2", "3", "4"]
