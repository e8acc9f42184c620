"""Every option that takes a metric takes its label too."""

from dataclasses import replace

import pytest
from click.testing import CliRunner

import paretosched
from paretosched.cli.main import paretosched as command
from paretosched.errors import UsageError
from paretosched.jobs.arguments import parse_limits
from paretosched.store.writer import RunWriter
from tests.store.toy import TOY, toy_run, toy_schedule

ANN, BO = "Calls for Ann, in total", "Bo's nights > 12 h"


def labelled(*labels):
    metrics = (replace(each, label=label) for each, label in zip(TOY.metrics, labels, strict=True))
    return replace(TOY, metrics=tuple(metrics))


def test_a_label_may_hold_a_comma_or_a_sign(tmp_path):
    with RunWriter.open(tmp_path / "run", labelled(ANN, BO)) as writer:
        for vector in (1, 9), (4, 5), (8, 2):
            writer.add(toy_schedule(*vector))
    found = paretosched.browse(tmp_path / "run", where=f"{BO}<=5", sort=f"-{ANN.upper()}, {BO}")
    assert [each.number for each in found.candidates] == [3, 2]
    assert parse_limits([f"{ANN}=3"], labelled(ANN, BO)) == {"ann": 3}


def test_the_labels_that_the_output_shows_can_be_typed_back(tmp_path):
    def said(*arguments):
        done = CliRunner().invoke(command, [*map(str, arguments)], catch_exceptions=False)
        assert done.exit_code == 0, done.output
        return done.stdout

    run = toy_run(tmp_path / "run", (1, 9), (4, 5))
    labels = "Calls, in total (bo)", "Calls, in total (ann)"
    assert all(label in said("show", run.folder, 1) for label in labels)
    said("plot", run.folder, "--pair", ", ".join(labels), "--out", tmp_path / "pair.svg")
    best = paretosched.best(TOY, tmp_path / "best", order=",".join(labels), polish=False, workers=1)
    assert [step["metric"] for step in best.details["priorities"]] == ["bo", "ann"]


def test_a_name_goes_before_a_label_and_a_shared_label_is_refused():
    assert parse_limits({"Bo": 1}, labelled("Bo", "Other")) == {"bo": 1}
    with pytest.raises(UsageError, match="fits the metrics ann and bo"):
        parse_limits({"Nights": 1}, labelled("Nights", "Nights"))
