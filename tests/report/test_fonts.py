"""A name that needs another font draws no remarks from the libraries, whatever that font lacks."""

from dataclasses import replace

import matplotlib
import pytest
from matplotlib.font_manager import fontManager

from paretosched.report.exports.pdf import write_pdf
from paretosched.report.plots.saving import save_figure
from paretosched.report.plots.year import year_figure
from tests.report.page.runs import run_of
from tests.report.programme import INSTANCE, SCHEDULE

SCRIPT_A = "\N{MATHEMATICAL SCRIPT CAPITAL A}"


@pytest.mark.filterwarnings("error")
def test_a_font_with_no_bold_is_used_without_a_word(tmp_path, monkeypatch, caplog):
    """Most Chinese fonts have none. Here, one that comes with matplotlib goes without its own."""
    bundled = [font for font in fontManager.ttflist if font.fname.startswith(matplotlib.get_data_path())]
    plain = [font for font in bundled if font.name == "STIXGeneral" and font.weight == 400]
    usual = [font for font in bundled if font.name == "DejaVu Sans"]
    instance = replace(INSTANCE, name=f"{SCRIPT_A} 李")
    run = run_of(instance, [(0,) * len(instance.metrics)])

    def with_only(name):  # a new name each time, since matplotlib remarks on a font just once
        monkeypatch.setattr(fontManager, "ttflist", [*usual, *(replace(font, name=name) for font in plain)])

    with_only("For the PDF")
    assert write_pdf(instance, SCHEDULE, tmp_path / "a.pdf") == "李"
    with_only("For the plot")
    assert save_figure(lambda: year_figure(run, run.candidate(1)), tmp_path / "a.png") == "李"
    assert caplog.messages == []
