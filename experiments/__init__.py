"""Benchmarks. `python -m experiments --help` lists them."""
