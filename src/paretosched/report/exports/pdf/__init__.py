"""The PDF to print: the months, as a calendar or as residents by dates, and then the rules broken."""

from paretosched.report.exports.pdf.document import write_pdf

__all__ = ["write_pdf"]
