"""The jobs that need a solver, with a module or package for each. What they share is in `runtime`."""
