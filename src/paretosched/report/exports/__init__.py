"""A schedule as files to send out: a workbook, a CSV file, a PDF and calendars."""

from paretosched.report.exports.schedule_file import write_schedule_file

__all__ = ["write_schedule_file"]
