"""Has numba compile the annealer and keep the result, which `make test` does first.

Otherwise searches would compile it within their time limits, and might be stopped before it was kept.
"""

from paretosched.planning.runtime.early_start import load_annealer

if __name__ == "__main__":
    load_annealer()
