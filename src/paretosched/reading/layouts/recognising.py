"""What a cell holds, told from its value alone: dates, residents, shifts, a tick, a day of the week."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal, NamedTuple

from paretosched.reading import limits
from paretosched.reading.cells.date_lists import (
    WrittenRange,
    day_numbers,
    parse_dates,
    split_dates,
    weekday_list,
)
from paretosched.reading.cells.date_text import month_in, parse_month
from paretosched.reading.cells.names import split_tag
from paretosched.reading.layouts import phrases
from paretosched.reading.layouts.known import KnownNames
from paretosched.reading.schema import CONTINUED
from paretosched.spelling import key, plain, words

Labels = Literal["shift", "kind", "service", "name"]
"""What a table says of a resident and a date: a shift, a kind of request, a service, or a name for days."""
Kind = Literal[
    "blank", "nothing", "date", "person", "label", "both",
    "mark", "weekday", "number", "month", "group", "other",
]  # fmt: skip

_LONGEST_CHARACTERS = 4_000
_LONGEST_NAME_WORDS = 8
_WORD = re.compile(r"[^\s;:|·•/&+,=()\[\]]+")
_CLOCK = r"\d\d?(?::?\d\d|(?= ?[ap])) ?(?:[ap]m?)?"
_HOURS = re.compile(rf"(?i)\(?\b{_CLOCK} ?(?:-|–|to) ?{_CLOCK}\b\)?")
_DAY_FIRST = re.compile(r"(?i)(?:([a-z]{3,9})\.?,? )?(\d\d?)(?:st|nd|rd|th)?(?:[.:]?\s+(.*))?", re.DOTALL)
_FILLERS = frozenset(["", "and", "on", "call", "oncall", "dr", "md", "schedule", "resident"])
_LEAVE_WORDS = frozenset(
    ["day", "days", "time", "off", "annual", "leave", "study", "sick", "personal", "not"]
)


class Term(NamedTuple):
    """A run of words in a cell. An unknown one is `other`, or in brackets a `remark`."""

    kind: Literal["person", "label", "other", "remark"]
    text: str


class Pair(NamedTuple):
    """Someone, and what is said of them, as typed. Either may be blank, or unknown to the instance."""

    person: str
    label: str


@dataclass(frozen=True, slots=True, eq=False)
class Meaning:
    """A cell's text, and each way in which it can be taken. `kind` is the likeliest."""

    text: str
    kind: Kind
    whens: tuple[WrittenRange, ...] = ()
    terms: tuple[Term, ...] = ()
    pairs: tuple[Pair, ...] = ()
    remarks: tuple[str, ...] = ()
    """What stands beside its dates or names, and has no part in `pairs`."""
    weekdays: tuple[int, ...] = ()
    days: tuple[tuple[int, int], ...] = ()
    """Days of a month that it does not name."""
    month: tuple[int | None, int] | None = None
    mentions: bool = False
    """Whether a resident's name occurs in it, even among other words."""

    def of_kind(self, *kinds: str) -> list[str]:
        """The text of each term of these kinds."""
        return [term.text for term in self.terms if term.kind in kinds]


BLANK = Meaning("", "blank")


class Recogniser:
    """Gives the meaning of cells, for one kind of table in one instance."""

    def __init__(self, known: KnownNames, labels: Labels) -> None:
        self.known, self.labels = known, labels
        self._meanings = {"": BLANK}
        self._characters = 0
        self._terms: dict[str, Term | None] = {}

    @property
    def is_exhausted(self) -> bool:
        """Whether it has met the limit on its work, after which every new text is `other`."""
        return self._characters > limits.RECOGNISED_CHARACTERS

    def __call__(self, text: str) -> Meaning:
        """The meaning of a cell, worked out once for each different text."""
        if text not in self._meanings:
            is_judged = len(text) <= _LONGEST_CHARACTERS and not self.is_exhausted
            self._characters += is_judged * (2 if text.isdecimal() else len(text))
            self._meanings[text] = self._meaning(text) if is_judged else Meaning(text, "other")
        return self._meanings[text]

    def is_label(self, text: str) -> bool:
        """Whether `text` is one shift, kind or service, whichever this table holds."""
        if self.labels == "shift":
            return bool(self.known.shifts_meant(text))
        if self.labels == "service":
            return bool(self.known.service_names.fitting(text))
        return self.labels == "kind" and bool(phrases.kind_named(text))

    def people_in(self, text: str) -> list[str]:
        """The residents named anywhere in `text`, whatever words stand around them."""
        if self._is_person(text):
            return [text]
        terms = self(text).of_kind("person")
        runs = self._runs(text) if not terms and len(text) <= _LONGEST_CHARACTERS else []
        return terms or [term.text for *_, term in runs if term and self._is_person(term.text)]

    def _meaning(self, text: str) -> Meaning:
        line = text.replace("\n", " ")
        if self._is_exactly_a_name(line):
            return replace(
                self._named(text, [[self._term(line) or Term("other", line)]]), month=parse_month(line)
            )
        if self.labels == "shift" and self.known.has_long_calls and CONTINUED in text:
            # The later dates of a long call are no new calls.
            items = re.split(r"\n|;| · ", text)
            if len(new := [item for item in items if not item.rstrip().endswith(CONTINUED)]) < len(items):
                return replace(self("\n".join(new).strip()), text=text) if new else Meaning(text, "nothing")
        if whens := parse_dates(text):
            if (
                self.labels == "service"
                and len(whens) == 2 == len(text.splitlines())
                and all(w.is_one_day for w in whens)
            ):
                whens = (WrittenRange(whens[0].first, whens[1].first),)  # a block's ends, one above the other
            # `5-9` may as well be days of a month that is named elsewhere.
            return Meaning(text, "date", whens, days=tuple(day_numbers(text)), month=month_in(line))
        if days := tuple(day_numbers(text)):
            return Meaning(text, "mark" if phrases.is_mark(text) else "number", days=days)
        if phrases.is_nothing(line):
            return Meaning(text, "nothing")
        if weekdays := weekday_list(text):
            return Meaning(text, "weekday", weekdays=weekdays)
        if phrases.is_mark(line):
            return Meaning(text, "mark")
        if month := parse_month(line):
            return Meaning(text, "month", month=month)
        if key(line).removesuffix("s") in self.known.groups or key(line) in self.known.groups:
            return Meaning(text, "label" if self.is_label(line) else "group", terms=self._whole(line))
        return self._mixed(text)

    def _whole(self, line: str) -> tuple[Term, ...]:
        return (Term("label" if self.is_label(line) else "other", line),)

    def _is_exactly_a_name(self, text: str) -> bool:
        names = {"shift": self.known.shift_names, "service": self.known.service_names}.get(self.labels)
        return bool(self._is_person(text) or (names and names.fitting(text)))

    def _is_person(self, text: str) -> bool:
        found, tag = self.known.named(text), key(split_tag(text)[1])
        # The brackets of `Lee (backup)` are no part of the name.
        return bool(found) and (not tag or tag in self.known.groups or tag == key(split_tag(found[0])[1]))

    def _mixed(self, text: str) -> Meaning:
        whens, rest = split_dates(text)
        day = None if whens else _DAY_FIRST.fullmatch(text)
        if day and (not 1 <= int(day[2]) <= 31 or (day[1] and not weekday_list(day[1]))):
            day = None
        rest = (day[3] or "") if day else rest
        meaning = self._named(text, [self._line(line) for line in rest.splitlines()])
        if day and meaning.kind == "other" and re.match(r"\d+(?:st|nd|rd|th) ", text):
            return self._named(text, [self._line(text)])  # such as `2nd choice`
        if day:
            kind: Kind = "number" if meaning.kind == "other" else meaning.kind
            return replace(meaning, kind=kind, days=((int(day[2]), int(day[2])),))
        if whens and meaning.kind == "other":
            return Meaning(
                text, "date", whens, remarks=(rest,), month=month_in(text), mentions=meaning.mentions
            )
        if whens:
            return replace(meaning, kind="date", whens=whens)
        return replace(meaning, month=month_in(text))

    def _named(self, text: str, lines: list[list[Term]]) -> Meaning:
        terms = tuple(term for line in lines for term in line)
        pairs, remarks = _paired(lines)
        kinds = {term.kind for term in terms}
        both = any(pair.person and pair.label for pair in pairs)
        kind: Kind = "other"
        if kinds & {"person", "label"}:
            kind = "both" if both else "person" if "person" in kinds else "label"
        mentions = "person" in kinds or any(
            self._mentions(term.text) for term in terms if term.kind != "label"
        )
        return Meaning(text, kind, (), terms, tuple(pairs), tuple(remarks), mentions=mentions)

    def _mentions(self, text: str) -> bool:
        if not any(len(word) > 1 and word in self.known.words for word in words(text)):
            return False
        return any(term and term.kind == "person" and len(term.text) > 2 for *_, term in self._runs(text))

    def _term(self, text: str) -> Term | None:
        if text not in self._terms:
            term = None
            if self._is_person(text):
                term = Term("person", text)
            elif self.is_label(text):
                term = Term("label", text)
            elif self.known.partly_named(text) and not re.search(r"[;:|·•/&+=(\[<>→←]", text):
                term = Term("person", text)
            self._terms[text] = term
        return self._terms[text]

    def _line(self, line: str) -> list[Term]:
        """The longest known names in turn. Words that run on from a name, as in `Post Call`, undo it."""
        if self._is_exactly_a_name(line):
            return [self._term(line) or Term("other", line)]
        line = re.sub(r" [-–—@] ", " : ", _HOURS.sub(" ", line))
        phrases_found: list[list[tuple[int, int, Term | None]]] = []
        for start, end, term in self._runs(line):
            if phrases_found and self._runs_on(line, phrases_found[-1][-1], (start, end, term)):
                phrases_found[-1].append((start, end, term))
            else:
                phrases_found.append([(start, end, term)])
        terms: list[Term] = []
        is_named = False
        for phrase in phrases_found:
            start, text = phrase[0][0], line[phrase[0][0] : phrase[-1][1]]
            in_brackets = line.count("(", 0, start) > line.count(")", 0, start)
            names = any(term and term.kind == "person" for *_, term in phrase)
            is_named |= names and not in_brackets
            if in_brackets and is_named and names:
                terms.append(Term("remark", text))  # `Lee (Obi)` may be a swap, either way round
            elif all(
                term or plain(line[a:b]).strip("*?!†.").replace("-", "") in _FILLERS for a, b, term in phrase
            ):
                terms += [term for *_, term in phrase if term]
            elif self.known.more_fully_named(text):
                terms.append(Term("person", text))
            else:
                terms.append(Term("remark" if in_brackets else "other", text))
        return _with_unknown_label(terms) if ":" in line else terms

    def _runs_on(
        self, line: str, one: tuple[int, int, Term | None], two: tuple[int, int, Term | None]
    ) -> bool:
        gap = line[one[1] : two[0]].strip()
        if "and" in (plain(line[one[0] : one[1]]), plain(line[two[0] : two[1]])):
            return False
        if gap != "," or (one[2] and two[2]):
            return not gap
        # `Lee, John` is one unknown name, though there is a Sam Lee; `Sam Lee, John` is two people.
        known = one[2] or two[2]
        return not known or (known.kind == "person" and known.text.isalpha() and line.count(",") == 1)

    def _runs(self, line: str) -> list[tuple[int, int, Term | None]]:
        found = list(_WORD.finditer(line))
        familiar = [
            set(words(word[0])) <= self.known.words or plain(word[0]) in _LEAVE_WORDS for word in found
        ]
        runs: list[tuple[int, int, Term | None]] = []
        at = 0
        while at < len(found):
            reach = at + 1
            while reach < min(len(found), at + _LONGEST_NAME_WORDS) and (familiar[reach] or reach == at + 1):
                reach += 1
            for last in range(reach - 1, at - 1, -1):
                start, end = found[at].start(), found[last].end()
                end += "(" in line[start:end] and line[end : end + 1] == ")"
                if term := self._term(line[start:end]):
                    break
            runs.append((start, end, term))
            at = last + 1
        return runs


def _with_unknown_label(terms: list[Term]) -> list[Term]:
    """In `Post call: Lee` and `Attending: Roy`, one side says what the other does."""
    kinds = [term.kind for term in terms]
    if "label" in kinds or "other" not in kinds or len(terms) < 2:
        return terms
    at = 0 if kinds[0] == "other" else kinds.index("other")
    return [*terms[:at], Term("remark", f"{terms[at].text}:"), *terms[at + 1 :]]


def _paired(lines: list[list[Term]]) -> tuple[list[Pair], list[str]]:
    """Each name with the label on its line, or else on a line of its own before or after it."""
    pairs: list[Pair] = []
    remarks: list[str] = []
    loose: list[Term] = []
    for line in lines:
        terms = [Term("label", t.text[:-1]) if t.kind == "remark" and t.text[-1] == ":" else t for t in line]
        remarks += [term.text for term in terms if term.kind == "remark"]
        terms = [term for term in terms if term.kind != "remark"]
        if len({term.kind == "label" for term in terms}) == 2:
            pairs += _in_turn(terms)
        else:
            loose += terms
    if pairs and all(term.kind == "other" for term in loose):
        return pairs, remarks + [term.text for term in loose]
    return pairs + _in_turn(loose), remarks


def _in_turn(terms: list[Term]) -> list[Pair]:
    runs = [[term.text for term in run] for _, run in groupby(terms, lambda term: term.kind == "label")]
    label_first = bool(terms) and terms[0].kind == "label"
    pairs = []
    for at in range(0, len(runs), 2):
        one, two = runs[at], runs[at + 1] if at + 1 < len(runs) else [""]
        labels, people = (one, two) if label_first else (two, one)
        pairs += [Pair(person, labels[-1 if label_first else 0]) for person in people]
    return pairs
