"""Joins ES modules into one script, since a page opened from a disk can import nothing.

Each module keeps a scope of its own. That is faithful for the forms allowed here: named imports, exported
constants, functions and classes, and no cycle. Any other form is refused.
"""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable
from graphlib import TopologicalSorter

_IMPORT = re.compile(r'^import \{([\w\s,]*)\} from "(\.[^"]*)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:const|class|function|async function) (\w+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """A script that runs the module `entry`. `read` gives a module's text by its path."""
    bodies: dict[str, str] = {}
    imports: dict[str, list[str]] = {}
    waiting = [entry]
    while waiting:
        if (path := waiting.pop()) not in bodies:
            bodies[path], imports[path] = _scoped(path, read(path))
            waiting += imports[path]
    ordered = (bodies[path] for path in TopologicalSorter(imports).static_order())
    return "\n".join(['"use strict";', "const modules = {};", *ordered])


def _scoped(path: str, text: str) -> tuple[str, list[str]]:
    """The module as a block that records its exports, and the paths that it imports."""
    sources: list[str] = []

    def binding(found: re.Match[str]) -> str:
        sources.append(posixpath.normpath(posixpath.join(posixpath.dirname(path), found[2])))
        names = re.sub(r"\s+as\s+", ": ", found[1])
        return f'const {{{names}}} = modules["{sources[-1]}"];\n'

    body = _EXPORT.sub("", _IMPORT.sub(binding, text))
    if other := _OTHER_FORM.search(body):
        raise ValueError(f"{path} has a form that cannot be bundled: {other[0]}")
    return f'{{\n{body}modules["{path}"] = {{ {", ".join(_EXPORT.findall(text))} }};\n}}', sources
