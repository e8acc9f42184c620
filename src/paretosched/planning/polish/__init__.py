"""Making each candidate's schedule as fair as its metrics allow."""

from paretosched.planning.polish.run import polish_run

__all__ = ["polish_run"]
