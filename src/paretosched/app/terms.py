"""How messages speak in the app: of its steps and controls, and of files only to those who have them."""

from __future__ import annotations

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
    "Polishing": "Evening out",
    "a metric with the measure eocs": "the goal “Use few moonlighters”",
}
_WORDS_WITHOUT_FILES = {
    "the column eoc": "the column “Moonlighter”",
    "the column who": "the column “Who may work it”",
    "the column services": "the column “Services”",
    "the columns calls and max_calls": "the columns “Calls owed” and “At most”",
    "the column limit in metrics": "a goal's “Skip schedules above”",
    "the table words has": "the app reads",
    "give it a row of its own in metrics": "add it under “Goals”",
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


def without_file(assumption: str) -> str:
    """An assumption that begins with a table's file begins with its title, for one who edits in the app."""
    for file, table in TABLE_IN.items() if edits_in_app.get()() else ():
        if assumption.startswith(opening := f"In {file}, "):
            title = _TITLES.get(table, table.replace("_", " ").capitalize())
            return f"In “{title}”, {assumption.removeprefix(opening)}"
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

    def entry(self, place: str, description: str) -> str:
        """The screens count no header among the rows, so a file's number would point one too far."""
        return description

    def option(self, name: str, value: object) -> str:
        """The control's label."""
        if name == "extra_calls" and isinstance(value, int):
            return f"“Extra calls allowed beyond a quota: {value}”"
        return _CONTROLS.get(name, f"“{name.replace('_', ' ').capitalize()}”")
