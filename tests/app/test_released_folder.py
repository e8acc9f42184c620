"""A work folder made by release 7592ad1 opens whole, and the routes answer as they did then.

`answers.jsonl` holds each request with that release's answer. Neither it nor the folder may be regenerated.
"""

import json
import shutil
from pathlib import Path

import pytest

from paretosched.app.home import Home
from paretosched.app.site import make_site

RELEASED = Path(__file__).parents[1] / "data" / "work-folder-1"
MADE_IN = "/tmp/chief"
COUNTERS = ("reading", "check")  # they count from the start of the process
OWN_WORDS = ("title", "name", "origin", "standing", "rule", "place", "path", "steps", "toPaste")


def released_folder(place):
    """A copy of the fixture, whose linked workbook lies beside it as it did."""
    shutil.copytree(RELEASED, place)
    settings = place / "work" / "ward-1" / "programme.json"
    settings.write_text(settings.read_text().replace(MADE_IN, place.as_posix()))
    return place / "work"


def differences(old, new, path):
    """Fields may be added, lists of sentences may grow, and sentences may be reworded."""
    name = path[-1]
    if name in COUNTERS:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            yield from differences(value, new.get(key, "missing"), (*path, key))
    elif isinstance(old, list) and isinstance(new, list):
        if len(new) < len(old) or (len(new) > len(old) and name not in ("lines", "examples", "sections")):
            yield path, old, new
        for pair in zip(old, new, strict=False):
            yield from differences(*pair, path)
    elif old != new and not (type(old) is type(new) is str and " " in old and name not in OWN_WORDS):
        yield path, old, new


@pytest.fixture
def client(tmp_path):
    home = Home(released_folder(tmp_path / "chief"))
    yield make_site(home, lambda: None).test_client()
    home.close()


def test_each_route_answers_as_it_did(client, tmp_path):
    recorded = (RELEASED / "answers.jsonl").read_text().replace(MADE_IN, (tmp_path / "chief").as_posix())
    for line in recorded.splitlines():
        path, fields, status, expected = json.loads(line)
        answer = client.open(f"/api/{path}", method="GET" if fields is None else "POST", json=fields)
        got = answer.json if answer.is_json else answer.data.decode("utf-8-sig").splitlines()
        if path == "folders":
            expected["parent"] = str(tmp_path)
        assert (answer.status_code, list(differences(expected, got, (path,)))) == (status, []), (path, got)


def test_each_version_still_gives_its_files(client):
    for name, start in (("schedule.xlsx", b"PK"), ("schedule.pdf", b"%PDF"), ("calendars.zip", b"PK")):
        assert client.get(f"/api/programmes/ward-1/versions/3/{name}").data.startswith(start)
    assert b"Invented ward" in client.get("/api/programmes/ward-1/searches/1/page").data
