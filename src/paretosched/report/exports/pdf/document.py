"""Putting the PDF's pages together."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path

import matplotlib.style
from matplotlib.backends.backend_pdf import PdfPages

from paretosched.instance import Instance
from paretosched.report import breaches, broken
from paretosched.report.exports.pdf.by_resident import by_resident_pages
from paretosched.report.exports.pdf.calendar import calendar_pages
from paretosched.report.exports.pdf.contents import Contents
from paretosched.report.exports.pdf.page import LANDSCAPE, MARGIN, TOP, Page, Paper, wrapped
from paretosched.report.exports.sheets import INK
from paretosched.report.files import write_output
from paretosched.report.fonts import USUAL_FONT, font_warnings_silenced, fonts_for
from paretosched.report.months import Months
from paretosched.report.shifts import say_hours
from paretosched.report.tally import granted_leave
from paretosched.schedule.schedule import Schedule
from paretosched.text import capital
from paretosched.wording.runs import outdated

_STYLE = {"text.parse_math": False, "pdf.fonttype": 42}
_LIST_SIZE, _LIST_LINE, _INDENT = 9.0, 13.0, 12.0
_MOST_OF_A_RULE = 30

_Sections = Mapping[str, Sequence[str]]
"""Entries under their headings."""


def write_pdf(
    instance: Instance,
    schedule: Schedule,
    path: Path,
    *,
    edition: str = "",
    resident: str | None = None,
    public: bool = False,
    by_resident: bool = False,
    show_leave: bool = False,
) -> str:
    """Write the months, with `resident`'s calls highlighted, and then the rules broken.

    A `public` copy has no soft rules, reasons or requests. Returns the letters that no font has.
    """
    months, content = Months(instance, schedule), io.BytesIO()
    caption = " · ".join(filter(None, (instance.name, edition, resident and f"{resident} highlighted")))
    hard = broken.broken_rules(instance, schedule, public=public)
    lists = {broken.TITLE: _by_rule(hard), breaches.TITLE: {} if public else _by_bearer(instance, schedule)}
    remarks = [
        *outdated(instance),
        *[f"{hard.summary} See “{broken.TITLE}”, after the months."] * bool(hard.listed),
    ]
    remarks += [hard.summary] * bool(hard.withheld and not hard.listed)
    leave = granted_leave(instance, schedule) if show_leave else {}
    contents = Contents(months, caption, resident, leave, remarks)
    texts = [caption, instance.eoc_name, *say_hours(instance), *months.day_names.values(), *months.people]
    texts += months.shifts(instance.dates)
    texts += [text for sections in lists.values() for text in chain(sections, *sections.values())]
    families, missing = fonts_for(texts)
    style = {**_STYLE, "font.family": [USUAL_FONT, *families]}
    with (
        matplotlib.style.context(["default", style]),
        font_warnings_silenced(),
        PdfPages(content, metadata={"Title": caption or "Call schedule", "CreationDate": None}) as pages,
    ):
        paper = LANDSCAPE
        for page in by_resident_pages(contents) if by_resident else calendar_pages(contents):
            pages.savefig(page.figure)
            paper = page.paper
        for title, sections in lists.items():
            for page in _list_pages(paper, title, caption, sections):
                pages.savefig(page.figure)
    write_output(path, content.getvalue())
    return missing


def _by_rule(hard: broken.BrokenRules) -> _Sections:
    sections: dict[str, list[str]] = {}
    for each in hard.listed:
        sections.setdefault(capital(each.rule), []).append(f"{each.message}. {each.standing}".strip())
    for entries in sections.values():
        if (more := len(entries) - _MOST_OF_A_RULE) > 1:
            entries[_MOST_OF_A_RULE:] = [f"And {more:,} more, which the workbook lists."]
    return sections


def _by_bearer(instance: Instance, schedule: Schedule) -> _Sections:
    sections: dict[str, list[str]] = {}
    for each in breaches.breaches_in(instance, schedule, public=True):  # paper is easily left lying about
        sections.setdefault(each.bearer, []).append(str(each))
    return sections


def _list_pages(paper: Paper, title: str, caption: str, sections: _Sections) -> Iterator[Page]:
    """An entry is never split between pages, and its heading is repeated on the next."""
    room, pages = int(paper.room(()) / _LIST_LINE), [list[tuple[float, str]]()]
    for heading, entries in sections.items():
        head = [(0.0, text) for text in wrapped(heading, 0.85 * paper.across, _LIST_SIZE)]
        for at, entry in enumerate(entries):
            first, *rest = wrapped(entry, paper.across - 2 * _INDENT, _LIST_SIZE)
            lines = [(_INDENT, first), *((2 * _INDENT, text) for text in rest)]
            if pages[-1] and len(pages[-1]) + len(head) + len(lines) > room:
                pages.append([])
            pages[-1] += lines if at and pages[-1] else head + lines
    for lines in filter(None, pages):
        page = Page(paper, title, caption)
        for at, (indent, text) in enumerate(lines):
            weight = "normal" if indent else "bold"
            page.text(MARGIN + indent, TOP + at * _LIST_LINE, text, _LIST_SIZE, INK, weight=weight)
        yield page
