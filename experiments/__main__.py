"""Run the benchmarks, print their tables as Markdown, and draw their plots.

    python -m experiments [SECTION ...] [--case NAME] [--report]

Use an idle machine. Each case is saved as it ends, and a table shows every saved case of its section.
The exit status is 1 if paretosched crashed or gave a wrong frontier.
`python -m experiments.SECTION --help` says what a section measures.
"""

import sys
from importlib import import_module

from experiments.section import main

NAMES = (
    "speed releases guarantee wider hard curtois ablation rerun commands app editing "
    "public planted scale large many memory"
)

if __name__ == "__main__":
    sys.exit(main([import_module(f"experiments.{name}").SECTION for name in NAMES.split()], __doc__))
