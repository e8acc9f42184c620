"""The licence notices of all that the bundle includes, in one file."""

from __future__ import annotations

from pathlib import Path
from typing import NamedTuple

from bundle.errors import BundleError

_OPENING = """\
Besides paretosched, this folder holds the software listed here. Their notices follow the list.
Some libraries carry a copy of Microsoft's C++ runtime, whose terms are under vc14_runtime. Some also list
the parts from which they were compiled, in python\\Lib\\site-packages\\*.dist-info\\sboms.
"""


class Component(NamedTuple):
    """Someone else's software, with its notices by file name."""

    name: str
    version: str
    notices: dict[str, bytes]


def write_notices(components: list[Component], out: Path) -> None:
    """Raises BundleError if a component came with none."""
    if lacking := [each.name for each in components if not each.notices]:
        raise BundleError(f"No licence notice came with {', '.join(lacking)}.")
    components = sorted(components, key=lambda each: each.name.lower())
    lines = [*_OPENING.splitlines(), "", *(f"{each.name} {each.version}" for each in components)]
    for each in components:
        for name, content in each.notices.items():
            lines += ["", "=" * 100, f"{each.name} {each.version}: {name}", "", *_text(content).splitlines()]
    out.write_text("\n".join(lines) + "\n", "utf-8", newline="\r\n")


def _text(content: bytes) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252")
