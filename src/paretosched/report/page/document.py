"""Joins the template, the styles, the scripts and a run's data into one file."""

from __future__ import annotations

import base64
import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, FunctionLoader, StrictUndefined

from paretosched import terms
from paretosched.report.against import Comparison
from paretosched.report.files import write_output
from paretosched.report.page.against import own_schedule
from paretosched.report.page.bundle import bundle
from paretosched.report.page.data import page_data
from paretosched.report.page.subset import subset_for_page
from paretosched.report.page.summary import summarise
from paretosched.store.guards import check_unnamed_output
from paretosched.store.run import Candidate, Run
from paretosched.text import printable

_STYLES = (
    "shared/base.css",
    *(f"page/styles/{name}.css" for name in ("overview", "against", "candidate")),
    "shared/calendar.css",
    "page/styles/print.css",
)
# The end of the security policy, by which a page of any release is known for ours.
_MARK = "base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'"


def write_page(
    run: Run,
    path: Path | None = None,
    *,
    public: bool = False,
    candidates: Sequence[Candidate] | None = None,
    commands: Sequence[Mapping[str, str]] = (),
    against: Comparison | None = None,
    hosted: bool = False,
    starred: Sequence[int] = (),
    notify: Callable[[str], None] = lambda _: None,
) -> Path:
    """Write the page for `candidates`, by default the whole frontier, and return where it is.

    Without `path`, it goes in the run folder.
    With `public`, the file holds no request, nor anything that tells whose request was denied.
    `commands` are shown: each has a `purpose`, and words `before` and `after` a candidate's number.
    A `hosted` page is for a frame of the app, which keeps its stars and takes the chosen candidate.
    It opens with stars on the candidates numbered in `starred`.
    Of too many candidates it holds a well-spread subset, and says so, to `notify` too.
    """
    if path is None:
        # Two names, so that a page with requests never takes the place of one that was safe to send.
        path = run.folder / ("page-public.html" if public else "page.html")
        check_unnamed_output(path, _MARK.encode())
    script, style = bundle("page/main.js", _source), "\n".join(map(_source, _STYLES))
    own = against and own_schedule(against, public=public)
    listed = {*starred, *(row.number for row in (own.rows if own else ()))}
    wanted = run.frontier if candidates is None else candidates
    shown, left_out, note = subset_for_page(run, wanted, public=public, keep=listed)
    if note:
        notify(note)
    # With no `<` in it, the data can neither close its script element nor open a comment.
    contents = {
        **page_data(run, shown, public=public),
        "exports": list(commands),
        "hosted": hosted,
        "starred": list(starred),
        "leftOut": left_out,
        "beatYours": own.better if own else [],
    }
    data = json.dumps(contents, separators=(",", ":")).replace("<", "\\u003c")
    templates = Environment(
        loader=FunctionLoader(_source),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = templates.get_template("page/page.html").render(
        summary=summarise(run, shown, public=public, subset_note=note),
        policy=_security_policy(script, style),
        own=own,
        hosted=hosted,
        script=script,
        public_option=terms.option("public", True),
        style=style,
        data=data,
    )
    write_output(path, printable(page))
    return path


def _source(name: str) -> str:
    return files("paretosched").joinpath("web", *name.split("/")).read_text(encoding="utf-8")


def policy_hash(text: str) -> str:
    """How a Content-Security-Policy names an inline script or style sheet."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _security_policy(script: str, style: str) -> str:
    """The browser may run this script and this style sheet, fetch nothing, and parse no text as markup."""
    return (
        f"default-src 'none'; script-src {policy_hash(script)}; style-src {policy_hash(style)}; "
        f"img-src data:; {_MARK}"
    )
