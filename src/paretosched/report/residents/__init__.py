"""A folder for residents: one page that works on a phone, and calendars to subscribe to."""

from paretosched.report.residents.folder import write_for_residents

__all__ = ["write_for_residents"]
