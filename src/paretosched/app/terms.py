"""How messages speak in the app: of its steps and controls, and of files only to those who have them."""

from __future__ import annotations

from collections.abc import Callable
from contextvars import ContextVar

from paretosched.terms import Terms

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


class AppTerms(Terms):
    """The names on the app's screens."""

    same_again = "“Carry on”"

    def job(self, name: str) -> str:
        """Such as `“Search”`."""
        return _STEPS.get(name, "the app")

    def word(self, name: str) -> str:
        """The screens have one word for each thing."""
        return _WORDS.get(name, name)

    def option(self, name: str, value: object) -> str:
        """The control's label."""
        if name == "extra_calls" and isinstance(value, int):
            return f"“Extra calls allowed beyond a quota: {value}”"
        return _CONTROLS.get(name, f"“{name.replace('_', ' ').capitalize()}”")
