"""The manual against the product: its examples run, its links lead somewhere, and no name is left out."""

import inspect
import re
import shlex
import shutil
import webbrowser
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

import paretosched as api
from paretosched.cli.main import COMMANDS, paretosched
from paretosched.instance import Source
from paretosched.jobs.check import InstanceCheck, ScheduleCheck
from paretosched.jobs.options import SolverOptions
from paretosched.jobs.swaps import Swaps
from paretosched.jobs.why import Why
from paretosched.planning.runtime.alternatives import Alternative
from paretosched.report.against import Comparison
from paretosched.report.filters import Filtered
from paretosched.schedule.trades import Offer, Trade
from paretosched.wording.bounds import BestValue
from paretosched.wording.conflicts.conflict import Conflict, ConflictRow, Mend
from paretosched.wording.violations import Description
from paretosched.workspace.records import Settings

ROOT = Path(__file__).parents[2]
README, API = ROOT / "README.md", ROOT / "docs" / "api.md"
PAGES = [
    README,
    ROOT / "CHANGELOG.md",
    ROOT / "instances" / "README.md",
    *sorted((ROOT / "docs").glob("*.md")),
]
SETTING_UP = ("python3 -m venv ", "source ", "pip install ", "make ")
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def blocks_of(page, language):
    return [body for kind, body in FENCED.findall(page.read_text(encoding="utf-8")) if kind == language]


def lines_of(page, language):
    blocks = blocks_of(page, language)
    return [line for body in blocks for line in body.replace("\\\n", " ").splitlines() if line.strip()]


def runnable(page):
    return [line for line in lines_of(page, "sh") if not line.startswith(SETTING_UP)]


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def named(page):
    return page.relative_to(ROOT).as_posix()


def command_named(name):
    return paretosched.get_command(click.Context(paretosched), name)


def parse(line):
    """Raises click's UsageError unless the command takes these arguments. Runs nothing."""
    _, name, *arguments = shlex.split(line, comments=True)
    command_named(name).make_context(name, arguments)


@pytest.fixture(scope="module")
def solved():
    """By command, the folder that it made, since most pages begin with the same run."""
    return {}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if runnable(page) or blocks_of(page, "python")], ids=named
)
def test_the_examples_of_a_page_work_in_order(page, solved, tmp_path, tmp_path_factory, monkeypatch):
    shutil.copytree(ROOT / "instances", tmp_path / "instances")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(webbrowser, "open", lambda address: True)
    for line in runnable(page):
        program, *arguments = shlex.split(line, comments=True)
        assert program == "paretosched" and "--scheduler" not in line, f"Put this in a text block: {line}"
        folder = Path(arguments[arguments.index("--out") + 1]) if arguments[0] == "run" else None
        if (is_new := folder and not folder.exists()) and line in solved:
            shutil.copytree(solved[line], folder)
            continue
        done = CliRunner().invoke(paretosched, arguments, catch_exceptions=False)
        assert done.exit_code == 0, f"{line}\n{done.output}"
        if is_new:
            solved[line] = shutil.copytree(folder, tmp_path_factory.mktemp("solved") / "run")
    names = {}
    for program in blocks_of(page, "python"):
        exec(compile(program, named(page), "exec"), names)


def test_commands_that_need_the_readers_own_files_are_well_formed():
    shown = [line for page in PAGES for line in lines_of(page, "text") if line.startswith("paretosched ")]
    assert shown
    for line in shown:
        parse(line)


@pytest.mark.parametrize("name", COMMANDS)
def test_help_explains_every_option_and_has_an_example(name):
    command = command_named(name)
    assert all(each.help for each in command.params if isinstance(each, click.Option))
    examples = re.findall(rf"^ +(paretosched {name} .*)", command.help, re.MULTILINE)
    assert examples
    for line in examples:
        parse(line)


def test_the_commands_page_lists_every_command_and_names_only_real_options():
    page = prose(ROOT / "docs" / "commands.md")
    listed = "".join(re.findall(r"^\| (.*?) \|", page.split("\n## ")[0], re.MULTILINE))
    assert set(re.findall(r"`(\w+)`", listed)) == set(COMMANDS)
    flags = {flag for name in COMMANDS for each in command_named(name).params for flag in each.opts}
    assert set(re.findall(r"--[a-z][a-z-]*", page)) <= {*flags, "--help"}


def api_section(heading):
    return prose(API).split(f"\n### {heading}\n")[1].split("\n#")[0]


def test_the_api_page_lists_exactly_the_public_names():
    _, *rows = re.findall(r"^\| .*", api_section("Names"), re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", "".join(rows))) == api.__all__


@pytest.mark.parametrize("name", [name for name in api.__all__ if name.islower()])
def test_a_docstring_gives_each_parameter_the_result_and_the_errors(name):
    function = getattr(api, name)
    sections = dict(re.findall(r"^(\w+):\n((?: .*\n)+)", inspect.getdoc(function), re.MULTILINE))
    signature = inspect.signature(function)
    assert re.findall(r"^    \**(\w+):", sections["Args"], re.MULTILINE) == list(signature.parameters)
    assert ("Returns" in sections) == (signature.return_annotation != "None")
    assert set(re.findall(r"^    (\w+):", sections["Raises"], re.MULTILINE)) <= {
        *api.__all__,
        "KeyboardInterrupt",
    }


def test_the_package_explains_the_shared_options():
    assert re.findall(r"^    (\w+):", inspect.getdoc(api), re.MULTILINE) == list(
        SolverOptions.__annotations__
    )


def test_the_formats_page_names_every_key_of_a_run_and_of_a_programme(tmp_path):
    run = api.solve(ROOT / "instances" / "quarter", tmp_path, polish=False, solver="highs", workers=1)
    keys = {*run.details, *run.details["options"], *Settings("Ward", "tables").to_json()}
    files = {each.name for each in tmp_path.iterdir() if each.is_file()}
    assert keys | files <= set(re.findall(r"`(.*?)`", prose(ROOT / "docs" / "formats.md")))


UNNAMED_RESULTS = {
    "check of an instance": InstanceCheck,
    "check of a schedule": ScheduleCheck,
    "bounds": BestValue,
    "why": Why,
    "an alternative": Alternative,
    "swaps": Swaps,
    "an offer": Offer,
    "a trade": Trade,
    "browse": Filtered,
    "compare": Comparison,
    "a violation": Description,
    "a conflict": Conflict,
    "a conflict's row": ConflictRow,
    "a mend": Mend,
    "a source": Source,
}


def test_results_have_the_fields_that_the_api_page_promises():
    _, *rows = re.findall(r"^\| (.*?) \| (.*?) \|", api_section("Results").replace("`", ""), re.MULTILINE)
    assert {name for name, _ in rows} > set(UNNAMED_RESULTS)
    for name, fields in rows:
        result = UNNAMED_RESULTS.get(name) or getattr(api, name)
        promised = {field.partition("(")[0] for field in fields.split(", ")}
        assert promised <= {*dir(result), *result.__annotations__}, name


def anchors(page):
    """As GitHub makes them from headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    return [target for target in re.findall(r"\]\(([^)\s]+)\)", prose(page)) if "://" not in target]


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        for link in links(page):
            file, _, anchor = link.partition("#")
            target = page.parent / file if file else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{named(page)}: {link}")
    assert not broken, "\n".join(broken)


def test_the_readme_lists_every_page():
    assert {named(page) for page in PAGES[1:]} <= set(links(README))
