"""A programme's settings, drafts and versions, to and from the JSON of its folder."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from datetime import date
from typing import Any, NamedTuple

from paretosched.instance import Call, Waiver
from paretosched.jobs.repair import Grant
from paretosched.schedule.schedule import Schedule
from paretosched.store.instance_json import instance_from_json, instance_to_json
from paretosched.wording.drafts import AFTER_SWAP
from paretosched.workspace.drafts import STEP_CALLS, Draft, Step
from paretosched.workspace.names import KINDS, Kind, Rename
from paretosched.workspace.overlay import Absence, Joiner, Leaver, Overlay
from paretosched.workspace.table_history import TABLES_FOLDER
from paretosched.workspace.versions import Accepted, LastWorked, Version

Document = dict[str, Any]

SETTINGS_FORMAT = 2
"""A release that knows only the first would drop the exceptions and the renames when it saved."""

_day = date.fromisoformat


@dataclass(frozen=True)
class Settings:
    """What programme.json holds. Paths are absolute, or else from the programme's folder."""

    name: str
    tables: str
    copied: bool = False
    """Whether the tables are copies of files that were dropped in."""
    own_schedule: str | None = None
    overlay: Overlay = field(default_factory=Overlay)
    marks: dict[str, dict[str, list[int]]] = field(default_factory=dict)
    """By search, the candidates under `star` and under `dismiss`."""
    last_worked: LastWorked | None = None
    exceptions: tuple[Accepted, ...] = ()
    not_renamed: tuple[tuple[Kind, str], ...] = ()
    """The names that went from the tables, of which the user has said that they were no rename."""
    residents_folder: str | None = None
    residents_version: int | None = None
    """The version that was last written there."""
    previous: str | None = None
    """The folder of the year before."""
    history_declined: int | None = None
    """The version of that year which the user chose not to take as the history."""
    title: str | None = None
    """A name given in the app to linked tables, which is shown in place of their own."""

    def to_json(self) -> Document:
        """The file's contents."""
        plain = ("name", "tables", "copied", "own_schedule", "marks", "last_worked", "not_renamed", "title")
        exceptions = [{**each._asdict(), "waiver": asdict(each.waiver)} for each in self.exceptions]
        return {
            "format_version": SETTINGS_FORMAT,
            **{
                name: getattr(self, name)
                for name in (*plain, "residents_folder", "residents_version", "previous", "history_declined")
            },
            **{name: laid for name, laid in vars(self.overlay).items() if name != "is_editable"},
            "exceptions": exceptions,
        }

    @classmethod
    def from_json(cls, saved: Document) -> Settings:
        """From the file's contents, in either format."""
        night, said_on = saved["last_worked"] or (None, None)
        overlay = Overlay(
            tuple(Rename(kind_from(kind), *rest) for kind, *rest in saved.get("renames", ())),
            tuple(Joiner(who, _day(day), groups) for who, day, groups in saved.get("joiners", ())),
            tuple(Leaver(who, _day(day)) for who, day in saved.get("leavers", ())),
            tuple(Absence(who, *map(_day, dates)) for who, *dates in saved["absences"]),
            calls_from(saved.get("history", ())),
            saved["tables"] == TABLES_FOLDER,
            saved.get("timezone"),
        )
        return cls(
            *(str(saved["name"]), str(saved["tables"]), bool(saved["copied"]), saved["own_schedule"]),
            overlay,
            dict(saved["marks"]),
            said_on and LastWorked(night and _day(night), _day(said_on)),
            tuple(map(_accepted, saved.get("exceptions", ()))),
            tuple((kind_from(kind), name) for kind, name in saved.get("not_renamed", ())),
            *(saved.get("residents_folder"), saved.get("residents_version"), saved.get("previous")),
            *(saved.get("history_declined"), saved.get("title")),
        )


class SavedDraft(NamedTuple):
    """`edition` rises with each save, so that a tab that has missed one cannot overwrite it."""

    draft: Draft
    edition: int
    renames: int = 0
    """How many of the programme's renames its names have been through."""

    def to_json(self) -> Document:
        """The file's contents."""
        draft = self.draft
        return {
            **{"name": draft.name, "origin": draft.origin, "revises": draft.revises},
            "candidate": draft.candidate,
            **{"edition": self.edition, "renames": self.renames, "first": draft.first.calls},
            **{"steps": list(map(vars, draft.steps)), "undone": list(map(vars, draft.undone))},
        }

    @classmethod
    def from_json(cls, saved: Document) -> SavedDraft:
        """From the file's contents. Raises ValueError if its steps do not follow from each other."""
        steps, undone = (tuple(map(_step, saved[key])) for key in ("steps", "undone"))
        first = Schedule(calls_from(saved["first"]))
        draft = Draft(str(saved["name"]), str(saved["origin"]), first, steps, undone, saved["revises"])
        if saved.get("candidate"):
            search, number = map(int, saved["candidate"])
            draft = replace(draft, candidate=(search, number))
        _ = draft.schedule
        return cls(draft, int(saved["edition"]), int(saved.get("renames", 0)))


def version_to_json(version: Version) -> Document:
    """The file's contents."""
    plain = ("number", "title", "standing", "broken", "published", "renames", "agreed", "draft")
    return {
        **{name: getattr(version, name) for name in plain},
        "calls": version.schedule.calls,
        "instance": instance_to_json(version.instance),
    }


def version_from_json(saved: Document) -> Version:
    """From the file's contents. In the first release's files, only its standing tells of a swap."""
    instance, schedule = instance_from_json(saved["instance"]), Schedule(calls_from(saved["calls"]))
    agreed = calls_from(saved.get("agreed", ()))
    if "agreed" not in saved and saved["standing"] == AFTER_SWAP and instance.revision:
        agreed = tuple(schedule.missing_from(Schedule(instance.revision.baseline)))
    return Version(
        *(int(saved["number"]), str(saved["title"]), str(saved["standing"]), instance, schedule),
        *(int(saved["broken"]), _day(saved["published"]), int(saved.get("renames", 0))),
        *(agreed, saved.get("draft")),
    )


def call_from(saved: list[str]) -> Call:
    """Raises ValueError or TypeError unless it is `[date, shift, resident]`."""
    day, shift, resident = saved
    return Call(_day(day), str(shift), str(resident))


def calls_from(saved: Iterable[list[str]]) -> tuple[Call, ...]:
    """As `call_from`, for each."""
    return tuple(map(call_from, saved))


def kind_from(saved: str) -> Kind:
    """Raises LookupError unless it is `resident` or `shift`."""
    return {str(kind): kind for kind in KINDS}[saved]


def _accepted(saved: Document) -> Accepted:
    waiver = saved["waiver"]
    dates = {"first": _day(waiver["first"]), "last": _day(waiver["last"])}
    trigger = waiver["trigger"] and call_from(waiver["trigger"])
    waiver = Waiver(**waiver | dates | {"trigger": trigger, "together": tuple(waiver["together"])})
    return Accepted(
        waiver, str(saved["rule"]), str(saved["message"]), _day(saved["day"]), str(saved.get("form", ""))
    )


def _step(saved: Document) -> Step:
    removed, added, pinned, unpinned = (calls_from(saved[key]) for key in STEP_CALLS)
    granted, released = (
        tuple(
            Grant(who, _day(start), _day(end), kind, shifts and tuple(shifts))
            for who, start, end, kind, shifts in saved.get(key, ())
        )
        for key in ("granted", "released")
    )
    return Step(str(saved["said"]), removed, added, pinned, unpinned, granted, released)
