"""How to add an optional library, which depends on how paretosched was installed."""

from __future__ import annotations

import sys
from importlib.metadata import PackageNotFoundError, distribution

from paretosched.text import as_typed

# Never `paretosched[extra]`: it is not on PyPI, so that would find nothing, or a stranger's package.
_LIBRARIES = {"gurobi": ("Gurobi", '"gurobipy>=13.0"'), "cluster": ("Dask", '"distributed>=2025.1"')}


def how_to_add(extra: str) -> str:
    """Advice that ends with a command to type."""
    name, requirement = _LIBRARIES[extra]
    installer = _installer()
    if installer == "bundle":
        return (
            f"{name} cannot be added to the Windows bundle. Install paretosched with pip, as the project's "
            f"README describes, and then run: pip install {requirement}"
        )
    if installer == "uv":  # as the launchers do; such an environment has no pip, and is never activated
        command = f"uv pip install --system-certs --python {as_typed(sys.prefix)}"
    else:
        command = f"{as_typed(sys.executable)} -m pip install"
    return f"To add {name}, run: {command} {requirement}"


def _installer() -> str:
    try:
        return (distribution("paretosched").read_text("INSTALLER") or "").strip()
    except PackageNotFoundError:
        return ""
