"""The manual against the product: its commands run, its links lead somewhere, and no option is left out."""

import re
import shlex
import shutil
import webbrowser
from pathlib import Path

import click
import pytest
from click.testing import CliRunner

from paretosched.cli.main import COMMANDS, paretosched

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "instances" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SETTING_UP = ("python3 -m venv ", "source ", "pip install ", "make ")
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def lines_of(page, language):
    blocks = [body for kind, body in FENCED.findall(page.read_text(encoding="utf-8")) if kind == language]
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


@pytest.mark.parametrize("page", [page for page in PAGES if runnable(page)], ids=named)
def test_the_commands_of_a_page_work_in_order(page, solved, tmp_path, tmp_path_factory, monkeypatch):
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


@pytest.mark.parametrize("name", COMMANDS)
def test_the_reference_shows_exactly_the_options_of_a_command(name):
    section = prose(ROOT / "docs" / "commands.md").split(f"\n## {name}\n")[1].split("\n## ")[0]
    synopsis = " ".join(line for line in section.splitlines() if line.startswith("    "))
    flags = {flag for each in command_named(name).params for flag in each.opts if flag.startswith("--")}
    assert set(re.findall(r"--[a-z-]+", synopsis)) == flags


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
    assert {named(page) for page in PAGES[1:]} <= set(links(ROOT / "README.md"))
