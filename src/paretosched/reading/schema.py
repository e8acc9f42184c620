"""The tables, columns and keywords of an instance. The readers and the `init` workbook both follow it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

Keywords = Mapping[str, tuple[str, ...]]
"""Each keyword, with the other words accepted for it. Case, spaces and hyphens never matter."""

# `who`, `shifts` and `days` are selectors; `resident`, `shift` and `service` name one row of that table.
Kind = Literal[
    "text", "date", "time", "number", "decimal", "bound", "keyword", "period",
    "resident", "shift", "service", "who", "shifts", "days", "services", "metric",
]  # fmt: skip

YES_NO: Keywords = {"yes": ("y", "true", "1"), "no": ("n", "false", "0")}
ROLES: Keywords = {"primary": (), "backup": ()}
KINDS: Keywords = {"vacation": (), "unavailable": (), "work": ()}
OVERRIDES: Keywords = {"no": YES_NO["no"], "yes": YES_NO["yes"], "all": ()}
"""From the weakest to the strongest."""
WEEK: Keywords = dict.fromkeys(("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"), ())
SCOPES: Keywords = {"each": (), "together": (), "spread": ()}
COUNTS: Keywords = {
    "calls": ("call",),
    "weekends": ("weekend",),
    "points": ("point",),
    "hours": ("hour", "hrs"),
    "days": ("day", "call days", "days on call"),
    "runs": ("run",),
    "duty hours": ("duty hour", "duty hrs"),
    "days off": ("day off", "free days", "days free"),
    "free weekends": ("free weekend", "weekends off", "weekends free"),
    "longest off": ("longest time off",),
    "in a row": ("days in a row", "calls in a row", "consecutive"),
    "off in a row": ("days off in a row", "consecutive off"),
}
COMBINES: Keywords = {"total": ("sum",), "max": ("maximum",), "spread": ()}
DATE_ORDERS: Keywords = {"month first": ("mdy",), "day first": ("dmy",)}
PERIODS: Keywords = {
    "year": ("yearly",),
    "month": ("monthly", "calendar month"),
    "week": ("weekly",),
    "day": ("daily", "night"),
    "block": ("blocks",),
    "to date": (),
    "same day": ("same night", "same date", "the same day"),
    "next day": ("next night", "day after", "the next day", "the day after", "following day"),
    "previous day": ("previous night", "day before", "the previous day", "the day before"),
    "earlier": (),
}
MEASURES: Keywords = {
    "vacations_denied": (),
    "calls": (),
    "hospital_swaps": (),
    "location_mismatches": (),
    "eocs": ("eoc",),
    "breaches": ("breach",),
    "hours": COUNTS["hours"],
    "points": COUNTS["points"],
    "weekends": COUNTS["weekends"],
    "days": COUNTS["days"],
    "duty hours": COUNTS["duty hours"],
}
RELIEFS: Keywords = {"same day": PERIODS["same day"], "next day": PERIODS["next day"], "both": ()}


@dataclass(frozen=True)
class ColumnSpec:
    """A column of a table, or a row of settings. `hint` is its help in the `init` workbook."""

    name: str
    hint: str
    kind: Kind = "text"
    required: bool = False
    keywords: Keywords = field(default_factory=dict)
    """All that a `keyword` column takes; a column of another kind takes these and more."""
    synonyms: tuple[str, ...] = ()
    """Other headers accepted for the column."""
    added: int = 0
    """The run format with which it came, if not the first. Older instances may have a column of their own by
    this name, which must do them no harm."""


@dataclass(frozen=True)
class Table:
    """A table and its columns. `hint` says what it is for."""

    name: str
    hint: str
    columns: tuple[ColumnSpec, ...]
    required: bool = False
    added: int = 0
    """As for a column."""

    def column(self, name: str) -> ColumnSpec:
        """The column of this name, which must exist."""
        return next(column for column in self.columns if column.name == name)


HELP_SHEET = "help"
"""Passed over without a word."""

FIRST_NAME = ("first name", "first", "given name", "forename", "your first name")
LAST_NAME = ("last name", "last", "surname", "family name", "your last name")
"""Two columns with these headers stand for a `resident` column."""

_PERSON = ("name", "your name", "full name", "your full name", "resident name", "residents", "who")
_START = ("start date", "from", "first day", "begin", "date")
_END = ("end date", "to", "last day", "until", "through")

_NOTE = ColumnSpec(
    "note",
    "Anything you like; it changes nothing.",
    synonyms=("notes", "comment", "comments", "reason", "remarks"),
)
_RESIDENT = ColumnSpec("resident", "A name from the residents table.", "resident", True, synonyms=_PERSON)
_WHO = ColumnSpec("who", "Residents or groups, or EOC for moonlighters. Blank: every resident.", "who")
_SHIFTS = ColumnSpec(
    "shifts", "Shifts, hospitals, primary or backup. Blank: every shift.", "shifts", synonyms=("shift",)
)
_DAYS = ColumnSpec(
    "days",
    "Mon to Sun, weekday, weekend, a date, a name from the days table, or A except B. Blank: every day.",
    "days",
    synonyms=("day", "nights"),
)
_HOSPITAL = ColumnSpec(
    "hospital", "The hospital nearest the daytime work. Blank: none is nearer.", synonyms=("site", "location")
)
_TAKES_CALLS = ColumnSpec(
    "calls", "no bars every call. Blank: yes.", "keyword", keywords=YES_NO, synonyms=("call", "takes call")
)


def _added(
    name: str, hint: str, kind: Kind = "text", keywords: Keywords | None = None, since: int = 2
) -> ColumnSpec:
    return ColumnSpec(name, hint, kind, keywords=keywords or {}, added=since)


_COUNTED_DAYS = replace(
    _DAYS,
    hint="Such as Fri, Sat; a name from days; a service; vacation; eve of clinic; 2 days before vacation; "
    "weekend during ICU except holidays. Blank: every day.",
)
_CALL = (
    ColumnSpec("date", "The date on which the call begins.", "date", True, synonyms=("night",)),
    ColumnSpec("shift", "A name from the shifts table.", "shift", True),
    ColumnSpec("resident", "A resident, or EOC.", "resident", True, synonyms=_PERSON),
    _NOTE,
)

SETTINGS = (
    ColumnSpec("name", "A title for reports."),
    ColumnSpec("start", "The first night to schedule.", "date", True, synonyms=("start date", "first day")),
    ColumnSpec("end", "The last night to schedule.", "date", True, synonyms=("end date", "last day")),
    ColumnSpec("date_order", "How to read a date such as 5/12/2026.", "keyword", keywords=DATE_ORDERS),
    ColumnSpec("timezone", "Such as America/New_York. Without it, calendars may show the wrong hours."),
    ColumnSpec(
        "protect_night_before",
        "yes also keeps the night before each request free. Blank: no.",
        "keyword",
        keywords=YES_NO,
    ),
    _added("eoc_name", "What reports call the moonlighters, such as Locum or Unfilled."),
    _added("week_starts", "The first day of the week in calendars. No rule depends on it.", "keyword", WEEK),
    _added("count_weeks_from", "The first day of the weeks that rules count. Blank: Mon.", "keyword", WEEK),
    _added(
        "split_blocks_on",
        "The weekday on which a split block changes. Blank: in its middle.",
        "keyword",
        WEEK,
    ),
)
"""The rows of the settings table."""

_TABLES = (
    Table(
        "settings",
        "The dates to schedule, and a few options.",
        (
            ColumnSpec(
                "setting", "Which setting.", "keyword", True, {row.name: row.synonyms for row in SETTINGS}
            ),
            ColumnSpec("value", "Its value.", required=True),
            _NOTE,
        ),
        required=True,
    ),
    Table(
        "residents",
        "Everyone who takes call.",
        (
            ColumnSpec("resident", "One person a row, such as Lee, Sam.", required=True, synonyms=_PERSON),
            ColumnSpec("groups", "Such as PGY2; put commas between several.", synonyms=("group",)),
            _added("fte", "Such as 0.5 for half time; it scales their share. Blank: 1.", "decimal"),
            _added("joins", "Their first date, if they arrive during the year.", "date", since=3),
            _added("leaves", "Their last date, if they go during the year.", "date", since=3),
            _NOTE,
        ),
        required=True,
    ),
    Table(
        "days",
        "Names for sets of dates, such as holidays.",
        (
            ColumnSpec(
                "name",
                "Rows with the same name make one set. Name each block of the year block.",
                required=True,
            ),
            ColumnSpec("start", "The date, or the first of a stretch.", "date", True, synonyms=_START),
            ColumnSpec("end", "The last date of the stretch. Blank: one day.", "date", synonyms=_END),
            _added("who", "Whose dates these are, as for a clinic. Blank: everyone's.", "who"),
            _NOTE,
        ),
    ),
    Table(
        "shifts",
        "The calls that must be covered.",
        (
            ColumnSpec(
                "shift",
                "A name of your choice. Repeat it in another row for days on which it differs.",
                required=True,
                synonyms=("name", "shift name"),
            ),
            _added("groups", "Names for sets of shifts, such as Nights, to use in other cells.", since=3),
            ColumnSpec("hospital", "Where it is worked.", required=True, synonyms=_HOSPITAL.synonyms),
            ColumnSpec("role", "primary or backup. Blank: primary.", "keyword", keywords=ROLES),
            _DAYS,
            ColumnSpec("needed", "How many people work it each night; may be 0. Blank: 1.", "number"),
            _added("max_needed", "The most who may work it. Blank: the same as needed.", "number"),
            ColumnSpec("who", "The residents or groups who may work it. Blank: every resident.", "who"),
            _added("services", "Only those on one of these services that day. Blank: anyone.", "services"),
            ColumnSpec(
                "eoc",
                "May a moonlighter fill it? yes, no, or the days on which one may. Blank: no.",
                "days",
                keywords=YES_NO,
                synonyms=("moonlighter", "moonlighters"),
            ),
            ColumnSpec("starts", "When it begins. Blank: 17:00.", "time", synonyms=("start", "start time")),
            ColumnSpec(
                "ends",
                "When it finishes; 07:00 +3 is three dates later. Blank: 08:00.",
                "time",
                synonyms=("end", "end time"),
            ),
            _added("hours", "The hours it counts for. Blank: from starts to ends.", "decimal"),
            _added(
                "with", "Shifts that one person may hold together with it. Blank: none.", "shifts", since=3
            ),
            _added(
                "relieves",
                "Frees its holder from duties: same day, next day or both. Blank: neither.",
                "keyword",
                RELIEFS,
                since=3,
            ),
            _NOTE,
        ),
        required=True,
    ),
    Table(
        "rotations",
        "Where each resident works by day, and when they take no call.",
        (
            _RESIDENT,
            ColumnSpec("start", "The first day of the rotation.", "date", True, synonyms=_START),
            ColumnSpec("end", "Its last day.", "date", True, synonyms=_END),
            _HOSPITAL,
            _TAKES_CALLS,
            ColumnSpec(
                "service",
                "A name from the services table, instead of hospital and calls.",
                "service",
                synonyms=("rotation",),
            ),
            _NOTE,
        ),
    ),
    Table(
        "services",
        "What each service named in rotations means for call.",
        (
            ColumnSpec("service", "Such as Consults.", required=True, synonyms=("name", "rotation")),
            _HOSPITAL,
            _TAKES_CALLS,
            _added("who", "The residents or groups for whom this row holds. Blank: all the rest.", "who"),
            _NOTE,
        ),
    ),
    Table(
        "requests",
        "Time off, or calls, that residents asked for.",
        (
            _RESIDENT,
            ColumnSpec(
                "start",
                "The first day off.",
                "date",
                True,
                synonyms=(*_START, "first day off", "first date", "day off", "dates", "vacation start"),
            ),
            ColumnSpec(
                "end",
                "The last day off. Blank: one day.",
                "date",
                synonyms=(*_END, "last day off", "last date", "vacation end"),
            ),
            ColumnSpec(
                "kind",
                "vacation can be denied; unavailable never is; work asks for a call. Blank: vacation.",
                "keyword",
                keywords=KINDS,
                synonyms=("type", "request type", "type of request"),
            ),
            ColumnSpec("weight", "How many denials this one counts as. Blank: 1.", "number"),
            _added("shifts", "The shifts that it is about. Blank: every shift.", "shifts"),
            _added(
                "metric",
                "Where a denial counts. Blank: vacations_denied, or wishes_denied for work.",
                "metric",
            ),
            _NOTE,
        ),
    ),
    Table(
        "preassigned",
        "Calls that are already settled.",
        (
            _RESIDENT,
            ColumnSpec("date", "The date on which the call begins.", "date", True, synonyms=("day", "night")),
            ColumnSpec("shift", "A name from the shifts table. Blank: any shift.", "shift"),
            _added(
                "override",
                "yes: despite time away or the shift's services. all: also despite its who, and a rule's "
                "max. Blank: no.",
                "keyword",
                OVERRIDES,
            ),
            _NOTE,
        ),
    ),
    Table(
        "quotas",
        "How many calls each resident owes.",
        (
            ColumnSpec(
                "who",
                "Residents or groups. A resident's own row beats their group's.",
                "who",
                True,
                synonyms=("resident", "name"),
            ),
            ColumnSpec("shift", "One name from the shifts table.", "shift", True),
            _DAYS,
            ColumnSpec("calls", "The calls owed.", "number", True, synonyms=("min calls", "min")),
            ColumnSpec(
                "max_calls", "The most allowed. Blank: the same as calls.", "number", synonyms=("max",)
            ),
            _NOTE,
        ),
    ),
    Table(
        "rules",
        "Limits that no schedule may break, or with a metric, only at a cost.",
        (
            ColumnSpec(
                "rule", "Your own words for it; messages quote them.", required=True, synonyms=("name",)
            ),
            _WHO,
            _SHIFTS,
            _COUNTED_DAYS,
            ColumnSpec(
                "per",
                "year, month, week, day, block, to date, 4 days or 2 weeks. With if: same day, next day, "
                "next 2 days, previous day, next 11 hours or earlier. Blank: year.",
                "period",
                keywords=PERIODS,
            ),
            ColumnSpec(
                "min",
                "The fewest allowed in each period: a number, or such as 1 in 4, share or share - 1.",
                "bound",
                synonyms=("minimum", "at least"),
            ),
            ColumnSpec(
                "max",
                "The most allowed in each period: a number, or such as 1 in 3, share or share + 1.",
                "bound",
                synonyms=("maximum", "at most"),
            ),
            ColumnSpec(
                "scope",
                "Count each person, all of them together, or the spread from most to fewest. Blank: each.",
                "keyword",
                keywords=SCOPES,
            ),
            ColumnSpec(
                "count",
                "What is counted: calls, days on call, weekends with a call, points, hours, duty hours, time "
                "off, runs, or the length of each run. Blank: calls.",
                "keyword",
                keywords=COUNTS,
            ),
            _added(
                "if",
                "Check the rule after each such call: all, Night, last Night, 4 Night in a row or "
                "last 3 Night in a row.",
                "shifts",
            ),
            _added("if_days", "With if: only the calls on these days. Blank: every day.", "days"),
            _added(
                "if_who",
                "With if: these people's calls set it off, and all of who are counted together. "
                "Blank: each person's own.",
                "who",
            ),
            _added("available", "Only in periods with so many days available, such as 19 to 22."),
            _added("metric", "Lets the rule be broken, at a cost to this metric. Blank: never.", "metric"),
            _added("weight", "With metric: the cost of each unit over or under. Blank: 1.", "number"),
            _added("switched_off", "yes keeps the row, but not the rule. Blank: no.", "keyword", YES_NO, 3),
            _NOTE,
        ),
    ),
    Table(
        "metrics",
        "What to trade off. Lower is better in each.",
        (
            ColumnSpec("metric", "A short name, such as fridays.", required=True, synonyms=("name",)),
            ColumnSpec("measure", "What is counted for each person.", "keyword", True, MEASURES),
            _WHO,
            _SHIFTS,
            _COUNTED_DAYS,
            ColumnSpec(
                "combine",
                "total, max (the worst off) or spread (most minus fewest).",
                "keyword",
                True,
                COMBINES,
            ),
            ColumnSpec(
                "per",
                "With over: the period to count in. to date adds in the past calls.",
                "period",
                keywords={
                    word: PERIODS[word] for word in ("year", "month", "week", "day", "block", "to date")
                },
            ),
            ColumnSpec("over", "Count only what is beyond this many in each period.", "number"),
            ColumnSpec("limit", "Skip schedules that do worse than this. Blank: no limit.", "number"),
            _added("label", "Your own words for it, as reports will show them."),
            _NOTE,
        ),
    ),
    Table(
        "points",
        "What a call is worth where points are counted. The highest row that fits holds; with none, 1.",
        (_SHIFTS, _DAYS, ColumnSpec("points", "A whole number.", "number", True), _NOTE),
        added=2,
    ),
    Table("past_calls", "The calls before start, such as last year's exported schedule.", _CALL, added=2),
    Table(
        "carried",
        "Tallies brought forward, where you kept totals and no dates.",
        (
            replace(_RESIDENT, synonyms=tuple(word for word in _PERSON if word != "name")),
            ColumnSpec(
                "name", "A rule or metric whose per is to date.", required=True, synonyms=("rule", "metric")
            ),
            ColumnSpec("amount", "What to add to the resident's count.", "number", True),
            _NOTE,
        ),
        added=2,
    ),
    Table(
        "duties",
        "The day job, which counts toward duty hours and days off. It is never scheduled.",
        (
            ColumnSpec("duty", "A name of your choice.", required=True, synonyms=("name",)),
            ColumnSpec("who", "Residents or groups. Blank: every resident.", "who"),
            replace(_DAYS, hint="Such as Mon-Fri during Wards except vacation.", required=True),
            ColumnSpec("hours", "The hours on each of these days. Rows add up.", "decimal", True),
            _NOTE,
        ),
        added=3,
    ),
)
CONTINUED = "(cont.)"
"""In a schedule laid out by date, it follows a name on the later dates of a long call."""
TABLES = {table.name: table for table in _TABLES}

SCHEDULE = Table("schedule", "Who works which shift on which date.", _CALL)
"""A schedule file, which is no part of an instance."""

_WHERE = "cell, column A, row 2, above, sheet, or the text itself."
SOURCES = Table(
    "sources",
    "What a sheet of your own means: each filled cell of a range gives one row of a table.",
    (
        ColumnSpec(
            "table",
            "The table that the range gives rows of.",
            "keyword",
            True,
            dict.fromkeys(
                ("requests", "rotations", "days", "residents", "preassigned", "past_calls", "schedule"), ()
            ),
        ),
        ColumnSpec("file", "The name of the file.", required=True),
        ColumnSpec("sheet", "A name, a list or all. Blank: the first."),
        ColumnSpec("cells", "Such as B3:H9, or B3:H to run to the bottom.", required=True),
        *(
            ColumnSpec(name, _WHERE)
            for name in ("resident", "start", "end", "shift", "service", "kind", "name", "from")
        ),
        _NOTE,
    ),
)
WORDS = Table(
    "words",
    "What the words in your own sheets stand for.",
    (
        ColumnSpec("file", "The name of the file. Blank: every file of names and dates."),
        ColumnSpec("word", "The whole text of a cell.", required=True),
        ColumnSpec("means", "What it is read as. Blank: an empty cell."),
        _NOTE,
    ),
)
"""These two say how other tables are read, and so are not among `TABLES`."""

BLOCK = "block"
WISHES = "wishes_denied"
HOLIDAY_WEEK = "holiday week"
DEFAULT_METRICS = (
    {"metric": "vacations_denied", "measure": "vacations_denied", "combine": "total"},
    {"metric": "fridays", "measure": "calls", "days": "Fri", "combine": "max"},
    {"metric": "saturdays", "measure": "calls", "days": "Sat", "combine": "max"},
    {"metric": "hospital_swaps", "measure": "hospital_swaps", "combine": "max"},
    {
        "metric": "location_mismatches",
        "measure": "location_mismatches",
        "shifts": "primary",
        "days": "weekday",
        "combine": "max",
    },
    {"metric": "holiday_eocs", "measure": "eocs", "days": HOLIDAY_WEEK, "combine": "total"},
)
"""The rows that apply when there is no metrics table."""
