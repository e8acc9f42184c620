"""Writing a schedule as a file to send out."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from paretosched import terms
from paretosched.errors import UsageError
from paretosched.events import Notice
from paretosched.instance import EOC, Instance
from paretosched.jobs.arguments import parse_resident
from paretosched.jobs.browse import show
from paretosched.jobs.options import Listener, listener
from paretosched.jobs.read import Place
from paretosched.report.breaches import breaches_in
from paretosched.report.broken import broken_rules
from paretosched.report.exports.layouts import Layout, schedule_table
from paretosched.report.exports.plain_tables import write_table
from paretosched.report.tally import people_in
from paretosched.schedule.schedule import Schedule
from paretosched.store.run import Run
from paretosched.text import count_of, listed
from paretosched.wording.runs import cautions, proof_status

_FOLDER = ""
NO_TIMEZONE = (
    "These calendars have no time zone, so Google Calendar and Outlook may show every call at the wrong hour."
)
_ADD_TIMEZONE = "Add a row to settings: timezone, with a value such as America/New_York."


class Message(NamedTuple):
    """Something to tell the user about a file that was written."""

    text: str
    code: Literal["written", "no_timezone", "other"] = "other"


def export(
    run: Run | Place,
    number: int,
    out: Place,
    *,
    resident: str | None = None,
    public: bool = False,
    layout: Layout | None = None,
    show_leave: bool = False,
    on_event: Listener | None = None,
) -> None:
    """Write a candidate as a file to send out.

    Args:
        run: A Run, or the path of its folder.
        number: The candidate's number.
        out: A .xlsx, .csv, .pdf or .ics file; or a folder, for one .ics file for each resident.
        resident: Write only this person's calls, or highlight them in a PDF. An .ics file needs it.
        public: Leave out the requests, and the soft rules broken.
        layout: Make a .csv or .xlsx file one bare table: a `list` of calls, a column for each shift
            (`by-shift`), or residents by dates (`by-resident`). A PDF offers the last too.
        show_leave: Add granted leave to a PDF.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Raises:
        UsageError: There is no such run, candidate or resident, an option does not suit the kind of file, or
            `out` cannot be written.

    >>> paretosched.export(run, 1, "schedule.xlsx", public=True)
    """
    _kind(Path(out), resident, layout, show_leave)  # a mistake in the name should be the first thing said
    run, candidate, schedule = show(run, number, on_event=on_event)
    # What replaced a candidate is said in metrics, which may tell of requests.
    remarks = [] if public else list(dict.fromkeys([proof_status(run, candidate), *cautions(run, candidate)]))
    edition = f"Candidate {number}"
    for said in publish(
        run.instance, schedule, Path(out), resident, public, edition, remarks, layout, show_leave=show_leave
    ):
        listener(on_event)(
            _notice(said, f"{_ADD_TIMEZONE} Then resume the run, which keeps all that it found.")
        )


def write_schedule(
    instance: Instance,
    schedule: Schedule,
    out: Place,
    *,
    resident: str | None = None,
    public: bool = False,
    layout: Layout | None = None,
    show_leave: bool = False,
    on_event: Listener | None = None,
) -> None:
    """Write any schedule, such as one after a trade, as `export` would.

    Args:
        instance: An Instance, not a path.
        schedule: A Schedule, not a path. It need not be valid.
        out: As for `export`.
        resident: As for `export`.
        public: As for `export`.
        layout: As for `export`.
        show_leave: As for `export`.
        on_event: Called with each Notice. By default they go to the logger `paretosched`.

    Raises:
        UsageError: There is no such resident, an option does not suit the kind of file, or `out` cannot be
            written.

    >>> paretosched.write_schedule(instance, run.schedule(1), "sam.ics", resident="R2-01")
    """
    for said in publish(
        instance, schedule, Path(out), resident, public, layout=layout, show_leave=show_leave
    ):
        listener(on_event)(_notice(said, _ADD_TIMEZONE))


def _notice(said: Message, remedy: str) -> Notice:
    return Notice(f"{said.text} {remedy}", "warning") if said.code == "no_timezone" else Notice(said.text)


def publish(
    instance: Instance,
    schedule: Schedule,
    out: Path,
    resident: str | None,
    public: bool,
    edition: str = "",
    remarks: Sequence[str] = (),
    layout: Layout | None = None,
    *,
    show_leave: bool = False,
    first_names: Mapping[str, str] | None = None,
) -> list[Message]:
    """Write `out` in the format that its name gives, and return what the user should be told.

    `first_names` gives the name under which each renamed person was first published, for calendars' ids.
    """
    kind, everyone = _kind(out, resident, layout, show_leave), _everyone(instance, schedule)
    person = None if resident is None else parse_resident(resident, instance, [*everyone, EOC])
    if kind in (".ics", _FOLDER):
        people = [person] if person else everyone
        return list(_calendars(instance, schedule, out, people, kind, public, first_names or {}))
    said = [Message(f"Wrote {out}.", "written")]
    if kind == ".pdf":
        from paretosched.report.exports.pdf import write_pdf

        missing = write_pdf(
            instance,
            schedule,
            out,
            edition=edition,
            resident=person,
            public=public,
            by_resident=layout == "by-resident",
            show_leave=show_leave,
        )
        if missing:
            said.insert(
                0, Message(f"No installed font has the letters {missing[:20]}, so they appear as boxes.")
            )
        if not public and (
            breaches_in(instance, schedule, public=True)
            or broken_rules(instance, schedule, public=False).listed
        ):
            said.append(
                Message(
                    "Its last pages name people beside the rules broken. For a copy to post, add "
                    f"{terms.option('public', True)}."
                )
            )
        return said
    from paretosched.report.exports import write_schedule_file

    calls = schedule if person is None else Schedule(schedule.calls_of(person))
    if layout:
        write_table("schedule", schedule_table(instance, calls, layout), out)
        return said
    write_schedule_file(instance, calls, out, public=public, edition=edition, remarks=remarks)
    if kind == ".xlsx" and instance.requests and not public:
        said.append(
            Message(
                f"It lists residents' requests. For a copy without them, add {terms.option('public', True)}."
            )
        )
    return said


def _kind(out: Path, resident: str | None, layout: Layout | None, show_leave: bool) -> str:
    kind = out.suffix.lower()
    if layout and layout not in get_args(Layout):
        raise UsageError(f"{terms.option('layout', layout)} is none of {listed(get_args(Layout))}.")
    if layout and kind not in (".csv", ".xlsx", *[".pdf"] * (layout != "list")):
        kinds = ".csv or .xlsx" if layout == "list" else ".csv, .xlsx or .pdf"
        raise UsageError(f"{terms.option('layout', layout)} goes with a {kinds} file.")
    if show_leave and kind != ".pdf":
        raise UsageError(f"{terms.option('show_leave', True)} goes with a .pdf file.")
    if kind == ".ics" and resident is None:
        raise UsageError(
            f"A calendar file is for one resident: add {terms.option('resident', 'NAME')}. For one file "
            f"each, give a folder, as in {terms.option('out', str(out.with_suffix('')))}."
        )
    if kind == ".xlsx" and resident is not None and not layout:
        raise UsageError(
            f"A workbook holds everyone's calls. {terms.option('resident')} goes with .ics, .csv or .pdf."
        )
    if kind in (".xlsx", ".csv", ".pdf", ".ics"):
        return kind
    if kind and not out.is_dir():
        raise UsageError(
            f"Cannot tell the format of {out}. End its name with .xlsx, .csv, .pdf or .ics, or give a name "
            "without a dot for a folder of calendars."
        )
    return _FOLDER


def _everyone(instance: Instance, schedule: Schedule) -> list[str]:
    """The residents, and in a revision those who have left but still have calls in their calendars."""
    calls = schedule.calls + (instance.revision.baseline if instance.revision else ())
    return [person for person in people_in(instance, calls) if person != EOC]


def _calendars(
    instance: Instance,
    schedule: Schedule,
    out: Path,
    people: list[str],
    kind: str,
    public: bool,
    first_names: Mapping[str, str],
) -> Iterator[Message]:
    from paretosched.report.exports.calendars import write_calendar, write_calendars

    if kind == _FOLDER:
        write_calendars(instance, schedule, out, people, public=public, first_names=first_names)
        yield Message(f"Wrote {count_of(len(people), 'calendar file')} into {out}.", "written")
    else:
        write_calendar(instance, schedule, out, people[0], public=public, first_names=first_names)
        yield Message(f"Wrote {out}.", "written")
    if instance.timezone is None:
        yield Message(NO_TIMEZONE, "no_timezone")
