"""Writes docs/recipes.md from the catalogue of rules: `python -m tests.docs.recipe_page`."""

import textwrap
from itertools import groupby
from pathlib import Path

from paretosched.reading.schema import TABLES
from paretosched.workspace.catalogue import recipes

PAGE = Path(__file__).parents[2] / "docs" / "recipes.md"
OPENING = """# Recipes for common rules

In the app, **Add a rule** finds each of these and fills it in. In a spreadsheet, copy the rows into the table
named above them, and put in your own names, numbers and dates. `paretosched check` then reads each rule back
as a sentence. [Writing rules](rules.md) explains the columns."""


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
    for topic, group in groupby(recipes().values(), lambda recipe: recipe.topic):
        own = list(group)
        parts.append(f"## {topic}")
        for table in dict.fromkeys(["rules", *TABLES]):
            if rows := list(rows_in(table, own)):
                parts.append(markdown(table, rows))
        notes = (f"- **{each.title}.** {each.note}" for each in own if each.note)
        parts.append(
            "\n".join(
                textwrap.fill(note, 120, subsequent_indent="  ", break_on_hyphens=False) for note in notes
            )
        )
    return "\n\n".join(filter(None, parts)) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
