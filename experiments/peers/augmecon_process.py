"""Run by pyaugmecon's own Python: solves a pickled Pyomo model, and prints its front as JSON."""

import json
import pickle
import sys
from pathlib import Path

from pyaugmecon import PyAugmecon, PyAugmeconConfig

if __name__ == "__main__":
    model = pickle.loads(Path(sys.argv[1]).read_bytes())
    result = PyAugmecon(model, PyAugmeconConfig(**json.loads(sys.argv[2]))).solve()
    print(json.dumps({"points": [list(map(float, point)) for point in result.points]}))
