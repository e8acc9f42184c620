"""Schedules, with their violations and metrics by plain counting: the second opinion on the model."""
