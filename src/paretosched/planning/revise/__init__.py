"""Revising a published schedule after the tables have changed, with the fewest changes to its calls."""
