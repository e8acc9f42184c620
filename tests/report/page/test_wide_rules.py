"""Breaches, wishes and the user's own words on the page."""

from playwright.sync_api import expect

from tests.report.wide import LABEL, WIDE_RUN


def test_the_page_tells_who_bears_each_breach_and_a_public_one_hides_wishes(visit):
    page = visit(WIDE_RUN)
    rows = page.locator("#breaches tbody tr")
    expect(rows).to_have_count(7)
    assert rows.nth(1).locator("th, td").all_inner_texts() == [
        *("Ada", "Sat 20 Feb 2027 to Fri 26 Feb 2027", "one weekend"),
        *("1 weekend too many, in 4 overlapping periods", f"4 to “{LABEL}”"),
    ]
    expect(page.locator("#denials")).to_contain_text("0 of 1 wish to work granted.")
    expect(page.locator("#calendar .weekday").first).to_have_text("Sun")
    expect(page.locator("#calendar .month").first.locator(".blank")).to_have_count(4)
    expect(page.locator("#calendar .moonlighter .who")).to_have_text("Locum")
    page.locator("#fairness").get_by_role("button", name="Bo").click()
    expect(page.locator("#calendar .day.wished")).to_have_attribute("data-date", "2027-02-20")

    public = visit(WIDE_RUN, public=True)
    expect(public.locator("#breaches tbody tr")).to_have_count(0)
    assert "calm before leave" not in public.content() and "Sat 20 Feb 2027 (ward)" not in public.content()
