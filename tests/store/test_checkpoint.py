"""A checkpoint holds proofs, so one that is not exactly as this run wrote it must never be believed."""

import json
import random
import shutil

import pytest

from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, toy_run

STATE = {"refutations": [[[3, None], [0.1, 1e-17], 12.5]]}


def resumed_with(folder):
    with RunWriter.open(folder, TOY) as writer:
        assert len(writer.candidates) == 1
        return writer.checkpoint, writer.lost_checkpoint


def test_no_changed_byte_changes_what_is_believed(tmp_path):
    toy_run(tmp_path, (2, 2), checkpoint=STATE)
    assert resumed_with(tmp_path) == (STATE, False)
    path, rng = tmp_path / "checkpoint.json", random.Random(0)
    whole = path.read_bytes()
    for place in rng.sample([place for place, byte in enumerate(whole) if chr(byte).isalnum()], 25):
        path.write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :])
        assert resumed_with(tmp_path) == (None, True)


@pytest.mark.parametrize("content", [b"", b"\0\xff", b"[]", b"{}", b'{"candidates_stored": "1"}'])
def test_rubbish_is_set_aside(tmp_path, content):
    toy_run(tmp_path, (2, 2), checkpoint=STATE)
    (tmp_path / "checkpoint.json").write_bytes(content)
    assert resumed_with(tmp_path) == (None, True)
    assert resumed_with(tmp_path) == (None, False)


def test_another_runs_is_set_aside_even_under_this_runs_id(tmp_path):
    mine, other = (toy_run(tmp_path / name, (2, 2), checkpoint=STATE) for name in ("mine", "other"))
    path = shutil.copy(other.folder / "checkpoint.json", mine.folder / "checkpoint.json")
    foreign = json.loads(path.read_bytes())
    assert resumed_with(mine.folder) == (None, True)
    path.write_text(json.dumps({**foreign, "run_id": mine.details["run_id"]}), encoding="utf-8")
    assert resumed_with(mine.folder) == (None, True)
