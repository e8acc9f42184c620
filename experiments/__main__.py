"""Run the benchmarks, print their tables as Markdown, and draw their plots.

    python -m experiments [SECTION ...] [--case NAME] [--report]

Use an idle machine. Each case is saved as it ends, and a table shows every saved case of its section.
The exit status is 1 if paretosched crashed or gave a wrong frontier.
`python -m experiments.benchmarks.SECTION --help` says what a section measures.
"""

import sys
from importlib import import_module

from experiments.harness.section import main

NAMES = (
    "speed releases guarantee wider hard curtois ablation constants rerun commands app editing "
    "public planted scale large many memory"
)

if __name__ == "__main__":
    modules = [import_module(f"experiments.benchmarks.{name}") for name in NAMES.split()]
    sys.exit(main([module.SECTION for module in modules], __doc__))
