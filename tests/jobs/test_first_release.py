"""A run that release 1.0 was making when it was interrupted. The folder is never made again."""

import shutil
from pathlib import Path

import paretosched
from paretosched.store.reader import open_run
from tests.cli.test_run import assert_is_reference
from tests.listening import hearing
from tests.references import INSTANCES
from tests.running import assert_continues, sound_run

UNFINISHED = Path(__file__).parents[1] / "data" / "format-1" / "unfinished"


def test_its_unfinished_run_resumes_with_its_numbers_and_proofs(tmp_path):
    folder, said = shutil.copytree(UNFINISHED, tmp_path / "run"), []
    stopped = open_run(folder)
    assert not stopped.complete and len(stopped.candidates) == 4 and stopped.within_percent is None
    listener = hearing(notices=said.append)
    paretosched.solve(
        INSTANCES / "house-rules", folder, polish=False, solver="highs", workers=1, on_event=listener
    )
    assert said == [f"Resuming the run in {folder}."]  # so its checkpoint was believed
    resumed = sound_run(folder)
    assert_continues(stopped, resumed)
    assert resumed.complete and resumed.details["format_version"] == 1
    assert_is_reference(folder, "house-rules")
