"""The other solvers, and the earlier releases, with which paretosched is compared."""
