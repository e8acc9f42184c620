"""The chiefs' page: one HTML file, needing no server or network, for choosing among a run's candidates."""

from paretosched.report.page.document import write_page

__all__ = ["write_page"]
