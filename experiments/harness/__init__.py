"""What the benchmarks share: running the product, timing it, and reporting."""
