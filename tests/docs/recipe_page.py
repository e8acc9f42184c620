"""Writes docs/recipes.md from the catalogue of rules: `python -m tests.docs.recipe_page`."""

import textwrap
from pathlib import Path

from paretosched.reading.schema import TABLES
from paretosched.workspace.catalogue import recipes

PAGE = Path(__file__).parents[2] / "docs" / "recipes.md"
OPENING = """# Recipes for common rules

In the app, **Add a rule…** fills in each of these for you, and has more. In a spreadsheet, copy the rows into
the table named above them, and put in your own names, numbers and dates.
[The tables](tables.md#rules) explains the columns."""

SECTIONS = {
    "Rest": (
        [
            "No call the day after a call",
            "One call in four days at most",
            "Hours of rest between shifts",
            "Few calls under a week apart",
        ],
        """The last rule names a `metric`, so it may be broken. The search keeps `close_calls`, the number of
        pairs of calls that are too close, as low as it can.""",
    ),
    "Weekends": (
        ["No two weekends running", "A free weekend a month", "Two weekends a month at most"],
        """A weekend counts once, however many calls fall in it. Write `Sat, Sun` if Friday night is not part
        of your weekend. A free weekend that straddles two months counts for neither month.""",
    ),
    "One person for the whole weekend": (
        ["One person takes the weekend"],
        """Whoever works Friday night then works the next two nights as well. A rest rule such as one call in
        four days would forbid that. If the weekend is really one unbroken call, make it
        [a long call](tables.md#long-calls) instead.""",
    ),
    "A Saturday that may be split": (
        ["Saturday as one 24 or two 12s"],
        """Take Saturday out of your usual shift's `days`. The column `with` lets one person work both halves,
        and `split_days` counts the Saturdays on which two people share them.""",
    ),
    "Duty hours": (
        ["Eighty hours a week, on average", "One day in seven free, on average"],
        """Check these numbers against your own standard or contract. paretosched enforces the rows that you
        give it, and does not certify compliance. If residents go home after a night, write `next day` under
        that shift's `relieves`. The morning after a night is not a day off.""",
    ),
    "Night float": (
        [
            "Six nights running at most",
            "Nights come three or more together",
            "Two days off after three nights or more",
        ],
        "",
    ),
    "Days kept free": (
        ["No call on certain days", "No call before clinic", "No call just before a vacation or a rotation"],
        """If residents have clinic on different weekdays, put them in a group for each weekday, and write a
        row for each group. To keep the night before a rotation free, write its name in place of
        `vacation`.""",
    ),
    "Holidays": (
        ["Christmas or New Year, but not both", "Two holidays each at most"],
        "Under the first rule, nobody works more than one of these four nights.",
    ),
    "Fair loads": (
        [
            "Five calls a month at most",
            "Classmates within one call of each other",
            "A lighter load for a part-timer",
        ],
        """Under the last rule, nobody works more than their share. Sam Lee's share is half of a full-time
        resident's. To make up for [last year's calls](tables.md#past_calls), write `to date` under `per`.""",
    ),
    "Who works": (
        [
            "A senior on every night",
            "A junior never works without a senior",
            "Never two of a group on one night",
            "Four moonlighters a month at most",
        ],
        """The scope `together` adds up the whole group's calls. Without it, the first rule would make every
        senior work every night.""",
    ),
}
"""By heading, the titles of the recipes that the page shows, and what it says below their rows."""


def rows_in(table, recipes):
    for recipe in recipes:
        for row in recipe.rows({}).get(table, ()):
            yield row | {"rules": {"rule": recipe.title}, "shifts": {"hospital": "General"}}.get(table, {})


def markdown(table, rows):
    columns = [each.name for each in TABLES[table].columns if any(each.name in row for row in rows)]
    lines = dict.fromkeys(
        " | ".join(["", *(row.get(name, "") for name in columns), ""]).strip() for row in rows
    )
    return "\n".join([f"In `{table}`:\n", f"| {' | '.join(columns)} |", "|---" * len(columns) + "|", *lines])


def page():
    parts = [OPENING]
    for heading, (titles, remark) in SECTIONS.items():
        parts.append(f"## {heading}")
        for table in dict.fromkeys(["rules", *TABLES]):
            if rows := list(rows_in(table, [recipes()[title] for title in titles])):
                parts.append(markdown(table, rows))
        parts.append(textwrap.fill(" ".join(remark.split()), 120, break_on_hyphens=False))
    return "\n\n".join(filter(None, parts)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
