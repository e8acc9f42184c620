"""The engine for any linear Pyomo model: compiling it, scaling it, and recounting in exact arithmetic."""
