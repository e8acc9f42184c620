"""The hospital's time zone, which the app asks for if the tables give none."""

from __future__ import annotations

from paretosched.errors import UsageError
from paretosched.reading.findings import BadValue, shortened
from paretosched.reading.tables.settings import setting_named, timezone_named
from paretosched.workspace import editable
from paretosched.workspace.overlay import TIMEZONE_ORIGIN
from paretosched.workspace.programme import Programme
from paretosched.workspace.storage import StaleError


def is_in_own_files(programme: Programme) -> bool:
    """Whether the user's own files give it, so that only the user can change it."""
    reading = programme.reading()
    is_recorded = any(row.file == TIMEZONE_ORIGIN for row in reading.tables["settings"])
    return bool(reading.instance.timezone) and not is_recorded and not editable.is_editable(programme)


def choose(programme: Programme, typed: str, was: str | None) -> None:
    """Save it in the app's own tables, or else lay it over the user's. `was` is the one that the user saw."""
    try:
        zone = timezone_named(typed)
    except BadValue as bad:
        raise UsageError(f"“{shortened(typed)}”: {bad.message} {bad.remedy}") from None
    with programme.lock:
        now = programme.instance().timezone
        if now == zone:
            return
        if now != was:
            raise StaleError(
                f"The time zone was {f'set to {now}' if now else 'cleared'} meanwhile, perhaps in another "
                "tab, so nothing was done. Close this, and look again."
            )
        if is_in_own_files(programme):
            raise UsageError(f"Your own settings give the time zone {now}. Change it there.")
        if editable.is_editable(programme):
            rows = editable.tables_of(programme)["settings"]
            rows = [row for row in rows if setting_named(row.get("setting", "")) != "timezone"]
            rows.append({"setting": "timezone", "value": zone})
            editable.edit(programme, None, f"Set time zone to {zone}", {"settings": rows})
        else:
            programme.change_overlay(timezone=zone)
