"""What the jobs of `planning` share: options, limits on time and size, workers, and saving a search."""
