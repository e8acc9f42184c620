"""People who join, leave or are renamed, and shifts that are renamed. The user's files stay as they are."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date
from difflib import SequenceMatcher
from typing import NamedTuple

from paretosched.errors import ParetoschedError, UsageError
from paretosched.instance import EOC, Call, Instance
from paretosched.reading.cells.names import split_tag
from paretosched.reading.findings import Findings
from paretosched.reading.rows import Tables
from paretosched.spelling import key
from paretosched.text import say_date
from paretosched.workspace import editable, references, searches
from paretosched.workspace.adjusting import readable_drafts
from paretosched.workspace.cells import finder
from paretosched.workspace.names import KINDS, Kind, Rename, Renaming
from paretosched.workspace.overlay import Joiner, Leaver, Overlay, names_in
from paretosched.workspace.programme import Programme
from paretosched.workspace.versions import is_for_dates_of, is_same_year
from paretosched.workspace.year import require_inside

Names = dict[Kind, list[str]]


class PossibleRename(NamedTuple):
    """A name that has gone from the tables, while others have come."""

    kind: Kind
    old: str
    choices: tuple[str, ...]
    """The likeliest first."""


def possible_renames(programme: Programme) -> list[PossibleRename]:
    """What may be a rename, of which the user has not yet been asked."""
    stamp = [programme.numbers("versions"), programme.numbers("drafts"), programme.run_numbers("searches")]
    settings = programme.settings
    return programme.cached(
        "doubts",
        (programme.tables().number, settings.not_renamed, stamp),
        lambda: list(_possible_renames(programme)),
    )


def rename(programme: Programme, kind: Kind, old: str, new: str) -> None:
    """Call a resident or a shift by another name, whether or not the tables do so yet. No call moves."""
    with programme.lock:
        now, settings = _names_now(programme)[kind], programme.settings
        is_answer = any(
            (kind, old) == each[:2] and new in each.choices for each in possible_renames(programme)
        )
        if not is_answer:
            if old not in now:
                raise UsageError(f'No {kind} is called "{old}".')
            former = (name for each in _earlier_names(programme) for name in each[kind])
            others = {*now, *former, *(each.resident for each in settings.overlay.joiners)} - {old}
            if new == old or finder(kind, others)(new):
                raise UsageError(f'A {kind} is called "{new}" already, or was this year.')
        if editable.is_editable(programme):
            _rename_in_tables(programme, kind, old, new, is_answer=is_answer)
            return
        overlay = settings.overlay.renamed(Rename(kind, old, new))
        if not is_answer and new not in _names_of(_read(programme, overlay))[kind]:
            raise UsageError(f'"{new}" would be read as another name. Write it without brackets.')
        programme.note_rename(kind, old, new)


def require_unused(programme: Programme, kind: Kind, old: str, new: str) -> None:
    """Refuse a rename to a name that is another's in a version, a draft or a search."""
    former = {name for each in _earlier_names(programme) for name in each[kind]}
    if old in former and finder(kind, former - {old})(new):
        raise UsageError(f'A {kind} is called "{new}" already, or was this year.')


def require_no_published_calls(programme: Programme, resident: str) -> None:
    """Refuse to forget someone whom the version in force names."""
    version = programme.latest_version()
    if version and programme.schedule_of(version).calls_of(resident):
        raise UsageError(f"{resident} has published calls. Record that they leave instead.")


def joiners_and_leavers(programme: Programme) -> tuple[tuple[Joiner, ...], tuple[Leaver, ...]]:
    """Those that can be taken back in the app."""
    overlay, reading = programme.settings.overlay, programme.tables().reading
    if not (editable.is_editable(programme) and reading):
        return overlay.joiners, overlay.leavers
    start, everyone = reading.instance.start, reading.instance.residents
    late = (Joiner(p.name, p.joins, ", ".join(p.groups)) for p in everyone if p.joins and p.joins > start)
    return tuple(late), tuple(Leaver(each.name, each.leaves) for each in everyone if each.leaves)


def deny_rename(programme: Programme, kind: Kind, old: str) -> None:
    """Stop asking about a name that has gone."""
    with programme.lock:
        programme.change_settings(not_renamed=tuple({*programme.settings.not_renamed, (kind, old)}))


def join(programme: Programme, resident: str, day: date, groups: str) -> None:
    """Add a resident, whose first date is `day`. Their groups' quotas apply in proportion."""
    with programme.lock:
        instance, overlay = programme.instance(), programme.settings.overlay
        require_inside(instance, day, "That day")
        former = (name for each in _earlier_names(programme) for name in each["resident"])
        if finder("resident", {*instance.resident_names, *former})(resident):
            raise UsageError(f'A resident is called "{resident}" already, or was this year.')
        joiners = (*overlay.joiners, Joiner(resident, day, groups))
        if resident not in _read(programme, replace(overlay, joiners=joiners)).resident_names:
            raise UsageError(f'"{resident}" would be read as another name. Write it without brackets.')
        if editable.is_editable(programme):
            _edit_resident(programme, f"Added {resident}", resident, {"groups": groups, "joins": str(day)})
        else:
            programme.change_overlay(joiners=joiners)


def leave(programme: Programme, resident: str, day: date) -> None:
    """Say that a resident's last date is `day`. What they have worked stays theirs."""
    with programme.lock:
        instance, overlay = programme.instance(), programme.settings.overlay
        require_inside(instance, day, "That day")
        person = next((each for each in instance.residents if each.name == resident), None)
        if person is None:
            raise UsageError(f'No resident is called "{resident}".')
        if person.joins and day < person.joins:
            raise UsageError(f"{resident} joins only on {say_date(person.joins)}.")
        others = (each for each in overlay.leavers if each.resident != resident)
        leavers = (*others, Leaver(resident, day))
        _read(programme, replace(overlay, leavers=leavers))
        if editable.is_editable(programme):
            _edit_resident(programme, f"Set the last day of {resident}", resident, {"leaves": str(day)})
        else:
            programme.change_overlay(leavers=leavers)


def forget_joiner(programme: Programme, resident: str) -> None:
    """Take back a `join`, unless the resident has published calls and nothing else would name them."""
    with programme.lock:
        if editable.is_editable(programme):
            require_no_published_calls(programme, resident)
            _edit_resident(programme, f"Removed {resident}", resident, None)
            return
        overlay, version = programme.settings.overlay, programme.latest_version()
        joiners = tuple(each for each in overlay.joiners if each.resident != resident)
        has_calls = (
            programme.tables().reading and version and programme.schedule_of(version).calls_of(resident)
        )
        if has_calls and resident not in _read(programme, replace(overlay, joiners=joiners)).resident_names:
            raise UsageError(f"{resident} has published calls. Record that they leave instead.")
        programme.change_overlay(joiners=joiners)


def forget_leaver(programme: Programme, resident: str) -> None:
    """Take back a `leave`."""
    with programme.lock:
        if editable.is_editable(programme):
            _edit_resident(programme, f"Cleared the last day of {resident}", resident, {"leaves": ""})
            return
        leavers = programme.settings.overlay.leavers
        programme.change_overlay(leavers=tuple(each for each in leavers if each.resident != resident))


def _edit_resident(programme: Programme, said: str, resident: str, cells: dict[str, str] | None) -> None:
    """Change their row of editable tables, or with no `cells` remove it. A joiner's is added."""
    tables = editable.tables_of(programme)
    rows, find = tables["residents"], finder("resident", [resident])
    at = next((at for at, row in enumerate(rows) if find(row.get("resident", ""))), len(rows))
    if at == len(rows) and "joins" not in (cells or ()):
        raise UsageError(f'No resident is called "{resident}".')
    if cells is None:
        del rows[at]
        tables = references.without(tables, "resident", resident)
    else:
        rows[at : at + 1] = [(rows[at] if rows[at:] else {"resident": resident}) | cells]
    editable.edit(programme, None, said, tables)


def _rename_in_tables(programme: Programme, kind: Kind, old: str, new: str, *, is_answer: bool) -> None:
    """An answer is about an earlier edit, so undoing this one would not bring the old name back."""
    tables = references.renamed(editable.tables_of(programme), kind, old, new)
    if not is_answer and new not in _names_of(editable.read_with(programme, tables).instance)[kind]:
        raise UsageError(f'"{new}" would be read as another name. Write it without brackets.')
    renames = () if is_answer else ((kind, old, new),)
    editable.edit(programme, None, f"Renamed {old} to {new} everywhere", tables, renames=renames)
    if is_answer:
        programme.note_rename(kind, old, new)


def _read(programme: Programme, overlay: Overlay) -> Instance:
    """Raises InputError, before anything is saved, if the tables would then have mistakes."""
    return overlay.read(programme.place).instance


def _possible_renames(programme: Programme) -> Iterator[PossibleRename]:
    earlier, settings = list(_earlier_names(programme)), programme.settings
    now = _names_now(programme) if earlier else {}
    joiners = {each.resident for each in settings.overlay.joiners}
    for kind, names in now.items():
        asked = {name for each, name in settings.not_renamed if each == kind}
        for before in (each[kind] for each in earlier):
            new = [name for name in names if name not in before and name not in joiners]
            for old in before if new else ():
                if old not in names and old not in asked:
                    asked.add(old)
                    likeness = {name: SequenceMatcher(None, key(old), key(name)).ratio() for name in new}
                    yield PossibleRename(
                        kind, old, tuple(sorted(new, key=likeness.__getitem__, reverse=True))
                    )


def _names_of(instance: Instance) -> Names:
    return {"resident": list(instance.resident_names), "shift": list(instance.shift_named)}


def _names_now(programme: Programme) -> Names:
    """Even while the tables have mistakes, as they do when a name has been changed on one sheet alone."""
    if reading := programme.tables().reading:
        return _names_of(reading.instance)
    found: Names = {kind: [] for kind in KINDS}

    def note(tables: Tables, _: Findings) -> Tables:
        earlier = {name for each in _earlier_names(programme) for name in each["resident"]}
        typed = names_in(tables, "resident")
        found["resident"] = [name if name in earlier else split_tag(name)[0] for name in typed]
        found["shift"] = names_in(tables, "shift")
        return tables

    with suppress(ParetoschedError):
        replace(programme.settings.overlay, absences=(), history=()).read(programme.place, note)
    return found


def _earlier_names(programme: Programme) -> Iterator[Names]:
    """Those of the latest version, the latest search and each draft, as far as they are of this year."""
    reading = programme.tables().reading
    stored: list[tuple[Instance, tuple[Call, ...], Renaming]] = []
    with suppress(UsageError):
        if version := programme.latest_version():
            stored.append((version.instance, version.schedule.calls, programme.names_since(version.renames)))
    with suppress(UsageError):
        for run in searches.last_two(programme)[:1]:
            stored.append((run.instance, (), searches.names_since_search(programme, int(run.folder.name))))
    for instance, calls, names in stored:
        if reading is None or is_same_year(instance, reading.instance):
            people = dict.fromkeys([*instance.resident_names, *(call.resident for call in calls)])
            shifts = dict.fromkeys([*instance.shift_named, *(call.shift for call in calls)])
            residents = [names.resident(name) for name in people if name != EOC]
            yield {"resident": residents, "shift": list(map(names.shift, shifts))}
    for draft in readable_drafts(programme).values():
        if reading is None or is_for_dates_of(reading.instance, draft.schedule):
            calls = draft.schedule.calls
            residents = sorted({call.resident for call in calls} - {EOC})
            yield {"resident": residents, "shift": sorted({call.shift for call in calls})}
