"""The everyday words that sheets use for nothing, for yes, and for kinds of leave."""

from __future__ import annotations

import re

from paretosched.reading.cells.date_text import month_number
from paretosched.spelling import key, plain, words


def _keys(phrases: str) -> frozenset[str]:
    return frozenset(key(phrase) for phrase in phrases.split(","))


_NOTHING = _keys("none,n/a,na,nil,nothing,no,false,0,no request,no requests,no preference,nobody,no one,☐")
_UNFILLED = _keys("tbd,tba,open,vacant,unfilled,unassigned,?,??,???")
_MARKS = _keys("x,xx,xxx,yes,y,true,1,✓,✔,✔️,✅,☑,☒,✗,✘,×,●,•,on,call,on call,checked")
_LEAVE = _keys(
    "v,vac,vaca,vacay,vacation,vacations,off,day off,days off,time off,night off,weekend off,pto,leave,"
    "annual leave,al,a/l,holiday,conference,conf,cme,education,educational leave,study leave,course,exam,"
    "interview,interviews,personal,personal day,personal leave,wellness,wellness day,wedding,away,ooo,"
    "out of office,request,requested,request off,req,sick,sick leave,medical leave,parental leave,"
    "maternity leave,paternity leave,family leave,fmla,loa,leave of absence,bereavement,religious,no call"
)
_UNAVAILABLE = _keys("unavailable,unavail,not available,cannot work,can't work,cannot")
_SAYS_UNAVAILABLE = re.compile(r"\b(?:unavailable|not available|cannot|can not|cant)\b")
_SAYS_LEAVE = re.compile(r"\b(?:vacations?|pto|leave|conferences?|cme)\b")
_SAYS_WORKING = re.compile(
    r"\b(?:available|availability|(?:can|want to|like to|prefer to|able to|happy to|willing to) "
    r"(?:work|take|cover|be on)|volunteer\w*|"
    r"(?:preferred|desired|wanted|give me|put me on|wish(?:es)? for|would like|want) "
    r"(?:an? )?(?:calls?|shifts?))\b"
)
_SAYS_NOT_WORKING = re.compile(r"\b(?:not|off|no|dont|avoid|vacation|leave|away|free|without|cannot|cant)\b")
_ABOUT_WORK = re.compile(r"\b(?:calls?|work\w*|shifts?|dut(?:y|ies)|cover\w*|moonlight\w*)\b")
_ABOUT_LEAVE = re.compile(
    r"\b(?:off|away|absen\w+|unavail\w*|holidays?|blackouts?|blocked|conflicts?|avoid|vac|"
    r"(?:not|no|cannot|cant|dont) .*(?:calls?|work\w*|available))\b"
)
# Words that say when, or how much it is wanted, and leave open what for.
_NEUTRAL = re.compile(
    r"(?:\d+(?:st|nd|rd|th)?|first|second|third|fourth|fifth|sixth|last|other|another|additional|alternat\w+|"
    r"backup|choices?|preferences?|preferred|priority|option|pick|requests?|requested|requesting|dates?|days?|"
    r"nights?|weeks?|wk|weekends?|blocks?|months?|periods?|range|start\w*|begin\w*|end\w*|from|to|until|through|"
    r"when|which|what|does|it|will|be|this|please|list|enter|select|choose|the|a|an|of|for|in|or|and|your|you|my|i|do|are|is|would|"
    r"like|want|need|any|if|optional|required|mm|dd|yy|yyyy|[a-z])\d*"
)
WITHDRAWN = re.compile(
    r"\b(?:cancell?ed|denied|declined|rejected|withdrawn|deleted|void|rescinded|superseded|not approved)\b"
)
_TOTAL = re.compile(r"\b(?:totals?|subtotals?|sum|counts?|tally|number)\b|#")


def is_nothing(text: str) -> bool:
    """Whether a cell is filled only to say that there is nothing, as by a dash or `none`."""
    return key(text) in _NOTHING or not plain(text).strip("-._ ")


def is_unfilled(text: str) -> bool:
    """Whether a cell that should name someone says that nobody is chosen yet."""
    return key(text) in _UNFILLED


def is_mark(text: str) -> bool:
    """Whether a cell is a tick, a cross or a yes."""
    return key(text) in _MARKS


def is_any(text: str) -> bool:
    """Whether a cell that should name a shift leaves the choice open."""
    return key(text) in ("any", "all")


def is_total(text: str) -> bool:
    """Whether a header or label announces a total."""
    return bool(_TOTAL.search(plain(text)))


def asks_for_comments(text: str) -> bool:
    """Whether a header invites free text, as `Anything else?` does."""
    return bool(re.search(r"(?i)\b(?:anything|comments?|notes?|remarks?|reasons?)\b", text))


def kind_named(text: str) -> str:
    """The kind of request that a word such as `PTO` stands for; blank if it is no such word."""
    return "vacation" if key(text) in _LEAVE else "unavailable" if key(text) in _UNAVAILABLE else ""


def kind_asked(question: str) -> str:
    """The one kind of request that a header or title speaks of, if any."""
    phrase = " ".join(words(question))
    leave, unavailable = _SAYS_LEAVE.search(phrase), _SAYS_UNAVAILABLE.search(phrase)
    return "" if leave and unavailable else "vacation" if leave else "unavailable" if unavailable else ""


def speaks_of_leave(header: str) -> bool:
    """Whether a header says that its dates are days off."""
    return bool(kind_named(header) or kind_asked(header) or _ABOUT_LEAVE.search(" ".join(words(header))))


def speaks_of_work(header: str) -> bool:
    """Whether a header mentions calls or work, and does not refuse them."""
    phrase = " ".join(words(header))
    return (
        bool(_ABOUT_WORK.search(phrase))
        and not _SAYS_NOT_WORKING.search(phrase)
        and not speaks_of_leave(header)
    )


def suits_time_off(header: str) -> bool:
    """Whether a header over dates speaks of leave, or else says nothing of what they are for."""
    said = [word for word in words(header) if not month_number(word)]
    is_neutral = all(_NEUTRAL.fullmatch(word) for word in said)
    return (
        is_neutral
        or speaks_of_leave(header)
        or any(key(word) in _LEAVE for word in said if word != "request")
    )


def asks_for_work(question: str) -> bool:
    """Whether a header or title asks when someone can work, rather than when they cannot."""
    phrase = " ".join(words(question))
    return bool(_SAYS_WORKING.search(phrase)) and not _SAYS_NOT_WORKING.search(phrase)
