"""What headers say beyond naming a table's own columns: other words for them, and what forms add."""

from __future__ import annotations

import re

from paretosched.reading.schema import Table
from paretosched.spelling import key, words

_PERSON = (
    "staff, staff name, staff member, employee, employee name, provider, provider name, physician, doctor, "
    "fellow, fellow name, trainee, person, clinician, assigned to, assignee, resident on call, respondent, "
    "requested by, what is your name, select your name, house officer, registrar"
)
_LENGTH = (
    "days, number of days, no of days, num days, # days, # of days, total days, days requested, "
    "how many days, duration, length, nights, number of nights, weeks, number of weeks, # weeks, # of weeks, "
    "how many weeks"
)
_STATUS = "status, request status, approval status, decision, state, approved, cancelled, canceled, withdrawn"
_DATED = {
    "resident": _PERSON,
    "length": _LENGTH,
    "end": "finish, finish date, till, thru, last night, date to",
}
_CALLS = {
    "resident": _PERSON,
    "shift": "task, task name, assignment, assignment name, call, call type, shift name, duty, position",
    "date": "call date, shift date, schedule date, date of call",
    "status": _STATUS,
    "swapped": "swapped to, changed to, covered by, replaced by, replacement, traded to, switched to",
}
# `length`, `status`, `stamp`, `swapped` and `year` are no columns of a plain table; layouts work them in.
_OTHER_HEADERS = {
    "residents": {
        "resident": _PERSON,
        "year": "pgy, pgy level, pgy year, year, level, training year, year of training, class",
    },
    "days": _DATED | {"name": "holiday, holidays, holiday name, event, occasion, description, title, label"},
    "services": {"service": "rotation name, service name"},
    "rotations": _DATED | {"service": "rotation name, service name, assignment, unit"},
    "requests": _DATED
    | {
        "kind": "leave type, type of leave, time off type, absence type, category",
        "status": _STATUS,
        "stamp": "timestamp, completion time, submitted, submitted at, date submitted, submission date",
    },
    "preassigned": _CALLS,
    "past_calls": _CALLS,
    "schedule": _CALLS,
}
_FORM_COLUMNS = re.compile(
    r"timestamp|(?:start|end|completion|last modified) time|(?:\w+ )?id|e ?mail(?: address)?|username"
)
_STAMP = re.compile(
    r"\b(?:submitted|submission|created|timestamp|updated|entered|todays date|date (?:requested|approved)|"
    r"(?:requested|approved) (?:on|at)|(?:request|approval) date|date of request)\b"
)
_ORDINALS = re.compile(
    r"\b(?:\d+(?:st|nd|rd|th)?|first(?! (?:day|date|night))|second|third|fourth|fifth|sixth|other|another|"
    r"additional|alternate|alternative)\b|(?<=[a-z])\d+\b"
)
_HOW_LONG = re.compile(r"\b(?:how many|number of) (?:days|nights|weeks)\b|\bhow long\b")
_STARTS = re.compile(
    r"\b(?:starts?|starting|begins?|beginning|first (?:day|date|night))\b|(?:^| \w+ )from$|^from\b"
)
_ENDS = re.compile(r"\b(?:ends?|ending|finish|until|till|through|thru|last (?:day|date|night))\b|\bto$|^to\b")


def other_headers(table: Table) -> dict[str, str]:
    """The column that each further header stands for, by the header's key."""
    own = {column.name for column in table.columns}
    return {
        key(header): column
        for column, headers in _OTHER_HEADERS.get(table.name, {}).items()
        for header in headers.split(", ")
        if column != "resident" or column in own
    }


def is_schedule(table: Table) -> bool:
    """Whether the table is a schedule file, whose other columns are no mistake."""
    return table.name in ("schedule", "past_calls")


def _phrase(header: str) -> str:
    return " ".join(words(header))


def is_form_column(header: str) -> bool:
    """Whether a form records this column by itself, or it says when a row was entered."""
    return bool(_FORM_COLUMNS.fullmatch(_phrase(header)) or _STAMP.search(_phrase(header)))


def name_columns(headers: list[str]) -> dict[str, int]:
    """Where headers such as `Staff First Name` and `Staff Last Name` stand."""
    return {
        part: at
        for at, text in enumerate(headers)
        for part in ("first name", "last name")
        if part in _phrase(text)
    }


def asks_length(header: str) -> bool:
    """Whether a header asks how many days or weeks something lasts."""
    return bool(_HOW_LONG.search(_phrase(header))) and not {"left", "remaining", "used"} & set(words(header))


def date_role(header: str) -> str:
    """`start` or `end` for a header such as `Second choice end date`; otherwise blank."""
    phrase = stem(header)
    starts, ends = _STARTS.search(phrase), _ENDS.search(phrase)
    return "" if bool(starts) == bool(ends) else "start" if starts else "end"


def subject(header: str) -> str:
    """The same for `Second choice start date` and `Second choice end date`."""
    return " ".join(_ENDS.sub("", _STARTS.sub("", _phrase(header))).split())


def is_one_of_several(header: str) -> bool:
    """Whether a header is numbered or ranked, as `Week 2` and `Third choice` are."""
    return bool(_ORDINALS.search(_phrase(header)) or {"choice", "preference"} & set(words(header)))


def is_ranked(header: str) -> bool:
    """Whether a header makes its dates a choice of their own, as `Second choice` does."""
    return bool(re.search(r"\b(?:choice|preference|priority|option|pick|alternat\w+)", _phrase(header)))


def is_any_person(header: str) -> bool:
    """Whether a header says only that someone is on duty, and not on which shift."""
    return set(words(header)) <= {*words(_PERSON), "residents", "who", "duty", "the", "1", "2", "3"}


def stem(header: str) -> str:
    """The same for `First choice` and `2nd choice`."""
    return " ".join(_ORDINALS.sub("", _phrase(header)).split())


def says_weekends(header: str) -> bool:
    """Whether each date under this header stands for a weekend."""
    return bool({"weekend", "weekends"} & set(words(header))) and not {"day", "days", "or"} & set(
        words(header)
    )


def says_weeks(header: str) -> bool:
    """Whether each date under this header stands for a week."""
    return bool({"week", "weeks", "wk"} & set(words(header))) and not {"day", "days", "end", "ending"} & set(
        words(header)
    )
