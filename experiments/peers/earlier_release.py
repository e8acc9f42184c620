"""An earlier commit of paretosched, run beside the present one so that timings can be ratios."""

from __future__ import annotations

import compileall
import io
import subprocess
import sys
import tarfile
from pathlib import Path

from experiments.harness.comparing import typical
from experiments.harness.measure import ROOT
from experiments.harness.product import INSTANCES, run_frontier
from experiments.harness.section import Options

FIRST_RELEASE = "ecb2c7d"
FIRST_WITH_WIDER_RULES = "39c0727"


def command_at(commit: str, scratch: Path) -> tuple[str, ...]:
    """The command line that starts that commit's `paretosched`, with today's libraries."""
    archive = subprocess.run(["git", "archive", commit, "src"], cwd=ROOT, capture_output=True, check=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(scratch / commit, filter="data")
    compileall.compile_dir(scratch / commit, quiet=1)
    start = f"import sys; sys.path.insert(0, {str(scratch / commit / 'src')!r}); import paretosched.__main__"
    return sys.executable, "-c", f"{start}; paretosched.__main__.main()"


def unit_seconds(options: Options, scratch: Path) -> float:
    """One unit: what the first release takes for busm-2006, on one worker and without polish."""
    if options.unit:
        return options.unit
    program, instance = command_at(FIRST_RELEASE, scratch), INSTANCES / "busm-2006"
    return typical(lambda: run_frontier(instance, program=program), options.repeats, 20.0)["seconds"]
