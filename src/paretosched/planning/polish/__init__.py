"""Making each candidate's schedule as fair as its metrics allow."""

from paretosched.planning.polish.dispatch import polish_run, seconds_for_polish

__all__ = ["polish_run", "seconds_for_polish"]
