"""Breaches of the rules that the chief has accepted. None is raised or repaired unless it is withdrawn."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from paretosched.errors import UsageError
from paretosched.jobs.moves import Broken, assess
from paretosched.spelling import tidy
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError
from paretosched.workspace.versions import Accepted, form_of, key_of

_LONGEST_REASON = 300


class ExceptionStatus(NamedTuple):
    """An exception, and the breach that it now covers in the version in force, if there still is one."""

    accepted: Accepted
    breach: Broken | None


def accept(programme: Programme, broken: Iterable[Broken], reason: str) -> None:
    """Keep each of these violations as an exception, just as it stands."""
    if len(reason := tidy(reason)) > _LONGEST_REASON:
        raise UsageError(f"Give a reason of up to {_LONGEST_REASON} letters.")
    with programme.lock:
        kept, today = programme.exceptions(), programme.home.today()
        known = {each.waiver for each in kept}
        new = {
            each.waiver: Accepted(
                replace(each.waiver, reason=reason),
                *each.description[:2],
                today,
                form_of(programme.instance(), each.waiver),
            )
            for each in broken
            if each.waiver not in known
        }
        if new:
            programme.change_settings(exceptions=(*kept, *new.values()))


def accept_in_force(programme: Programme, keys: Collection[str], reason: str) -> None:
    """Accept some of what the version in force now breaks. No call changes, so there is no new version."""
    with programme.lock:
        version = programme.in_force()
        found = version and assess(programme.judged(), programme.schedule_of(version))
        broken = {key_of(each.waiver): each for each in (*found.broken, *found.doubtful)} if found else {}
        if not keys or not set(keys) <= broken.keys():
            raise StaleError("That rule is no longer broken in just that way. Look again.")
        accept(programme, (broken[key] for key in keys), reason)


def withdraw(programme: Programme, key: str) -> None:
    """Let the rule hold again."""
    with programme.lock:
        kept = programme.exceptions()
        programme.change_settings(exceptions=tuple(each for each in kept if key_of(each.waiver) != key))


def statuses(programme: Programme) -> list[ExceptionStatus]:
    """Every exception, in the order in which they were accepted."""
    with programme.lock:
        version = programme.in_force() if programme.tables().reading else None
        found = assess(programme.judged(), programme.schedule_of(version)).accepted if version else ()
        covered = {each.waiver: each for each in found}
        return [ExceptionStatus(each, covered.get(each.waiver)) for each in programme.exceptions()]
