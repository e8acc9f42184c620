"""How messages speak in the app: of its steps and controls, and of files only to those who have them."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextvars import ContextVar

from paretosched.terms import Terms
from paretosched.workspace.table_rows import TABLE_IN

edits_in_app: ContextVar[Callable[[], bool]] = ContextVar("edits_in_app", default=lambda: False)
"""Says whether the request's programme is edited in the app, so that its user never sees its files."""

_STEPS = {
    "init": "“Start from an example”",
    "check": "“Set up”",
    "solve": "“Search”",
    "browse": "“Choose”",
    "revise": "“During the year”",
}
_CONTROLS = {
    "public": "“Include private requests” unticked",
    "fresh": "“Start again”",
    "keep_until": "“Last night already worked”",
    "allow_shortfall": "“Let residents end below their quotas”",
    "break_fewest": "“Find revisions”",
    "show_leave": "“Show granted leave in the PDF”",
    "max_size": "your go-ahead with “Try all the same”",
    "time_limit": "“Search for up to”",
    "within": "guarantee short of a complete search",
    "limits": "the search",
    "day": "The date",
    "out": "the app",
    "solver": "the other solver",
}
_WORDS = {
    "metric": "goal",
    "metrics": "goals",
    "Metric": "Goal",
    "Polishing": "Evening out",
    "a metric with the measure eocs": "the goal “Use few moonlighters”",
}
_MAKE_A_GOAL = "press “Make it a goal” in “Choose”, which adds this"
_WORDS_WITHOUT_FILES = {
    "the column eoc": "the column “Moonlighter”",
    "the column who": "the column “Who may work it”",
    "the column services": "the column “Services”",
    "the columns calls and max_calls": "the columns “Calls owed” and “At most”",
    "the column limit in metrics": "a goal's “Skip schedules above”",
    "the table words has": "the app reads",
    "give it a row of its own in metrics": "add it under “Goals”",
    "add this row to metrics": _MAKE_A_GOAL,
    "write out the standard metrics, and add this row": _MAKE_A_GOAL,
    "the quotas table": "“Quotas”",
    "the table of shifts": "“Shifts”",
    "in the table words": "with “It means…”",
    "list them in words": "select one and press “It means…”",
    "the range in sources": "what you selected",
    "give that part a row of its own in sources": "select that part by itself",
    "describe the sheet in the table sources, with the month under from": (
        "select the cell that gives the month, and press “Month or week”"
    ),
    "Add a table services, headed service, hospital and calls.": "List them in “Services”, under “More”.",
    "Add a row to settings: timezone, with a value such as America/New_York.": (
        "Choose a time zone in “Settings”."
    ),
    'Add a row to settings: date_order, with the value "month first" or "day first".': (
        "Choose a date order in “Settings”."
    ),
    "add a row to rules with per 4 days and max 1": "press “Add a rule…” in “Rules”, and type q4",
    "a row in rules whose who is EOC": "a rule for EOC",
    "Use a name from the first column of rules or metrics.": "Use a name from “Rules” or “Goals”.",
    "metrics has no row": "There is no goal",
    "Write its name under metric in rules or requests.": "Name it as the goal of a rule that may bend.",
    "Add a row to metrics with the measure eocs, or a row to rules with who EOC and a max.": (
        "Tick the goal “Use few moonlighters”, or add a rule that limits them."
    ),
}
_TITLES = {
    "residents": "People",
    "days": "Named days",
    "preassigned": "Calls already settled",
    "carried": "Totals brought forward",
    "metrics": "Goals",
}


def title_of(table: str) -> str:
    """What the screens call a table."""
    return _TITLES.get(table, table.replace("_", " ").capitalize())


def hint_on_screen(hint: str) -> str:
    """A column's hint, which was written for a workbook, for those who edit in the app."""
    titled = re.sub(r"(?<=from )(?:the (\w+) table|days)", lambda at: f"“{title_of(at[1] or at[0])}”", hint)
    return titled.replace("metric", "goal")


def without_file(assumption: str) -> str:
    """An assumption that begins with a table's file begins with its title, for one who edits in the app."""
    for file, table in TABLE_IN.items() if edits_in_app.get()() else ():
        if assumption.startswith(opening := f"In {file}, "):
            return f"In “{title_of(table)}”, {assumption.removeprefix(opening)}"
    return assumption


class AppTerms(Terms):
    """The names on the app's screens."""

    same_again = "“Carry on”"

    def job(self, name: str) -> str:
        """Such as `“Search”`."""
        return _STEPS.get(name, "the app")

    def word(self, name: str) -> str:
        """The screens have one word for each thing."""
        if name in _WORDS_WITHOUT_FILES and edits_in_app.get()():
            return _WORDS_WITHOUT_FILES[name]
        return _WORDS.get(name, name)

    def table(self, name: str) -> str:
        """Such as `“People”`, for one who edits in the app."""
        return f"“{title_of(name)}”" if edits_in_app.get()() else name

    def sees_file(self, file: str) -> bool:
        """One who edits in the app never sees the files that hold the tables."""
        return not (file in TABLE_IN and edits_in_app.get()())

    def entry(self, place: str, description: str) -> str:
        """The screens count no header among the rows, so a file's number would point one too far."""
        return description

    def option(self, name: str, value: object) -> str:
        """The control's label."""
        if name == "extra_calls" and isinstance(value, int):
            return f"“Extra calls allowed beyond a quota: {value}”"
        return _CONTROLS.get(name, f"“{name.replace('_', ' ').capitalize()}”")
