"""Step 5: publishing a candidate or a draft as a version, going back to one, and any version's files."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from flask import Blueprint, Response, request

from paretosched.app import payloads, request_fields
from paretosched.app.home import tasks_of
from paretosched.app.payloads import JsonPayload
from paretosched.errors import UsageError
from paretosched.jobs.changes import who_to_tell
from paretosched.jobs.export import NO_TIMEZONE
from paretosched.wording.labels import brief_label
from paretosched.workspace import files, publishing, searches, storage, timezone
from paretosched.workspace.programme import Programme
from paretosched.workspace.publishing import Consent, Proposal, UnconfirmedError

routes = Blueprint("publish", __name__)


@routes.get("/publish")
def show(programme: Programme) -> JsonPayload:
    """What could be published, and the versions that have been."""
    numbers = programme.run_numbers("searches")
    starred = [
        {"search": search, "candidate": candidate, "replacedBy": replaced.get(candidate)}
        for search in reversed(numbers)
        for replaced in [searches.replaced_stars(programme, search)]
        for candidate in searches.stars(programme, search)
    ]
    return {
        "overview": payloads.overview(programme),
        "drafts": payloads.drafts(programme),
        "starred": starred,
        "searches": len(numbers),
        "versions": versions_of(programme),
        "residentsFolder": residents_folder(programme),
    }


def residents_folder(programme: Programme) -> JsonPayload:
    """Where versions are written for residents, and the one that was written last."""
    return {"path": programme.settings.residents_folder, "version": programme.settings.residents_version}


@routes.post("/residents-folder")
def choose_residents_folder(programme: Programme) -> JsonPayload:
    """Write each version to a folder from now on. With no path, stop."""
    files.choose_residents_folder(
        programme, Path(request_fields.text("path")) if request_fields.text("path", "") else None
    )
    return {}


@routes.post("/residents-folder/write")
def update_residents_folder(programme: Programme) -> JsonPayload:
    """Try again to write the latest version there."""
    files.update_residents_folder(programme)
    return {}


@routes.get("/timezone")
def show_timezone(programme: Programme) -> JsonPayload:
    """The zone that the next version's calendars would have."""
    with programme.lock:
        return {
            "timezone": programme.instance().timezone,
            "isInOwnFiles": timezone.is_in_own_files(programme),
        }


@routes.post("/timezone")
def choose_timezone(programme: Programme) -> JsonPayload:
    """Remember the hospital's zone."""
    timezone.choose(programme, request_fields.text("timezone"), request_fields.text("was", "") or None)
    return {}


def versions_of(programme: Programme) -> list[JsonPayload]:
    """Every version, the latest first."""

    def payload(number: int) -> JsonPayload:
        try:
            version = programme.version(number)
        except UsageError as error:
            return {"number": number, "damage": str(error)}
        return {
            **{"number": number, "title": version.title, "standing": version.standing},
            **{"published": version.published, "broken": version.broken, "news": payloads.news(version.news)},
            "breaks": payloads.broken(version.breaks),
            "pool": payloads.people(version.instance)["pool"],
            "hasRequests": bool(version.instance.requests),
            "timezone": version.instance.timezone,
        }

    return [
        programme.cached(("version payload", number), stamp, partial(payload, number))
        for number in reversed(programme.numbers("versions"))
        for stamp in [storage.stamp_of(programme.file_of("versions", number))]
    ]


@routes.post("/publish/review")
def review(programme: Programme) -> JsonPayload:
    """What the chosen schedule is like, against the tables as they now are."""
    seen = publishing.review(programme, _chosen(programme))
    instance, before = seen.instance, seen.earlier and programme.schedule_of(seen.earlier)
    return {
        **{"title": seen.proposal.title, "standing": seen.standing, "broken": payloads.broken(seen.broken)},
        "metrics": [
            {"label": brief_label(instance, metric), "value": value}
            for metric, value in zip(instance.metrics, seen.found.values, strict=True)
        ],
        "revises": seen.proposal.revises,
        "isUneven": seen.proposal.is_uneven,
        "denials": len(seen.found.denials),
        "affected": before and len(who_to_tell(instance, before, seen.schedule)),
        "keepUntil": instance.revision and instance.revision.keep_until,
        **{"kept": seen.kept, "undoes": payloads.agreements(seen.undone)},
        **{"accepted": len(seen.found.accepted), "isSame": seen.is_same, "isNewYear": seen.is_new_year},
    }


@routes.post("/publish")
def publish_choice(programme: Programme) -> JsonPayload:
    """Publish the chosen schedule."""
    return publish(programme, lambda: _chosen(programme))


@routes.post("/versions/<int:number>/restore")
def restore(programme: Programme, number: int) -> JsonPayload:
    """Publish an earlier version's calls as a new version."""
    return publish(programme, lambda: publishing.earlier_version(programme, number))


def publish(programme: Programme, propose: Callable[[], Proposal]) -> JsonPayload:
    """Publish a proposal; or, until they are confirmed, list its violations and the swaps that it undoes."""
    undoing = request_fields.number("undoing") if request_fields.given("undoing") else None
    consent = Consent(
        request_fields.number("after", 0),
        request_fields.number("accepted", 0),
        undoing,
        request_fields.text("reason", ""),
    )
    if programme.is_another_year(programme.instance()):
        tasks_of(programme).stop("search", wait=True)  # its folder is about to move
    try:
        with programme.lock:
            done = publishing.publish(programme, propose(), consent)
    except UnconfirmedError as error:
        return {
            "broken": payloads.broken(error.review.broken),
            "undoes": payloads.agreements(error.review.undone),
        }
    with suppress(UsageError, OSError):  # the version stands, and its panel says that the folder lacks it
        files.update_residents_folder(done.programme)
    more = {
        "isSame": not done.is_new,
        "programme": done.programme is not programme and done.programme.folder.name,
        "warnings": [NO_TIMEZONE] * (done.version.instance.timezone is None),
    }
    return {"version": done.version.number} | {name: value for name, value in more.items() if value}


@routes.get("/versions/<int:number>/<any(schedule.xlsx, schedule.pdf, schedule.csv, calendars.zip):name>")
def download(programme: Programme, number: int, name: str) -> Response:
    """One of a version's files. Requests are left out unless `private`, or for a PDF `leave`, is given."""
    is_private, shows_leave = "private" in request.args, "leave" in request.args and name.endswith(".pdf")
    with TemporaryDirectory() as folder:
        out = Path(folder, name.removesuffix(".zip"))
        notes = files.write_version(programme, number, out, public=not is_private, show_leave=shows_leave)
        content = _zipped(out) if out.is_dir() else out.read_bytes()
    return Response(content, mimetype="application/octet-stream", headers={"X-Notes": json.dumps(notes)})


def _chosen(programme: Programme) -> Proposal:
    if request_fields.given("draft"):
        return publishing.draft(programme, request_fields.number("draft"), request_fields.number("edition"))
    return publishing.candidate(
        programme, request_fields.number("search"), request_fields.number("candidate")
    )


def _zipped(folder: Path) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.iterdir()):
            archive.write(path, path.name)
    return content.getvalue()
