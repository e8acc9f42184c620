"""Gurobi and HiGHS behind one narrow interface. Knows nothing of scheduling."""
