"""The app without a browser: who gets in, what it serves, what it keeps, and what it leaves running."""

import io
import json
import re
import shutil
import signal
import stat
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

import paretosched
from paretosched import terms
from paretosched.app.home import Home
from paretosched.app.site import make_site
from paretosched.app.terms import AppTerms
from paretosched.reading import limits
from tests.app.running import COMMAND_LINE, App, is_alive, until
from tests.references import INSTANCES


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    yield (running := App(tmp_path_factory.mktemp("app") / "work", INSTANCES / "quarter"))
    running.close()


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("solved") / "run"
    return paretosched.solve(INSTANCES / "quarter", folder, polish=False, workers=1)


class Routes:
    """The routes alone, in this process, on a copy of `quarter` with a finished search."""

    def __init__(self, folder, run):
        self.tables = shutil.copytree(INSTANCES / "quarter", folder / "quarter")
        self.home = Home(folder / "work")
        self.folder = self.home.folder / self.home.open_tables(self.tables)
        shutil.copytree(run.folder, self.folder / "searches" / "1")
        self.client = make_site(self.home, lambda: None).test_client()
        self.start = f"/api/programmes/{self.folder.name}/"

    def ask(self, path, fields=None, status=200):
        answer = self.client.open(self.start + path, method="GET" if fields is None else "POST", json=fields)
        assert answer.status_code == status, answer.text
        return answer.json if status == 200 else answer.json["failure"]["message"]

    def upload(self, path, files):
        data = {"files": [(io.BytesIO(content), name) for name, content in files.items()]}
        return self.client.post(path, data=data)


@pytest.fixture
def routes(tmp_path, solved):
    yield (opened := Routes(tmp_path, solved))
    opened.home.close()


def every_route(tmp_path):
    site = make_site(Home(tmp_path), lambda: None)
    for rule in site.url_map.iter_rules():
        path = re.sub(r"<any\(([\w.]+).*?>", r"\1", rule.rule).replace("<programme>", "quarter-1")
        yield re.sub("<.*?>", "1", path), b"{}" if "POST" in rule.methods else None


def test_every_route_refuses_without_the_secret_or_from_another_site(app, tmp_path):
    secret, routes = app.address.split("/")[-2], list(every_route(tmp_path))
    assert len(routes) > 30 and len(secret) >= 32
    own = {"Origin": app.origin}
    for path, body in routes:
        refused = [
            (path, own),
            (f"/{secret[:-1]}{path}", own),
            (f"/%C3%A9{path}", own),
            (f"/{secret}{path}", {"Origin": "null"}),
            (f"/{secret}{path}", {"Origin": "http://elsewhere.invalid"}),
            (f"/{secret}{path}", {"Host": "elsewhere.invalid", "Origin": "http://elsewhere.invalid"}),
            *[(f"/{secret}{path}", {})] * bool(body),
        ]
        for asked, headers in refused:
            status, said, _ = app.send(app.origin + asked, body, headers)
            assert status == 403 and secret.encode() not in said, (asked, headers)
    assert app.ask("start")["last"] == "quarter-1"


def test_it_listens_on_this_computer_alone_under_a_strict_policy(app):
    sockets = psutil.Process(app.process.pid).net_connections()
    assert [each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN] == ["127.0.0.1"]
    policy = app.send(app.address)[2]["Content-Security-Policy"]
    assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
    assert not stat.S_IMODE((app.folder / "address.txt").stat().st_mode) & 0o077


@pytest.mark.parametrize(
    "path",
    [
        "static/../site.py",
        "static/%2e%2e/site.py",
        "static/page/../../../address.txt",
        "api/programmes/../setup",
        "api/programmes/quarter-1%2f..%2fquarter-1/setup",
        "api/programmes/quarter-1/versions/1/programme.json",
    ],
)
def test_no_path_leads_to_another_file(app, path):
    assert app.send(app.address + path)[0] in (400, 404)


def test_a_second_start_points_to_the_first_and_a_taken_port_is_refused(app, cli, tmp_path):
    assert cli("app", "--no-open", "--folder", app.folder).stdout == f"{app.address}\n"
    port = app.origin.rpartition(":")[2]
    assert (
        "another program is using it"
        in cli("app", "--folder", "w", "--port", port, "--no-open", status=2).stderr
    )
    assert "no such file" in cli("app", "none.xlsx", "--folder", "w", "--no-open", status=2).stderr


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGTERM])
def test_a_search_and_its_workers_end_with_the_app(tmp_path, ending):
    app = App(tmp_path / "work", INSTANCES / "large-42")
    try:
        app.ask("programmes/large-42-1/search", {"seconds": 600})
        assert "already" in str(app.ask("programmes/large-42-1/search", {"seconds": 600}, 409))
        process, expected = psutil.Process(app.process.pid), min(2, len(psutil.Process().cpu_affinity()))
        children = until(lambda: len(found := process.children(recursive=True)) >= expected and found)
        app.process.send_signal(ending)
        assert app.process.wait(60) == (0 if ending == signal.SIGTERM else -ending)
        until(lambda: not any(map(is_alive, children)), 60)
    finally:
        app.close()


def test_other_commands_do_not_load_the_server():
    program = (
        "import sys; from paretosched.cli.main import paretosched as p; p(['-h'], standalone_mode=False); "
        "print({'flask', 'waitress', 'werkzeug'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).endswith("set()\n")


def test_the_apps_terms_name_no_flag_and_no_argument():
    source = "".join(path.read_text("utf-8") for path in Path(paretosched.__file__).parent.rglob("*.py"))
    options, jobs = (set(re.findall(rf"terms\.{kind}\(['\"](\w+)", source)) for kind in ("option", "job"))
    assert len(options) > 10 and len(jobs) > 3
    with terms.using(AppTerms()):
        said = " ".join(
            [*(terms.option(name, 2) for name in options), *map(terms.job, jobs), terms.same_again()]
        )
    assert not COMMAND_LINE.search(said) and not set(said) & set("_=")


def test_uploads_stay_in_their_folder_and_within_the_limits(routes):
    answer = routes.upload("/api/upload", {"../../rules.csv": b"rule", "/up/con.csv": b"", ".hidden": b""})
    copies = routes.home.folder / answer.json["programme"] / "copies" / "1"
    assert sorted(path.name for path in copies.iterdir()) == ["_.csv", "rules.csv"]
    before = routes.home.names()
    for files, said in (
        ({"big.xlsx": bytes(limits.FILE_BYTES + 1)}, "larger than the limit of 20 MB"),
        ({f"{number}.csv": b"" for number in range(101)}, "up to 100 files"),
        ({"a.csv": b"", "A.csv": b""}, "Two of the files"),
    ):
        assert said in routes.upload("/api/upload", files).json["failure"]["message"]
    assert routes.home.names() == before


def test_no_request_with_wrong_fields_is_a_fault(routes, tmp_path, caplog):
    routes.ask("drafts", {"search": 1, "candidate": 1})
    routes.ask("publish", {"search": 1, "candidate": 1})
    names = (
        "call calls taker returned day start end resident name cells path candidate search draft way example"
    )
    left_out = (
        "/search",
        "/revise",
        "/mend",
        "/tables/show",
        "/discard",
    )  # they start processes, or end a draft
    posts = [path for path, body in every_route(tmp_path) if body and not path.endswith(left_out)]
    statuses = [
        routes.client.post(path, json=fields).status_code
        for path in posts
        for value in (None, -1, 1.5, "x\0", [], [[]], ["2026-11-01", 3, {}], {"rule": 1})
        for fields in ([value], dict.fromkeys(names.split(), value) | {"edition": 1, "after": 1})
    ]
    assert statuses.count(400) > 200 and max(statuses) < 500 and not caplog.records


def test_a_tab_that_missed_a_change_cannot_overwrite_it(routes):
    routes.ask("drafts", {"search": 1, "candidate": 1})
    first, second, *_ = routes.ask("drafts/1")["calls"]
    routes.ask("drafts/1/pin", {"edition": 1, "calls": [first], "on": True})
    assert "another tab" in routes.ask("drafts/1/pin", {"edition": 1, "calls": [second], "on": True}, 409)
    assert "another tab" in routes.ask("publish", {"draft": 1, "edition": 1}, 409)
    assert routes.ask("drafts/1")["pins"] == [first]
    assert routes.ask("publish", {"draft": 1, "edition": 2})["version"] == 1
    assert "another tab" in routes.ask("publish", {"search": 1, "candidate": 1}, 409)


def test_downloaded_pins_and_absences_read_back_as_rows(routes):
    routes.ask("drafts", {"search": 1, "candidate": 1})
    call = next(each for each in routes.ask("drafts/1")["calls"] if each[2] != "EOC")
    routes.ask("drafts/1/pin", {"edition": 1, "calls": [call], "on": True})
    routes.ask("absences", {"resident": "R2-02", "start": "2026-12-01", "end": "2026-12-03"})
    for table, path in (("preassigned", "drafts/1/pins.csv"), ("requests", "absences.csv")):
        (routes.tables / f"{table}.csv").write_bytes(routes.client.get(routes.start + path).data)
    instance = paretosched.read_instance(routes.tables)
    assert [[str(each.date), each.shift, each.resident] for each in instance.preassigned] == [call]
    assert [(each.resident, each.end.day, each.kind) for each in instance.requests] == [
        ("R2-02", 3, "unavailable")
    ]


def test_a_candidate_is_proven_only_for_the_tables_that_were_searched(routes):
    choice = {"search": 1, "candidate": 1}
    assert routes.ask("publish/review", choice)["standing"].startswith("Proven")
    routes.ask("publish", choice)
    (routes.tables / "requests.csv").unlink()
    assert "not proven for these" in routes.ask("publish/review", choice)["standing"]
    shutil.rmtree(routes.tables)
    assert routes.client.get(routes.start + "versions/1/schedule.xlsx").data.startswith(b"PK")


def test_a_damaged_or_newer_file_is_named_and_left_alone(routes):
    for _ in range(2):
        routes.ask("drafts", {"search": 1, "candidate": 1})
    path = routes.folder / "drafts" / "1.json"
    newer = json.dumps(json.loads(path.read_text()) | {"format_version": 2})
    for content, said in ((newer, "newer paretosched"), (newer[:99], "is damaged"), ("[]", "is damaged")):
        path.write_text(content)
        assert said in routes.ask("drafts/1/undo", {"edition": 1}, 400) and path.read_text() == content
    assert len(routes.ask("adjust")["drafts"]) == 2 and routes.ask("drafts/2")["name"] == "Draft 2"
    routes.ask("drafts/2/discard", {})
    assert routes.ask("drafts", {"search": 1, "candidate": 1}) == {"draft": 3}


def test_a_draft_of_the_published_version_keeps_its_past_and_cannot_undo_a_later_one(routes):
    routes.ask("publish", {"search": 1, "candidate": 1})
    routes.ask("last-worked", {"day": "2026-11-30"})
    for _ in range(2):
        routes.ask("drafts", {"version": 1})
    past, *_, late = routes.ask("drafts/1")["calls"]
    taker = next(name for name in ("R2-01", "R2-02", "R2-03") if name not in (past[2], late[2]))
    assert "worked already" in routes.ask("drafts/1/move", {"edition": 1, "call": past, "taker": taker}, 400)
    assert "worked already" in routes.ask("swap", {"after": 1, "call": past, "taker": taker}, 400)
    moved = routes.ask("drafts/1/move", {"edition": 1, "call": late, "taker": taker})
    choice = {"draft": 1, "edition": 2, "after": 1, "accepted": moved["broken"]["count"]}
    assert routes.ask("publish", choice)["version"] == 2
    assert {each["person"] for each in routes.ask("year")["versions"][0]["news"]} == {late[2], taker}
    assert "would undo" in routes.ask("publish", {"draft": 2, "edition": 1, "after": 2}, 409)


def test_a_search_that_dies_is_reported_and_can_be_carried_on(routes):
    before = set(psutil.Process().children())
    routes.ask("search", {"seconds": 600})
    (child,) = set(psutil.Process().children()) - before
    child.kill()
    failure = until(lambda: routes.ask("search")["task"]["failure"])
    assert "ended unexpectedly" in failure["message"] and not routes.ask("search")["found"]["polished"]
    routes.ask("search", {"seconds": 600, "within": 5})
    until(lambda: routes.ask("search")["task"]["state"] == "done")
    found = routes.ask("search")["found"]
    assert (found["number"], found["candidates"], found["polished"]) == (1, 3, True)
